namespace Sheen.Catalog;

/// <summary>Answers a query: filters the blocks, ranks what is left, and reads only the rows that are returned.</summary>
internal static class Searcher
{
    private const int RowsAtOnce = 512;

    public static MatchCount Run(Database database, SoundQuery query, Action<Sound> deliver, CancellationToken cancellation)
    {
        var filter = new Filter(database, query);
        var (hits, total) = Rank(database, query, filter, cancellation);
        if (query.Like is not null && (query.SortBy is not null || query.Descending))
        {
            hits = Reorder(hits, query, filter);
        }

        var rows = new SoundRows(database);
        foreach (Hit[] some in hits.Chunk(RowsAtOnce))
        {
            cancellation.ThrowIfCancellationRequested();
            Sound[] sounds = Array.ConvertAll(some, Read);
            database.Confirm();
            Array.ForEach(sounds, deliver);
        }

        var (outdated, lacking) = filter.Coverage.Lacking([.. MeasuresAsked(query, filter).OfType<string>()]);
        return new MatchCount(total, outdated, lacking);

        Sound Read(Hit hit)
        {
            Sound sound = rows.At(hit.Block.SlotOf(hit.Index));
            (sound.Distance, sound.Group) = (query.Like is null ? null : hit.Key, query.Duplicates ? (int)hit.Key : null);
            return sound;
        }
    }

    public static (List<Hit> Hits, int Total) Rank(Database database, SoundQuery query, Filter filter, CancellationToken cancellation)
    {
        if (query.Duplicates)
        {
            return Duplicates.Find(database, query, filter, cancellation);
        }

        var order = Order.Of(query, filter);
        var ranking = new Ranking((long)query.Offset + (query.Limit ?? int.MaxValue), order.PathsDescend);
        float[] keys = new float[Block.Capacity];
        int total = 0;

        // Slots are roughly in the order of their paths, and meeting the winners early saves most of the sorting.
        foreach (Block block in SearchCache.Blocks(database, backwards: order.PathsDescend))
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> matches = filter.Apply(block);
            total += matches.Length;
            order.FillKeys(block, matches, keys);
            ranking.Add(block, matches, keys);
        }

        List<Hit> hits = ranking.InOrder();
        return (hits[Math.Min(query.Offset, hits.Count)..], total);
    }

    private static IEnumerable<string?> MeasuresAsked(SoundQuery query, Filter filter) =>
    [
        .. filter.Conditions.Quantities.Select(quantity => quantity.Source),
        query.SortBy is null ? null : Quantity.Find(query.SortBy)?.Source,
        filter.Metric is null ? null : Metric.All[0].Measure.Name,
        .. MeasureList.Of(query.Shown).Select(measure => measure.Name),
    ];

    private static List<Hit> Reorder(List<Hit> nearest, SoundQuery query, Filter filter)
    {
        if (query.SortBy is null or Order.ByDistance)
        {
            return query.Descending ? [.. Enumerable.Reverse(nearest)] : nearest;
        }

        var order = Order.Of(query with { Like = null }, filter);
        return [.. nearest.OrderBy(WithSortKey, new Ranking(nearest.Count, order.PathsDescend))];

        Hit WithSortKey(Hit hit)
        {
            Span<float> key = [0];
            order.FillKeys(hit.Block, [hit.Index], key);
            return hit with { Key = key[0] };
        }
    }
}
