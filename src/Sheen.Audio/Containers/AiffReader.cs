namespace Sheen.Audio;

/// <summary>Finds the format and the audio in an AIFF or AIFF-C file.</summary>
internal static class AiffReader
{
    public static bool Matches(ReadOnlySpan<byte> head) => head.StartsWith("FORM"u8) && (head.Has(8, "AIFF"u8) || head.Has(8, "AIFC"u8));

    public static Decoder Open(ByteReader input)
    {
        // The chunks come in any order, and the layout may follow the sound.
        input.MakeSeekable();
        bool compressed = input.Peek(12).Has(8, "AIFC"u8);
        var chunks = new RiffChunks(input);
        byte[]? common = null;
        byte[] layout = [];
        (long Start, long? Size)? sound = null;
        while (sound is not { Size: null } && chunks.MoveNext())
        {
            if (chunks.Id == "COMM")
            {
                common ??= chunks.Body(22).ToArray();
            }
            else if (chunks.Id == "CHAN")
            {
                layout = input.Peek((int)Math.Min(chunks.Size, AppleLayout.MaxSize)).ToArray();
            }
            else if (chunks.Id == "SSND" && sound is null)
            {
                sound = FindSound(chunks, input);
            }
        }

        if (common is not { Length: >= 18 } || (sound is null && common.AsSpan(2, 4).ContainsAnyExcept((byte)0)))
        {
            throw input.Position < chunks.StatedEnd
                ? Refusal.CutBeforeAudio()
                : Refusal.Damaged($"it has no {(common is { Length: >= 18 } ? "sound" : "format")} chunk");
        }

        input.Seek(Math.Min(sound?.Start ?? 0, input.Length!.Value));
        int channels = common.U16(0, bigEndian: true);
        var speakers = AppleLayout.Parse(layout, channels);
        AudioFormat format = Decoder.CheckedFormat(Extended(common.AsSpan(8)), channels, speakers.Mask);
        string codec = compressed && common.Length >= 22 ? common.Tag(18) : "NONE";
        long? size = sound is null ? 0 : sound.Value.Size ?? EndTags.BytesBefore(input);
        Decoder decoder = OpenDecoder(input, format, codec, common.U16(6, bigEndian: true), size);
        decoder.ChannelOrder = speakers.Order;
        return decoder;
    }

    /// <summary>The length that a <c>COMM</c> chunk states.</summary>
    public static double Seconds(ReadOnlySpan<byte> common) => common.U32(2, bigEndian: true) / Extended(common[8..]);

    /// <summary>The sound chunk's size decides the length, as in Apple's reader; the frame count is often stale.</summary>
    private static (long Start, long? Size) FindSound(RiffChunks chunks, ByteReader input)
    {
        long offset = input.Take(8).U32(0, bigEndian: true);
        bool unknown = chunks.Size is < 8 or uint.MaxValue || (chunks.Size == 8 && !chunks.ChunkFollows())
            || (chunks.Size is >= 0x7F00_0000 and <= 0x8000_0000 && chunks.Size > input.Length);
        return !unknown && offset > chunks.Size - 8
            ? throw Refusal.Damaged("its sound starts past the end of its sound chunk")
            : (input.Position + offset, unknown ? null : chunks.Size - 8 - offset);
    }

    private static Decoder OpenDecoder(ByteReader input, AudioFormat format, string codec, int bits, long? size)
    {
        PcmDecoder Pcm(PcmKind kind, int depth, bool bigEndian = true) =>
            new(input, format, new PcmLayout(kind, (depth + 7) / 8, bigEndian) { ValidBits = depth }, size);

        return codec.ToUpperInvariant() switch
        {
            "NONE" or "TWOS" => Pcm(PcmKind.Signed, bits),
            "SOWT" => Pcm(PcmKind.Signed, bits, bigEndian: false),
            "RAW " => Pcm(PcmKind.Unsigned, 8),
            "IN24" => Pcm(PcmKind.Signed, 24),
            "IN32" => Pcm(PcmKind.Signed, 32),
            "42NI" or "42N1" => Pcm(PcmKind.Signed, 24, bigEndian: false),
            "23NI" => Pcm(PcmKind.Signed, 32, bigEndian: false),
            "FL32" => Pcm(PcmKind.Float, 32),
            "FL64" => Pcm(PcmKind.Float, 64),
            "ALAW" => Pcm(PcmKind.ALaw, 8),
            "ULAW" => Pcm(PcmKind.MuLaw, 8),
            "IMA4" => new AdpcmDecoder(input, format, new AppleImaAdpcm(format.Channels), size),
            "G722" when bits != 4 => new AdpcmDecoder(input, format, new PythonImaAdpcm(format.Channels), size),
            "GSM " => NativeDecoder.OpenWhole(input, "aiff", "GSM 6.10", size),
            "DWVW" => throw Refusal.Unsupported("DWVW"),
            "MAC3" or "MAC6" => FfmpegDecoder.Open(input, "aiff", "MACE"),
            "QDMC" or "QDM2" => FfmpegDecoder.Open(input, "aiff", "QDesign Music"),
            "QCLP" => FfmpegDecoder.Open(input, "aiff", "Qualcomm PureVoice"),
            "ABLE" => throw Refusal.Unsupported("Ableton's protected AIFF-C"),
            _ => FfmpegDecoder.Open(input, "aiff", $"AIFF-C type '{codec}'"),
        };
    }

    /// <summary>An 80-bit float: a sign, 15 bits of exponent and a 64-bit mantissa whose leading 1 is stored.</summary>
    private static double Extended(ReadOnlySpan<byte> bytes) =>
        bytes[0] >= 128 ? -1 : Math.ScaleB((ulong)bytes.I64(2, bigEndian: true), bytes.U16(0, bigEndian: true) - 16_383 - 63);
}
