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
        ReadOnlySpan<float> newest = x[..count];
        for (int lag = 0; lag < sums.Length; lag += LagStep)
        {
            Span<Vector<float>> lanes = MemoryMarshal.Cast<float, Vector<float>>(sums[lag..])[..8];
            Vector<float> s0 = lanes[0], s1 = lanes[1], s2 = lanes[2], s3 = lanes[3];
            Vector<float> s4 = lanes[4], s5 = lanes[5], s6 = lanes[6], s7 = lanes[7];
            for (int n = 0; n < newest.Length; n += (n + 1) % width == 0 ? width + 1 : 1)
            {
                // A sample one vector further on meets the same vectors of the past, one sum later. That halves the loads.
                ref float past = ref Unsafe.Add(ref MemoryMarshal.GetReference(x), n + lag);
                Vector<float> near = new(newest[n]), shared = Vector.LoadUnsafe(ref past);
                if (n + width < newest.Length)
                {
                    Vector<float> far = new(newest[n + width]);
                    s0 = AddTwo(s0, near, far, ref shared, ref past, 1);
                    s1 = AddTwo(s1, near, far, ref shared, ref past, 2);
                    s2 = AddTwo(s2, near, far, ref shared, ref past, 3);
                    s3 = AddTwo(s3, near, far, ref shared, ref past, 4);
                    s4 = AddTwo(s4, near, far, ref shared, ref past, 5);
                    s5 = AddTwo(s5, near, far, ref shared, ref past, 6);
                    s6 = AddTwo(s6, near, far, ref shared, ref past, 7);
                    s7 = AddTwo(s7, near, far, ref shared, ref past, 8);
                }
                else
                {
                    s0 = AddSquare(s0, near - shared);
                    s1 = AddSquare(s1, near - At(ref past, 1));
                    s2 = AddSquare(s2, near - At(ref past, 2));
                    s3 = AddSquare(s3, near - At(ref past, 3));
                    s4 = AddSquare(s4, near - At(ref past, 4));
                    s5 = AddSquare(s5, near - At(ref past, 5));
                    s6 = AddSquare(s6, near - At(ref past, 6));
                    s7 = AddSquare(s7, near - At(ref past, 7));
                }
            }

            (lanes[0], lanes[1], lanes[2], lanes[3], lanes[4], lanes[5], lanes[6], lanes[7]) = (s0, s1, s2, s3, s4, s5, s6, s7);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> AddTwo(
        Vector<float> sum, Vector<float> near, Vector<float> far, ref Vector<float> shared, ref float past, int next)
    {
        sum = AddSquare(sum, near - shared);
        shared = At(ref past, next);
        return AddSquare(sum, far - shared);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> At(ref float past, int vector) => Vector.LoadUnsafe(ref past, (nuint)(vector * Vector<float>.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> AddSquare(Vector<float> sum, Vector<float> value) => Vector.MultiplyAddEstimate(value, value, sum);
}
