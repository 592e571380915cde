using Sheen.Catalog;

namespace Sheen.Web;

internal enum ScratchKind
{
    Upload,
    Result,
}

/// <summary>The latest uploads and results, in a private temporary folder that goes when the server stops.</summary>
internal sealed class Scratch : IDisposable
{
    public const int KeptOfEachKind = 16;

    private readonly Lazy<DirectoryInfo> folder = new(() => Directory.CreateTempSubdirectory("sheen-serve-"));
    private readonly List<(ScratchKind Kind, Sound Sound)> kept = [];

    /// <summary>Has a file written under a name of the server's own choosing, and measures it.</summary>
    public async Task<Sound> Add(ScratchKind kind, string shownName, Func<string, Task> write, CancellationToken cancellation)
    {
        // Systems clear out old temporary folders, and a server may run for weeks.
        folder.Value.Create();
        string path = Path.Combine(folder.Value.FullName, $"{Guid.NewGuid():N}.wav");
        try
        {
            await write(path);
            Sound sound = Measurement.OfOutsider(path, FileStamp.Of(path) ?? default, cancellation);
            sound.TemporaryName = shownName;
            Keep(kind, sound);
            return sound;
        }
        catch
        {
            File.Delete(path);
            throw;
        }
    }

    /// <summary>Finding a sound makes it the last to go.</summary>
    public Sound? Find(SoundId id)
    {
        lock (kept)
        {
            int index = kept.FindIndex(entry => entry.Sound.Id == id);
            if (index < 0)
            {
                return null;
            }

            kept.Add(kept[index]);
            kept.RemoveAt(index);
            return kept[^1].Sound;
        }
    }

    public void Dispose()
    {
        if (folder.IsValueCreated && Directory.Exists(folder.Value.FullName))
        {
            folder.Value.Delete(recursive: true);
        }
    }

    private void Keep(ScratchKind kind, Sound sound)
    {
        lock (kept)
        {
            kept.Add((kind, sound));
            if (kept.Count(entry => entry.Kind == kind) > KeptOfEachKind)
            {
                var oldest = kept.First(entry => entry.Kind == kind);
                kept.Remove(oldest);
                File.Delete(oldest.Sound.Path);
            }
        }
    }
}
