using Sheen.Shaping;
using Sheen.Signal;

namespace Sheen;

/// <summary>A slope in dB per octave from 50 Hz to 16 kHz, with a gain of 1 at 1 kHz. It is minimum-phase and has no latency.</summary>
/// <remarks>
/// It neither allocates nor locks after construction, so it can run in an audio callback. Its output does not depend on how the audio is
/// cut into blocks. A sample that is NaN or infinite counts as zero. Use an instance from one thread at a time.
/// </remarks>
/// <example>
/// <code>
/// var tilt = new Tilt(sampleRate: 48_000) { DbPerOctave = 1.5 };
/// tilt.Process(block, block);
/// </code>
/// </example>
public sealed class Tilt
{
    internal const double Steepest = 12;

    private readonly TiltFilter filter;
    private bool started;

    /// <summary>Creates the filter.</summary>
    /// <param name="sampleRate">In Hz, from 4,000 to 768,000.</param>
    /// <param name="channels">From 1 to 64.</param>
    public Tilt(int sampleRate, int channels = 1)
    {
        (SampleRate, Channels) = (AudioFormat.CheckSampleRate(sampleRate), AudioFormat.CheckChannels(channels));
        filter = new TiltFilter(sampleRate, channels, 0);
    }

    /// <summary>Frames a second, in Hz.</summary>
    public int SampleRate { get; }

    /// <summary>Samples a frame.</summary>
    public int Channels { get; }

    /// <summary>
    /// From -12 (darker) through 0 (no change, the default) to 12. Once audio has begun, the filter glides to a new value.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is past its limits.</exception>
    public double DbPerOctave
    {
        get => filter.DbPerOctave;
        set => filter.DbPerOctave = Math.Abs(value) <= Steepest
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "The slope must be from -12 to 12.");
    }

    /// <inheritdoc cref="Exciter.Process"/>
    public void Process(ReadOnlySpan<float> input, Span<float> output)
    {
        BlockShape.Check(input, output, Channels);
        if (!started && !input.IsEmpty)
        {
            filter.Reset();
            started = true;
        }

        SafeSample.Clean(input, output);
        filter.Process(output[..input.Length]);
    }

    /// <summary>Forgets all audio so far. <see cref="DbPerOctave"/> stays.</summary>
    public void Reset() => started = false;
}
