using System.IO.Enumeration;
using System.Text;
using Microsoft.Data.Sqlite;
using Sheen.Audio;

namespace Sheen.Catalog;

/// <summary>Compares the disk with the catalogue, and lists what to measure and what to drop. It changes neither.</summary>
internal sealed class Survey(Database database, IndexOptions options, CancellationToken cancellation)
{
    private readonly Volumes volumes = new();
    private Dictionary<string, KnownFolder> known = [];
    private (string Path, KnownFolder? Known) current = ("", null);

    public List<(string Path, FileStamp? Stamp)> ToMeasure { get; } = [];

    public List<string> ToDrop { get; } = [];

    /// <summary>Paths that are missing, to be dropped with all that was under them.</summary>
    public List<string> ToForget { get; } = [];

    public List<IndexProblem> Problems { get; } = [];

    public int Unchanged { get; private set; }

    public int FailedBefore { get; private set; }

    public void AddFolder(string root)
    {
        // Read before the walk, so that what another run stores meanwhile is never taken for gone.
        Load(root);
        HashSet<string> unreadable = [];
        AudioPaths.Walk(root, Visit, (folder, error) => Refuse(folder, error, unreadable), cancellation: cancellation);

        // A mount point without its drive is just an empty folder.
        if (known.Count > 0 && unreadable.Count == 0 && !options.Prune && !Directory.EnumerateFileSystemEntries(root).Any())
        {
            Keep(root, "the folder is empty, as if its drive were unplugged", known.Values.Sum(folder => folder.Files.Count));
            return;
        }

        int away = 0;
        foreach (var (path, folder) in known)
        {
            List<string> unseen = [.. folder.Files.Where(file => !file.Value.Seen).Select(file => path + file.Key)];
            if (unseen.Count == 0 || Folders.Lineage(path).Any(unreadable.Contains))
            {
                continue;
            }

            if (unseen.Count == folder.Files.Count && !options.Prune && volumes.IsAway(path, folder.Volume))
            {
                away += unseen.Count;
                continue;
            }

            unseen.ForEach(file => Settle(file, root, folder));
        }

        if (away > 0)
        {
            Keep(root, "a drive or link in this folder cannot be reached", away);
        }
    }

    public void AddFile(string path, FileStamp stamp) => Compare(path, stamp, Find(path));

    public void AddMissing(string path)
    {
        Load(Folders.Closed(path));
        int sounds = known.Values.Sum(folder => folder.Files.Count);
        bool wasFile = Find(path) is not null, wasRoot = database.Number("SELECT 1 FROM roots WHERE path = ?1", Folders.Closed(path)) == 1;
        if (options.Prune ? wasFile || wasRoot || sounds > 0 : wasFile && HasNeighbours(path))
        {
            ToForget.Add(path);
        }
        else if (sounds > 0 || wasFile || wasRoot)
        {
            Keep(path, "cannot be reached", wasFile ? 1 : sounds);
        }
        else
        {
            Problems.Add(new IndexProblem(path, FileErrors.Describe(new FileNotFoundException())));
        }
    }

    private static bool HasNeighbours(string path) =>
        !Path.Exists(path) && Directory.Exists(Folders.Of(path))
        && Directory.EnumerateFileSystemEntries(Folders.Of(path), "*", new EnumerationOptions()).Any();

    private static KnownFile ReadFile(SqliteDataReader row) =>
        new(new FileStamp(Database.Integer(row, 0), Database.Integer(row, 1)), Database.Integer(row, 2), Database.Integer(row, 3) != 0);

    private KnownFile? Find(string path) => database.List(
        $"SELECT {KnownFile.Columns} FROM files JOIN folders ON folders.id = folder_id WHERE path = ?1 AND name = ?2",
        [Folders.Of(path), Path.GetFileName(path)],
        ReadFile).FirstOrDefault();

    private void Load(string root)
    {
        (known, current) = ([], ("", null));
        var folders = database.List(
            $"SELECT id, path, volume FROM folders WHERE {Folders.IsUnder}",
            [root],
            row => (row.GetInt64(0), row.GetString(1), row.GetString(2)));
        foreach (var (id, path, volume) in folders)
        {
            KnownFolder folder = known[path] = new KnownFolder(volume, []);
            database.ForEach($"SELECT {KnownFile.Columns}, name FROM files WHERE folder_id = ?1", [id], Remember);

            void Remember(SqliteDataReader row) => folder.Files[Encoding.UTF8.GetString(Database.Bytes(row, 4))] = ReadFile(row);
        }
    }

    private void Visit(ref FileSystemEntry entry)
    {
        if (!Path.TrimEndingDirectorySeparator(entry.Directory).SequenceEqual(Path.TrimEndingDirectorySeparator(current.Path.AsSpan())))
        {
            string folder = Folders.Closed(entry.Directory.ToString());
            current = (folder, known.GetValueOrDefault(folder));
        }

        KnownFile? file = null;
        current.Known?.Files.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(entry.FileName, out file);
        file?.Seen = true;
        string path = string.Concat(current.Path, entry.FileName);

        // Asked here too, to spare the file server a look at every other shard's files.
        if (options.Shard?.Holds(path) != false)
        {
            Compare(path, FileStamp.Of(ref entry), file);
        }
    }

    private void Compare(string path, FileStamp? stamp, KnownFile? file)
    {
        if (options.Shard?.Holds(path) == false)
        {
            return;
        }

        if (file is not null && stamp is null && options.Prune)
        {
            ToDrop.Add(path);
        }
        else if (file is null || file.Stamp != stamp || file.AnalysisVersion != Measurement.Version
            || (file.Failed && options.RetryFailures))
        {
            ToMeasure.Add((path, stamp));
        }
        else if (file.Failed)
        {
            FailedBefore++;
        }
        else
        {
            Unchanged++;
        }
    }

    /// <summary>The walk did not meet this file. Unless it was indexed by name and is one that walks pass over, it is gone.</summary>
    private void Settle(string path, string root, KnownFolder folder)
    {
        bool hidden = path.AsSpan(root.Length - 1).Contains($"{Path.DirectorySeparatorChar}.", StringComparison.Ordinal);
        if ((hidden || !AudioFile.HasAudioExtension(path)) && FileStamp.Of(path) is FileStamp stamp)
        {
            Compare(path, stamp, folder.Files[Path.GetFileName(path)]);
        }
        else
        {
            ToDrop.Add(path);
        }
    }

    private void Refuse(string folder, string error, HashSet<string> unreadable)
    {
        unreadable.Add(Folders.Closed(folder));
        Problems.Add(new IndexProblem(folder, error));
    }

    private void Keep(string path, string cause, int sounds) => Problems.Add(new IndexProblem(
        path, $"{cause}; kept {sounds:N0} {(sounds == 1 ? "sound" : "sounds")} from there, which 'sheen index --prune' would drop"));

    private sealed record KnownFolder(string Volume, Dictionary<string, KnownFile> Files);

    private sealed record KnownFile(FileStamp Stamp, long AnalysisVersion, bool Failed)
    {
        public const string Columns = "size_bytes, modified_us, analysis_version, status = 'error'";

        public bool Seen { get; set; }
    }
}
