using Sheen.Shaping;
using Sheen.Signal;

namespace Sheen;

/// <summary>The gain by frequency that gives one sound another's tonal balance at its own loudness.</summary>
internal sealed class MatchCurve
{
    private const int Cells = ToneProfile.Cells;
    private const int Octave = ToneProfile.CellsPerOctave;
    private const double LimitDb = 15;

    // Between two versions of one recording the notes cancel out, and the difference of neighbouring cells is under this.
    private const double SameRecordingDb = 0.5;

    // How fast a boost may grow away from a band that must not be lifted.
    private const double DbPerCell = 1.5;

    private readonly double[] gainsDb;

    public MatchCurve(ToneProfile sound, ToneProfile model, double strength)
    {
        int end = Math.Max(Octave, Math.Min(sound.EndCell, model.EndCell));
        double[] raw = [.. Enumerable.Range(0, end).Select(cell => Db(model.Power[cell] / sound.Power[cell]))];
        bool isSame = Roughness(raw, sound.Power) < SameRecordingDb;

        // A median passes over a note that only one version has. Other music is compared in broad bands, whatever its key.
        double[] wanted = isSame
            ? Smooth(RunningMedian(raw, reach: 3), 0.04 * Octave)
            : Smooth([.. Smooth(model.Power[..end], 0.2 * Octave).Zip(Smooth(sound.Power[..end], 0.2 * Octave), (a, b) => Db(a / b))],
                0.4 * Octave);

        // The gain just under a low-pass goes on above it. And noise that the model shares is part of the recording.
        wanted = [.. wanted, .. Enumerable.Repeat(wanted[^1], Cells - end)];
        bool[] idle = [.. Enumerable.Range(0, Cells).Select(cell => sound.IsIdle(cell) && !(isSame && model.IsIdle(cell, nearly: true)))];
        double[] ceilings = [.. Enumerable.Range(0, Cells).Select(cell => Math.Min(LimitDb, DbPerCell * Distance(idle, cell)))];

        // The limits count from the level that keeps the loudness, which they move in turn.
        double[] Limited(double offsetDb) =>
            [.. wanted.Select((db, cell) => strength * Math.Clamp(db + offsetDb, -2 * LimitDb, ceilings[cell]))];
        double low = -300, high = 300;
        for (int step = 0; step < 30; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = LoudnessChange(Limited(middle), sound.Power) < 1 ? (middle, high) : (low, middle);
        }

        gainsDb = Limited(low);
    }

    /// <summary>The highest point between 30 Hz and 16 kHz.</summary>
    public (double Hz, double Db) Highest => Points.MaxBy(point => point.Db);

    public (double Hz, double Db) Lowest => Points.MinBy(point => point.Db);

    private IEnumerable<(double Hz, double Db)> Points =>
        gainsDb.Select((db, cell) => (Hz: ToneProfile.Hz(cell), db)).Where(point => point.Hz is >= 30 and <= 16_000);

    public double GainDb(double hz)
    {
        double place = Math.Clamp(ToneProfile.CellAt(hz), 0, Cells - 1);
        return double.Lerp(gainsDb[(int)place], gainsDb[Math.Min(Cells - 1, (int)place + 1)], place - (int)place);
    }

    private static double Db(double ratio) => 10 * Math.Log10(ratio);

    /// <summary>Between 80 Hz and 2.5 kHz, where notes stand out, and only where the sound has something.</summary>
    private static double Roughness(double[] db, double[] power)
    {
        double floor = 1e-6 * power.Max();
        double[] bends =
        [
            .. from cell in Enumerable.Range(2 * Octave, 5 * Octave)
               where cell + 2 < db.Length && power[cell] > floor
               select Math.Abs(db[cell] - ((db[cell - 2] + db[cell + 2]) / 2)),
        ];
        return bends.Length < Octave ? double.MaxValue : Quantile.Of(bends, 0.7);
    }

    private static double Median(ReadOnlySpan<double> values) => Quantile.Of(values.ToArray(), 0.5);

    private static double[] RunningMedian(double[] values, int reach) =>
        [.. values.Select((_, i) => Median(values.AsSpan(Math.Max(0, i - reach)..Math.Min(values.Length, i + reach + 1))))];

    private static double[] Smooth(double[] values, double deviation) =>
    [
        .. values.Select((_, centre) =>
        {
            double sum = 0, weights = 0;
            for (int i = Math.Max(0, centre - (int)(4 * deviation)); i < Math.Min(values.Length, centre + 1 + (int)(4 * deviation)); i++)
            {
                double weight = Math.Exp(-0.5 * Math.Pow((i - centre) / deviation, 2));
                (sum, weights) = (sum + (weight * values[i]), weights + weight);
            }

            return sum / weights;
        }),
    ];

    private static int Distance(bool[] marked, int cell) =>
        Enumerable.Range(0, Cells).Where(other => marked[other]).Select(other => Math.Abs(other - cell)).DefaultIfEmpty(Cells).Min();

    /// <summary>As a ratio of powers, under the outline of BS.1770's weighting: a high-pass at 38 Hz and a shelf of 4 dB.</summary>
    private static double LoudnessChange(double[] gainsDb, double[] power)
    {
        double before = 0, after = 0;
        for (int cell = 0; cell < Cells; cell++)
        {
            double hz = ToneProfile.Hz(cell), shelf = Math.Pow(hz / 1682, 4);
            double weighted = power[cell] * Math.Pow(hz * hz / ((hz * hz) + (38 * 38)), 2) * (1 + (2.51 * shelf)) / (1 + shelf);
            (before, after) = (before + weighted, after + (weighted * Math.Pow(10, gainsDb[cell] / 10)));
        }

        return after / before;
    }
}
