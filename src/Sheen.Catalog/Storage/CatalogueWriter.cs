namespace Sheen.Catalog;

/// <summary>
/// Every change to sounds and roots. Each method is one short transaction that is safe to repeat, so writers can take turns.
/// </summary>
internal sealed class CatalogueWriter(Database database)
{
    private readonly Volumes volumes = new();

    public Database Database => database;

    public TagStore Tags { get; } = new(database);

    /// <summary>Records what was indexed: all of it, or one shard. A folder has a separator at its end.</summary>
    public void AddRoots(IEnumerable<string> paths, Shard? shard = null) => database.Transaction(write: true, () =>
    {
        bool added = false;
        foreach (string path in paths)
        {
            bool isNew = database.Execute("INSERT OR IGNORE INTO roots VALUES (?1)", path) > 0;
            added |= isNew;
            if (shard is null)
            {
                database.Execute("DELETE FROM shards WHERE root = ?1", path);
            }
            else if (isNew || new Roots(database).ShardsOf(path).Count > 0)
            {
                database.Execute("INSERT OR IGNORE INTO shards VALUES (?1, ?2, ?3)", path, shard.Number, shard.Count);
            }
        }

        if (added)
        {
            Relabel();
        }

        return true;
    });

    public void Exclude(string root, string pattern) => database.Execute("INSERT OR IGNORE INTO exclusions VALUES (?1, ?2)", root, pattern);

    public void Include(string root, string pattern) =>
        database.Execute("DELETE FROM exclusions WHERE root = ?1 AND pattern = ?2", root, pattern);

    /// <summary>Returns how many of the sounds were written. One that has moved takes its old row's place and tags.</summary>
    /// <param name="sounds">What to store.</param>
    /// <param name="onlyIfNewer">Keeps a row unless the sound is from a later file or analysis.</param>
    /// <param name="volumeOf">The mount point of a folder, where that is not to be looked up on this machine.</param>
    public int Put(IReadOnlyList<Sound> sounds, bool onlyIfNewer = false, Func<string, string>? volumeOf = null) =>
        sounds.Count == 0 ? 0 : database.Transaction(write: true, () =>
        {
            HashSet<string> roots = [.. Roots.Read(database)];
            var rows = new SoundRows(database);
            int written = 0;
            foreach (IGrouping<string, Sound> group in sounds.GroupBy(sound => Folders.Of(sound.Path)))
            {
                long folder = PutFolder(group.Key, Folders.Label(group.Key, roots), (volumeOf ?? volumes.Of)(group.Key));
                foreach (Sound sound in group)
                {
                    Tags.Arrive(sound);
                    written += rows.Put(sound, folder, onlyIfNewer) ? 1 : 0;
                    DropOrigin(sound);
                }
            }

            return written;
        });

    /// <summary>Returns how many of the files were in the catalogue.</summary>
    public int Drop(IReadOnlyList<string> paths) => paths.Count == 0 ? 0 : database.Transaction(write: true, () => paths.Sum(DropFile));

    /// <summary>Drops a file, or a folder with all that is under it, and returns how many sounds that was. Tags stay.</summary>
    public int Forget(string path) => database.Transaction(write: true, () =>
    {
        string folder = Folders.Closed(path);
        database.Execute($"DELETE FROM roots WHERE {Folders.IsUnder}", folder);
        return DropFile(path)
            + database.Execute($"DELETE FROM files WHERE folder_id IN (SELECT id FROM folders WHERE {Folders.IsUnder})", folder);
    });

    /// <summary>Tidies up. Searches are right without it, only slower.</summary>
    public void Finish()
    {
        SearchCache.Refill(database);
        database.Execute("DELETE FROM folders WHERE NOT EXISTS (SELECT 1 FROM files WHERE folder_id = folders.id)");
    }

    private long PutFolder(string path, string label, string volume)
    {
        database.Execute(
            "INSERT INTO folders (path, label, volume) VALUES (?1, ?2, ?3) ON CONFLICT (path) DO UPDATE SET volume = ?3", path, label,
            volume);
        return database.Number("SELECT id FROM folders WHERE path = ?1", path)!.Value;
    }

    /// <summary>The row stays where another file has taken the name, or the drive is only unplugged.</summary>
    private void DropOrigin(Sound sound)
    {
        if (sound.MovedFrom is string origin && !FileStamp.IsThere(origin)
            && database.Texts("SELECT volume FROM folders WHERE path = ?1", Folders.Of(origin)) is [string volume]
            && !volumes.IsAway(Folders.Of(origin), volume))
        {
            DropFile(origin);
        }
    }

    private int DropFile(string path)
    {
        database.Execute("DELETE FROM roots WHERE path = ?1", path);
        return database.Execute(
            "DELETE FROM files WHERE folder_id = (SELECT id FROM folders WHERE path = ?1) AND name = ?2",
            Folders.Of(path),
            Path.GetFileName(path));
    }

    private void Relabel()
    {
        HashSet<string> roots = [.. Roots.Read(database)];
        foreach (string path in database.Texts("SELECT path FROM folders"))
        {
            database.Execute("UPDATE folders SET label = ?2 WHERE path = ?1 AND label != ?2", path, Folders.Label(path, roots));
        }
    }
}
