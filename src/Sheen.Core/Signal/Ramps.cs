using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sheen.Signal;

/// <summary>Gains that move in a straight line over each run of <c>frames</c> samples, and so make no clicks.</summary>
internal static class Ramps
{
    /// <summary>target = source · gain. The two may be the same span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(ReadOnlySpan<float> source, float from, float to, int frames, Span<float> target) =>
        Apply(source, from, to, frames, target, adds: false);

    /// <summary>target += source · gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(ReadOnlySpan<float> source, float from, float to, int frames, Span<float> target)
    {
        if (from != 0 || to != 0)
        {
            Apply(source, from, to, frames, target, adds: true);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Apply(ReadOnlySpan<float> source, float from, float to, int frames, Span<float> target, bool adds)
    {
        // The division does not wait for the gains, which have only just been worked out.
        float step = (to - from) * (1f / frames);
        for (int start = 0; start < target.Length; start += frames)
        {
            ReadOnlySpan<float> run = source.Slice(start, frames);
            Span<float> result = target.Slice(start, frames);
            Vector<float> steps = Vector<float>.Indices + Vector<float>.One;
            int n = 0;
            for (; n <= frames - Vector<float>.Count; n += Vector<float>.Count, steps += new Vector<float>(Vector<float>.Count))
            {
                Vector<float> scaled = run.VectorAt(n) * (new Vector<float>(from) + (steps * step));
                result.SetVector(n, adds ? result.VectorAt(n) + scaled : scaled);
            }

            for (; n < frames; n++)
            {
                result[n] = (adds ? result[n] : 0) + (run[n] * (from + ((n + 1) * step)));
            }
        }
    }
}
