using Sheen.Comparing;

namespace Sheen;

/// <summary>One stem's cells that have something to hide, each with the stem that hides it.</summary>
internal sealed class StemMap
{
    public const int Bands = StemCells.Bands;

    private const double OwnRangeDb = 30;

    private static readonly float[] Reach = [.. Enumerable.Range(1 - Bands, 2 * Bands).Select(CriticalBandMasking.Reach)];

    private readonly StemCells cells;
    private readonly double[] floors;
    private readonly sbyte[,] maskers;

    public StemMap(int stem, IReadOnlyList<StemCells> all, double seconds, double energyGain)
    {
        cells = all[stem];
        ColumnSeconds = (double)cells.FramesPerColumn * CriticalBandMasking.Hop / CriticalBandMasking.SampleRate;
        Columns = (int)Math.Ceiling(seconds / ColumnSeconds);

        // A percentile, so that one click does not set the stem's level.
        double[] loudest = [.. Enumerable.Range(0, Columns).Select(LoudestBand)];
        double most = loudest.DefaultIfEmpty().Max();
        double floor = Known.Percentile(loudest.Where(energy => energy >= 1e-4 * most), 0.95) * Math.Pow(10, -OwnRangeDb / 10);
        floors =
        [
            .. Enumerable.Range(0, Bands)
                .Select(band => Math.Max(floor, CriticalBandMasking.ThresholdInQuiet(band) * cells.FramesPerColumn / energyGain)),
        ];

        (maskers, HiddenBy) = (new sbyte[Columns, Bands], new double[all.Count]);
        for (int column = 0; column < Columns; column++)
        {
            for (int band = 0; band < Bands; band++)
            {
                double hidden = Hidden(column, band);
                maskers[column, band] = (sbyte)(hidden > 0 ? Strongest(all, stem, column, band) : -1);
                TotalLoudness += Loudness(column, band);
                if (maskers[column, band] >= 0)
                {
                    HiddenBy[maskers[column, band]] += hidden;
                }
            }
        }
    }

    public int Columns { get; }

    public double ColumnSeconds { get; }

    public double TotalLoudness { get; }

    /// <summary>The loudness that each stem hides.</summary>
    public double[] HiddenBy { get; }

    /// <summary>0 where the stem has nothing to hide.</summary>
    public double Loudness(int column, int band) => cells[column, band] is var cell && cell.Energy > floors[band] ? cell.Loudness : 0;

    public double Hidden(int column, int band) => cells[column, band] is var cell && cell.Energy > floors[band] ? cell.Hidden : 0;

    /// <summary>The hidden loudness times the decibels by which it lies under the threshold, at most 20.</summary>
    public double Depth(int column, int band) => Hidden(column, band) > 0 ? cells[column, band].Depth : 0;

    public bool IsHiddenBy(int column, int band, int by) => maskers[column, band] == by;

    private static int Strongest(IReadOnlyList<StemCells> all, int stem, int column, int band)
    {
        (int Stem, double Energy) strongest = (-1, 0);
        for (int other = 0; other < all.Count; other++)
        {
            double energy = other == stem ? 0 : all[other].Spread(column, Reach.AsSpan(band, Bands));
            strongest = energy > strongest.Energy ? (other, energy) : strongest;
        }

        return strongest.Stem;
    }

    private double LoudestBand(int column) => Enumerable.Range(0, Bands).Max(band => cells[column, band].Energy);
}
