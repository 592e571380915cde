using System.Buffers.Text;
using System.Text;

namespace Sheen.Audio;

/// <summary>How a frame stores two channels. The values are those of the frame header.</summary>
internal enum FlacStereo
{
    Independent = 1,
    LeftSide = 8,
    SideRight = 9,
    MidSide = 10,
}

/// <summary>The tables of RFC 9639 that reading and writing share.</summary>
internal static class FlacFormat
{
    public const int MaxChannels = 8;
    public const int StreamInfoSize = 34;
    public const int CommentBlock = 4;
    public const int Constant = 0;
    public const int Verbatim = 1;
    public const int FirstFixed = 8;
    public const int FirstLinear = 32;

    public static ReadOnlySpan<byte> Magic => "fLaC"u8;

    public static ReadOnlySpan<byte> MaskComment => "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x"u8;

    /// <summary>By a frame header's code; 0 refers to the stream's header.</summary>
    public static ReadOnlySpan<int> SampleRates =>
        [0, 88_200, 176_400, 192_000, 8_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000];

    /// <summary>By a frame header's code; 0 refers to the stream's header, and -1 is reserved.</summary>
    public static ReadOnlySpan<int> BitDepths => [0, 8, 12, -1, 16, 20, 24, 32];

    /// <summary>The layout that a comment among these bytes states.</summary>
    public static long? FindMask(ReadOnlySpan<byte> comments, int channels)
    {
        for (int at = 4; at + MaskComment.Length < comments.Length; at++)
        {
            if ((comments[at] | 32) == 'w' && Ascii.EqualsIgnoreCase(comments.Slice(at, MaskComment.Length), MaskComment))
            {
                var comment = new Fields(new Fields(comments[at..]).Take(comments.U32(at - 4)));
                comment.Take(MaskComment.Length);
                return Utf8Parser.TryParse(comment.Rest, out long mask, out _, 'X') ? AudioFormat.StatedMask(mask, channels) : null;
            }
        }

        return null;
    }

    /// <summary>The coefficients of a fixed predictor, for the latest sample first.</summary>
    public static ReadOnlySpan<int> FixedPredictor(int order) => order switch
    {
        0 => [],
        1 => [1],
        2 => [2, -1],
        3 => [3, -3, 1],
        _ => [4, -6, 4, -1],
    };

    /// <summary>Whether this channel of a frame is a difference, which takes one bit more.</summary>
    public static bool IsSide(FlacStereo stereo, int channel) =>
        stereo != FlacStereo.Independent && channel == (stereo == FlacStereo.SideRight ? 0 : 1);
}
