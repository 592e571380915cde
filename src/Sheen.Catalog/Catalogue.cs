using System.Diagnostics.CodeAnalysis;
using Sheen.Audio;

namespace Sheen.Catalog;

/// <summary>
/// A SQLite file of measured sounds. Any number of threads and processes may use one at once, and searching works while it is indexed.
/// </summary>
/// <example>
/// <code>
/// using var catalogue = Catalogue.OpenOrCreate("sounds.db");
/// catalogue.Index(["samples"]);
/// Sound snare = catalogue.Describe("samples/snare.wav");
/// foreach (Sound sound in catalogue.Search(new() { Like = snare, DarkerThan = snare, Limit = 5 }).Sounds)
///     Console.WriteLine($"{sound.Path} {sound.Analysis?.Brightness:0}");
/// </code>
/// </example>
public sealed class Catalogue : IDisposable
{
    private readonly Lock gate = new();
    private readonly CatalogueFile file;

    // For reading only. Whatever writes opens its own, so that it never holds up a search. Null if this user may not write.
    private readonly Database? reader;

    internal Catalogue(string path, bool create, Opener? opener = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        Path = System.IO.Path.GetFullPath(path);

        // SQLite puts its log beside the file that a link leads to.
        file = new CatalogueFile(AudioPaths.RealPath(path), opener ?? new Opener(path));
        reader = file.Open(create);
        if (reader is null)
        {
            file.Look(_ => true);
        }
    }

