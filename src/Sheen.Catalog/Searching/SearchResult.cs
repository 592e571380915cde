namespace Sheen.Catalog;

/// <summary>The answer to a <see cref="SoundQuery"/>.</summary>
public sealed class SearchResult
{
    internal SearchResult(IReadOnlyList<Sound> sounds, MatchCount count) =>
        (Sounds, Total, Outdated) = (sounds, count.Total, count.Outdated);

    /// <summary>The sounds within the query's offset and limit, in order.</summary>
    public IReadOnlyList<Sound> Sounds { get; }

    /// <summary>How many sounds met the conditions.</summary>
    public int Total { get; }

    /// <summary>
    /// How many sounds lack a measure that the query uses, or hold it from an earlier Sheen. Indexing brings them up to date.
    /// </summary>
    public int Outdated { get; }
}

internal readonly record struct MatchCount(int Total, int Outdated, string[] LackingMeasures);

/// <summary>A query that cannot be answered, with a message for the user.</summary>
internal sealed class QueryException(string message) : ArgumentException(message);
