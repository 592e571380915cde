namespace Sheen.Catalog;

/// <summary>What a run of indexing has done, in numbers of files.</summary>
public sealed record IndexReport
{
    internal IndexReport()
    {
    }

    /// <summary>New or changed, and still waiting to be measured.</summary>
    public int Pending { get; internal init; }

    /// <summary>Measured and stored in this run.</summary>
    public int Measured { get; internal init; }

    /// <summary>Recognised by their content under a new name or in a new place, and not measured again.</summary>
    public int Moved { get; internal init; }

    /// <summary>Could not be read in this run.</summary>
    public int Failed { get; internal init; }

    /// <summary>Up to date already.</summary>
    public int Unchanged { get; internal init; }

    /// <summary>Passed over, because they failed before and have not changed.</summary>
    public int FailedBefore { get; internal init; }

    /// <summary>Gone from the disk, and now from the catalogue.</summary>
    public int Removed { get; internal init; }

    /// <summary>The files that failed and the folders that could not be reached, in the order in which they were met.</summary>
    public IReadOnlyList<IndexProblem> Problems { get; internal init; } = [];

    /// <summary>What the walk did not take, in words.</summary>
    internal string? PassedOver { get; init; }

    internal int Done => Measured + Moved + Failed;

    internal bool HasNews => Measured + Moved + Removed > 0;
}

/// <summary>A file or folder that could not be indexed.</summary>
public sealed record IndexProblem
{
    internal IndexProblem(string path, string message) => (Path, Message) = (path, message);

    /// <summary>Its full path.</summary>
    public string Path { get; }

    /// <summary>The cause and the way out. The wording may change.</summary>
    public string Message { get; }
}
