using Sheen.Clarity;

namespace Sheen;

/// <summary>How a file's parts mask each other, averaged into as many columns as a picture can show.</summary>
internal sealed class MaskingGrid(double? expectedSeconds)
{
    /// <summary>The most masking that a cell shows.</summary>
    public const float FullDb = CrossMasking.UnitDb;

    private const int WantedColumns = 150;
    private readonly SortedDictionary<int, (int Frames, double[] Sums)> columns = [];

    public double ColumnSeconds { get; } = Math.Max(0.04, expectedSeconds / WantedColumns ?? 1);

    public IReadOnlyList<double> BandEdgesHz { get; private set; } = [];

    /// <summary>
    /// Each column that has scored frames, with each band's mean masking in dB of the residual, or of the other two parts.
    /// </summary>
    public IEnumerable<(int Column, double[] Db)> Columns(bool ofResidual) =>
        from column in columns
        let bands = BandEdgesHz.Count - 1
        select (column.Key,
            Array.ConvertAll(ofResidual ? column.Value.Sums[bands..] : column.Value.Sums[..bands], sum => sum / column.Value.Frames));

    /// <summary>Moves an excerpt's map into the grid, so that memory does not grow with the file's length.</summary>
    public void Take(ClarityExcerpt excerpt)
    {
        if (excerpt.Masking is not MaskingMap map)
        {
            return;
        }

        excerpt.Masking = null;
        lock (columns)
        {
            BandEdgesHz = map.BandEdgesHz;
            for (int frame = 0; frame < map.Frames; frame++)
            {
                if (map.OfTssDb(frame) is { IsEmpty: false } bands)
                {
                    int column = (int)((excerpt.StartSeconds + ((frame + 1) * map.HopSeconds)) / ColumnSeconds);
                    var (frames, sums) = columns.TryGetValue(column, out var found) ? found : (0, new double[2 * bands.Length]);
                    for (int band = 0; band < bands.Length; band++)
                    {
                        sums[band] += Math.Min(bands[band], CrossMasking.UnitDb);
                        sums[bands.Length + band] += Math.Min(map.OfResidualDb(frame)[band], CrossMasking.UnitDb);
                    }

                    columns[column] = (frames + 1, sums);
                }
            }
        }
    }
}
