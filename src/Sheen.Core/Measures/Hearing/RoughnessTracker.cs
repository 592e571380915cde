using Sheen.Hearing;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// Roughness after Daniel and Weber (1997), of the last 200 ms, with a new value each 100 ms. The channels' values are averaged.
/// It does all of a frame's work in the call that completes it.
/// </summary>
public sealed class RoughnessTracker : Tracker
{
    private const int FrameLength = RoughnessModel.FrameLength, Hop = FrameLength / 2;

    private readonly RoughnessModel model;
    private readonly (StreamResampler Resampler, float[] Samples)[] channels;
    private readonly float[] one = new float[ChunkFrames];
    private readonly int step;
    private int length;

    /// <summary>Creates a tracker.</summary>
    /// <param name="sampleRate">In Hz, from 4,000 to 768,000.</param>
    /// <param name="channels">From 1 to 64.</param>
    /// <param name="options">Only the calibration applies.</param>
    public RoughnessTracker(int sampleRate, int channels = 1, TrackerOptions? options = null)
        : base(sampleRate, channels, TrackerOptions.Ungated) // The model's own bands leave out an offset.
    {
        model = new RoughnessModel((options ?? TrackerOptions.Default).Calibration);
        step = Math.Min(ChunkFrames, sampleRate / 100);
        this.channels = new (StreamResampler, float[])[channels];
        for (int i = 0; i < channels; i++)
        {
            var resampler = new StreamResampler(sampleRate, RoughnessModel.Rate, step);
            this.channels[i] = (resampler, new float[FrameLength + resampler.MaxOutput(step)]);
        }
    }

    /// <inheritdoc/>
    public override int LatencyFrames => SampleRate * 3 / 20;

    /// <summary>In asper: a 1 kHz tone of 60 dB, fully modulated at 70 Hz, has 1. Null during the first 200 ms.</summary>
    public double? RoughnessAsper { get; private set; }

    /// <summary>How many frames have been completed.</summary>
    internal long Count { get; private set; }

    /// <summary>The sum of their values.</summary>
    internal double Sum { get; private set; }

    /// <inheritdoc/>
    public override void Reset()
    {
        foreach ((StreamResampler resampler, float[] samples) in channels)
        {
            resampler.Reset();
            Array.Clear(samples);
        }

        (length, Count, Sum, RoughnessAsper) = (0, 0, 0, null);
    }

    private protected override void Track(ReadOnlySpan<float> samples, Span<float> curve)
    {
        for (int frames; !samples.IsEmpty; samples = samples[(frames * Channels)..])
        {
            frames = Math.Min(step, samples.Length / Channels);
            int made = 0;
            for (int i = 0; i < Channels; i++)
            {
                Kernels.ExtractChannel(samples, i, Channels, one.AsSpan(0, frames));
                made = channels[i].Resampler.Process(one.AsSpan(0, frames), channels[i].Samples.AsSpan(length));
            }

            if ((length += made) >= FrameLength)
            {
                EndFrame();
            }
        }
    }

    private void EndFrame()
    {
        double sum = 0;
        length -= Hop;
        foreach ((_, float[] samples) in channels)
        {
            sum += model.Of(samples.AsSpan(0, FrameLength));
            samples.AsSpan(Hop, length).CopyTo(samples);
        }

        (RoughnessAsper, Sum, Count) = (sum / Channels, Sum + (sum / Channels), Count + 1);
    }
}
