using System.Runtime.CompilerServices;

namespace Sheen.Tracking;

/// <summary>
/// Times a signal's rises through zero. Each channel is timed apart, so that none cancels, and the strongest is reported.
/// </summary>
internal sealed class ZeroCrossings
{
    /// <summary>
    /// A rise counts once the signal has been below zero with this share of its mean power, so that ripple is passed over.
    /// </summary>
    private const double Hysteresis = 0.25;

    private readonly Channel[] channels;
    private readonly Envelope silence;
    private readonly int sampleRate;
    private readonly double longestPeriod;

    public ZeroCrossings(int sampleRate, int channelCount, TrackerOptions options)
    {
        this.sampleRate = sampleRate;
        longestPeriod = sampleRate / 20.0;
        silence = new Envelope(CobeEnvelope.Rms, options.ResponseTime.TotalSeconds * sampleRate);
        channels = new Channel[channelCount];
        Reset();
    }

    /// <summary>In Hz, from the last period.</summary>
    public double? Frequency
    {
        get
        {
            Channel strongest = channels[0];
            foreach (Channel channel in channels)
            {
                strongest = channel.Level.Power > strongest.Level.Power ? channel : strongest;
            }

            return Math.Max(strongest.Period, strongest.SinceRise) <= longestPeriod ? sampleRate / strongest.Period : null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(ReadOnlySpan<double> frame)
    {
        for (int n = 0; n < channels.Length; n++)
        {
            ref Channel channel = ref channels[n];
            double sample = frame[n], power = channel.Level.Follow(sample * sample);
            channel.SinceRise++;
            if (channel.IsArmed && sample > 0)
            {
                double past = sample / (sample - channel.Previous);
                (channel.Period, channel.SinceRise, channel.IsArmed) = (channel.SinceRise - past, past, false);
            }

            channel.IsArmed |= sample < 0 && sample * sample > Hysteresis * power;
            channel.Previous = sample;
        }
    }

    public void Reset() => Array.Fill(channels, new Channel { Level = silence, Period = double.MaxValue, SinceRise = double.MaxValue });

    private struct Channel
    {
        public Envelope Level;
        public double Previous, SinceRise, Period;
        public bool IsArmed;
    }
}
