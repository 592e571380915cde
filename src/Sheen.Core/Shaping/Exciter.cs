using Sheen.Shaping;
using Sheen.Signal;

namespace Sheen;

/// <summary>How <see cref="Exciter"/> sets the levels of its two bands.</summary>
public enum ExciterMode
{
    /// <summary>
    /// The high band is scaled so that <see cref="Exciter.Bright"/> is brighter than the input, the loudness is kept, and sound
    /// without a pitch goes through a plain split.
    /// </summary>
    Matched,

    /// <summary>The paper's diagram as it stands. Its high band is faint, so all but the harshest settings darken the sound.</summary>
    Published,
}

/// <summary>
/// The warmth and brightness effect of Enderby and Stables (2017), for one pitched voice. It mixes the input, low-passed at its own
/// spectral centroid, with new harmonics made from its fundamental: (1 - p³) · low + p³ · high.
/// </summary>
/// <remarks>
/// It neither allocates nor locks after construction, so it can run in an audio callback. Its output does not depend on how the audio is
/// cut into blocks. A sample that is NaN or infinite counts as zero. Use an instance from one thread at a time.
/// </remarks>
/// <example>
/// <code>
/// var exciter = new Exciter(sampleRate: 48_000) { Amount = Exciter.Bright };
/// exciter.Process(block, block);
/// </code>
/// </example>
public sealed class Exciter
{
    /// <summary>The <see cref="Amount"/> that leaves only the low band.</summary>
    public const double Warm = 0;

    /// <summary>The <see cref="Amount"/> that adds some harmonics.</summary>
    public const double Bright = 0.5;

    /// <summary>The <see cref="Amount"/> that leaves only the new harmonics.</summary>
    public const double Harsh = 1;

    private readonly ExciterEngine engine;
    private readonly float[] incoming, outgoing;
    private int position;

    /// <summary>Creates the effect.</summary>
    /// <param name="sampleRate">In Hz, from 4,000 to 768,000.</param>
    /// <param name="channels">From 1 to 64. They share one pitch and one centroid.</param>
    /// <param name="mode">How the bands' levels are set.</param>
    public Exciter(int sampleRate, int channels = 1, ExciterMode mode = ExciterMode.Matched)
    {
        SampleRate = AudioFormat.CheckSampleRate(sampleRate);
        Channels = AudioFormat.CheckChannels(channels);
        engine = mode is ExciterMode.Matched or ExciterMode.Published
            ? new ExciterEngine(sampleRate, channels, mode)
            : throw new ArgumentOutOfRangeException(nameof(mode));
        incoming = new float[engine.BlockFrames * channels];
        outgoing = new float[engine.BlockFrames * channels];
    }

    /// <summary>Frames a second, in Hz.</summary>
    public int SampleRate { get; }

    /// <summary>Samples a frame.</summary>
    public int Channels { get; }

    /// <summary>How many frames the output lags behind the input: 384 at 44.1 and 48 kHz.</summary>
    public int LatencyFrames => engine.BlockFrames + engine.Latency;

    /// <summary>
    /// The paper's p, from 0 (warm) through 0.5 (bright, the default) to 1 (harsh). Once audio has begun, the effect glides to a new value
    /// within about 50 ms.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 0 to 1.</exception>
    public double Amount
    {
        get;
        set => field = value is >= 0 and <= 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "The amount must be from 0 to 1.");
    } = Bright;

    /// <summary>The share of the energy so far, from 0 to 1, that was taken for one pitched voice.</summary>
    internal double PitchedShare => engine.PitchedShare;

    /// <summary>Processes the next frames.</summary>
    /// <param name="input">Any number of interleaved frames, with a full scale of 1.</param>
    /// <param name="output">Receives as many. It may be the same memory as <paramref name="input"/>.</param>
    /// <exception cref="ArgumentException">The input is not a whole number of frames, or the output is too short.</exception>
    public void Process(ReadOnlySpan<float> input, Span<float> output)
    {
        BlockShape.Check(input, output, Channels);
        for (int done = 0, count; done < input.Length; done += count)
        {
            count = Math.Min(input.Length - done, incoming.Length - position);
            SafeSample.Clean(input.Slice(done, count), incoming.AsSpan(position, count));
            outgoing.AsSpan(position, count).CopyTo(output[done..]);
            position += count;
            if (position == incoming.Length)
            {
                position = 0;
                engine.Process(incoming, Amount, outgoing);
            }
        }
    }

    /// <summary>Forgets all audio so far. <see cref="Amount"/> stays.</summary>
    public void Reset()
    {
        engine.Reset();
        Array.Clear(outgoing);
        position = 0;
    }
}
