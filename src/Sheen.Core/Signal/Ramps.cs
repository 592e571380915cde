using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sheen.Signal;

/// <summary>Gains that move in a straight line over each run of <c>frames</c> samples, and so make no clicks.</summary>
internal static class Ramps
{
    /// <summary>target = a · gainA + b · gainB. The target may be either of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mix(
        ReadOnlySpan<float> a, (float From, float To) gainA, ReadOnlySpan<float> b, (float From, float To) gainB, int frames,
        Span<float> target)
    {
        float stepA = (gainA.To - gainA.From) / frames, stepB = (gainB.To - gainB.From) / frames;
        Vector<float> fromA = new(gainA.From), fromB = new(gainB.From), byA = new(stepA), byB = new(stepB);
        for (int start = 0; start < target.Length; start += frames)
        {
            ReadOnlySpan<float> runA = a.Slice(start, frames), runB = b.Slice(start, frames);
            Span<float> run = target.Slice(start, frames);
            Vector<float> steps = Vector<float>.Indices + Vector<float>.One;
            int n = 0;
            for (; n <= frames - Vector<float>.Count; n += Vector<float>.Count, steps += new Vector<float>(Vector<float>.Count))
            {
                run.SetVector(n, (runA.VectorAt(n) * (fromA + (steps * byA))) + (runB.VectorAt(n) * (fromB + (steps * byB))));
            }

            for (; n < frames; n++)
            {
                run[n] = (runA[n] * (gainA.From + ((n + 1) * stepA))) + (runB[n] * (gainB.From + ((n + 1) * stepB)));
            }
        }
    }

    public static void Scale(ReadOnlySpan<float> source, (float From, float To) gain, int frames, Span<float> target) =>
        Mix(source, gain, source, (0, 0), frames, target);
}
