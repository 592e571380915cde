namespace Sheen.Audio;

/// <summary>Turns one codec's bytes into float frames. It does not own its <see cref="ByteReader"/>.</summary>
internal abstract class Decoder(AudioFormat format, string codec, SampleEncoding encoding) : IDisposable
{
    public AudioFormat Format { get; set; } = format;

    public string Codec { get; } = codec;

    public SampleEncoding Encoding { get; } = encoding;

    public long? ExpectedFrames { get; protected init; }

    public string? Note { get; private set; }

    /// <summary>
    /// For each channel in WAV order, its place in the frames that <see cref="Read"/> gives; null if they are in that order.
    /// </summary>
    public int[]? ChannelOrder { get; set; }

    /// <summary>Reads into a span of whole frames and returns how many were read, 0 at the end.</summary>
    public abstract int Read(Span<float> samples);

    public virtual void Dispose()
    {
    }

    /// <summary>The format that a header states, if it is within Sheen's limits.</summary>
    public static AudioFormat CheckedFormat(double sampleRate, long channels, long channelMask = 0)
    {
        if (channels is < 1 or > AudioFormat.MaxChannels)
        {
            throw Refusal.Channels(channels);
        }

        return sampleRate is >= AudioFormat.MinSampleRate and <= AudioFormat.MaxSampleRate
            ? new AudioFormat((int)Math.Round(sampleRate), (int)channels, channelMask)
            : throw Refusal.SampleRate(sampleRate);
    }

    /// <summary>Reports an early end. With nothing read it is an error, or the file would pass for silence.</summary>
    protected void NoteCutShort(long framesRead) =>
        Note = framesRead > 0 ? "the file is cut short" + Shortfall(framesRead) : throw Refusal.CutBeforeAudio();

    /// <summary>Reports, at the end, that some of the audio was passed over.</summary>
    protected void NoteDamage(long framesRead) => Note = framesRead > 0
        ? "the file is damaged, and what does not decode is left out" + Shortfall(framesRead)
        : throw Refusal.Damaged($"its {Codec} data does not decode");

    private string Shortfall(long framesRead) =>
        ExpectedFrames > framesRead ? $" ({Seconds(framesRead)} of {Seconds(ExpectedFrames.Value)} s read)" : "";

    private string Seconds(long frames) => FormattableString.Invariant($"{(double)frames / Format.SampleRate:0.###}");
}
