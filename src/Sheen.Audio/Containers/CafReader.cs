namespace Sheen.Audio;

/// <summary>Finds the format and the audio in a Core Audio Format file.</summary>
internal static class CafReader
{
    private const int DescriptionSize = 32;

    public static Decoder Open(ByteReader input)
    {
        input.MakeSeekable();
        var whole = new Piece(input.Position, input.Length!.Value);
        input.Take(8);
        byte[]? description = null;
        byte[] layout = [];
        (long Frames, uint Priming)? packets = null;
        (long Start, long? Size)? data = null;
        while (data is not { Size: null } && input.Peek(12) is { Length: 12 } header)
        {
            (string id, long size) = (header.Tag(0), header.I64(4, bigEndian: true));
            input.Advance(12);
            ReadOnlySpan<byte> body = input.Peek((int)Math.Clamp(size, 0, AppleLayout.MaxSize));
            switch (id)
            {
                case "desc" when body.Length >= DescriptionSize:
                    description = body[..DescriptionSize].ToArray();
                    break;
                case "chan":
                    layout = body.ToArray();
                    break;
                case "kuki" when description?.Tag(8) == "alac":
                    // The older form wraps the settings in two boxes.
                    AlacConfig.Check(body.Length >= 48 && body.Has(4, "frmaalac"u8) ? body[24..] : body);
                    break;
                case "pakt" when body.Length >= 24:
                    packets = (body.I64(8, bigEndian: true), body.U32(16, bigEndian: true));
                    break;
                case "data":
                    // The audio follows a count of edits. A size of -1 means that it runs to the end of the file.
                    data = (Math.Min(input.Position + 4, whole.End), size < 4 ? null : size - 4);
                    break;
            }

            input.Skip(Math.Max(0, size));
        }

        if (description is null || data is not var (start, byteCount))
        {
            throw Refusal.CutBeforeAudio();
        }

        uint channels = description.U32(24, bigEndian: true);
        double rate = BitConverter.Int64BitsToDouble(description.I64(0, bigEndian: true));
        var speakers = AppleLayout.Parse(layout, (int)Math.Min(channels, AudioFormat.MaxChannels));
        AudioFormat format = Decoder.CheckedFormat(rate, channels, speakers.Mask);
        input.Seek(start);
        if (OpenOwnDecoder(input, format, description, byteCount ?? EndTags.BytesBefore(input)) is Decoder decoder)
        {
            decoder.ChannelOrder = speakers.Order;
            return decoder;
        }

        string codec = description.Tag(8);
        var plan = new NativePlan("caf", "ALAC", [new NativePart([whole])])
        {
            Seconds = packets?.Frames / rate,
            CutShort = byteCount > whole.End - start,
        };
        int alacBits = description[15] switch { 2 => 20, 3 => 24, 4 => 32, _ => 16 };
        NativePart unpadded = new([whole], plan.Seconds, packets?.Priming / rate ?? 0);
        return codec switch
        {
            "alac" => NativeDecoder.Open(
                input, plan with { Encoding = SampleEncoding.Integer(alacBits), ChannelMask = AppleLayout.AlacMask(channels) }),
            "aac " => NativeDecoder.Open(input, plan with { Codec = "AAC", Parts = [unpadded], ChannelMask = speakers.Mask }),
            _ => FfmpegDecoder.Open(input, "caf", $"CAF type '{codec}'"),
        };
    }

    private static Decoder? OpenOwnDecoder(ByteReader input, AudioFormat format, ReadOnlySpan<byte> description, long? size)
    {
        uint flags = description.U32(12, bigEndian: true);
        var linear = new PcmLayout(
            (flags & 1) != 0 ? PcmKind.Float : PcmKind.Signed,
            (int)Math.Min(description.U32(16, bigEndian: true) / format.Channels, int.MaxValue),
            BigEndian: (flags & 2) == 0);
        return description.Tag(8) switch
        {
            "lpcm" => new PcmDecoder(input, format, linear with { ValidBits = (int)description.U32(28, bigEndian: true) }, size),
            "alaw" => new PcmDecoder(input, format, new PcmLayout(PcmKind.ALaw, 1, BigEndian: true), size),
            "ulaw" => new PcmDecoder(input, format, new PcmLayout(PcmKind.MuLaw, 1, BigEndian: true), size),
            "ima4" => new AdpcmDecoder(input, format, new AppleImaAdpcm(format.Channels), size),
            _ => null,
        };
    }
}
