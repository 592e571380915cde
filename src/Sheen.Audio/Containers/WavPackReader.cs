namespace Sheen.Audio;

/// <summary>
/// Looks through a WavPack file's blocks for what the decoder does not tell: depth, loudspeakers and the source's chunks.
/// </summary>
internal static class WavPackReader
{
    private const int HeaderSize = 32, MaxBlockSize = 1 << 22;
    private const int ChannelInfo = 0x0D, RiffHeader = 0x21, RiffTrailer = 0x22;
    private const uint Hybrid = 0x8, Float = 0x80, Dsd = 1u << 31;

    private delegate void PartVisitor(int id, ReadOnlySpan<byte> body);

    public static Decoder Open(ByteReader input)
    {
        input.MakeSeekable();
        long start = input.Position, end = start, mask = 0;
        uint? flags = null;
        while (flags is null && BlockSize(input) is > 0 and int size)
        {
            ReadOnlySpan<byte> block = input.Take(size);
            flags = block.U32(20) > 0 ? block.U32(24) : null;
            VisitParts(block, (id, body) => mask = id == ChannelInfo ? Mask(body) : mask);
        }

        // What follows the last block, such as a tag or padding, is not shown to the decoder: it believes any size in a tag.
        // A block that is cut short claims to reach into the tag.
        for (input.Seek(start); BlockSize(input) is > 0 and int size; end = input.Position)
        {
            input.Skip(size);
        }

        bool resumes = input.Fill(ByteReader.Capacity).IndexOf("wvpk"u8) >= 0;
        end = Math.Clamp(EndTags.AudioEnd(input), start, resumes ? long.MaxValue : end);
        return NativeDecoder.Open(input, new NativePlan("wv", "WavPack", [new([new Piece(start, end)])])
        {
            ChannelMask = mask,
            Encoding = flags is not uint known || (known & (Hybrid | Dsd)) != 0 ? SampleEncoding.Lossy
                : (known & Float) != 0 ? SampleEncoding.Float32
                : SampleEncoding.Integer(8 * (1 + (int)(known & 3))),
        });
    }

    /// <summary>The bytes of the source's WAV file before and after its audio.</summary>
    public static void ReadWrappedChunks(ByteReader input, Action<ReadOnlySpan<byte>> read)
    {
        for (bool first = true; BlockSize(input) is > 0 and int size; first = false)
        {
            // Chunks lie in the first block, and in blocks without samples.
            if (first || input.Peek(HeaderSize).U32(20) == 0)
            {
                VisitParts(input.Peek(size), (id, body) => read(id is RiffHeader or RiffTrailer ? body : []));
            }

            input.Skip(size);
        }
    }

    private static int BlockSize(ByteReader input) =>
        input.Peek(HeaderSize) is { Length: HeaderSize } header && header.StartsWith("wvpk"u8)
        && header.U32(4) is >= HeaderSize - 8 and < MaxBlockSize and var size
            ? (int)Math.Min(size + 8, input.Length!.Value - input.Position)
            : 0;

    /// <summary>After a count of channels, which takes three bytes in the longer form.</summary>
    private static long Mask(ReadOnlySpan<byte> info) =>
        info.IsEmpty ? 0 : AudioFormat.StatedMask(new Fields(info[(info.Length >= 6 ? 3 : 1)..]).U32(), info[0]);

    private static void VisitParts(ReadOnlySpan<byte> block, PartVisitor visit)
    {
        for (var parts = new Fields(block[HeaderSize..]); !parts.Rest.IsEmpty;)
        {
            int id = parts.U8();
            ReadOnlySpan<byte> body = parts.Take(2 * parts.Integer(id >= 0x80 ? 3 : 1));
            visit(id & 0x3F, (id & 0x40) != 0 && !body.IsEmpty ? body[..^1] : body);
        }
    }
}
