namespace Sheen.Comparing;

/// <summary>One version's power of mid and side, by band and column.</summary>
internal sealed class Cells
{
    // Under the whole sound's power: about the threshold of hearing when a mix is played loud, which lies higher in the deepest bass.
    private const double FloorDb = -70;
    private const double BassFloorDb = -45;
    private const double BassHz = 45;

    private readonly double[] floors;

    public Cells(double[][] mid, double[][] side)
    {
        (Mid, Side) = (mid, side);
        Power = [.. mid[0].Select((_, column) => Enumerable.Range(0, Pair.Bands).Sum(band => Total(band, column)))];
        MeanPower = Power.Average() + double.Epsilon;
        floors =
        [
            .. Enumerable.Range(0, Pair.Bands).Select(band => Math.Max(
                MeanPower * Math.Pow(10, (BandSpectrogram.Hz(band) < BassHz ? BassFloorDb : FloorDb) / 10),
                Math.Min(2 * Pair.FormatNoise * BandSpectrogram.WidthHz(band), 1e-3 * MeanPower))),
        ];
    }

    public double[][] Mid { get; }

    public double[][] Side { get; }

    /// <summary>Of each column.</summary>
    public double[] Power { get; }

    public double MeanPower { get; }

    public double Total(int band, int column) => Mid[band][column] + Side[band][column];

    public bool IsAudible(int band, int column) => Total(band, column) > floors[band];

    /// <summary>In dB. It stops well under what can be heard, so that silence has a level.</summary>
    public double Level(int band, int column, bool midOnly) =>
        Known.Db(Math.Max(midOnly ? Mid[band][column] : Total(band, column), 1e-3 * floors[band]));

    /// <summary>1 for mono, and -1 where one channel is the other inverted.</summary>
    public double Correlation(int band, int column) => (Mid[band][column] - Side[band][column]) / Total(band, column);

    public double Correlation(Run run)
    {
        double mid = Mid.Sum(row => row[run.Start..run.End].Sum()), side = Side.Sum(row => row[run.Start..run.End].Sum());
        return (mid - side) / (mid + side + double.Epsilon);
    }

    /// <summary>Inverts one channel, which swaps mid and side.</summary>
    public void Invert(Run run)
    {
        for (int band = 0; band < Pair.Bands; band++)
        {
            foreach (int column in run.Columns)
            {
                (Mid[band][column], Side[band][column]) = (Side[band][column], Mid[band][column]);
            }
        }
    }
}
