using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sheen.Signal;

/// <summary>
/// The vector loops of the hot paths. Their counterparts in <c>TensorPrimitives</c> take several milliseconds each to compile,
/// which a short run feels.
/// </summary>
internal static class Kernels
{
    private const int MagnitudeBits = 0x7FFF_FFFF;

    /// <summary>The vector that starts at an index. The caller answers for the bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> VectorAt(this ReadOnlySpan<float> span, nint index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(span), (nuint)index);

    /// <summary>Stores a vector at an index. The caller answers for the bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetVector(this Span<float> span, nint index, Vector<float> value) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(span), (nuint)index);

    /// <summary>The largest magnitude. It is not finite if any sample is not, since such samples have the largest bit patterns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Peak(ReadOnlySpan<float> samples)
    {
        Vector<int> mask = new(MagnitudeBits), peaks = Vector<int>.Zero;
        int i = 0;
        for (; i <= samples.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            peaks = Vector.Max(peaks, Vector.AsVectorInt32(samples.VectorAt(i)) & mask);
        }

        int peak = Largest(peaks);
        for (; i < samples.Length; i++)
        {
            peak = Math.Max(peak, BitConverter.SingleToInt32Bits(samples[i]) & MagnitudeBits);
        }

        return BitConverter.Int32BitsToSingle(peak);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Dot(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        b = b[..a.Length];
        int i = 0, step = Vector<float>.Count;
        Vector<float> first = default, second = default, third = default, fourth = default;
        for (; i <= a.Length - (4 * step); i += 4 * step)
        {
            nint at = i;
            first = Vector.MultiplyAddEstimate(a.VectorAt(at), b.VectorAt(at), first);
            second = Vector.MultiplyAddEstimate(a.VectorAt(at + step), b.VectorAt(at + step), second);
            third = Vector.MultiplyAddEstimate(a.VectorAt(at + (2 * step)), b.VectorAt(at + (2 * step)), third);
            fourth = Vector.MultiplyAddEstimate(a.VectorAt(at + (3 * step)), b.VectorAt(at + (3 * step)), fourth);
        }

        for (; i <= a.Length - step; i += step)
        {
            first = Vector.MultiplyAddEstimate(a.VectorAt(i), b.VectorAt(i), first);
        }

        float sum = Vector.Sum(first + second + (third + fourth));
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Sum(ReadOnlySpan<float> values)
    {
        Vector<float> sums = default;
        int i = 0;
        for (; i <= values.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            sums += values.VectorAt(i);
        }

        float sum = Vector.Sum(sums);
        for (; i < values.Length; i++)
        {
            sum += values[i];
        }

        return sum;
    }

    /// <summary>target = source · gain. The two may be the same span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(ReadOnlySpan<float> source, float gain, Span<float> target)
    {
        target = target[..source.Length];
        if (gain == 1 && source == target)
        {
            return;
        }

        int i = 0;
        for (; i <= source.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            target.SetVector(i, source.VectorAt(i) * gain);
        }

        for (; i < source.Length; i++)
        {
            target[i] = source[i] * gain;
        }
    }

    /// <summary>target *= gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ReadOnlySpan<float> gains, Span<float> target)
    {
        gains = gains[..target.Length];
        int i = 0;
        for (; i <= target.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            target.SetVector(i, target.VectorAt(i) * gains.VectorAt(i));
        }

        for (; i < target.Length; i++)
        {
            target[i] *= gains[i];
        }
    }

    /// <summary>target += source · gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(ReadOnlySpan<float> source, float gain, Span<float> target)
    {
        target = target[..source.Length];
        int i = 0;
        for (; i <= source.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            target.SetVector(i, (source.VectorAt(i) * gain) + target.VectorAt(i));
        }

        for (; i < source.Length; i++)
        {
            target[i] += source[i] * gain;
        }
    }

    /// <summary>Adds up rows that lie one after another, each as long as the target, which is a multiple of four vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SumRows(ReadOnlySpan<float> rows, Span<float> target)
    {
        for (nint i = 0, step = Vector<float>.Count; i <= target.Length - (4 * step); i += 4 * step)
        {
            Vector<float> a = default, b = default, c = default, d = default;
            for (nint cell = i; cell <= rows.Length - (4 * step); cell += target.Length)
            {
                (a, b) = (a + rows.VectorAt(cell), b + rows.VectorAt(cell + step));
                (c, d) = (c + rows.VectorAt(cell + (2 * step)), d + rows.VectorAt(cell + (3 * step)));
            }

            target.SetVector(i, a);
            target.SetVector(i + step, b);
            target.SetVector(i + (2 * step), c);
            target.SetVector(i + (3 * step), d);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Widen(ReadOnlySpan<float> source, Span<double> target)
    {
        ref double wide = ref MemoryMarshal.GetReference(target[..source.Length]);
        int i = 0;
        for (; i <= source.Length - 4; i += 4)
        {
            Widen(Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(source), (uint)i)).StoreUnsafe(ref wide, (uint)i);
        }

        for (; i < source.Length; i++)
        {
            target[i] = source[i];
        }
    }

    /// <summary>target += |source|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMagnitudes(ReadOnlySpan<float> source, Span<float> target)
    {
        target = target[..source.Length];
        int i = 0;
        for (; i <= source.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            target.SetVector(i, Vector.Abs(source.VectorAt(i)) + target.VectorAt(i));
        }

        for (; i < source.Length; i++)
        {
            target[i] += Math.Abs(source[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SquareRoot(ReadOnlySpan<float> source, Span<float> target)
    {
        target = target[..source.Length];
        int i = 0;
        for (; i <= source.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            target.SetVector(i, Vector.SquareRoot(source.VectorAt(i)));
        }

        for (; i < source.Length; i++)
        {
            target[i] = MathF.Sqrt(source[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double SumOfSquares(ReadOnlySpan<float> samples)
    {
        Vector<double> lower = Vector<double>.Zero, upper = Vector<double>.Zero;
        int i = 0;
        for (; i <= samples.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            Vector.Widen(samples.VectorAt(i), out Vector<double> a, out Vector<double> b);
            (lower, upper) = (lower + (a * a), upper + (b * b));
        }

        double sum = Vector.Sum(lower + upper);
        for (; i < samples.Length; i++)
        {
            sum += (double)samples[i] * samples[i];
        }

        return sum;
    }

    /// <summary>Multiplies in double precision and rounds to whole numbers, ties to even.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ScaleAndRound(Span<float> samples, double gain)
    {
        int i = 0;
        for (; i <= samples.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            Vector.Widen(samples.VectorAt(i), out Vector<double> a, out Vector<double> b);
            samples.SetVector(i, Vector.Narrow(Vector.Round(a * gain), Vector.Round(b * gain)));
        }

        for (; i < samples.Length; i++)
        {
            samples[i] = (float)Math.Round(samples[i] * gain);
        }
    }

    /// <summary>The natural logarithm in place, of values that fill whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Log(Span<float> values)
    {
        for (int i = 0; i < values.Length; i += Vector<float>.Count)
        {
            Vector.Log(new Vector<float>(values[i..])).CopyTo(values[i..]);
        }
    }

    /// <summary>The exponential in place, of values that fill whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exp(Span<float> values)
    {
        for (int i = 0; i < values.Length; i += Vector<float>.Count)
        {
            Vector.Exp(new Vector<float>(values[i..])).CopyTo(values[i..]);
        }
    }

    /// <summary>A length rounded up to whole vectors of any width.</summary>
    public static int Padded(int length) => (length + 15) & ~15;

    /// <summary>Copies one channel out of interleaved frames.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ExtractChannel(ReadOnlySpan<float> interleaved, int channel, int channels, Span<float> target)
    {
        if (channels == 1)
        {
            interleaved[..target.Length].CopyTo(target);
            return;
        }

        int i = 0, step = Vector<float>.Count;
        if (channels == 2 && BitConverter.IsLittleEndian)
        {
            interleaved = interleaved[..(2 * target.Length)];
            for (int shift = 32 * channel; i <= target.Length - step; i += step)
            {
                Vector<ulong> first = Vector.AsVectorUInt64(interleaved.VectorAt(2 * i)) >>> shift;
                Vector<ulong> second = Vector.AsVectorUInt64(interleaved.VectorAt((2 * i) + step)) >>> shift;
                target.SetVector(i, Vector.AsVectorSingle(Vector.Narrow(first, second)));
            }
        }

        for (; i < target.Length; i++)
        {
            target[i] = interleaved[(i * channels) + channel];
        }
    }

    /// <summary>Copies one channel into interleaved frames.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void InsertChannel(ReadOnlySpan<float> source, int channel, int channels, Span<float> interleaved)
    {
        if (channels == 1)
        {
            source.CopyTo(interleaved);
            return;
        }

        int i = 0, step = Vector<float>.Count;
        if (channels == 2 && BitConverter.IsLittleEndian)
        {
            interleaved = interleaved[..(2 * source.Length)];
            Vector<float> own = Vector.AsVectorSingle(new Vector<ulong>(uint.MaxValue) << (32 * channel));
            for (int shift = 32 * channel; i <= source.Length - step; i += step)
            {
                Vector.Widen(Vector.AsVectorUInt32(source.VectorAt(i)), out Vector<ulong> first, out Vector<ulong> second);
                (nint at, nint next) = (2 * i, (2 * i) + step);
                interleaved.SetVector(at, Vector.AndNot(interleaved.VectorAt(at), own) | Vector.AsVectorSingle(first << shift));
                interleaved.SetVector(next, Vector.AndNot(interleaved.VectorAt(next), own) | Vector.AsVectorSingle(second << shift));
            }
        }

        for (; i < source.Length; i++)
        {
            interleaved[(i * channels) + channel] = source[i];
        }
    }

    /// <summary>
    /// A power of two that brings a peak near 1 if squares of sums of such samples could leave a float's range, and otherwise 1.
    /// </summary>
    public static float SafeGain(float peak) =>
        peak is 0 or (> 1e-6f and < 1e6f) ? 1 : MathF.ScaleB(1, Math.Clamp(-MathF.ILogB(peak), -126, 126));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Widen(Vector128<float> four) =>
        Avx.IsSupported ? Avx.ConvertToVector256Double(four) : Vector256.Create(Vector128.WidenLower(four), Vector128.WidenUpper(four));

    /// <summary>The largest lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Largest(Vector<int> values)
    {
        Vector128<int> four = values.AsVector128();
        if (Vector<int>.Count > 4)
        {
            Vector256<int> eight = values.AsVector256();
            eight = Vector<int>.Count > 8 ? Vector256.Max(eight, values.AsVector512().GetUpper()) : eight;
            four = Vector128.Max(eight.GetLower(), eight.GetUpper());
        }

        four = Vector128.Max(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Math.Max(four[0], four[1]);
    }
}
