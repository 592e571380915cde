using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sheen;

/// <summary>BS.1770's high shelf and high-pass for one channel, derived for any sample rate from their analogue forms.</summary>
internal sealed class KWeighting
{
    public const double HighPassHz = 38.13547087602444;

    private const double HighPassQ = 0.5003270373238773;
    private const int Block = 8;
    private const int States = 4;

    // Silence would let the state decay into denormals, which are slow. It is cleared well before that, in short runs.
    private const int Run = 128;
    private const double Negligible = 1e-60;

    private readonly double b0, b1, b2, shelfA1, shelfA2, highPassA1, highPassA2;

    // What each input of a block, and then each state, adds to the block's outputs and to the state after it.
    private readonly Response[] responses = new Response[Block + States];
    private Vector256<double> state;

    public KWeighting(int sampleRate)
    {
        (b0, b1, b2, shelfA1, shelfA2) = Shelf(sampleRate);
        (highPassA1, highPassA2) = Poles(Math.Tan(Math.PI * HighPassHz / sampleRate), HighPassQ);

        double[] outputs = new double[Block];
        for (int cause = 0; cause < responses.Length; cause++)
        {
            state = cause < Block ? default : Vector256<double>.Zero.WithElement(cause - Block, 1);
            for (int n = 0; n < Block; n++)
            {
                outputs[n] = Step(n == cause ? 1 : 0);
            }

            responses[cause] = new Response(Vector256.Create(outputs), Vector256.Create(outputs, 4), state);
        }

        state = default;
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
            int inBlocks = Vector128.IsHardwareAccelerated ? count - (count % Block) : 0;
            energy += EnergyOfBlocks(samples[..inBlocks]);
            foreach (float sample in samples[inBlocks..count])
            {
                double output = Step(sample);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(
        in Response response, double amount, ref Vector256<double> early, ref Vector256<double> late, ref Vector256<double> next)
    {
        var scale = Vector256.Create(amount);
        early = Vector256.MultiplyAddEstimate(response.Early, scale, early);
        late = Vector256.MultiplyAddEstimate(response.Late, scale, late);
        next = Vector256.MultiplyAddEstimate(response.State, scale, next);
    }

    /// <summary>Both biquads, in transposed direct form II.</summary>
    private double Step(double x)
    {
        double shelved = (b0 * x) + state[0], y = shelved + state[2];
        state = Vector256.Create(
            (b1 * x) - (shelfA1 * shelved) + state[1], (b2 * x) - (shelfA2 * shelved),
            (-2 * shelved) - (highPassA1 * y) + state[3], shelved - (highPassA2 * y));
        return y;
    }

    /// <summary>The filter is linear, so a block is a sum of known responses, and no sample has to wait for the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double EnergyOfBlocks(ReadOnlySpan<float> samples)
    {
        ReadOnlySpan<Response> to = responses.AsSpan(0, Block + States);
        Vector256<double> current = state, energy = default;
        for (; samples.Length >= Block; samples = samples[Block..])
        {
            Vector256<double> early = default, late = default, next = default;
            Add(to[0], samples[0], ref early, ref late, ref next);
            Add(to[1], samples[1], ref early, ref late, ref next);
            Add(to[2], samples[2], ref early, ref late, ref next);
            Add(to[3], samples[3], ref early, ref late, ref next);
            Vector256<double> unaffected = default;
            Add(to[4], samples[4], ref unaffected, ref late, ref next);
            Add(to[5], samples[5], ref unaffected, ref late, ref next);
            Add(to[6], samples[6], ref unaffected, ref late, ref next);
            Add(to[7], samples[7], ref unaffected, ref late, ref next);
            Add(to[8], current[0], ref early, ref late, ref next);
            Add(to[9], current[1], ref early, ref late, ref next);
            Add(to[10], current[2], ref early, ref late, ref next);
            Add(to[11], current[3], ref early, ref late, ref next);
            energy += Vector256.MultiplyAddEstimate(early, early, late * late);
            current = next;
        }

        state = current;
        return Vector256.Sum(energy);
    }

    private readonly record struct Response(Vector256<double> Early, Vector256<double> Late, Vector256<double> State);
}
