namespace Sheen.Comparing;

/// <summary>
/// The shared part of a mix and its reference, cell by cell. Pieces that are not aligned have one column, smoothed over an octave
/// so that their notes do not count.
/// </summary>
internal sealed class Pair
{
    public const int Bands = BandSpectrogram.Bands;

    /// <summary>6 dB over the noise of dithered 16-bit samples, in power per hertz. A copy in that format may differ below it.</summary>
    public const double FormatNoise = 1e-13;

    private const double ShortestPassageSeconds = 1.5;

    // Weights by distance in bands. A loud note hides the valley beside it, whose depth would otherwise turn on the sample rate.
    private static readonly double[] Skirt = [0.96, 0.02];
    private static readonly double[] Octave = [0.2, 0.16, 0.12, 0.08, 0.04];

    private readonly bool[] isLeftOut;

    public Pair(MixReading reference, MixReading mix, bool isAligned, double startSeconds)
    {
        (Reference, Mix, IsAligned, StartSeconds) = (reference, mix, isAligned, startSeconds);
        ColumnSeconds = Math.Max(reference.Bands.ColumnSeconds, mix.Bands.ColumnSeconds);
        Columns = !isAligned ? 1 : Math.Max(1, (int)(Math.Min(reference.Seconds, mix.Seconds) / ColumnSeconds));
        isLeftOut = new bool[Columns];
        (Before, After) = (Take(reference.Bands), Take(mix.Bands));
        LoudnessLu = mix.Analysis.LoudnessLufs - reference.Analysis.LoudnessLufs ?? Known.Db(After.MeanPower / Before.MeanPower);
    }

    public MixReading Reference { get; }

    public MixReading Mix { get; }

    public bool IsAligned { get; }

    /// <summary>Where the shared part starts in the mix.</summary>
    public double StartSeconds { get; }

    public double ColumnSeconds { get; }

    public int Columns { get; }

    public Cells Before { get; }

    public Cells After { get; }

    public double LoudnessLu { get; }

    /// <summary>What folding surround sound to mono took from <see cref="LoudnessLu"/>.</summary>
    public double FoldedLu { get; init; }

    public DifferenceMap? Difference { get; set; }

    public Run Whole => new(0, Columns);

    /// <summary>The fewest columns of a passage.</summary>
    public int ShortestRun => Math.Min(Columns, Math.Max(2, (int)(ShortestPassageSeconds / ColumnSeconds)));

    public (double Start, double End)? Seconds(Run? passage) =>
        passage is var (start, end) ? (StartSeconds + (start * ColumnSeconds), StartSeconds + (end * ColumnSeconds)) : null;

    /// <summary>From now on these columns are NaN in every map.</summary>
    public void LeaveOut(Run run) => Array.Fill(isLeftOut, true, run.Start, run.Length);

    /// <summary>A value for each band and column where it can be heard in either version, or in both, and else NaN.</summary>
    public double[][] Map(Func<int, int, double> value, bool inBoth = false)
    {
        double[][] map = new double[Bands][];
        for (int band = 0; band < Bands; band++)
        {
            map[band] = new double[Columns];
            for (int column = 0; column < Columns; column++)
            {
                bool before = Before.IsAudible(band, column), after = After.IsAudible(band, column);
                map[band][column] =
                    !isLeftOut[column] && (inBoth ? before && after : before || after) ? value(band, column) : double.NaN;
            }
        }

        return map;
    }

    private static double[] Spread(double[][] rows, int band, double[] weights)
    {
        double[] result = new double[rows[band].Length];
        for (int step = 1 - weights.Length; step < weights.Length; step++)
        {
            double[] row = rows[Math.Clamp(band + step, 0, Bands - 1)];
            for (int column = 0; column < result.Length; column++)
            {
                result[column] += weights[Math.Abs(step)] * row[column];
            }
        }

        return result;
    }

    private Cells Take(BandSpectrogram spectrogram)
    {
        int merged = IsAligned ? (int)Math.Round(ColumnSeconds / spectrogram.ColumnSeconds) : spectrogram.Columns;
        return new Cells(Rows(isSide: false), Rows(isSide: true));

        double[][] Rows(bool isSide)
        {
            double[][] rows = new double[Bands][];
            for (int band = 0; band < Bands; band++)
            {
                rows[band] = new double[Columns];
                for (int column = 0; column < Columns; column++)
                {
                    rows[band][column] = spectrogram.Mean(band, column * merged, merged, isSide);
                }
            }

            return [.. rows.Select((_, band) => Spread(rows, band, IsAligned ? Skirt : Octave))];
        }
    }
}
