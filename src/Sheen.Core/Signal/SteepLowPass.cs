using System.Numerics;

namespace Sheen.Signal;

/// <summary>
/// A long <see cref="KaiserSinc"/> applied by FFT (overlap-save), without delay. It has no state, so threads can share it.
/// </summary>
internal sealed class SteepLowPass
{
    private readonly int size;
    private readonly int reach;

    // Centred on time 0 the filter is even, so its spectrum is real.
    private readonly float[] gains;

    public SteepLowPass(KaiserSinc filter)
    {
        reach = filter.Length / 2;
        size = (int)BitOperations.RoundUpToPowerOf2((uint)(4 * filter.Length));
        float[] response = new float[size];
        for (int time = 0; time <= reach; time++)
        {
            response[time] = response[(size - time) % size] = (float)filter.At(time);
        }

        gains = new float[(size / 2) + 1];
        RealFft.ForThisThread(size).Forward(response, gains, new float[gains.Length]);
    }

    /// <summary>Filters a whole sound in place. It is taken to be zero beyond its ends.</summary>
    public void Apply(Span<float> samples)
    {
        RealFft fft = RealFft.ForThisThread(size);
        using var space = new SampleBuffer();
        Span<float> all = space.Extend((2 * size) + (2 * fft.Bins));
        Span<float> frame = all[..size], filtered = all.Slice(size, size), re = all.Slice(2 * size, fft.Bins), im = all[^fft.Bins..];
        int hop = size - (2 * reach);
        frame.Clear();
        for (int start = 0; start < samples.Length; start += hop)
        {
            // The samples before the start are already overwritten, so they come from the last frame.
            frame.Slice(hop, reach).CopyTo(frame);
            int fresh = Math.Min(size - reach, samples.Length - start);
            samples.Slice(start, fresh).CopyTo(frame[reach..]);
            frame[(reach + fresh)..].Clear();
            fft.Forward(frame, re, im);
            Kernels.Multiply(gains, re);
            Kernels.Multiply(gains, im);
            fft.Inverse(re, im, filtered);
            filtered.Slice(reach, Math.Min(hop, fresh)).CopyTo(samples[start..]);
        }
    }
}
