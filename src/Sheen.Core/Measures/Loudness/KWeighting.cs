using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sheen.Signal;

namespace Sheen;

/// <summary>BS.1770's high shelf and high-pass for one channel, derived for any sample rate from their analogue forms.</summary>
internal sealed class KWeighting
{
    public const double HighPassHz = 38.13547087602444;

    private const double HighPassQ = 0.5003270373238773;

    // Silence would let the state decay into denormals, which are slow. It is cleared well before that, in short runs.
    private const int Run = 128;
    private const double Negligible = 1e-60;

    private static readonly TableCache<BlockFilter> Filters = new(capacity: 16);

    private readonly double b0, b1, b2, shelfA1, shelfA2, highPassA1, highPassA2;
    private readonly BlockFilter blocks;
    private Vector256<double> state;

    public KWeighting(int sampleRate)
    {
        (b0, b1, b2, shelfA1, shelfA2) = Shelf(sampleRate);
        (highPassA1, highPassA2) = Poles(Math.Tan(Math.PI * HighPassHz / sampleRate), HighPassQ);
        blocks = Filters.For(sampleRate, 0, () => new BlockFilter(Step));
    }

    /// <summary>The first stage's biquad. The second is, within 0.01 dB, two one-pole high-passes at <see cref="HighPassHz"/>.</summary>
    public static (double B0, double B1, double B2, double A1, double A2) Shelf(int sampleRate)
    {
        const double Hz = 1681.974450955533, Q = 0.7071752369554196, Db = 3.999843853973347;
        double v = Math.Pow(10, Db / 20), w = Math.Pow(v, 0.4996667741545416);
        double k = Math.Tan(Math.PI * Hz / sampleRate), d = 1 + (k / Q) + (k * k);
        (double a1, double a2) = Poles(k, Q);
        return ((v + (w * k / Q) + (k * k)) / d, 2 * ((k * k) - v) / d, (v - (w * k / Q) + (k * k)) / d, a1, a2);
    }

    /// <summary>Filters the next samples, and returns the sum of the squares of the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Energy(ReadOnlySpan<float> samples)
    {
        double energy = 0;
        for (int count; !samples.IsEmpty; samples = samples[count..])
        {
            count = Math.Min(Run, samples.Length);
            int inBlocks = Vector128.IsHardwareAccelerated ? count - (count % BlockFilter.Block) : 0;
            energy += blocks.Measure(samples[..inBlocks], ref state).Energy;
            foreach (float sample in samples[inBlocks..count])
            {
                double output = Step(sample, ref state);
                energy += output * output;
            }

            state &= Vector256.GreaterThan(Vector256.Abs(state), Vector256.Create(Negligible));
        }

        return energy;
    }

    private static (double A1, double A2) Poles(double k, double q)
    {
        double d = 1 + (k / q) + (k * k);
        return (2 * ((k * k) - 1) / d, (1 - (k / q) + (k * k)) / d);
    }

    /// <summary>Both biquads, in transposed direct form II.</summary>
    private double Step(double x, ref Vector256<double> state)
    {
        double shelved = (b0 * x) + state[0], y = shelved + state[2];
        state = Vector256.Create(
            (b1 * x) - (shelfA1 * shelved) + state[1], (b2 * x) - (shelfA2 * shelved),
            (-2 * shelved) - (highPassA1 * y) + state[3], shelved - (highPassA2 * y));
        return y;
    }
}
