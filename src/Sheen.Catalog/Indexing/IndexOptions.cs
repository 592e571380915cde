namespace Sheen.Catalog;

/// <summary>Settings of indexing.</summary>
public sealed record IndexOptions
{
    /// <summary>The most threads to measure with, or null for all cores.</summary>
    public int? MaxThreads { get; init => field = value is < 1 ? throw new ArgumentOutOfRangeException(nameof(value)) : value; }

    /// <summary>The part of the files to measure, or null for all of them.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Tries again the files that failed before, though they have not changed.</summary>
    public bool RetryFailures { get; init; }

    /// <summary>Also drops the sounds of folders that are missing or whose drive is away.</summary>
    public bool Prune { get; init; }

    /// <summary>
    /// Names of files and folders to leave out, with <c>*</c> and <c>?</c> as wildcards. A pattern with a slash fits the end of a path.
    /// The catalogue remembers them for the folders of this run, and drops the sounds that they cover.
    /// </summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>Patterns of <see cref="Exclude"/> to take back.</summary>
    public IReadOnlyList<string> Include { get; init; } = [];

    /// <summary>Receives the report so far a few times a second, on the thread that indexes.</summary>
    public Action<IndexReport>? OnProgress { get; init; }
}
