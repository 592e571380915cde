using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sheen.Signal;

/// <summary>
/// Resamples one channel as it arrives, without allocating. It is flat only up to 15 kHz, where the ear models end, and lets
/// aliases fall above that, so its filter is a fraction of <see cref="Resampler"/>'s. It makes a vector of outputs at a time.
/// </summary>
internal sealed class StreamResampler
{
    private const double PassHz = 15_000;
    private const double StopbandDb = 90;

    // An odd ratio has more phases than this, and takes the nearest: an error in time of under 1/2,000 of a sample.
    private const int MaxPhases = 1024;
    private static readonly TableCache<float[]> Tables = new(capacity: 8);

    private readonly int inputStep, outputStep, phases, reach, width;
    private readonly float[] table = [], pending = [];
    private int length, remainder;

    public StreamResampler(int inputRate, int outputRate, int maxInput)
    {
        // The steps are those of a whole vector of outputs.
        int divisor = (int)BigInteger.GreatestCommonDivisor(inputRate * Lanes, outputRate), lowerRate = Math.Min(inputRate, outputRate);
        (inputStep, outputStep) = (inputRate * Lanes / divisor, outputRate / divisor);
        phases = Math.Min(outputStep, MaxPhases);
        if (inputRate != outputRate)
        {
            double transition = (lowerRate - (2 * Math.Min(PassHz, 0.45 * lowerRate))) / inputRate;
            reach = (int)Math.Ceiling((StopbandDb - 7.95) / (2.285 * 4 * Math.PI * transition));
            width = ((2 * reach) + ((Lanes - 1) * inputRate / outputRate) + 1 + 3) & ~3;
            table = Tables.For(inputRate, outputRate, () => Tabulate((double)lowerRate / inputRate, (double)inputRate / outputRate));
            pending = new float[width + maxInput];
        }

        Reset();
    }

    /// <summary>How many samples of input must follow a moment before its output appears. The output itself is not shifted.</summary>
    public int Latency => width - reach;

    private static int Lanes => Vector<float>.Count;

    /// <summary>The most samples that so much input can give.</summary>
    public int MaxOutput(int input) => ((int)((long)input * outputStep / inputStep) + 1) * Lanes;

    /// <summary>Returns how many samples it wrote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Process(ReadOnlySpan<float> input, Span<float> output)
    {
        if (width == 0)
        {
            input.CopyTo(output);
            return input.Length;
        }

        input.CopyTo(pending.AsSpan(length));
        length += input.Length;
        int start = 0, count = 0;
        var (wholeStep, remainderStep) = Math.DivRem(inputStep, outputStep);
        for (; start + width <= length; count += Lanes)
        {
            int phase = phases == outputStep ? remainder : ((remainder * phases) + (outputStep / 2)) / outputStep;
            Combine(pending.AsSpan(start, width), table.AsSpan(phase * width * Lanes, width * Lanes)).CopyTo(output[count..]);
            remainder += remainderStep;
            start += wholeStep + (remainder >= outputStep ? 1 : 0);
            remainder -= remainder >= outputStep ? outputStep : 0;
        }

        pending.AsSpan(start, length -= start).CopyTo(pending);
        return count;
    }

    public void Reset()
    {
        Array.Clear(pending);
        (length, remainder) = (Math.Max(0, reach - 1), 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector<float> Combine(ReadOnlySpan<float> samples, ReadOnlySpan<float> weights)
    {
        Vector<float> a = default, b = default, c = default, d = default;
        fixed (float* first = samples, table = weights)
        {
            for (float* x = first, end = first + samples.Length, w = table; x < end; x += 4, w += 4 * Lanes)
            {
                a = Vector.MultiplyAddEstimate(new Vector<float>(x[0]), Vector.Load(w), a);
                b = Vector.MultiplyAddEstimate(new Vector<float>(x[1]), Vector.Load(w + Lanes), b);
                c = Vector.MultiplyAddEstimate(new Vector<float>(x[2]), Vector.Load(w + (2 * Lanes)), c);
                d = Vector.MultiplyAddEstimate(new Vector<float>(x[3]), Vector.Load(w + (3 * Lanes)), d);
            }
        }

        return a + b + (c + d);
    }

    /// <summary>For each phase and each input sample, its weight in every lane: a sinc under a Kaiser window.</summary>
    private float[] Tabulate(double cutoff, double inputsPerOutput)
    {
        var filter = new KaiserSinc(2 * reach, cutoff / 2, beta: 0.1102 * (StopbandDb - 8.7));
        float[] weights = new float[(phases + 1) * width * Lanes];
        for (int i = 0; i < weights.Length; i++)
        {
            double time = (i / Lanes % width) - (reach - 1) - ((double)(i / Lanes / width) / phases) - (i % Lanes * inputsPerOutput);
            weights[i] = Math.Abs(time) < reach ? (float)filter.At(time) : 0;
        }

        return weights;
    }
}
