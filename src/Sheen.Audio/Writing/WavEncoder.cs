namespace Sheen.Audio;

/// <summary>
/// Writes the plainest WAV header that can describe the audio, since hardware samplers read little else, and RF64 past 4 GB.
/// </summary>
internal sealed class WavEncoder : PcmEncoder
{
    private const int Ds64Size = 36;

    private readonly long start;
    private readonly long? promisedSize;
    private readonly long riffLimit;
    private readonly byte[] leadingChunks;
    private readonly byte[] trailingChunks;
    private readonly int plainHeaderSize;
    private bool isRf64;

    public WavEncoder(
        Stream stream,
        AudioFormat format,
        SampleEncoding encoding,
        IReadOnlyList<Chunk> chunks,
        long? frames = null,
        long riffLimit = uint.MaxValue - 1)
        : base(stream, format, encoding, bigEndian: false)
    {
        start = stream.CanSeek ? stream.Position : 0;
        promisedSize = frames * FrameSize;
        this.riffLimit = riffLimit;

        // Broadcast WAV wants its description first. Audio of unknown length runs to the end, so nothing may follow it.
        bool endless = !stream.CanSeek && frames is null;
        leadingChunks = Join(chunks.Where(chunk => endless || chunk.Id == "bext"));
        trailingChunks = Join(chunks.Where(chunk => !endless && chunk.Id != "bext"));
        plainHeaderSize = Header(0).Length;
        isRf64 = promisedSize is long size && RiffSize(size) > riffLimit;
        stream.Write(Header(promisedSize));
    }

    private static ReadOnlySpan<byte> SubFormatGuidTail => [0, 0, 0, 0, 0x10, 0, 0x80, 0, 0, 0xAA, 0, 0x38, 0x9B, 0x71];

    public override void Finish()
    {
        if (!Stream.CanSeek && promisedSize is null)
        {
            return;
        }

        if (!Stream.CanSeek && promisedSize != DataSize)
        {
            throw new InvalidOperationException($"The header promised {promisedSize / FrameSize} frames, not {DataSize / FrameSize}.");
        }

        Stream.Write([.. new byte[DataSize % 2], .. trailingChunks]);
        if (Stream.CanSeek)
        {
            long end = Stream.Position;
            Stream.Position = start;
            Stream.Write(Header(DataSize));
            Stream.Position = end;
        }
    }

    /// <summary>
    /// On passing 4 GB, moves the audio up once to make room for RF64's sizes, which smaller files thus need not reserve.
    /// </summary>
    protected override void Reserve(long dataSize)
    {
        if (isRf64 || !Stream.CanSeek || RiffSize(dataSize) <= riffLimit)
        {
            return;
        }

        byte[] block = new byte[1 << 20];
        long dataStart = start + plainHeaderSize;
        for (long left = DataSize; left > 0;)
        {
            int count = (int)Math.Min(block.Length, left);
            left -= count;
            Stream.Position = dataStart + left;
            Stream.ReadExactly(block, 0, count);
            Stream.Position = dataStart + left + Ds64Size;
            Stream.Write(block, 0, count);
        }

        Stream.Position = dataStart + Ds64Size + DataSize;
        isRf64 = true;
    }

    private static byte[] Join(IEnumerable<Chunk> chunks) => new HeaderBuilder(bigEndian: false).Chunks(chunks).ToArray();

    private long RiffSize(long dataSize) =>
        plainHeaderSize - 8 + (isRf64 ? Ds64Size : 0) + dataSize + (dataSize % 2) + trailingChunks.Length;

    private byte[] Header(long? dataSize)
    {
        long Small(long size) => isRf64 || dataSize is null ? uint.MaxValue : size;
        long size = dataSize ?? 0;
        HeaderBuilder header = new HeaderBuilder(bigEndian: false).Tag(isRf64 ? "RF64" : "RIFF").U32(Small(RiffSize(size))).Tag("WAVE");
        if (isRf64)
        {
            header.Tag("ds64").U32(Ds64Size - 8).U64(RiffSize(size)).U64(size).U64(size / FrameSize).U32(0);
        }

        header.Chunk("fmt ", FormatChunk());
        if (Encoding.IsFloat)
        {
            header.Tag("fact").U32(4).U32(Small(size / FrameSize));
        }

        return header.Bytes(leadingChunks).Tag("data").U32(Small(size)).ToArray();
    }

    private byte[] FormatChunk()
    {
        int tag = Encoding.IsFloat ? WavFormat.Float : WavFormat.Pcm;
        bool usualLayout = Format.ChannelMask == 0 || Format.ChannelMask == Format.Channels switch { 1 => 4, 2 => 3, _ => 0 };
        long mask = Format.ChannelMask == 0 ? AudioFormat.UsualMask(Format.Channels) : Format.ChannelMask & AudioFormat.AllSpeakers;
        bool extensible = !usualLayout || Encoding.Bits % 8 != 0;
        HeaderBuilder chunk = new HeaderBuilder(bigEndian: false).U16(extensible ? WavFormat.Extensible : tag).U16(Format.Channels)
            .U32(Format.SampleRate).U32((long)Format.SampleRate * FrameSize).U16(FrameSize).U16(8 * SampleSize);
        return (extensible ? chunk.U16(22).U16(Encoding.Bits).U32(mask).U16(tag).Bytes(SubFormatGuidTail)
            : Encoding.IsFloat ? chunk.U16(0)
            : chunk).ToArray();
    }
}