    /// <summary>
    /// The catalogue that the <c>sheen</c> command uses unless told otherwise: SHEEN_DB, or one in the user's data folder.
    /// </summary>
    public static string DefaultPath => Environment.GetEnvironmentVariable("SHEEN_DB") is { Length: > 0 } path ? path
        : System.IO.Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "sheen",
            "catalogue.db");

    /// <summary>The file's full path.</summary>
    public string Path { get; }

    /// <summary>
    /// The files and folders that have been indexed. <see cref="Update"/> brings them all up to date.
    /// </summary>
    public IReadOnlyList<string> IndexedPaths => Read(Roots.Read);

    /// <summary>Changes whenever the catalogue does.</summary>
    internal long Revision => reader is null ? file.State().GetHashCode() : Read(database => database.Number("PRAGMA data_version")) ?? 0;

    internal bool IsReadOnly => reader is null;

    /// <summary>Opens a catalogue, and brings one from an earlier Sheen to the current format if it may be written.</summary>
    /// <exception cref="CatalogueException">
    /// The file is missing, is no catalogue or is from a newer Sheen. It is left untouched.
    /// </exception>
    public static Catalogue Open(string path) => new(path, create: false);

    /// <summary>Like <see cref="Open"/>, but makes an empty catalogue if the file is missing or empty.</summary>
    /// <exception cref="CatalogueException">The file is no catalogue, is from a newer Sheen, or cannot be made.</exception>
    public static Catalogue OpenOrCreate(string path) => new(path, create: true);

    /// <summary>
    /// Measures the new and changed audio under the paths, and drops what is gone from there. Sounds in a folder that cannot be reached
    /// stay. A file that fails does not stop the others, and work that was finished is kept however the run ends.
    /// </summary>
    /// <exception cref="CatalogueException">The catalogue cannot be written.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no defaults, so no call is ambiguous.")]
    public IndexReport Index(IEnumerable<string> paths, IndexOptions? options = null, CancellationToken cancellationToken = default) =>
        Index(paths, options, null, cancellationToken);

    /// <summary>The same, and reports a few times a second what has been done so far.</summary>
    /// <exception cref="CatalogueException">The catalogue cannot be written.</exception>
    public IndexReport Index(
        IEnumerable<string> paths, IndexOptions? options, IProgress<IndexReport>? progress, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return Index([.. paths], areRoots: false, options, progress is null ? null : progress.Report, cancellationToken);
    }

    /// <summary>Indexes all of <see cref="IndexedPaths"/> again. The catalogue of one <see cref="Shard"/> keeps to that shard.</summary>
    /// <exception cref="CatalogueException">The catalogue cannot be written.</exception>
    public IndexReport Update(
        IndexOptions? options = null, IProgress<IndexReport>? progress = null, CancellationToken cancellationToken = default) =>
        Index(IndexedPaths, areRoots: true, options, progress is null ? null : progress.Report, cancellationToken);

    /// <summary>
    /// Adds and removes tags, and returns the sounds as they are then. A tag is a text of up to 64 characters on one line, whose
    /// letter case and accents do not count. It stays with its file through moves and edits.
    /// </summary>
    /// <exception cref="ArgumentException">A tag is empty or too long, or a file is not in the catalogue. Nothing is changed.</exception>
    /// <exception cref="CatalogueException">The catalogue cannot be written.</exception>
    public IReadOnlyList<Sound> Tag(IEnumerable<string> paths, IEnumerable<string>? add = null, IEnumerable<string>? remove = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return TagSounds(
            [.. paths.Select(path => Find(path) ?? throw new QueryException($"{path}: not in the catalogue; index it first"))],
            add,
            remove);
    }

    /// <summary>Takes files and whole folders out of the catalogue, and returns how many sounds that was. No audio is touched.</summary>
    /// <exception cref="CatalogueException">The catalogue cannot be written.</exception>
    public int Forget(IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return Write(writer => paths.Sum(path => writer.Forget(Folders.Canonical(path))));
    }

    /// <summary>
    /// Copies in the sounds that this catalogue lacks, or holds from an older file or analysis, and returns how many. Tags are added.
    /// Doing it again changes nothing.
    /// </summary>
    /// <exception cref="CatalogueException">One of the two cannot be read or written.</exception>
    public int Merge(Catalogue other, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Write(writer => other.Read(source => Merger.Run(source, writer, cancellationToken)), cancellationToken);
    }

    /// <summary>
    /// Any audio file as a reference for a search: from the catalogue if that is up to date, else measured now and not stored.
    /// </summary>
    /// <exception cref="AudioException">The file is not audio, or is damaged.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The file may not be read.</exception>
    public Sound Describe(string path, CancellationToken cancellationToken = default)
    {
        path = Folders.Canonical(path);
        FileStamp? stamp = Directory.Exists(path) ? throw new AudioException("this is a folder; name one audio file") : FileStamp.Of(path);

        // A catalogued sound on an unplugged drive still serves as a reference.
        return Find(SoundId.Of(path)) is { Analysis: not null } known
            && (stamp is null || (stamp == known.Stamp && known.Versions == MeasureVersions.Current))
            ? known
            : Measurement.OfOutsider(path, stamp ?? default, cancellationToken);
    }

    /// <summary>Finds the sounds that meet every condition of a query.</summary>
    /// <exception cref="ArgumentException">The query names an unknown column, or a reference that is silent.</exception>
    /// <exception cref="CatalogueException">The catalogue cannot be read.</exception>
    public SearchResult Search(SoundQuery query, CancellationToken cancellationToken = default)
    {
        List<Sound> sounds = [];
        return new SearchResult(sounds, Search(query, sounds.Add, cancellationToken));
    }

    /// <summary>Closes the file.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            reader?.Dispose();
        }
    }

    /// <summary>Hands over the sounds one at a time, so that a million of them need not be in memory.</summary>
    internal MatchCount Search(SoundQuery query, Action<Sound> deliver, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        return Read(database => Searcher.Run(database, query, deliver, cancellation), cancellation);
    }

    internal IndexReport Index(
        IReadOnlyList<string> paths, bool areRoots, IndexOptions? options, Action<IndexReport>? onProgress,
        CancellationToken cancellation) =>
        Write(
            writer => new Indexer(this, writer, options ?? new(), onProgress + options?.OnProgress, cancellation).Run(paths, areRoots),
            cancellation);

    internal IReadOnlyList<Sound> TagSounds(List<Sound> sounds, IEnumerable<string>? add, IEnumerable<string>? remove)
    {
        string[] added = [.. (add ?? []).Select(TagStore.Checked)], removed = [.. (remove ?? []).Select(tag => tag.Trim())];
        Write(writer => writer.Tags.Change(sounds, added, removed));
        return [.. sounds.Select(sound => Find(sound.Id) ?? sound)];
    }

    internal Sound? Find(string path) => Find(SoundId.Of(Folders.Canonical(path)));

    internal Sound? Find(SoundId id) => Read(database => new SoundRows(database).Find(id));

    /// <summary>Runs work that sees the catalogue as it was at one moment.</summary>
    internal T Read<T>(Func<Database, T> work, CancellationToken cancellation = default)
    {
        if (reader is null)
        {
            return file.Look(work);
        }

        lock (gate)
        {
            reader.Cancellation = cancellation;
            return reader.Transaction(write: false, () => work(reader));
        }
    }

    internal T Write<T>(Func<CatalogueWriter, T> work, CancellationToken cancellation = default)
    {
        using Database database = file.Open(create: false) ?? throw new CatalogueException(file.Name, CatalogueFile.Denied);
        database.Cancellation = cancellation;
        var writer = new CatalogueWriter(database);
        T result = work(writer);
        writer.Finish();
        return result;
    }
}
