using System.Buffers;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// The spectrum of a whole sound: the root of the power summed over long, half-overlapping frames and over channels.
/// One FFT over everything would need memory in proportion to the length, and would make a steady tone's score depend on it.
/// </summary>
internal sealed class LongTermSpectrum : IFrontEnd<LongTermSpectrum>, IDisposable
{
    private const double FrameSeconds = 0.743;

    // A float sum stops growing once it is 2²⁴ times its terms, so it moves into doubles now and then.
    private const int TransformsPerCarry = 256;

    private readonly int sampleRate;
    private readonly int frameSize;
    private readonly int hop;
    private readonly SampleBuffer[] channels;
    private readonly float[] recentPower;
    private double[]? carriedPower;
    private int recentTransforms;

    // The halves of a frame take turns to be the newer one, so no sample moves. Turning a frame round leaves its magnitudes as they are.
    private int position;
    private float peak;
    private float gain = 1;
    private Spectrum? finished;

    public LongTermSpectrum(AudioFormat format)
    {
        sampleRate = format.SampleRate;
        frameSize = FrameSizeAt(sampleRate);
        hop = frameSize / 2;
        channels = SampleBuffer.Many(format.Channels);
        recentPower = ArrayPool<float>.Shared.Rent(hop + 1);
        RecentPower.Clear();
    }

    private Span<float> RecentPower => recentPower.AsSpan(0, hop + 1);

    public static LongTermSpectrum Start(Pass pass) => new(pass.Format);

    public static int FrameSizeAt(int sampleRate) => 1 << (int)Math.Round(Math.Log2(FrameSeconds * sampleRate));

    /// <summary>Reads a source to its end.</summary>
    public static Spectrum Of(AudioSource source, CancellationToken cancellation = default)
    {
        using var blocks = new AudioBlock(source);
        using var spectrum = new LongTermSpectrum(source.Format);
        while (blocks.ReadNext(cancellation))
        {
            spectrum.Add(blocks);
        }

        return spectrum.Finish().Copy();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(AudioBlock block)
    {
        peak = Math.Max(peak, block.Peak);
        for (int done = 0; done < block.Frames;)
        {
            int count = Math.Min(block.Frames - done, hop - (position % hop));
            for (int channel = 0; channel < channels.Length; channel++)
            {
                SampleBuffer frame = channels[channel];
                block.Channel(channel).Slice(done, count)
                    .CopyTo(frame.Length < frameSize ? frame.Extend(count) : frame.Samples[position..]);
            }

            done += count;
            Advance(count);
        }
    }

    /// <summary>Ends the sound. Every reader gets the same result, which is valid until this object is disposed.</summary>
    public Spectrum Finish() => finished ??= End();

    public void Dispose()
    {
        SampleBuffer.Release(channels);
        ArrayPool<float>.Shared.Return(recentPower);
    }

    private Spectrum End()
    {
        // Zeros follow the sound until each of its samples has been in two frames.
        for (int zeros = channels[0].Length == 0 ? 0 : hop + (-position & (hop - 1)), count; zeros > 0; zeros -= count)
        {
            count = hop - (position % hop);
            foreach (SampleBuffer frame in channels)
            {
                frame.Samples[Math.Min(position, frame.Length)..Math.Min(position + count, frame.Length)].Clear();
            }

            Advance(count);
        }

        if (carriedPower is not null)
        {
            Carry();
            double scale = (double)gain * gain;
            for (int bin = 0; bin <= hop; bin++)
            {
                recentPower[bin] = (float)(carriedPower[bin] * scale);
            }
        }

        Kernels.SquareRoot(RecentPower, RecentPower);
        return new Spectrum(recentPower.AsMemory(0, hop + 1), sampleRate);
    }

    private void Advance(int count)
    {
        position = (position + count) % frameSize;
        if (position % hop == 0)
        {
            TransformFrame();
        }
    }

    /// <summary>What a buffer has not yet grown to hold is zeros, as before the sound.</summary>
    private void TransformFrame()
    {
        float safeGain = Kernels.SafeGain(peak);
        if (recentTransforms >= TransformsPerCarry || (safeGain != gain && recentTransforms > 0))
        {
            Carry();
        }

        gain = safeGain;
        RealFft fft = RealFft.ForThisThread(frameSize);
        ReadOnlySpan<float> window = Windows.Sine(frameSize, turned: position != 0);
        foreach (SampleBuffer channel in channels)
        {
            if (channel.Length == frameSize && gain == 1)
            {
                fft.AddPower(channel.Samples, window, RecentPower);
            }
            else
            {
                float[] padded = ArrayPool<float>.Shared.Rent(frameSize);
                padded.AsSpan(channel.Length..frameSize).Clear();
                Kernels.Scale(channel.Samples, gain, padded);
                fft.AddPower(padded, window, RecentPower);
                ArrayPool<float>.Shared.Return(padded);
            }
        }

        recentTransforms += channels.Length;
    }

    private void Carry()
    {
        carriedPower ??= new double[hop + 1];
        double scale = 1 / ((double)gain * gain);
        for (int bin = 0; bin <= hop; bin++)
        {
            carriedPower[bin] += recentPower[bin] * scale;
        }

        RecentPower.Clear();
        recentTransforms = 0;
    }
}
