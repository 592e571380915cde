namespace Sheen.Catalog;

/// <summary>A few columns of every sound that a query finds, for maps and histograms. No row is read.</summary>
internal sealed class PointSet
{
    private readonly IReadOnlyList<Quantity> quantities;

    private PointSet(IReadOnlyList<Quantity> quantities) =>
        (this.quantities, Values) = (quantities, [.. quantities.Select(_ => new List<float>())]);

    public List<SoundId> Ids { get; } = [];

    /// <summary>A list for each quantity, with NaN where a sound has no value.</summary>
    public List<float>[] Values { get; }

    /// <summary>In no set order. The query's limit counts only with <see cref="SoundQuery.Like"/>, where it picks the nearest.</summary>
    public static PointSet Of(Database database, SoundQuery query, IReadOnlyList<Quantity> quantities, CancellationToken cancellation)
    {
        var points = new PointSet(quantities);
        var filter = new Filter(database, query);
        if (query.Like is not null || query.Duplicates)
        {
            Searcher.Rank(database, query, filter, cancellation).Hits.ForEach(hit => points.Add(hit.Block, [hit.Index]));
            return points;
        }

        foreach (Block block in SearchCache.Blocks(database))
        {
            cancellation.ThrowIfCancellationRequested();
            points.Add(block, filter.Apply(block));
        }

        return points;
    }

    private void Add(Block block, ReadOnlySpan<int> sounds)
    {
        ReadOnlySpan<ulong> ids = block.Ids;
        foreach (int sound in sounds)
        {
            Ids.Add(new SoundId(ids[sound]));
        }

        for (int column = 0; column < Values.Length; column++)
        {
            ReadOnlySpan<float> values = block.Values(quantities[column]);
            foreach (int sound in sounds)
            {
                Values[column].Add(values[sound]);
            }
        }
    }
}
