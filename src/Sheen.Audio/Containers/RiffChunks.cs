namespace Sheen.Audio;

/// <summary>Walks the chunks of a RIFF, RIFX, RF64, Wave64 or AIFF file, which differ only in how a chunk's header is laid out.</summary>
internal sealed class RiffChunks
{
    private const int Wave64HeaderSize = 24;

    private readonly ByteReader input;
    private long bodyStart;
    private long? largeDataSize;

    /// <summary>Reads the file's own header, at the input's position.</summary>
    public RiffChunks(ByteReader input)
    {
        this.input = input;
        long start = input.Position;
        ReadOnlySpan<byte> head = input.Peek(4);
        IsWave64 = head.StartsWith("riff"u8);
        BigEndian = head.StartsWith("RIFX"u8) || head.StartsWith("FORM"u8);
        head = input.Take(IsWave64 ? 40 : 12);
        StatedEnd = start + (IsWave64 ? head.I64(16) : 8L + head.U32(4, BigEndian));
        bodyStart = input.Position;
    }

    public bool IsWave64 { get; }

    public bool BigEndian { get; }

    /// <summary>Where the file says that it ends. Many writers get this wrong.</summary>
    public long StatedEnd { get; }

    public string Id { get; private set; } = "";

    /// <summary>The size of the chunk's body. A reader that knows better corrects it.</summary>
    public long Size { get; set; }

    /// <summary>Leaves the input at the start of the next chunk's body.</summary>
    public bool MoveNext()
    {
        input.Skip(Size - (input.Position - bodyStart));
        SkipPadding();
        int headerSize = IsWave64 ? Wave64HeaderSize : 8;
        ReadOnlySpan<byte> header = input.Peek(headerSize);
        if (header.Length < headerSize)
        {
            return false;
        }

        Id = IsWave64 && header.StartsWith("list"u8) ? "LIST" : header.Tag(0);
        Size = IsWave64 ? Math.Max(header.I64(16), Wave64HeaderSize) - Wave64HeaderSize : header.U32(4, BigEndian);
        input.Advance(headerSize);
        bodyStart = input.Position;
        if (Id == "ds64" && input.Peek(16) is { Length: 16 } sizes)
        {
            largeDataSize = Math.Max(0, sizes.I64(8));
        }
        else if (Id == "data" && Size is 0 or uint.MaxValue)
        {
            Size = largeDataSize ?? Size;
        }

        return true;
    }

    /// <summary>The start of the chunk's body, up to a limit, so that no size field decides an allocation.</summary>
    public ReadOnlySpan<byte> Body(int limit) => input.Take((int)Math.Min(Size, limit));

    /// <summary>
    /// Whether another chunk starts at the input's position. It tells an empty recording from one whose size was never written.
    /// </summary>
    public bool ChunkFollows()
    {
        if (StatedEnd < input.Position + 8 || StatedEnd > (input.Length ?? int.MaxValue / 2))
        {
            return false;
        }

        ReadOnlySpan<byte> next = input.Peek(8);
        return next.Length == 8 && next.StartsWithTag() && (IsWave64 || input.Position + 8 + next.U32(4, BigEndian) <= StatedEnd);
    }

    private void SkipPadding()
    {
        if (IsWave64)
        {
            input.Skip(-Size & 7);
        }
        else if (Size % 2 == 1)
        {
            // Some writers leave the pad byte out, and a few fill it with something other than 0.
            ReadOnlySpan<byte> next = input.Peek(5);
            bool missing = next.Length == 5 && next.StartsWithTag()
                && (!next[1..].StartsWithTag() || next.Tag(0) is "data" or "fmt " or "SSND" or "COMM"
                    || RiffMetadata.IsKept(next.Tag(0)) || AiffMetadata.IsKept(next.Tag(0)) || next.Tag(0) is "JUNK" or "fact" or "PEAK");
            input.Skip(missing ? 0 : 1);
        }
    }
}
