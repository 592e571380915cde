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
    private bool started;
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
            int count = Math.Min(block.Frames - done, Wanted - channels[0].Length);
            for (int channel = 0; channel < channels.Length; channel++)
            {
                channels[channel].Append(block.Channel(channel).Slice(done, count));
            }

            done += count;
            if (channels[0].Length == Wanted)
            {
                TransformFrame();
            }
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
        while (channels[0].Length > 0)
        {
            TransformFrame();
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

    /// <summary>The first frame starts with half a frame of zeros, so it needs only the other half.</summary>
    private int Wanted => started ? frameSize : hop;

    private void TransformFrame()
    {
        float safeGain = Kernels.SafeGain(peak);
        if (recentTransforms >= TransformsPerCarry || (safeGain != gain && recentTransforms > 0))
        {
            Carry();
        }

        gain = safeGain;
        RealFft fft = RealFft.ForThisThread(frameSize);
        foreach (SampleBuffer channel in channels)
        {
            if (channel.Length == frameSize && gain == 1)
            {
                fft.AddPower(channel.Samples, Windows.Sine(frameSize), RecentPower);
            }
            else
            {
                float[] padded = ArrayPool<float>.Shared.Rent(frameSize);
                padded.AsSpan(0, frameSize).Clear();
                Kernels.Scale(channel.Samples, gain, padded.AsSpan(started ? 0 : hop));
                fft.AddPower(padded, Windows.Sine(frameSize), RecentPower);
                ArrayPool<float>.Shared.Return(padded);
            }

            channel.Discard(started ? hop : 0);
        }

        started = true;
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
