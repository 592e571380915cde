namespace Sheen.Audio;

/// <summary>A range of the file, or other bytes to show the decoder in its place.</summary>
internal readonly record struct Piece(long Start, long End, byte[]? Replacement = null)
{
    public long Length => End - Start;
}

/// <summary>What the decoder sees as one file, and which part of its output is the sound: encoders pad both ends.</summary>
internal sealed record NativePart(IReadOnlyList<Piece> Pieces, double? Seconds = null, double LeadInSeconds = 0);

/// <summary>
/// What a container's reader has found out for the bundled FFmpeg. That library reports neither the codec nor an early end, misses
/// the true length of some files, and crashes when the channels change, so every container is looked over first.
/// </summary>
/// <param name="Container">ffmpeg's name for the container.</param>
/// <param name="Codec">The codec's everyday name.</param>
/// <param name="Parts">Decoded one after the other.</param>
internal sealed record NativePlan(string Container, string Codec, IReadOnlyList<NativePart> Parts)
{
    /// <summary>Null for a lossless codec whose depth only the decoder knows.</summary>
    public SampleEncoding? Encoding { get; init; } = SampleEncoding.Lossy;

    public long ChannelMask { get; init; }

    /// <summary>The length that the file states, where the decoder would not know it.</summary>
    public double? Seconds { get; init; }

    /// <summary>Whether two channels may be one: FFmpeg doubles mono HE-AAC, in case parametric stereo sets in.</summary>
    public bool MayBeMono { get; init; }

    public bool CutShort { get; init; }

    public bool Damaged { get; init; }
}
