using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sheen.Signal;

/// <summary>
/// How much a signal differs from its own past, at every lag. For a hop of a few dozen samples this is cheaper than
/// correlating by FFT, and it subtracts before it squares, so that a deep minimum keeps its precision.
/// </summary>
internal static class LagDifference
{
    /// <summary>The number of lags must be a multiple of this. Eight sums at a time keep the multipliers busy.</summary>
    public static int LagStep => 8 * Vector<float>.Count;

    /// <summary>Adds Σ (x[n] - x[n + lag])² over the first <paramref name="count"/> samples to each <c>sums[lag]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(ReadOnlySpan<float> x, int count, Span<float> sums)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(x.Length, count + sums.Length - 1);
        ArgumentOutOfRangeException.ThrowIfNotEqual(sums.Length % LagStep, 0);
        int width = Vector<float>.Count;
        ref float newest = ref MemoryMarshal.GetReference(x[..count]);
        for (int lag = 0; lag < sums.Length; lag += LagStep)
        {
            Span<Vector<float>> lanes = MemoryMarshal.Cast<float, Vector<float>>(sums[lag..])[..8];
            Vector<float> s0 = lanes[0], s1 = lanes[1], s2 = lanes[2], s3 = lanes[3];
            Vector<float> s4 = lanes[4], s5 = lanes[5], s6 = lanes[6], s7 = lanes[7];
            for (nint start = 0; start < count; start += 2 * width)
            {
                // A sample one vector further on meets the same vectors of the past, one sum later. That halves the loads.
                nint n = start, end = Math.Min(start + width, count);
                for (nint paired = Math.Min(end, count - width); n < paired; n++)
                {
                    ref float past = ref Unsafe.Add(ref newest, n + lag);
                    Vector<float> near = new(Unsafe.Add(ref newest, n)), far = new(Unsafe.Add(ref newest, n + width));
                    Vector<float> shared = At(ref past, 0);
                    AddTwo(ref s0, near, far, ref shared, ref past, 1);
                    AddTwo(ref s1, near, far, ref shared, ref past, 2);
                    AddTwo(ref s2, near, far, ref shared, ref past, 3);
                    AddTwo(ref s3, near, far, ref shared, ref past, 4);
                    AddTwo(ref s4, near, far, ref shared, ref past, 5);
                    AddTwo(ref s5, near, far, ref shared, ref past, 6);
                    AddTwo(ref s6, near, far, ref shared, ref past, 7);
                    AddTwo(ref s7, near, far, ref shared, ref past, 8);
                }

                for (; n < end; n++)
                {
                    ref float past = ref Unsafe.Add(ref newest, n + lag);
                    Vector<float> near = new(Unsafe.Add(ref newest, n));
                    AddSquare(ref s0, near - At(ref past, 0));
                    AddSquare(ref s1, near - At(ref past, 1));
                    AddSquare(ref s2, near - At(ref past, 2));
                    AddSquare(ref s3, near - At(ref past, 3));
                    AddSquare(ref s4, near - At(ref past, 4));
                    AddSquare(ref s5, near - At(ref past, 5));
                    AddSquare(ref s6, near - At(ref past, 6));
                    AddSquare(ref s7, near - At(ref past, 7));
                }
            }

            (lanes[0], lanes[1], lanes[2], lanes[3], lanes[4], lanes[5], lanes[6], lanes[7]) = (s0, s1, s2, s3, s4, s5, s6, s7);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTwo(
        ref Vector<float> sum, Vector<float> near, Vector<float> far, ref Vector<float> shared, ref float past, int next)
    {
        AddSquare(ref sum, near - shared);
        shared = At(ref past, next);
        AddSquare(ref sum, far - shared);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> At(ref float past, int vector) => Vector.LoadUnsafe(ref past, (nuint)(vector * Vector<float>.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddSquare(ref Vector<float> sum, Vector<float> value) => sum = Vector.MultiplyAddEstimate(value, value, sum);
}
