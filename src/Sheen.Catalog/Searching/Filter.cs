using System.Runtime.CompilerServices;

namespace Sheen.Catalog;

/// <summary>A query's conditions, applied a block at a time.</summary>
internal sealed class Filter
{
    private readonly SoundQuery query;
    private readonly WordMatcher[] words;
    private readonly HashSet<ulong>[] tagged;
    private readonly byte[]? folder;
    private readonly ushort[] otherVersions;
    private readonly int neededBit;
    private readonly int[] survivors = new int[Block.Capacity];
    private readonly bool[] inFolder = new bool[Block.Capacity];
    private int count;

    /// <exception cref="QueryException">A column is unknown, or a reference is silent.</exception>
    public Filter(Database database, SoundQuery query)
    {
        (this.query, Conditions, Coverage) = (query, new Conditions(query), new Coverage(database));
        words = WordMatcher.Of(database, query.Words);
        tagged = [.. query.Tags.Select(tag => Folding.Of(tag.Trim())).Select(tag => TagStore.Find(database, tag.Equals))];
        folder = query.Folder is null ? null : SearchText.Fold(Folders.Closed(Path.GetFullPath(query.Folder)));
        Metric = query is { Like: Sound like, Match: Likeness.Timbre } ? Metric.For(like.Versions, Coverage) : null;
        (neededBit, otherVersions) = Metric is null ? (0, []) : (Part.BitOf(Metric.Column), Coverage.Without(Metric.Measure));
    }

    public Conditions Conditions { get; }

    public Coverage Coverage { get; }

    /// <summary>For a search by timbre. Sounds that cannot be compared by it are left out.</summary>
    public Metric? Metric { get; }

    /// <summary>For each sound of the last block, how far from its name the words were found.</summary>
    public float[] WordRanks { get; } = new float[Block.Capacity];

    /// <summary>The indexes of the block's sounds that meet the conditions. They are valid until the next call.</summary>
    public ReadOnlySpan<int> Apply(Block block)
    {
        KeepEligible(block);
        foreach (var (quantity, min, max) in Conditions.Ranges)
        {
            KeepInRange(count == 0 ? [] : block.Values(quantity), min, max);
        }

        foreach (var (quantity, allowed) in Conditions.Choices)
        {
            Keep(count == 0 ? [] : block.Values(quantity), place => place >= 0 && (allowed >> (int)place) % 2 == 1);
        }

        if (otherVersions.Length > 0)
        {
            Keep(block.Versions, version => !otherVersions.Contains(version));
        }

        foreach (HashSet<ulong> ids in tagged)
        {
            Keep(block.Ids, ids.Contains);
        }

        if (folder is not null && count > 0)
        {
            SearchText paths = block.Text(Part.FolderPaths);
            for (int i = 0; i < paths.Count; i++)
            {
                inFolder[i] = paths[i].StartsWith(folder);
            }

            Keep(block.FolderIndexes, index => inFolder[index]);
        }

        Array.Clear(WordRanks);
        for (int i = 0; i < words.Length && count > 0; i++)
        {
            count = words[i].Keep(block, survivors.AsSpan(0, count), WordRanks);
        }

        return survivors.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepEligible(Block block)
    {
        ReadOnlySpan<byte> states = block.States;
        int reference = query.Like is null ? -1 : block.Ids.IndexOf(query.Like.Id.Value), kept = 0;
        int mask = Part.Failed | neededBit, wanted = neededBit | (query.Failed ? Part.Failed : 0);
        for (int i = 0; i < states.Length; i++)
        {
            survivors[kept] = i;
            kept += (states[i] & mask) == wanted && i != reference ? 1 : 0;
        }

        count = kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepInRange(ReadOnlySpan<float> values, float min, float max)
    {
        int kept = 0;
        foreach (int i in survivors.AsSpan(0, count))
        {
            survivors[kept] = i;
            kept += (values[i] >= min) & (values[i] <= max) ? 1 : 0;
        }

        count = kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep<T>(ReadOnlySpan<T> values, Func<T, bool> isWanted)
    {
        int kept = 0;
        foreach (int i in survivors.AsSpan(0, count))
        {
            survivors[kept] = i;
            kept += isWanted(values[i]) ? 1 : 0;
        }

        count = kept;
    }
}
