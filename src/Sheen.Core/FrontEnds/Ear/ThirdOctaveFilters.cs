using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// ISO 532-1's 28 filters for one channel, which is first brought to their 48 kHz. The bands up to 315 Hz run at a twelfth of that:
/// it spares half the work, and moves their poles far enough from 1 for single precision.
/// </summary>
internal sealed class ThirdOctaveFilters
{
    private const int Rate = 48_000, LowBands = 12, Decimation = 12;
    private const int StepLength = Rate / ThirdOctaveBank.StepsPerSecond, LowStepLength = StepLength / Decimation;

    /// <summary>The taps of the low bands' decimator, and so the samples kept from before the next step.</summary>
    private const int History = 96;

    private static readonly double[][] LowFilters = Array.ConvertAll(EarTables.Filters[..LowBands], Slow);

    /// <summary>A low-pass that is 80 dB down wherever an alias would fall into a low band.</summary>
    private static readonly float[] Taps = Array.ConvertAll(KaiserSinc.LowPass(History, 0.5 / Decimation, 8), tap => (float)tap);

    private readonly StreamResampler resampler;
    private readonly Resonators low = new(LowFilters), high = new(EarTables.Filters.AsSpan(LowBands));
    private readonly float[] resampled, excitation;
    private int length = History;
    private float lastLow, lastSlope, lastBend;

    public ThirdOctaveFilters(int sampleRate, int maxFrames)
    {
        resampler = new StreamResampler(sampleRate, Rate, maxFrames);
        MaxSteps = (resampler.MaxOutput(maxFrames) / StepLength) + 1;
        excitation = new float[Kernels.Padded((MaxSteps + 1) * StepLength)];
        resampled = new float[History + excitation.Length];
    }

    public int MaxSteps { get; }

    /// <summary>What turns a band's energy, as <see cref="AddEnergies"/> gives it, into its mean square.</summary>
    public static double PowerPerEnergy(int band)
    {
        double gain = EarTables.Filters[band][0], hz = ThirdOctaveBank.CentreHz(band);
        if (band >= LowBands)
        {
            return gain * gain / StepLength;
        }

        double standard = gain * Math.Pow(2 * double.SinPi(2 * hz / Rate), 3) / Denominator(EarTables.Filters[band], hz / Rate);
        double slow = Math.Pow(2 * double.SinPi(hz * Decimation / Rate), 3) / Denominator(LowFilters[band], hz * Decimation / Rate);
        Complex decimator = 0;
        for (int n = 0; n < History; n++)
        {
            decimator += Complex.FromPolarCoordinates(Taps[n], Math.Tau * n * hz / Rate);
        }

        return Math.Pow(standard / (slow * decimator.Magnitude), 2) / LowStepLength;
    }

    /// <summary>Adds the bands' energies in each step that the samples complete to its row, and returns how many steps that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AddEnergies(ReadOnlySpan<float> samples, Span<float> rows)
    {
        length += resampler.Process(samples, resampled.AsSpan(length));
        int steps = (length - History) / StepLength, used = steps * StepLength;
        if (steps > 0)
        {
            high.AddEnergies(HighExcitation(used), StepLength, rows[LowBands..], ThirdOctaveBank.RowLength);
            low.AddEnergies(LowExcitation(steps * LowStepLength), LowStepLength, rows, ThirdOctaveBank.RowLength);
            resampled.AsSpan(used, length -= used).CopyTo(resampled);
        }

        return steps;
    }

    public void Reset()
    {
        resampler.Reset();
        low.Reset();
        high.Reset();
        Array.Clear(resampled);
        (length, lastLow, lastSlope, lastBend) = (History, 0, 0, 0);
    }

    /// <summary>The same poles at the lower rate.</summary>
    private static double[] Slow(double[] filter)
    {
        double[] slow = new double[filter.Length];
        for (int k = 1; k < filter.Length; k += 2)
        {
            double radius = Math.Sqrt(filter[k + 1]), angle = Math.Acos(-filter[k] / (2 * radius));
            (slow[k], slow[k + 1]) = (-2 * Math.Pow(radius, Decimation) * Math.Cos(angle * Decimation), Math.Pow(radius, 2 * Decimation));
        }

        return slow;
    }

    private static double Denominator(double[] filter, double cyclesPerSample)
    {
        Complex delay = Complex.FromPolarCoordinates(1, -Math.Tau * cyclesPerSample), product = 1;
        for (int k = 1; k < filter.Length; k += 2)
        {
            product *= 1 + (delay * (filter[k] + (delay * filter[k + 1])));
        }

        return product.Magnitude;
    }

    /// <summary>Every band has the same zeros, (1 - z⁻²)³, so they are applied once. Differences of differences round least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<float> HighExcitation(int count)
    {
        ReadOnlySpan<float> input = resampled.AsSpan(History - 6);
        for (int n = 0; n < count; n += Vector<float>.Count)
        {
            Vector<float> x6 = input.VectorAt(n), x4 = input.VectorAt(n + 2), x2 = input.VectorAt(n + 4), x0 = input.VectorAt(n + 6);
            Vector<float> middle = x2 - x4;
            excitation.AsSpan().SetVector(n, x0 - x2 - middle - (middle - (x4 - x6)));
        }

        return excitation.AsSpan(0, count);
    }

    /// <summary>At the lower rate only the three zeros at 0 Hz remain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<float> LowExcitation(int count)
    {
        ReadOnlySpan<float> taps = Taps;
        for (int n = 0; n < count; n++)
        {
            ReadOnlySpan<float> window = resampled.AsSpan((n + 1) * Decimation, History);
            Vector<float> even = default, odd = default;
            for (int k = 0; k < History; k += 2 * Vector<float>.Count)
            {
                even = Vector.MultiplyAddEstimate(window.VectorAt(k), taps.VectorAt(k), even);
                odd = Vector.MultiplyAddEstimate(window.VectorAt(k + Vector<float>.Count), taps.VectorAt(k + Vector<float>.Count), odd);
            }

            float value = Vector.Sum(even + odd), slope = value - lastLow, bend = slope - lastSlope;
            excitation[n] = bend - lastBend;
            (lastLow, lastSlope, lastBend) = (value, slope, bend);
        }

        return excitation.AsSpan(0, count);
    }
}
