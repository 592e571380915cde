using System.Runtime.CompilerServices;

namespace Sheen.Comparing;

/// <summary>
/// How one stem fares against the rest, summed over the frames of each column. A long stem gets wider columns, so that memory does not
/// grow with length.
/// </summary>
internal sealed class StemCells
{
    public const int Bands = CriticalBandMasking.Bands;

    private const int MostColumns = 2400;

    private readonly List<Cell[]?> columns = [];

    public int FramesPerColumn { get; private set; } = 8;

    public Cell this[int column, int band] => column < columns.Count && columns[column] is Cell[] cells ? cells[band] : default;

    /// <summary>The energy of a column's bands, weighted from the highest down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Spread(int column, ReadOnlySpan<float> weights)
    {
        ReadOnlySpan<Cell> cells = column < columns.Count ? columns[column] : null;
        float sum = 0;
        for (int band = 0; band < cells.Length; band++)
        {
            sum += cells[band].Energy * weights[Bands - 1 - band];
        }

        return sum;
    }

    /// <summary>Makes room for this many frames. All stems of a mix do so together, and so keep the same columns.</summary>
    public void Reserve(long frames)
    {
        for (; frames > (long)MostColumns * FramesPerColumn; FramesPerColumn *= 2)
        {
            Cell[]?[] halved =
                [.. columns.Chunk(2).Select(two => two is [Cell[] a, Cell[] b] ? [.. a.Zip(b, Cell.Sum)] : two[0] ?? two[^1])];
            columns.Clear();
            columns.AddRange(halved);
        }
    }

    /// <summary>The paper's equation 2, for each band of a frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(long frame, ReadOnlySpan<float> energy, ReadOnlySpan<float> threshold)
    {
        int column = (int)(frame / FramesPerColumn);
        while (columns.Count <= column)
        {
            columns.Add(null);
        }

        Cell[] cells = columns[column] ??= new Cell[Bands];
        for (int band = 0; band < Bands; band++)
        {
            // Loudness grows as about the fourth root of a band's energy.
            float loudness = MathF.Sqrt(MathF.Sqrt(energy[band]));
            ref Cell cell = ref cells[band];
            cell.Energy += energy[band];
            cell.Loudness += loudness;
            if (threshold[band] > energy[band])
            {
                float ratio = threshold[band] / energy[band];
                cell.Hidden += loudness;
                cell.Depth += loudness * (ratio >= 100 ? CriticalBandMasking.DeepestDb : 10 * MathF.Log10(ratio));
            }
        }
    }

    /// <param name="Energy">In 16-bit units.</param>
    /// <param name="Loudness">On an arbitrary scale.</param>
    /// <param name="Hidden">The loudness of the frames that lie under the threshold.</param>
    /// <param name="Depth">That loudness times the decibels by which they do.</param>
    internal record struct Cell(float Energy, float Loudness, float Hidden, float Depth)
    {
        public static Cell Sum(Cell a, Cell b) => new(a.Energy + b.Energy, a.Loudness + b.Loudness, a.Hidden + b.Hidden, a.Depth + b.Depth);
    }
}
