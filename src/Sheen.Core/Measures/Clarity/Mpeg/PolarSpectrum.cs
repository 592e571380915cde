using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen.Clarity;

/// <summary>
/// Model II's spectrum of one block. A phase is kept as a complex number of length 1, so predicting it needs no trigonometry.
/// </summary>
internal sealed class PolarSpectrum
{
    // The reference encoder's floor. It keeps every divisor positive, and it affects the score.
    private const float EnergyFloor = 0.0005f;

    private static readonly AlignedFloats LongWindow = Window(MaskingModel.FrameSize);
    private static readonly AlignedFloats ShortWindow = Window(MaskingModel.FrameSize / 4);

    private readonly AlignedFloats energy, magnitude, cos, sin;

    public PolarSpectrum(int blockSize)
    {
        int length = Kernels.Padded((blockSize / 2) + 1);
        (energy, magnitude, cos, sin) = (new(length), new(length), new(length), new(length));
        Clear();
    }

    /// <summary>For each line, and beyond the last up to a whole vector.</summary>
    public ReadOnlySpan<float> Energy => energy.Span;

    /// <summary>How far a spectrum lies from the straight continuation of two others, line by line, from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Unpredictability(PolarSpectrum value, PolarSpectrum nearer, PolarSpectrum farther, Span<float> result)
    {
        ReadOnlySpan<float> r = value.magnitude.Span, cos = value.cos.Span, sin = value.sin.Span;
        ReadOnlySpan<float> rA = nearer.magnitude.Span, cosA = nearer.cos.Span, sinA = nearer.sin.Span;
        ReadOnlySpan<float> rB = farther.magnitude.Span, cosB = farther.cos.Span, sinB = farther.sin.Span;
        for (nint k = 0; k <= Math.Min(result.Length, r.Length) - Vector<float>.Count; k += Vector<float>.Count)
        {
            // The predicted phase 2·φA - φB is that of A² times the conjugate of B.
            Vector<float> ca = cosA.VectorAt(k), sa = sinA.VectorAt(k), cb = cosB.VectorAt(k), sb = sinB.VectorAt(k);
            Vector<float> doubledCos = (ca * ca) - (sa * sa), doubledSin = (ca + ca) * sa;
            Vector<float> actual = r.VectorAt(k), predicted = rA.VectorAt(k) + rA.VectorAt(k) - rB.VectorAt(k);
            Vector<float> re = (actual * cos.VectorAt(k)) - (predicted * Vector.MultiplyAddEstimate(doubledCos, cb, doubledSin * sb));
            Vector<float> im = (actual * sin.VectorAt(k)) - (predicted * ((doubledSin * cb) - (doubledCos * sb)));
            result.SetVector(k, Vector.SquareRoot(Vector.MultiplyAddEstimate(re, re, im * im)) / (actual + Vector.Abs(predicted)));
        }
    }

    /// <summary>The spectrum before a sound starts: magnitude 0 and phase 0.</summary>
    public void Clear()
    {
        magnitude.Span.Clear();
        cos.Span.Fill(1);
        sin.Span.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(RealFft fft, ReadOnlySpan<float> block)
    {
        Span<float> energies = energy.Span, magnitudes = magnitude.Span, re = cos.Span, im = sin.Span;
        fft.Forward(block, (fft.Size == LongWindow.Length ? LongWindow : ShortWindow).Span, re, im);
        Vector<float> floor = new(EnergyFloor);
        for (nint k = 0; k < energies.Length; k += Vector<float>.Count)
        {
            Vector<float> x = re.VectorAt(k), y = im.VectorAt(k), e = Vector.MultiplyAddEstimate(x, x, y * y);
            Vector<int> audible = Vector.GreaterThan(e, floor);
            e = Vector.MaxNative(e, floor);
            Vector<float> r = Vector.SquareRoot(e), inverse = Vector<float>.One / r;
            energies.SetVector(k, e);
            magnitudes.SetVector(k, r);
            re.SetVector(k, Vector.ConditionalSelect(audible, x * inverse, Vector<float>.One));
            im.SetVector(k, (y * inverse) & Vector.AsVectorSingle(audible));
        }
    }

    private static AlignedFloats Window(int size) => AlignedFloats.From(size, n => 0.5 - (0.5 * double.CosPi(2 * (n - 0.5) / size)));
}
