namespace Sheen.Audio;

/// <summary>Passes over ID3v2 tags, which taggers put in front of any format.</summary>
internal static class Id3
{
    /// <summary>The size of the tag at the input's position, or 0.</summary>
    public static long SizeAt(ByteReader input) =>
        input.Peek(10) is { Length: 10 } tag && tag.StartsWith("ID3"u8) && !tag[6..].ContainsAnyExceptInRange<byte>(0, 127)
            ? ((tag[5] & 0x10) != 0 ? 20 : 10) + BodySize(tag)
            : 0;

    public static int BodySize(ReadOnlySpan<byte> header) => (header[6] << 21) | (header[7] << 14) | (header[8] << 7) | header[9];

    public static bool Skip(ByteReader input)
    {
        long start = input.Position;
        while (SizeAt(input) is > 0 and long size)
        {
            input.Skip(size);
        }

        return input.Position > start;
    }

    /// <summary>For a file's start: also an APE tag, and any run of zeros, as a blanked cover leaves. True if there was a tag.</summary>
    public static bool SkipWithPadding(ByteReader input)
    {
        bool tagged = false;
        for (long start = -1; input.Position > start;)
        {
            start = input.Position;
            tagged |= Skip(input);
            if (input.Peek(8).SequenceEqual("APETAGEX"u8))
            {
                input.Skip(input.Take(32).U32(12));
            }

            // MP4 and MPEG program streams begin with zeros of their own.
            while (input.Peek(1) is [0] && input.Fill(12) is var bytes && !Mp4Reader.Matches(bytes)
                && bytes is not [0, 0, 1, 0xBA, ..] && (bytes is [0, 0, ..] || input.Position > 0))
            {
                int zeros = bytes.IndexOfAnyExcept((byte)0) is >= 0 and int first ? first : bytes.Length;
                input.Advance(Math.Max(1, zeros - 3));
            }
        }

        return tagged;
    }
}
