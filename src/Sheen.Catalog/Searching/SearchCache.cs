using System.Buffers;

namespace Sheen.Catalog;

/// <summary>
/// Keeps packed blocks beside the rows. Triggers remove a block when one of its rows changes, whichever program changes it, and a search
/// packs a missing part for itself. So the cache can be incomplete, but never wrong.
/// </summary>
internal static class SearchCache
{
    public static IEnumerable<Block> Blocks(Database database, bool backwards = false)
    {
        for (long i = 0, last = LastBlock(database); i <= last; i++)
        {
            var block = new Block(database, backwards ? last - i : i);
            yield return block;
            block.Unload();
        }
    }

    /// <summary>Stores the missing blocks, each in a transaction of its own.</summary>
    public static void Refill(Database database)
    {
        Part[] parts = Part.Cached(Metric.For(MeasureVersions.Current, new Coverage(database)));
        string names = string.Join(", ", parts.Select(part => $"'{part.Name}'"));
        HashSet<long> whole = [.. database.List(
            $"SELECT block FROM search_cache WHERE part IN ({names}) GROUP BY block HAVING count(*) = ?1", [parts.Length],
            row => row.Integer(0))];
        for (long block = 0, last = LastBlock(database); block <= last; block++)
        {
            database.Opener.Cancellation.ThrowIfCancellationRequested();
            if (!whole.Contains(block))
            {
                database.Transaction(write: true, () => Store(database, block, parts));
            }
        }
    }

    /// <summary>A part's bytes, in an array from the shared pool.</summary>
    public static ArraySegment<byte> Load(Database database, long block, Part part)
    {
        if (database.Number("SELECT rowid FROM search_cache WHERE block = ?1 AND part = ?2", block, part.Name) is long row)
        {
            return database.ReadBlob("search_cache", "data", row);
        }

        byte[] bytes = Part.Pack(database, block, part)[0];
        var copy = new ArraySegment<byte>(ArrayPool<byte>.Shared.Rent(bytes.Length), 0, bytes.Length);
        bytes.AsSpan().CopyTo(copy);
        return copy;
    }

    private static int Store(Database database, long block, Part[] parts)
    {
        database.Execute("DELETE FROM search_cache WHERE block = ?1", block);
        return parts.Zip(Part.Pack(database, block, parts))
            .Sum(part => database.Execute("INSERT INTO search_cache VALUES (?1, ?2, ?3)", block, part.First.Name, part.Second));
    }

    private static long LastBlock(Database database) => (database.Number("SELECT max(slot) FROM files") / Block.Capacity) ?? -1;
}
