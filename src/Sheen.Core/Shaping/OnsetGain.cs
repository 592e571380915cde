using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// Turns a sound's onsets up or down and leaves the rest, as a transient shaper does. An onset is where a quick envelope leads a slow one,
/// so the level does not matter. All channels get one gain.
/// </summary>
internal sealed class OnsetGain : IShapingFilter
{
    private const double LookAheadSeconds = 0.001, HoldSeconds = 0.04, SlowSeconds = 0.012;

    private readonly int channels;
    private readonly double nepers, release, catchUp, smoothing;
    private readonly float[] delayed;
    private double quick, slow, share;
    private int position;

    public OnsetGain(AudioFormat format, double amountDb)
    {
        (channels, nepers) = (format.Channels, amountDb * Math.Log(10) / 20);
        LatencyFrames = (int)(LookAheadSeconds * format.SampleRate);
        delayed = new float[LatencyFrames * channels];
        release = Math.Exp(-1 / (HoldSeconds * format.SampleRate));
        catchUp = 1 - Math.Exp(-1 / (SlowSeconds * format.SampleRate));
        smoothing = 1 - Math.Exp(-4.0 / LatencyFrames);
    }

    public int LatencyFrames { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(Span<float> samples)
    {
        for (; !samples.IsEmpty; samples = samples[channels..])
        {
            float peak = 0;
            foreach (float sample in samples[..channels])
            {
                peak = Math.Max(peak, Math.Abs(sample));
            }

            quick = Math.Max(peak, quick * release) + 1e-100;
            slow = Math.Min(quick, slow + (catchUp * (quick - slow)));
            share = SafeSample.Flush(share + (smoothing * (1 - (slow / quick) - share)));
            float gain = (float)Math.Exp(nepers * share);
            for (int channel = 0; channel < channels; channel++, position++)
            {
                (samples[channel], delayed[position]) = (delayed[position] * gain, samples[channel]);
            }

            position %= delayed.Length;
        }
    }
}
