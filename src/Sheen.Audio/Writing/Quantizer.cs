using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sheen.Signal;

namespace Sheen.Audio;

/// <summary>
/// Rounds samples to integers, with triangular dither at 16 bits or fewer. The dither depends only on a sample's frame and
/// value, so channels that are equal or opposite stay so, and others get noise of their own.
/// A sample that is an integer already gets none, so that silence stays silent and a copy is exact.
/// </summary>
internal sealed class Quantizer(int bits, int channels = 1)
{
    private const int MaxDitheredBits = 16;

    private readonly float fullScale = MathF.ScaleB(1, bits - 1);
    private readonly uint[] framesAhead = [.. Enumerable.Range(0, channels + Vector<uint>.Count + 1).Select(n => (uint)(n / channels))];
    private uint frame;
    private int channel;

    public long ClippedSamples { get; private set; }

    /// <summary>The largest magnitude that an encoding holds without clipping, dither included.</summary>
    public static float PeakLimit(SampleEncoding encoding) =>
        encoding.IsInteger ? 1 - MathF.ScaleB(1, 2 - Math.Min(encoding.Bits, 24)) : float.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Quantize(ReadOnlySpan<float> samples, Span<int> integers)
    {
        int width = Vector<float>.Count;
        int n = TakeWhole(samples, integers);
        (uint Frame, int Channel) at = (frame, channel);
        (int framesPerVector, int channelsPerVector) = Math.DivRem(width, channels);
        for (; n <= samples.Length - width; n += width)
        {
            Quantize(samples.VectorAt(n), at.Frame, at.Channel).CopyTo(integers[n..]);
            at = (at.Frame + (uint)framesPerVector, at.Channel + channelsPerVector);
            at = at.Channel < channels ? at : (at.Frame + 1, at.Channel - channels);
        }

        Span<float> tail = stackalloc float[width];
        samples[n..].CopyTo(tail);
        Vector<int> last = Quantize(new Vector<float>(tail), at.Frame, at.Channel);
        (frame, channel) = at;
        Pass(samples.Length - n);
        for (int lane = 0; n < samples.Length; n++, lane++)
        {
            integers[n] = last[lane];
        }
    }

    /// <summary>Replaces samples by what a file would give back for them, to measure an output without writing it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Round(Span<float> samples)
    {
        Span<int> integers = MemoryMarshal.Cast<float, int>(samples);
        Quantize(samples, integers);
        int n = 0;
        for (; n <= samples.Length - Vector<float>.Count; n += Vector<float>.Count)
        {
            samples.SetVector(n, Vector.ConvertToSingle(Vector.AsVectorInt32(samples.VectorAt(n))) * (1 / fullScale));
        }

        for (; n < samples.Length; n++)
        {
            samples[n] = integers[n] / fullScale;
        }
    }

    /// <summary>The short way, for as long as the samples are integers in range already, as an effect's are. Returns how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TakeWhole(ReadOnlySpan<float> samples, Span<int> integers)
    {
        Vector<float> scale = new(fullScale);
        int n = 0;
        for (; n <= samples.Length - Vector<float>.Count; n += Vector<float>.Count)
        {
            Vector<float> scaled = samples.VectorAt(n) * scale;
            if (!Vector.EqualsAll(scaled, Vector.Round(scaled)) || !Vector.LessThanAll(Vector.Abs(scaled), scale))
            {
                break;
            }

            Vector.ConvertToInt32Native(scaled).CopyTo(integers[n..]);
        }

        Pass(n);
        return n;
    }

    private void Pass(int samples) => (frame, channel) = (frame + (uint)((channel + samples) / channels), (channel + samples) % channels);

    /// <summary>The difference of two uniform numbers, which are the halves of a hash of the frame and the magnitude.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Dither(Vector<float> scaled, uint frame, int channel)
    {
        Vector<uint> frames = new Vector<uint>(framesAhead, channel) + new Vector<uint>(frame + 1);
        Vector<uint> hash = (frames * 0x9E37_79B9) ^ Vector.AsVectorUInt32(Vector.Abs(scaled));
        hash = (hash ^ (hash >> 16)) * 0x85EB_CA6B;
        hash = (hash ^ (hash >> 13)) * 0xC2B2_AE35;
        hash ^= hash >> 16;
        return Vector.ConvertToSingle(Vector.AsVectorInt32((hash >> 16) - (hash & new Vector<uint>(0xFFFF))))
            * Vector.CopySign(new Vector<float>(1f / 65_536), scaled);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<int> Quantize(Vector<float> samples, uint frame, int channel)
    {
        Vector<float> scaled = samples * fullScale;
        Vector<int> fits = Vector.LessThanOrEqual(Vector.Abs(scaled), new Vector<float>(fullScale));
        if (fits != Vector<int>.AllBitsSet)
        {
            ClippedSamples += Vector.Count(fits, 0);
        }

        if (bits <= MaxDitheredBits)
        {
            scaled += Vector.AndNot(Dither(scaled, frame, channel), Vector.Equals<float>(scaled, Vector.Round(scaled)));
        }

        int largest = (int)((1L << (bits - 1)) - 1);
        return Vector.Clamp(Vector.ConvertToInt32(Vector.Round(scaled)), new Vector<int>(~largest), new Vector<int>(largest));
    }
}
