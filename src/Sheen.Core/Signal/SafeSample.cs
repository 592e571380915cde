using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sheen.Signal;

/// <summary>Keeps out of recursive filters the numbers that would stay in them or slow them down.</summary>
internal static class SafeSample
{
    /// <summary>A filter state under this has died away.</summary>
    private const double Negligible = 1e-20;

    /// <summary>-300 dBFS. Its square is still a normal single-precision number.</summary>
    private const float Smallest = 1e-15f;

    /// <summary>+240 dBFS. The power spectrum of a frame of these still fits single precision.</summary>
    private const float Largest = 1e12f;

    /// <summary>Copies samples, with zero in place of NaN, the infinities and magnitudes that no audio has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Clean(ReadOnlySpan<float> samples, Span<float> cleaned)
    {
        int n = 0;
        for (; n <= samples.Length - Vector<float>.Count; n += Vector<float>.Count)
        {
            var values = new Vector<float>(samples[n..]);
            var size = Vector.Abs(values);
            var sane = Vector.GreaterThan(size, new Vector<float>(Smallest)) & Vector.LessThan(size, new Vector<float>(Largest));
            Vector.ConditionalSelect(sane, values, Vector<float>.Zero).CopyTo(cleaned[n..]);
        }

        for (; n < samples.Length; n++)
        {
            cleaned[n] = Math.Abs(samples[n]) is > Smallest and < Largest ? samples[n] : 0;
        }
    }

    /// <summary>Zero in place of a filter state that has died away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Flush(double state) => Math.Abs(state) < Negligible ? 0 : state;

    /// <inheritdoc cref="Flush(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Flush(Vector128<double> states) =>
        states & Vector128.GreaterThan(Vector128.Abs(states), Vector128.Create(Negligible));

    /// <inheritdoc cref="Flush(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Flush(Vector256<double> states) =>
        states & Vector256.GreaterThan(Vector256.Abs(states), Vector256.Create(Negligible));
}
