using System.Numerics;

namespace Sheen.Audio;

/// <summary>Writes AIFF, or AIFF-C for float samples.</summary>
internal sealed class AiffEncoder : PcmEncoder
{
    /// <summary>AIFF's sizes are signed 32-bit numbers, and the header needs a little of that.</summary>
    private const long MaxDataSize = int.MaxValue - 256;

    private const uint AifcVersion = 0xA280_5140;

    private readonly byte[] chunks;

    public AiffEncoder(Stream stream, AudioFormat format, SampleEncoding encoding, IEnumerable<Chunk> chunks)
        : base(stream, format, encoding, bigEndian: true)
    {
        this.chunks = Fields().Chunks(chunks).ToArray();
        stream.Write(Header());
    }

    public override void Finish()
    {
        Stream.Write(new byte[DataSize % 2]);
        Stream.Position = 0;
        Stream.Write(Header());
    }

    protected override void Reserve(long dataSize)
    {
        if (dataSize > MaxDataSize - chunks.Length)
        {
            throw new AudioException("an AIFF file holds at most 2 GB; write .wav or .flac");
        }
    }

    private static HeaderBuilder Fields() => new(bigEndian: true);

    private byte[] Header()
    {
        // The rate is an 80-bit float.
        int exponent = BitOperations.Log2((uint)Format.SampleRate);
        HeaderBuilder common = Fields().U16(Format.Channels).U32(DataSize / FrameSize).U16(Encoding.Bits)
            .U16(16_383 + exponent).U64((long)Format.SampleRate << (63 - exponent));
        HeaderBuilder form = Fields().Tag(Encoding.IsFloat ? "AIFC" : "AIFF");
        if (Encoding.IsFloat)
        {
            form.Tag("FVER").U32(4).U32(AifcVersion);
            common.Tag($"fl{Encoding.Bits}").U16(0);
        }

        form.Chunk("COMM", common.ToArray());
        if (Format.Channels > 2 && Format.ChannelMask != 0)
        {
            long mask = Format.ChannelMask & AudioFormat.AllSpeakers;
            form.Chunk("CHAN",
                Fields().U32(mask == 0 ? AppleLayout.Discrete + Format.Channels : AppleLayout.UseBitmap).U32(mask).U32(0).ToArray());
        }

        byte[] body = form.Bytes(chunks).Tag("SSND").U32(8 + DataSize).U64(0).ToArray();
        return Fields().Tag("FORM").U32(body.Length + DataSize + (DataSize % 2)).Bytes(body).ToArray();
    }
}
