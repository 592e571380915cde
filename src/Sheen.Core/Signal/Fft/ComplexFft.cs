using System.Runtime.CompilerServices;

namespace Sheen.Signal;

/// <summary>
/// A radix-4 Stockham transform with vectors inside one transform, which keeps long frames in cache.
/// Between passes a vector of real parts lies beside its imaginary parts: a butterfly then touches four cache lines instead of
/// eight that all fall in one cache set.
/// </summary>
internal sealed unsafe class ComplexFft<T>
    where T : struct, ILanes<T>
{
    private const int TwiddleFloats = 6;
    private readonly int size;
    private readonly AlignedFloats twiddles;

    public ComplexFft(int size)
    {
        this.size = size;
        twiddles = new AlignedFloats(2 * size);
        float* table = twiddles.Pointer;
        for (int stride = 1; size / stride > 4; stride *= 4)
        {
            // While a run of equal twiddles is shorter than a vector, those of one vector lie together.
            int lanes = Math.Max(1, T.Count / stride), count = size / stride / 4;
            for (int i = 0; i < count; i++)
            {
                var (sin, cos) = double.SinCosPi(-2.0 * i * stride / size);
                double re = 1, im = 0;
                float* entry = table + (TwiddleFloats * (i - (i % lanes))) + (i % lanes);
                for (int power = 0; power < 3; power++)
                {
                    (re, im) = ((re * cos) - (im * sin), (re * sin) + (im * cos));
                    entry[2 * power * lanes] = (float)re;
                    entry[((2 * power) + 1) * lanes] = (float)im;
                }
            }

            table += TwiddleFloats * count;
        }
    }

    /// <summary>Supplies the input while the first pass runs, which saves a pass through memory.</summary>
    public interface IInput
    {
        (T Re, T Im) Load(nint index);
    }

    /// <summary>How far the imaginary parts of a result lie behind its real parts. The gap takes a wrapped element.</summary>
    public int ImaginaryOffset => size + 32;

    /// <summary>The floats of working space that <see cref="Transform"/> needs.</summary>
    public int ScratchLength => 2 * BufferLength;

    // The odd length keeps the two buffers in different cache sets.
    private int BufferLength => (2 * size) + 272;

    /// <summary>Returns the real parts of the result, somewhere in <paramref name="scratch"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float* Transform<TInput>(TInput input, float* scratch)
        where TInput : struct, IInput
    {
        float* source = scratch, target = scratch + BufferLength, table = twiddles.Pointer;
        nint quarter = size / 4;
        FirstPass(input, source, table, quarter);
        table += TwiddleFloats * quarter;
        nint stride = 4;
        for (; size > 4 * stride; stride *= 4)
        {
            if (stride < T.Count)
            {
                QuadPass(source, target, table, quarter);
            }
            else
            {
                WidePass(source, target, table, quarter, stride);
            }

            table += TwiddleFloats * (quarter / stride);
            float* written = target;
            target = source;
            source = written;
        }

        if (size == 4 * stride)
        {
            LastPassOfFour(source, target, target + ImaginaryOffset, quarter);
        }
        else
        {
            LastPassOfTwo(source, target, target + ImaginaryOffset, 2 * quarter);
        }

        return target;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void FirstPass<TInput>(TInput input, float* target, float* table, nint quarter)
        where TInput : struct, IInput
    {
        for (nint i = 0; i < quarter; i += T.Count, table += TwiddleFloats * T.Count, target += 8 * T.Count)
        {
            var (ar, ai) = input.Load(i);
            var (cr, ci) = input.Load(i + (2 * quarter));
            var (br, bi) = input.Load(i + quarter);
            var (dr, di) = input.Load(i + (3 * quarter));
            Butterfly(ref ar, ref ai, ref br, ref bi, ref cr, ref ci, ref dr, ref di);
            Rotate(ref br, ref bi, T.Load(table), T.Load(table + T.Count));
            Rotate(ref cr, ref ci, T.Load(table + (2 * T.Count)), T.Load(table + (3 * T.Count)));
            Rotate(ref dr, ref di, T.Load(table + (4 * T.Count)), T.Load(table + (5 * T.Count)));
            T.StoreInterleaved(ar, br, cr, dr, target);
            T.StoreInterleaved(ai, bi, ci, di, target + T.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void QuadPass(float* source, float* target, float* table, nint quarter)
    {
        int quads = T.Count / 4;
        for (float* end = source + (2 * quarter); source < end; source += 2 * T.Count, table += TwiddleFloats * quads,
            target += 8 * T.Count)
        {
            LoadButterfly(source, quarter, out T ar, out T ai, out T br, out T bi, out T cr, out T ci, out T dr, out T di);
            Rotate(ref br, ref bi, T.LoadQuads(table), T.LoadQuads(table + quads));
            Rotate(ref cr, ref ci, T.LoadQuads(table + (2 * quads)), T.LoadQuads(table + (3 * quads)));
            Rotate(ref dr, ref di, T.LoadQuads(table + (4 * quads)), T.LoadQuads(table + (5 * quads)));
            T.StoreInterleavedQuads(ar, br, cr, dr, target);
            T.StoreInterleavedQuads(ai, bi, ci, di, target + T.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void WidePass(float* source, float* target, float* table, nint quarter, nint stride)
    {
        for (float* end = source + (2 * quarter); source < end; table += TwiddleFloats, target += 6 * stride)
        {
            T w1r = T.Broadcast(table[0]), w1i = T.Broadcast(table[1]), w2r = T.Broadcast(table[2]), w2i = T.Broadcast(table[3]);
            for (float* runEnd = source + (2 * stride); source < runEnd; source += 2 * T.Count, target += 2 * T.Count)
            {
                LoadButterfly(source, quarter, out T ar, out T ai, out T br, out T bi, out T cr, out T ci, out T dr, out T di);
                ar.Store(target);
                ai.Store(target + T.Count);
                Rotate(ref br, ref bi, w1r, w1i);
                br.Store(target + (2 * stride));
                bi.Store(target + (2 * stride) + T.Count);
                Rotate(ref cr, ref ci, w2r, w2i);
                cr.Store(target + (4 * stride));
                ci.Store(target + (4 * stride) + T.Count);
                Rotate(ref dr, ref di, T.Broadcast(table[4]), T.Broadcast(table[5]));
                dr.Store(target + (6 * stride));
                di.Store(target + (6 * stride) + T.Count);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void LastPassOfFour(float* source, float* re, float* im, nint quarter)
    {
        for (float* end = re + quarter; re < end; source += 2 * T.Count, re += T.Count, im += T.Count)
        {
            LoadButterfly(source, quarter, out T ar, out T ai, out T br, out T bi, out T cr, out T ci, out T dr, out T di);
            ar.Store(re);
            br.Store(re + quarter);
            cr.Store(re + (2 * quarter));
            dr.Store(re + (3 * quarter));
            ai.Store(im);
            bi.Store(im + quarter);
            ci.Store(im + (2 * quarter));
            di.Store(im + (3 * quarter));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void LastPassOfTwo(float* source, float* re, float* im, nint half)
    {
        for (float* end = re + half; re < end; source += 2 * T.Count, re += T.Count, im += T.Count)
        {
            T ar = T.Load(source), ai = T.Load(source + T.Count), br = T.Load(source + (2 * half)),
            bi = T.Load(source + (2 * half) + T.Count);
            (ar + br).Store(re);
            (ar - br).Store(re + half);
            (ai + bi).Store(im);
            (ai - bi).Store(im + half);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LoadButterfly(
        float* source, nint quarter, out T ar, out T ai, out T br, out T bi, out T cr, out T ci, out T dr, out T di)
    {
        float* b = source + (2 * quarter), c = source + (4 * quarter), d = source + (6 * quarter);
        ar = T.Load(source);
        ai = T.Load(source + T.Count);
        br = T.Load(b);
        bi = T.Load(b + T.Count);
        cr = T.Load(c);
        ci = T.Load(c + T.Count);
        dr = T.Load(d);
        di = T.Load(d + T.Count);
        Butterfly(ref ar, ref ai, ref br, ref bi, ref cr, ref ci, ref dr, ref di);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Butterfly(ref T ar, ref T ai, ref T br, ref T bi, ref T cr, ref T ci, ref T dr, ref T di)
    {
        T evenSumRe = ar + cr, evenDifferenceRe = ar - cr, evenSumIm = ai + ci, evenDifferenceIm = ai - ci;
        T oddSumRe = br + dr, oddDifferenceRe = br - dr, oddSumIm = bi + di, oddDifferenceIm = bi - di;
        ar = evenSumRe + oddSumRe;
        cr = evenSumRe - oddSumRe;
        ai = evenSumIm + oddSumIm;
        ci = evenSumIm - oddSumIm;
        br = evenDifferenceRe + oddDifferenceIm;
        dr = evenDifferenceRe - oddDifferenceIm;
        bi = evenDifferenceIm - oddDifferenceRe;
        di = evenDifferenceIm + oddDifferenceRe;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate(ref T re, ref T im, T cos, T sin)
    {
        T rotatedRe = T.MultiplySubtract(re, cos, im * sin);
        im = T.MultiplyAdd(re, sin, im * cos);
        re = rotatedRe;
    }
}
