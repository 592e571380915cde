using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>ISO 532-1's core loudness: from third-octave powers to sone/Bark in 20 critical bands.</summary>
internal static class CoreLoudness
{
    public const int Bands = 20;

    private const int CorrectedBands = 11, LowLength = 16, Ranges = 8;

    private static readonly float[] Limits = LowTable((range, band) => Power(range[0] - range[band + 1]));
    private static readonly float[] Corrections = LowTable((range, band) => Power(range[band + 1]));
    private static readonly float[] FreeGains = Table(band => Power(-EarTables.TransmissionDb[band]));
    private static readonly float[] DiffuseGains = Table(band => Power(EarTables.DiffuseDb[band] - EarTables.TransmissionDb[band]));
    private static readonly float[] Thresholds = Table(band => Power(EarTables.ThresholdDb[band]));
    private static readonly float[] Drives = Table(band => 0.25 * Power(-EarTables.BandwidthDb[band] - EarTables.ThresholdDb[band]));
    private static readonly float[] Scales = Table(band => 0.0635 * Power(EarTables.ThresholdDb[band] / 4));

    /// <summary>The length of a row of core values, which fills whole vectors. The compiler folds it to a constant.</summary>
    public static int RowLength => (Bands + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;

    /// <summary>The gain that turns powers into multiples of (20 µPa)², when this power has this level.</summary>
    public static double GainFor(double power, double dbSpl) => Power(dbSpl) / power;

    /// <summary>False where a third octave is past 120 dB, at which the standard's tables end.</summary>
    public static bool Covers(ReadOnlySpan<float> powers, float gain) =>
        Kernels.Peak(powers[..ThirdOctaveBank.RowLength]) * gain <= 1.01e12f;

    /// <param name="powers">A row of <see cref="ThirdOctaveBank"/>.</param>
    /// <param name="gain">From <see cref="GainFor"/>.</param>
    /// <param name="diffuse">Whether the field is diffuse, not free.</param>
    /// <param name="core">Receives <see cref="RowLength"/> values.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Of(ReadOnlySpan<float> powers, float gain, bool diffuse, Span<float> core)
    {
        Span<float> low = stackalloc float[LowLength];
        for (int band = 0; band < CorrectedBands; band += Vector<float>.Count)
        {
            Vector<float> power = new Vector<float>(powers[band..]) * gain;
            Vector<float> correction = Kernels.VectorAt(Corrections, ((Ranges - 1) * LowLength) + band);
            for (int i = ((Ranges - 2) * LowLength) + band; i >= 0; i -= LowLength)
            {
                Vector<int> within = Vector.LessThanOrEqual(power, Kernels.VectorAt(Limits, i));
                correction = Vector.ConditionalSelect(within, Kernels.VectorAt(Corrections, i), correction);
            }

            low.SetVector(band, power * correction);
        }

        core = core[..RowLength];
        core[0] = low[0] + low[1] + low[2] + low[3] + low[4] + low[5];
        core[1] = low[6] + low[7] + low[8];
        core[2] = low[9] + low[10];
        for (int band = 3; band < Bands; band++)
        {
            core[band] = powers[band + CorrectedBands - 3] * gain;
        }

        for (int band = 0; band < Bands; band += Vector<float>.Count)
        {
            Vector<float> excitation = Kernels.VectorAt(core, band) * Kernels.VectorAt(diffuse ? DiffuseGains : FreeGains, band);
            Vector<float> driven = new Vector<float>(0.75f) + (excitation * Kernels.VectorAt(Drives, band));
            Vector<float> compressed = Vector.SquareRoot(Vector.SquareRoot(driven));
            Vector<float> value = Vector.MaxNative(Vector<float>.Zero, (compressed - Vector<float>.One) * Kernels.VectorAt(Scales, band));
            core.SetVector(band, value & Vector.GreaterThan<float>(excitation, Kernels.VectorAt(Thresholds, band)));
        }

        if (core[0] > 0)
        {
            core[0] *= Math.Min(1, 0.4f + (0.32f * MathF.Pow(core[0], 0.2f)));
        }
    }

    private static double Power(double db) => Math.Pow(10, db / 10);

    private static float[] Table(Func<int, double> value)
    {
        float[] table = new float[Kernels.Padded(Bands)];
        for (int band = 0; band < Bands; band++)
        {
            table[band] = (float)value(band);
        }

        return table;
    }

    private static float[] LowTable(Func<double[], int, double> value)
    {
        float[] table = new float[Ranges * LowLength];
        for (int i = 0; i < table.Length; i++)
        {
            table[i] = i % LowLength < CorrectedBands ? (float)value(EarTables.LowBandCorrections[i / LowLength], i % LowLength) : 0;
        }

        return table;
    }
}
