using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// Turns a sound's onsets up or down and leaves the rest, as a transient shaper does. An onset is where a quick envelope leads a slow one,
/// so the level does not matter. As with a harder or softer mallet, the treble moves most: the middle by the amount, the bass by half of
/// it, and the treble by one and a half. All channels get one gain.
/// </summary>
internal sealed class OnsetGain : IShapingFilter
{
    private const double LookAheadSeconds = 0.001, HoldSeconds = 0.04, OnsetSeconds = 0.012;
    private const double BassHz = 250, TrebleHz = 1500;

    /// <summary>Far under any sample, and far over the slow denormal numbers.</summary>
    private const double Offset = 1e-100;

    private readonly double nepers, floor, release, catchUp, smoothing, bassRate, trebleRate;
    private readonly float[] delayed;
    private readonly (double Bass, double Body, double Detector)[] lowPasses;
    private double quick, slow, share;
    private int position;

    public OnsetGain(AudioFormat format, double amountDb)
    {
        double Rate(double seconds) => 1 - Math.Exp(-1 / (seconds * format.SampleRate));
        nepers = amountDb * Math.Log(10) / 40;
        floor = Math.Exp(nepers);
        LatencyFrames = (int)(LookAheadSeconds * format.SampleRate);
        delayed = new float[LatencyFrames * format.Channels];
        lowPasses = new (double, double, double)[format.Channels];

        // A softer onset is also longer, and a harder one shorter.
        catchUp = Rate(OnsetSeconds * (amountDb < 0 ? 1 - (amountDb / 6) : 1 / (1 + (amountDb / 24))));
        (release, smoothing) = (1 - Rate(HoldSeconds), Rate(LookAheadSeconds / 4));
        (bassRate, trebleRate) = (Rate(1 / (Math.Tau * BassHz)), Rate(1 / (Math.Tau * TrebleHz)));
    }

    public int LatencyFrames { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(Span<float> samples)
    {
        for (; !samples.IsEmpty; samples = samples[lowPasses.Length..])
        {
            double gain = GainAt(samples);
            for (int channel = 0; channel < lowPasses.Length; channel++, position++)
            {
                ref var low = ref lowPasses[channel];
                double value = delayed[position];
                delayed[position] = samples[channel];
                low.Bass += (bassRate * (value - low.Bass)) + Offset;
                value += (gain - 1) * (value - low.Bass);
                low.Body += (trebleRate * (value - low.Body)) + Offset;
                value += (gain - 1) * (value - low.Body);
                samples[channel] = (float)(value * gain);
            }

            position %= delayed.Length;
        }
    }

    /// <summary>The bass's gain. The envelopes hear little bass, or a hit on top of a bass line would not count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double GainAt(ReadOnlySpan<float> frame)
    {
        quick = (quick * release) + Offset;
        for (int channel = 0; channel < lowPasses.Length; channel++)
        {
            ref double bass = ref lowPasses[channel].Detector;
            bass += (bassRate * (frame[channel] - bass)) + Offset;
            quick = Math.Max(quick, Math.Abs(frame[channel] - (0.8 * bass)));
        }

        slow = Math.Min(quick, slow + (catchUp * (quick - slow)));
        share = SafeSample.Flush(share + (smoothing * (1 - (slow / quick) - share)));

        // A cut is linear, so that the output rises with the slow envelope and gets no later onset of its own.
        return nepers < 0 ? 1 + (share * (floor - 1)) : Math.Exp(nepers * share);
    }
}
