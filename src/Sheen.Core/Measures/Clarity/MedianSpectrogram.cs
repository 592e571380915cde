using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen.Clarity;

/// <summary>
/// The latest frames of a spectrogram, with the medians of their power along time and along frequency. Medians of power order as those of
/// magnitude do, and need no square roots. Every edge is mirrored, with the edge value repeated.
/// </summary>
internal sealed unsafe class MedianSpectrogram
{
    /// <summary>How many frames must follow the first of a pair before its medians are known.</summary>
    public const int LookAhead = Median17.Reach + 1;

    private const int Slots = Median17.RowsOfPair;
    private const int Margin = 16;

    private readonly RealFft fft;
    private readonly int stride;
    private readonly AlignedFloats frames;
    private readonly AlignedFloats medians;
    private readonly AlignedFloats halves;

    public MedianSpectrogram(RealFft fft)
    {
        this.fft = fft;
        stride = Kernels.Padded(fft.Bins) + (3 * Margin);
        frames = new AlignedFloats(3 * Slots * stride);
        medians = new AlignedFloats(3 * stride);
        halves = new AlignedFloats(4 * stride);
    }

    public long Count { get; private set; }

    public void Reset() => Count = 0;

    public Span<float> Re(long frame) => new(Row(frame, 0), Kernels.Padded(fft.Bins));

    public Span<float> Im(long frame) => new(Row(frame, 1), Kernels.Padded(fft.Bins));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<float> samples, ReadOnlySpan<float> window)
    {
        Span<float> re = Re(Count), im = Im(Count);
        float* power = Row(Count++, 2);
        fft.Forward(samples, window, re, im);
        for (nint k = 0; k < re.Length; k += Vector<float>.Count)
        {
            ((re.VectorAt(k) * re.VectorAt(k)) + (im.VectorAt(k) * im.VectorAt(k))).Store(power + k);
        }

        for (int k = 0, bins = fft.Bins; k < Median17.Reach; k++)
        {
            power[-1 - k] = power[k];
            power[bins + k] = power[bins - 1 - k];
        }
    }

    /// <summary>The medians along time of a frame and the next, one after the other in working space that the next call reuses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AlongTime(long frame, out ReadOnlySpan<float> first, out ReadOnlySpan<float> second)
    {
        float** rows = stackalloc float*[Slots];
        for (int i = 0; i < Slots; i++)
        {
            long index = frame - Median17.Reach + i;
            while (index < 0 || index >= Count)
            {
                index = index < 0 ? -1 - index : (2 * Count) - 1 - index;
            }

            rows[i] = Row(index, 2);
        }

        Median17.OfPair(rows, fft.Bins, medians.Pointer, medians.Pointer + stride);
        first = medians.Span[..stride];
        second = medians.Span.Slice(stride, stride);
    }

    /// <summary>A frame's medians along frequency, in working space that the next call reuses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<float> AlongFrequency(long frame)
    {
        // With the even and the odd lines apart, lines 2i and 2i + 1 are a pair that shares 16 neighbours in every lane.
        int pairs = (fft.Bins + 1) / 2;
        var power = new ReadOnlySpan<float>(Row(frame, 2) - Median17.Reach, 2 * (pairs + Median17.Reach));
        float* even = halves.Pointer, odd = even + stride, evenMedians = odd + stride, oddMedians = evenMedians + stride;
        Kernels.ExtractChannel(power, 0, 2, new Span<float>(even, pairs + Median17.Reach));
        Kernels.ExtractChannel(power, 1, 2, new Span<float>(odd, pairs + Median17.Reach));
        float** rows = stackalloc float*[Slots];
        for (int i = 0; i < Slots; i++)
        {
            rows[i] = (i % 2 == 0 ? even : odd) + (i / 2);
        }

        Median17.OfPair(rows, pairs, evenMedians, oddMedians);
        ulong* zipped = (ulong*)(medians.Pointer + (2 * stride));
        for (nint i = 0; i < pairs; i += Vector<uint>.Count)
        {
            Vector.Widen(Vector.Load((uint*)evenMedians + i), out Vector<ulong> evenLow, out Vector<ulong> evenHigh);
            Vector.Widen(Vector.Load((uint*)oddMedians + i), out Vector<ulong> oddLow, out Vector<ulong> oddHigh);
            (evenLow | (oddLow << 32)).Store(zipped + i);
            (evenHigh | (oddHigh << 32)).Store(zipped + i + Vector<ulong>.Count);
        }

        return medians.Span[(2 * stride)..];
    }

    private float* Row(long frame, int part) => frames.Pointer + ((((part * Slots) + (frame % Slots)) * stride) + Margin);
}
