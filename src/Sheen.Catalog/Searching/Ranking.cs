using System.Runtime.CompilerServices;

namespace Sheen.Catalog;

/// <summary>A sound that met the conditions. The lowest key comes first.</summary>
internal readonly record struct Hit(float Key, int Index, Block Block);

/// <summary>Keeps the first so many of the hits that it is shown, by key and then by path.</summary>
internal sealed class Ranking(long capacity, bool pathsDescend) : IComparer<Hit>
{
    // Cutting a longer list back now and then is cheaper than keeping a heap in order.
    private readonly long cutAt = (2 * capacity) + 256;
    private readonly List<Hit> hits = [];
    private Hit? lastKept;
    private float lastKey = float.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Block block, ReadOnlySpan<int> sounds, ReadOnlySpan<float> keys)
    {
        // A folder whose whole content comes after the last hit that is kept, where keys are equal.
        int lateFolder = -1;
        ReadOnlySpan<ushort> folderOf = [];
        for (int i = 0; i < sounds.Length && capacity > 0; i++)
        {
            if (keys[i] > lastKey || (keys[i] == lastKey && lateFolder >= 0 && folderOf[sounds[i]] == lateFolder))
            {
                continue;
            }

            var hit = new Hit(keys[i], sounds[i], block);
            if (lastKept is Hit last && Compare(hit, last) > 0)
            {
                folderOf = block.FolderIndexes;
                lateFolder = FolderOf(last).StartsWith(FolderOf(hit)) ? -1 : folderOf[hit.Index];
                continue;
            }

            hits.Add(hit);
            if (hits.Count >= cutAt)
            {
                lastKept = InOrder()[^1];
                (lastKey, lateFolder) = (lastKept.Value.Key, -1);
            }
        }
    }

    public List<Hit> InOrder()
    {
        hits.Sort(this);
        if (hits.Count > capacity)
        {
            hits.RemoveRange((int)capacity, hits.Count - (int)capacity);
        }

        return hits;
    }

    public int Compare(Hit x, Hit y) => x.Key < y.Key ? -1 : x.Key > y.Key ? 1 : pathsDescend ? ComparePaths(y, x) : ComparePaths(x, y);

    private static ReadOnlySpan<byte> FolderOf(Hit hit) => hit.Block.Text(Part.FolderPaths)[hit.Block.FolderIndexes[hit.Index]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ComparePaths(Hit x, Hit y)
    {
        ReadOnlySpan<byte> xFolder = FolderOf(x), yFolder = FolderOf(y);
        int shared = xFolder.CommonPrefixLength(yFolder);

        // Where one folder lies inside the other, the outer one's path goes on with its file's name.
        ReadOnlySpan<byte> xRest = shared < xFolder.Length ? xFolder[shared..] : x.Block.Text(Part.Names)[x.Index];
        ReadOnlySpan<byte> yRest = shared < yFolder.Length ? yFolder[shared..] : y.Block.Text(Part.Names)[y.Index];
        return xRest.SequenceCompareTo(yRest) is not 0 and int order ? order : x.Block.Ids[x.Index].CompareTo(y.Block.Ids[y.Index]);
    }
}
