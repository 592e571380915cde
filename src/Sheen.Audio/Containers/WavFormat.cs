namespace Sheen.Audio;

/// <summary>A WAV file's <c>fmt </c> chunk, and the decoder that it calls for.</summary>
internal sealed class WavFormat
{
    public const int Pcm = 1;
    public const int Float = 3;
    public const int Extensible = 0xFFFE;

    private readonly AudioFormat format;
    private readonly bool bigEndian;
    private readonly int tag;
    private readonly int blockSize;
    private readonly int bits;
    private readonly int validBits;
    private readonly byte[] extra;

    public WavFormat(ReadOnlySpan<byte> chunk, bool bigEndian)
    {
        if (chunk.Length < 14)
        {
            throw Refusal.Damaged("its format chunk is too small");
        }

        this.bigEndian = bigEndian;
        tag = chunk.U16(0, bigEndian);
        blockSize = chunk.U16(12, bigEndian);
        validBits = bits = chunk.Length >= 16 ? chunk.U16(14, bigEndian) : 8;
        extra = chunk.Length > 18 ? chunk[18..].ToArray() : [];
        long mask = 0;
        if (tag == Extensible)
        {
            if (chunk.Length < 40)
            {
                throw Refusal.Damaged("its extensible format chunk is too small");
            }

            validBits = chunk.U16(18, bigEndian);
            mask = AudioFormat.StatedMask(chunk.U32(20, bigEndian), chunk.U16(2, bigEndian));
            // The sub-format's GUID starts with the plain tag. Not every RIFX writer swaps it.
            tag = Math.Max(chunk.U16(24), bigEndian ? chunk.U16(26, bigEndian) : 0);
            tag = bigEndian && (tag & 0xFF) == 0 ? tag >> 8 : tag;
        }

        format = Decoder.CheckedFormat(chunk.U32(4, bigEndian), chunk.U16(2, bigEndian), mask);
    }

    private bool IsCoolEditFloat => bits == 32 && extra is [1, 0];

    private string CodecName => tag switch
    {
        0x11 => $"{bits}-bit IMA ADPCM",
        0x10 or 0x17 => "OKI ADPCM",
        0x20 => "Yamaha ADPCM",
        0x22 => "TrueSpeech",
        0x40 or 0x45 or 0x64 => "G.726",
        0x65 or 0x28F => "G.722",
        0x92 or 0x2000 => "AC-3",
        0xFF or 0x1610 => "AAC in WAV",
        >= 0x160 and <= 0x163 => "WMA in WAV",
        0x2001 => "DTS",
        _ => $"WAV format 0x{tag:X4}",
    };

    public Decoder OpenDecoder(ByteReader input, long? size) => tag switch
    {
        Pcm when IsCoolEditFloat => FfmpegDecoder.Open(input, "wav", "Cool Edit's own float format"),
        Pcm or Float => new PcmDecoder(input, format, LinearLayout(input, size), size),
        0x02 => new AdpcmDecoder(input, format, new MicrosoftAdpcm(format.Channels, blockSize, bigEndian ? [] : extra), size),
        0x06 => new PcmDecoder(input, format, new PcmLayout(PcmKind.ALaw, 1, bigEndian), size),
        0x07 => new PcmDecoder(input, format, new PcmLayout(PcmKind.MuLaw, 1, bigEndian), size),
        0x11 when bits == 4 => new AdpcmDecoder(input, format, new WavImaAdpcm(format.Channels, blockSize), size),
        0x31 => NativeDecoder.OpenWhole(input, "wav", "GSM 6.10", size),
        0x50 or 0x55 => MpegReader.TryOpen(input, size) ?? throw Refusal.Damaged("it should hold MP3, but has no MP3 frames"),
        0x674F or 0x6750 or 0x6751 or 0x676F or 0x6770 or 0x6771 when input.Peek(4).StartsWith("OggS"u8) => OggReader.Open(input),
        _ => FfmpegDecoder.Open(input, "wav", CodecName),
    };

    private PcmLayout LinearLayout(ByteReader input, long? dataSize)
    {
        // The block size is trusted only where the bit depth leaves doubt: some writers leave it 0 or forget the channels.
        int needed = (bits + 7) / 8;
        int stated = blockSize % format.Channels == 0 ? blockSize / format.Channels : 0;
        int size = needed == 0 || (needed is 2 or 3 && stated == needed + 1) ? stated : needed;
        PcmKind kind = tag == Float ? PcmKind.Float : size == 1 ? PcmKind.Unsigned : PcmKind.Signed;
        bool atBottom = kind == PcmKind.Signed && size == 4 && validBits == 24 && !bigEndian && FillsLowBytes(input, dataSize);
        return new PcmLayout(kind, size, bigEndian) { ValidBits = validBits, HighPadding = atBottom ? 8 : 0 };
    }

    /// <summary>
    /// 24 bits belong at the top of four bytes, but ALSA's recorder puts them at the bottom under the same header.
    /// Only the first samples that are not 0 can tell.
    /// </summary>
    private bool FillsLowBytes(ByteReader input, long? dataSize)
    {
        long start = input.Position;
        ReadOnlySpan<byte> Next() => input.Peek((int)Math.Min(4096, (dataSize ?? long.MaxValue) - (input.Position - start)));
        ReadOnlySpan<byte> bytes = Next();
        for (; input.CanSeek && !bytes.IsEmpty && !bytes.ContainsAnyExcept((byte)0); bytes = Next())
        {
            input.Advance(bytes.Length);
        }

        bool anyLow = false;
        bool anyHigh = false;
        for (int at = 0; at + 4 <= bytes.Length; at += 4)
        {
            anyLow |= bytes[at] != 0;
            anyHigh |= bytes[at + 3] is not (0 or 0xFF);
        }

        bool silent = !bytes.ContainsAnyExcept((byte)0);
        input.Seek(start);
        return anyLow && anyHigh && bits == 24 ? throw Refusal.Unsupported("24-bit samples in an unknown four-byte layout")
            : silent ? bits == 24
            : anyLow && !anyHigh;
    }
}
