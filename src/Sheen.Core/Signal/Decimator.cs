using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sheen.Signal;

/// <summary>Low-passes one channel and keeps one sample in every few, a fixed number at a time.</summary>
internal sealed class Decimator
{
    private readonly float[] taps;
    private readonly float[] input;
    private readonly int factor;

    /// <param name="lowPass">The filter's taps, at least <paramref name="factor"/> of them.</param>
    /// <param name="factor">Samples in for each sample out.</param>
    /// <param name="outputLength">Samples out of each <see cref="Run"/>, at least four.</param>
    public Decimator(double[] lowPass, int factor, int outputLength)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(outputLength, 4);
        this.factor = factor;
        int padding = -lowPass.Length & (Vector<float>.Count - 1);
        taps = [.. new float[padding], .. Array.ConvertAll(lowPass, tap => (float)tap)];
        input = new float[taps.Length - factor + (outputLength * factor)];
    }

    /// <summary>Where the caller puts the samples for the next <see cref="Run"/>.</summary>
    public Span<float> Input => input.AsSpan(taps.Length - factor);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Span<float> output)
    {
        ReadOnlySpan<Vector<float>> kernel = MemoryMarshal.Cast<float, Vector<float>>(taps);
        ReadOnlySpan<float> samples = input.AsSpan(0, taps.Length + ((output.Length - 1) * factor));

        // Four outputs share each load of the taps. The last four may overlap those before.
        for (int start = 0; start < output.Length; start += 4)
        {
            int n = Math.Min(start, output.Length - 4);
            Vector<float> a = default, b = default, c = default, d = default;
            nint at = n * factor, step = factor;
            foreach (Vector<float> tap in kernel)
            {
                a = Vector.MultiplyAddEstimate(tap, samples.VectorAt(at), a);
                b = Vector.MultiplyAddEstimate(tap, samples.VectorAt(at + step), b);
                c = Vector.MultiplyAddEstimate(tap, samples.VectorAt(at + (2 * step)), c);
                d = Vector.MultiplyAddEstimate(tap, samples.VectorAt(at + (3 * step)), d);
                at += Vector<float>.Count;
            }

            Sums(a, b, c, d).CopyTo(output[n..]);
        }

        input.AsSpan(output.Length * factor).CopyTo(input);
    }

    public void Reset() => Array.Clear(input);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Sums(Vector<float> a, Vector<float> b, Vector<float> c, Vector<float> d)
    {
        if (!Avx.IsSupported || Vector<float>.Count != 8)
        {
            return Vector128.Create(Vector.Sum(a), Vector.Sum(b), Vector.Sum(c), Vector.Sum(d));
        }

        Vector256<float> halves =
            Avx.HorizontalAdd(Avx.HorizontalAdd(a.AsVector256(), b.AsVector256()), Avx.HorizontalAdd(c.AsVector256(), d.AsVector256()));
        return halves.GetLower() + halves.GetUpper();
    }
}
