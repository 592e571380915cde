using Sheen.Shaping;

namespace Sheen;

/// <summary>
/// A word's own effect, and a tilt for what the amount has past 18 dB. A curve is flat at its ends, so alone it could not move a sound
/// that lies wholly there, such as a kick or a cymbal. Nor can a gain on the onsets soften a sound that has none.
/// </summary>
/// <param name="first">The word's own effect.</param>
/// <param name="format">The sound's.</param>
/// <param name="amountDb">Positive to tilt up. What lies past the knee is the difference between the tilt's ends.</param>
internal sealed class ThenTilt(IShapingFilter first, AudioFormat format, double amountDb) : IShapingFilter
{
    public const double KneeDb = 18;

    private static readonly double Octaves = Math.Log2(TiltResponse.HighestHz / TiltResponse.LowestHz);

    private readonly TiltFilter? tilt = Math.Abs(amountDb) <= KneeDb
        ? null
        : new(format.SampleRate, format.Channels, (amountDb - Math.CopySign(KneeDb, amountDb)) / Octaves);

    public int LatencyFrames => first.LatencyFrames;

    public static double LimitDb(double maxTiltDbPerOctave) => KneeDb + (Octaves * maxTiltDbPerOctave);

    public void Process(Span<float> samples)
    {
        first.Process(samples);
        tilt?.Process(samples);
    }
}
