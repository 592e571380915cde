namespace Sheen.Catalog;

/// <summary>Copies one catalogue into another.</summary>
internal static class Merger
{
    public static int Run(Database source, CatalogueWriter target, CancellationToken cancellation)
    {
        List<string> roots = Roots.Read(source);
        source.Confirm();
        target.AddRoots(roots);
        source.List("SELECT root, pattern FROM exclusions", [], row => (Root: row.Text(0), Pattern: row.Text(1)))
            .ForEach(exclusion => target.Exclude(exclusion.Root, exclusion.Pattern));
        Dictionary<string, string> volumes =
            source.List("SELECT path, volume FROM folders", [], row => (row.Text(0), row.Text(1))).ToDictionary();
        List<Sound> batch = [];
        int copied = 0;
        new SoundRows(source).ForAll(sound =>
        {
            batch.Add(sound);
            if (batch.Count == Block.Capacity)
            {
                Flush();
            }
        });
        List<TagEntry> tags = TagStore.ReadAll(source);
        Flush();
        target.Tags.Import(tags);
        return copied;

        void Flush()
        {
            cancellation.ThrowIfCancellationRequested();
            source.Confirm();

            // A folder from another system's catalogue is not split at its separators here, and so is not found.
            copied += target.Put(batch, onlyIfNewer: true, folder => volumes.GetValueOrDefault(folder, ""));
            batch.Clear();
        }
    }
}
