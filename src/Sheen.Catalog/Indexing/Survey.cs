using System.IO.Enumeration;
using Sheen.Audio;

namespace Sheen.Catalog;

/// <summary>A file to measure. One that is unchanged only lacks some of today's measures.</summary>
internal readonly record struct PendingFile(string Path, FileStamp? Stamp, bool IsUnchanged);

/// <summary>Compares the disk with the catalogue, and lists what to measure and what to drop. It changes neither.</summary>
internal sealed class Survey(Database database, IndexOptions options, CancellationToken cancellation)
{
    private readonly Volumes volumes = new();
    private readonly Roots roots = new(database);
    private readonly List<(string Path, string Cause, Func<int?> Sounds)> unreachable = [];
    private List<Shard> shards = [];
    private Dictionary<string, KnownFolder> known = [];
    private (string Path, KnownFolder? Known) current = ("", null);

    public List<PendingFile> ToMeasure { get; } = [];

    public List<string> ToDrop { get; } = [];

    /// <summary>Paths that are missing, to be dropped with all that was under them.</summary>
    public List<string> ToForget { get; } = [];

    public List<IndexProblem> Problems { get; } = [];

    public int Unchanged { get; private set; }

    public int FailedBefore { get; private set; }

    public PassedOver PassedOver { get; } = new();

    /// <summary>Whether a walk of the folder passes over this path, which lies under it.</summary>
    public static bool IsHidden(string path, string folder) =>
        path.AsSpan(folder.Length - 1).Contains($"{Path.DirectorySeparatorChar}.", StringComparison.Ordinal);

    /// <summary>To be asked after measuring, when the sounds that have only moved are known.</summary>
    public IEnumerable<IndexProblem> StillUnreachable() =>
        from place in unreachable
        let sounds = place.Sounds()
        where sounds is not null
        select new IndexProblem(
            place.Path,
            $"{place.Cause}; kept {sounds:N0} {(sounds == 1 ? "sound" : "sounds")} from there, which 'sheen index --prune' would drop");

    public void AddFolder(string root)
    {
        shards = ShardsOf(root);

        // Read before the walk, so that what another run stores meanwhile is never taken for gone.
        Load(root);
        HashSet<string> unreadable = [];
        Func<string, bool, bool>? exclude = roots.HasExclusions ? (path, _) => roots.Covers(path) : null;
        AudioPaths.Walk(root, Visit, (folder, error) => Refuse(folder, error, unreadable), exclude, PassedOver, cancellation);

        // A mount point without its drive is just an empty folder.
        if (known.Count > 0 && unreadable.Count == 0 && !options.Prune && !Directory.EnumerateFileSystemEntries(root).Any())
        {
            unreachable.Add(
                (root, "the folder is empty, as if its drive were unplugged",
                    () => Folders.CountUnder(database, root) is > 0 and int n ? n : null));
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
            unreachable.Add((root, "a drive or link in this folder cannot be reached", () => away));
        }
    }

    /// <summary>With no stamp, it is a file or folder that is missing.</summary>
    public void AddFile(string path, FileStamp? stamp)
    {
        shards = ShardsOf(path);
        if (stamp is not null)
        {
            Compare(path, stamp, Find(path));
        }
        else if (options.Prune ? Known() is not null : Find(path) is not null && HasNeighbours(path))
        {
            ToForget.Add(path);
        }
        else if (Known() is not null)
        {
            unreachable.Add((path, "cannot be reached", Known));
        }
        else
        {
            Problems.Add(new IndexProblem(path, FileErrors.Describe(new FileNotFoundException())));
        }

        int? Known() => Find(path) is not null ? 1
            : Folders.CountUnder(database, Folders.Closed(path)) is > 0 and int sounds ? sounds
            : (int?)database.Number("SELECT 0 FROM roots WHERE path = ?1", Folders.Closed(path));
    }

    private static bool HasNeighbours(string path) =>
        !Path.Exists(path) && Directory.Exists(Folders.Of(path))
        && Directory.EnumerateFileSystemEntries(Folders.Of(path), "*", new EnumerationOptions()).Any();

    private static KnownFile ReadFile(Row row) => new(new FileStamp(row.Integer(0), row.Integer(1)), row.Integer(2), row.Integer(3) != 0);

    private List<Shard> ShardsOf(string root) => options.Shard is Shard shard ? [shard] : roots.ShardsOf(root);

    private bool IsInShard(string path) => shards.Count == 0 || shards.Exists(shard => shard.Holds(path));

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
            row => (row.Integer(0), row.Text(1), row.Text(2)));
        foreach (var (id, path, volume) in folders)
        {
            KnownFolder folder = known[path] = new KnownFolder(volume, []);
            database.ForEach($"SELECT {KnownFile.Columns}, name FROM files WHERE folder_id = ?1", [id], Remember);

            void Remember(Row row) => folder.Files[row.Text(4)] = ReadFile(row);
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
        if (IsInShard(path))
        {
            Compare(path, FileStamp.Of(ref entry), file);
        }
    }

    private void Compare(string path, FileStamp? stamp, KnownFile? file)
    {
        if (!IsInShard(path))
        {
            return;
        }

        if (file is not null && stamp is null && options.Prune)
        {
            ToDrop.Add(path);
        }
        else if (file is null || file.Stamp != stamp || file.AnalysisVersion != MeasureVersions.Current.Number
            || (file.Failed && options.RetryFailures))
        {
            ToMeasure.Add(new PendingFile(path, stamp, file is { Failed: false } && file.Stamp == stamp));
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
        if ((IsHidden(path, root) || !AudioFile.HasAudioExtension(path)) && !roots.Covers(path) && FileStamp.Of(path) is FileStamp stamp)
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

    private sealed record KnownFolder(string Volume, Dictionary<string, KnownFile> Files);

    private sealed record KnownFile(FileStamp Stamp, long AnalysisVersion, bool Failed)
    {
        public const string Columns = "size_bytes, modified_us, analysis_version, status = 'error'";

        public bool Seen { get; set; }
    }
}
