using Sheen.Signal;
using Sheen.Tracking;

namespace Sheen;

/// <summary>
/// Perceived brightness (Pearce, Brookes and Mason, 2021) and the spectral centroid on short frames: 2,048 samples at 44.1 and 48 kHz,
/// with a new value every quarter of a frame. The mean of these readings is not the score that <see cref="Analyzer"/> gives a whole sound.
/// </summary>
public sealed class BrightnessTracker : Tracker
{
    private const int HopsPerFrame = 4;

    private readonly SlidingSpectrum spectrum;
    private readonly BrightnessWeights weights;
    private readonly int hop;
    private readonly double[] hopPowers = new double[HopsPerFrame];
    private Gate gate;
    private BrightnessReading? reading;
    private int position;

    /// <summary>Creates a tracker.</summary>
    /// <param name="sampleRate">In Hz, from 4,000 to 768,000.</param>
    /// <param name="channels">From 1 to 64.</param>
    /// <param name="options">Only the gate applies.</param>
    public BrightnessTracker(int sampleRate, int channels = 1, TrackerOptions? options = null)
        : base(sampleRate, channels, options)
    {
        int frameSize = SlidingSpectrum.FrameSizeAt(sampleRate);
        spectrum = new SlidingSpectrum(Windows.Sine(frameSize), channels);
        weights = BrightnessWeights.For(sampleRate, frameSize);
        hop = frameSize / HopsPerFrame;
        gate = new Gate(options ?? TrackerOptions.Default, sampleRate);
        LatencyFrames = (frameSize + hop) / 2;
    }

    /// <inheritdoc/>
    public override int LatencyFrames { get; }

    /// <summary>Brightness on the scale of <see cref="Analysis.Brightness"/>, where white noise is 82. Null under the gate.</summary>
    public double? Brightness => reading?.Brightness;

    /// <summary>The centroid of the third-octave smoothed magnitude spectrum from 20 Hz to 20 kHz, in Hz. Null under the gate.</summary>
    public double? CentroidHz => reading?.CentroidHz;

    /// <inheritdoc/>
    public override void Reset()
    {
        spectrum.Reset();
        Array.Clear(hopPowers);
        gate.Reset();
        Offset?.Reset();
        (reading, position) = (null, 0);
    }

    private protected override void Track(ReadOnlySpan<float> samples, Span<float> curve)
    {
        while (!samples.IsEmpty)
        {
            int frames = Math.Min(samples.Length / Channels, hop - position);
            spectrum.Advance(frames);
            for (int channel = 0; channel < Channels; channel++)
            {
                Kernels.ExtractChannel(samples, channel, Channels, spectrum.Newest(channel, frames));
            }

            samples = samples[(frames * Channels)..];
            position = (position + frames) % hop;
            if (position == 0)
            {
                reading = IsLoudEnough() ? BrightnessModel.Evaluate(spectrum.Measure(), weights) : null;
            }
        }
    }

    private bool IsLoudEnough()
    {
        double newest = 0, sum = 0;
        for (int channel = 0; channel < Channels; channel++)
        {
            newest += Kernels.Dot(spectrum.Newest(channel, hop), spectrum.Newest(channel, hop)) / hop;
        }

        hopPowers.AsSpan(1).CopyTo(hopPowers);
        hopPowers[^1] = newest;
        foreach (double power in hopPowers)
        {
            sum += power;
        }

        return gate.Step(newest, sum / HopsPerFrame, hop);
    }
}
