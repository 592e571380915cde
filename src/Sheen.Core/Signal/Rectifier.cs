using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sheen.Signal;

/// <summary>
/// A full-wave rectifier that does not alias. |x| is smooth but for a corner at each zero crossing, so each corner is replaced by a
/// band-limited one: the second antiderivative of a low-pass filter's impulse response. For a signal that crosses zero as seldom as a
/// fundamental does, that is cleaner than oversampling and costs next to nothing.
/// </summary>
internal sealed class Rectifier(int blockFrames)
{
    private const int HalfWidth = 16, Phases = 64;

    /// <summary>Finding a crossing takes one more sample after it.</summary>
    public const int Latency = HalfWidth + 1;

    /// <summary>For each phase, a band-limited corner minus a sharp one.</summary>
    private readonly float[][] corners = Shared.Corners;
    private readonly float[] pending = new float[blockFrames + (2 * HalfWidth)];

    /// <summary>The last three samples, followed by the present block.</summary>
    private readonly float[] recent = new float[3 + Kernels.Padded(blockFrames)];

    /// <summary>Rectifies one block in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(Span<float> samples)
    {
        Span<float> x = recent;
        samples.CopyTo(x[3..]);
        for (int start = 0; start < samples.Length; start += Vector<float>.Count)
        {
            Vector<int> crosses = Vector.LessThan(x.VectorAt(start + 1), default) ^ Vector.LessThan(x.VectorAt(start + 2), default);
            while (Vector.IndexOfWhereAllBitsSet(crosses) is >= 0 and int lane && start + lane is int n && n < samples.Length)
            {
                RoundCorner(x[n], x[n + 1], x[n + 2], x[n + 3], pending.AsSpan(n, 2 * HalfWidth));
                crosses &= Vector.GreaterThan(Vector<int>.Indices, new(lane));
            }
        }

        (x[0], x[1], x[2]) = (samples[^3], samples[^2], samples[^1]);
        Kernels.AddMagnitudes(samples, pending.AsSpan(Latency));
        pending.AsSpan(0, samples.Length).CopyTo(samples);
        pending.AsSpan(samples.Length).CopyTo(pending);
        pending.AsSpan(^samples.Length).Clear();
    }

    public void Reset()
    {
        Array.Clear(pending);
        Array.Clear(recent);
    }

    /// <summary>The crossing lies between b and c. A cubic through all four samples gives its time and slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RoundCorner(double a, double b, double c, double d, Span<float> around)
    {
        double cubic = ((d - a) / 6) + ((b - c) / 2), square = ((a + c) / 2) - b, linear = c - b - square - cubic;
        double time = b / (b - c), slope = linear + (time * ((2 * square) + (3 * cubic * time)));
        if (slope != 0)
        {
            time = Math.Clamp(time - ((b + (time * (linear + (time * (square + (time * cubic)))))) / slope), 0, 1);
        }

        int phase = Math.Min((int)(time * Phases), Phases - 1);
        double bend = 2 * Math.Abs(slope), later = (time * Phases) - phase;
        Kernels.AddScaled(corners[phase], (float)(bend * (1 - later)), around);
        Kernels.AddScaled(corners[phase + 1], (float)(bend * later), around);
    }

    private static class Shared
    {
        public static readonly float[][] Corners = Design();

        private static float[][] Design()
        {
            // The stop band, 70 dB down, starts at half the sample rate.
            double[] impulse = KaiserSinc.LowPass((2 * HalfWidth * Phases) + 1, 0.43 / Phases, beta: 6.8);
            double[] residual = new double[impulse.Length];
            double step = 0, ramp = 0;
            for (int n = 0; n < impulse.Length; n++)
            {
                residual[n] = (ramp - Math.Max(0, n - (HalfWidth * Phases))) / Phases;
                step += impulse[n];
                ramp += step;
            }

            return [.. Enumerable.Range(0, Phases + 1).Select(Row)];

            float[] Row(int phase) => [.. Enumerable.Range(1, 2 * HalfWidth).Select(tap => (float)residual[(tap * Phases) - phase])];
        }
    }
}
