namespace Sheen.Audio;

/// <summary>The formats that need only a look at their header, or none.</summary>
internal static class RareFormats
{
    /// <summary>Null if the bytes at the input's position are none of them.</summary>
    public static Decoder? TryOpen(ByteReader input)
    {
        ReadOnlySpan<byte> head = input.Peek(200);
        (string Container, string Name)? other = head switch
        {
            [0x1A, 0x45, 0xDF, 0xA3, ..] => ("matroska", "in a Matroska or WebM file"),
            [0x0B, 0x77, _, _, _, var version, ..] => (version >> 3 > 10 ? "eac3" : "ac3", "AC-3"),
            [0x7F, 0xFE, 0x80, 0x01, ..] => ("dts", "DTS"),
            [0, 0, 1, 0xBA, ..] => ("mpeg", "in an MPEG program stream"),
            [0x06, 0x0E, 0x2B, 0x34, ..] => ("mxf", "in an MXF file"),
            { Length: < 12 } => null,
            _ when Extensions.IsTransportStream(head) && head.Contains((byte)0) => ("mpegts", "in an MPEG transport stream"),
            _ when head.StartsWith("FLV\u0001"u8) => ("flv", "in a Flash video"),
            _ when head.StartsWith("ea3\u0003"u8) => ("oma", "in a Sony OpenMG file"),
            _ => head.Tag(0) switch
            {
                "RIFF" when head.Tag(8) == "AVI " => ("avi", "in an AVI file"),
                "TTA1" => ("tta", "True Audio"),
                "tBaK" => ("tak", "TAK"),
                "MPCK" => ("mpc8", "Musepack"),
                "DSD " => ("dsf", "DSD"),
                "FRM8" => ("iff", "DSD"),
                "NIST" => ("nistsphere", "NIST SPHERE"),
                "#!AM" => ("amr", "AMR"),
                ".RMF" => ("rm", "RealAudio"),
                "nut/" => ("nut", "in a NUT file"),
                _ => null,
            },
        };
        return other is var (container, name) ? FfmpegDecoder.Open(input, container, name)
            : head.StartsWith("wvpk"u8) ? WavPackReader.Open(input)
            : head.StartsWith("MAC "u8) ? OpenMonkey(input)
            : head.StartsWith(".snd"u8) ? OpenSun(input)
            : head is [0x30, 0x26, 0xB2, 0x75, ..] ? OpenWindowsMedia(input)
            : null;
    }

    private static Decoder OpenSun(ByteReader input)
    {
        ReadOnlySpan<byte> header = input.Take(24);
        (uint offset, uint size, uint type) = (header.U32(4, true), header.U32(8, true), header.U32(12, true));
        AudioFormat format = Decoder.CheckedFormat(header.U32(16, true), header.U32(20, true));
        PcmLayout? layout = type switch
        {
            1 or 27 => new(type == 1 ? PcmKind.MuLaw : PcmKind.ALaw, 1, BigEndian: true),
            >= 2 and <= 5 => new(PcmKind.Signed, (int)type - 1, BigEndian: true),
            6 or 7 => new(PcmKind.Float, type == 6 ? 4 : 8, BigEndian: true),
            _ => null,
        };
        if (layout is not PcmLayout plain)
        {
            return FfmpegDecoder.Open(input, "au", "ADPCM in a Sun file");
        }

        input.Skip(Math.Max(0, offset - 24L));
        return new PcmDecoder(input, format, plain, size is 0 or uint.MaxValue ? EndTags.BytesBefore(input) : size);
    }

    private static Decoder OpenMonkey(ByteReader input)
    {
        NativePlan plan = NativeDecoder.PlanWhole(input, "ape", "Monkey's Audio");
        ReadOnlySpan<byte> head = input.Peek(70);
        bool is32 = head.Length == 70 && head.U16(4) >= 3980 && head.U32(8) == 52 && head.U16(68) == 32;
        return NativeDecoder.Open(input, plan with { Encoding = is32 ? SampleEncoding.Integer(32) : null });
    }

    /// <summary>The professional and lossless codecs state their layout after the WAVEFORMATEX in the stream's properties.</summary>
    private static Decoder OpenWindowsMedia(ByteReader input)
    {
        NativePlan plan = NativeDecoder.PlanWhole(input, "asf", "WMA");
        ReadOnlySpan<byte> head = input.Peek(ByteReader.Capacity), audioStream = [0x40, 0x9E, 0x69, 0xF8, 0x4D, 0x5B, 0xCF, 0x11];
        int at = head.IndexOf(audioStream) + 54;
        bool states = at >= 54 && at + 24 <= head.Length && head.U16(at) is 0x162 or 0x163;
        return NativeDecoder.Open(input, plan with { ChannelMask = states ? head.U32(at + 20) & AudioFormat.AllSpeakers : 0 });
    }
}
