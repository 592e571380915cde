namespace Sheen;

/// <summary>The sample rate and channel layout of a stream of audio.</summary>
public sealed record AudioFormat
{
    internal const int MinSampleRate = 4_000;
    internal const int MaxSampleRate = 768_000;
    internal const int MaxChannels = 64;

    /// <summary>The 18 loudspeakers that WAV defines.</summary>
    internal const long AllSpeakers = 0x3FFFF;

    /// <summary>The mask of channels that are tracks, as a field recorder's are, and feed no loudspeakers.</summary>
    internal const long NoSpeakers = 0x8000_0000;

    /// <summary>Describes a stream of audio.</summary>
    /// <param name="sampleRate">Frames a second, from 4,000 to 768,000.</param>
    /// <param name="channels">Samples a frame, from 1 to 64.</param>
    /// <param name="channelMask">See <see cref="ChannelMask"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">The rate or the number of channels is past its limit.</exception>
    public AudioFormat(int sampleRate, int channels, long channelMask = 0)
    {
        SampleRate = CheckSampleRate(sampleRate);
        Channels = CheckChannels(channels);
        ChannelMask = channelMask;
    }

    /// <summary>Frames a second, in Hz.</summary>
    public int SampleRate { get; }

    /// <summary>Samples a frame.</summary>
    public int Channels { get; }

    /// <summary>
    /// The loudspeakers that the channels feed, as the bits of a WAV file's <c>dwChannelMask</c> and in their order.
    /// 0 means the usual WAV layout for this number of channels. 0x80000000 means tracks that feed no loudspeakers.
    /// Only loudness depends on it.
    /// </summary>
    public long ChannelMask { get; }

    /// <summary>
    /// The layout of three to eight channels that FLAC, Vorbis and Opus fix, and that WAV files without a mask mostly have.
    /// </summary>
    internal static long UsualMask(int channels) =>
        channels switch { 3 => 0x7, 4 => 0x33, 5 => 0x37, 6 => 0x3F, 7 => 0x70F, 8 => 0x63F, _ => 0 };

    /// <summary>For a file's own mask, where none of the bits means no loudspeakers.</summary>
    internal static long StatedMask(long mask, long channels) =>
        (mask & AllSpeakers) == 0 && channels > 2 ? NoSpeakers : mask & AllSpeakers;

    internal static int CheckSampleRate(int sampleRate)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(sampleRate, MinSampleRate);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sampleRate, MaxSampleRate);
        return sampleRate;
    }

    internal static int CheckChannels(int channels)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(channels, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(channels, MaxChannels);
        return channels;
    }
}
