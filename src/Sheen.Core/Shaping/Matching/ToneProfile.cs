using Sheen.Signal;

namespace Sheen.Shaping;

/// <summary>
/// What a matching equaliser knows of a sound: its power in narrow cells, where its top ends, and where it holds no music.
/// </summary>
internal sealed class ToneProfile
{
    public const int CellsPerOctave = 24;
    public const int Cells = (10 * CellsPerOctave) + 1;

    private const double LowestHz = 20;
    private const double NarrowestCellHz = 4;
    private const double CliffDb = 20;
    private const double LowestCliffHz = 3000;

    // Under the strongest band: where a band holds nothing, and where a steady one is noise, in a moving sound and in a steady one.
    private const double EmptyDb = 70;
    private const double NoiseDb = 20;
    private const double NoiseInSteadySoundDb = 45;
    private const double NearlyDb = 12;
    private const int FewestColumns = 8;

    private readonly double[] bandsDb;
    private readonly bool[] isSteady;

    private ToneProfile(Analysis analysis, Spectrum spectrum, BandSpectrogram bands)
    {
        Analysis = analysis;
        double top = 0.48 * spectrum.SampleRate, scale = 1.0 / Kernels.Peak(spectrum.Magnitudes);
        Power = [.. Enumerable.Range(0, Cells)
            .Select(cell => Hz(cell) > top ? 0 : (Density(spectrum, Hz(cell)) * scale * scale * Hz(cell)) + 1e-20)];
        EndCell = FindEnd(Power);

        double[][] rows = [.. Enumerable.Range(0, BandSpectrogram.Bands).Select(band => Row(bands, band))];
        bandsDb = Array.ConvertAll(rows, row => 10 * Math.Log10(row.Average()));
        isSteady = [.. rows.Select((row, band) => IsSteady(row, BandSpectrogram.WidthHz(band) * bands.ColumnSeconds))];
    }

    public Analysis Analysis { get; }

    /// <summary>Of each cell, on an arbitrary scale on which pink noise is level.</summary>
    public double[] Power { get; }

    /// <summary>The first cell that a steep low-pass or the sample rate has touched.</summary>
    public int EndCell { get; }

    public static double Hz(double cell) => LowestHz * Math.Pow(2, cell / CellsPerOctave);

    public static double CellAt(double hz) => CellsPerOctave * Math.Log2(hz / LowestHz);

    /// <summary>Null for a sound with nothing audible.</summary>
    public static ToneProfile? Of(AudioSource source, CancellationToken cancellation)
    {
        using var pass = new Pass(source);
        BandSpectrogram bands = pass.FrontEnd<BandSpectrogram>();
        Analysis analysis = pass.Run(MeasureList.Of(Measures.Brightness), null, cancellation);
        bands.Finish();
        return analysis.Brightness is null ? null : new ToneProfile(analysis, pass.FrontEnd<LongTermSpectrum>().Finish(), bands);
    }

    /// <summary>Whether a cell holds nothing, or only steady noise under the music.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="nearly">Allows for an equaliser, which may have made the cell stronger, and another band the strongest.</param>
    public bool IsIdle(int cell, bool nearly = false)
    {
        int band = Math.Clamp((int)Math.Round(BandSpectrogram.BandAt(Hz(cell))), 0, BandSpectrogram.Bands - 1);
        int strongest = Array.IndexOf(bandsDb, bandsDb.Max());
        double underDb = bandsDb[strongest] - bandsDb[band] + (nearly ? NearlyDb : 0);
        double noiseDb = isSteady[strongest] && !nearly ? NoiseInSteadySoundDb : NoiseDb;
        return cell >= EndCell || underDb > EmptyDb || (isSteady[band] && underDb > noiseDb);
    }

    private static double Density(Spectrum spectrum, double hz)
    {
        double half = Math.Max(NarrowestCellHz, hz * Math.Log(2) / CellsPerOctave) / 2;
        return spectrum.MeanPower(hz - half, hz + half) ?? 0;
    }

    /// <summary>Past a cliff, nothing comes near the level of the third of an octave before it.</summary>
    private static int FindEnd(double[] power)
    {
        const int Slope = 4, Before = 8;
        int end = Array.FindLastIndex(power, value => value > 0) + 1;
        for (int cell = (int)CellAt(LowestCliffHz); cell + Slope < end; cell++)
        {
            double level = Quantile.Of(power.AsSpan(cell - Before, Before).ToArray(), 0.5);
            if (power[(cell + Slope)..end].Max() < level * Math.Pow(10, -CliffDb / 10))
            {
                return cell;
            }
        }

        return Math.Min(end, (int)CellAt(18_000));
    }

    private static double[] Row(BandSpectrogram bands, int band) =>
        [.. Enumerable.Range(0, bands.Columns).Select(column => bands.Mean(band, column, 1, false) + bands.Mean(band, column, 1, true))];

    /// <summary>
    /// Noise wavers by one over the root of bandwidth times time. Music leaves its quieter quarter further under its mean.
    /// </summary>
    private static bool IsSteady(double[] row, double cycles)
    {
        double[] sounding = Array.FindAll(row, power => power > 0);
        return sounding.Length >= FewestColumns
            && Quantile.Of(sounding, 0.25) > (0.8 - (0.6 / Math.Sqrt(Math.Max(4, cycles)))) * sounding.Average();
    }
}
