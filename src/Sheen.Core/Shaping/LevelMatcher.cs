using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sheen.Signal;

namespace Sheen.Shaping;

/// <summary>
/// Keeps a signal as loud as another. It delays the signal by one block, so that the gain is down before a burst arrives.
/// Its window has an end: an exponential one would remember a burst 30 dB too strong for long enough to leave a hole after it.
/// </summary>
/// <param name="block">The blocks that it takes.</param>
/// <param name="maxGainDb">A signal that is fainter than this stays too faint.</param>
internal sealed class LevelMatcher(BlockShape block, double maxGainDb)
{
    /// <summary>
    /// A smooth window is slow to see a burst, so a plain one caps the gain at this many times the power that it asks for.
    /// </summary>
    private const double Overshoot = 1.6;

    private const int LongestWindow = 64;

    private readonly double maxGain = Math.Pow(10, maxGainDb / 20);
    private readonly WeightedEnergy energy = new(block);

    // The lanes are the early and the late energy of the signal, and then those of the reference. The ring is stored twice.
    private readonly Vector256<double>[] history = new Vector256<double>[2 * LongestWindow], window = new Vector256<double>[LongestWindow];
    private double windowBlocks;
    private float[] waiting = block.Allocate(), spare = block.Allocate();
    private float gain;
    private int newest;

    /// <summary>Takes a block of the signal, and leaves in its place the one before, at the reference's level.</summary>
    /// <param name="signal">One block.</param>
    /// <param name="reference">The energy of the same block of the other signal.</param>
    /// <param name="seconds">The length of the window.</param>
    /// <param name="weight">How much this block counts, from 0 to 1.</param>
    /// <param name="ceiling">A further limit on the gain.</param>
    public void Match(Span<float> signal, BlockEnergy reference, double seconds, double weight = 1, double ceiling = double.MaxValue)
    {
        newest = (newest + LongestWindow - 1) % LongestWindow;
        BlockEnergy own = energy.Of(signal);
        history[newest] = history[newest + LongestWindow] = Vector256.Create(own.Early, own.Late, reference.Early, reference.Late) * weight;
        double power = PowerRatio(Math.Min(LongestWindow, seconds * block.SampleRate / block.Frames));
        float next = (float)double.MinNative(Math.Min(maxGain, ceiling), Math.Sqrt(power));

        signal.CopyTo(spare);
        Ramps.Scale(waiting, gain, next, block.Frames, signal);
        (waiting, spare, gain) = (spare, waiting, next);
    }

    public void Reset()
    {
        energy.Reset();
        Array.Clear(waiting);
        Array.Clear(history);
        gain = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PowerRatio(double blocks)
    {
        Span<Vector256<double>> weights = window.AsSpan(0, (int)Math.Ceiling(blocks)), past = history.AsSpan(newest, weights.Length);
        if (blocks != windowBlocks)
        {
            Shape(weights, windowBlocks = blocks);
        }

        // The newest block comes last, so that the sums of the others need not wait for its energy.
        Vector256<double> smooth = Vector256.Create(0.5e-40), plain = smooth;
        for (int age = weights.Length - 1; age >= 0; age--)
        {
            (smooth, plain) = (smooth + (weights[age] * past[age]), plain + past[age]);
        }

        return double.MinNative(Ratio(smooth), Overshoot * Ratio(plain));

        static double Ratio(Vector256<double> sums) => Vector128.Sum(sums.GetUpper()) / Vector128.Sum(sums.GetLower());
    }

    /// <summary>
    /// The window runs in a line through each block. Steps would beat against the blocks' rate, and put side bands on a tone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Shape(Span<Vector256<double>> weights, double blocks)
    {
        double atEnd = 0, step = 1 / blocks, position = 0;
        foreach (ref Vector256<double> weight in weights)
        {
            position += step;
            double bump = double.MaxNative(0, position * (1 - position)), atStart = bump * bump;
            (weight, atEnd) = (Vector256.Create(Vector128.Create(atStart, atEnd)), atStart);
        }
    }
}
