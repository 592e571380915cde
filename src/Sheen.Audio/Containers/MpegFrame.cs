namespace Sheen.Audio;

/// <summary>The header of a frame of MPEG audio: layers 1 to 3, or AAC in ADTS, which takes the place of a layer 4.</summary>
internal readonly record struct MpegFrame(int Layer, int SampleRate, int Channels, int Frames, int Size)
{
    public const int HeaderSize = 7;
    public const int Aac = 4;

    /// <summary>In units of 8 kbit/s: layers 1, 2 and 3 of MPEG-1, then layer 1 and the others at the lower rates.</summary>
    private static ReadOnlySpan<byte> BitRates =>
    [
        0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 0,
        0, 4, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 0,
        0, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 0,
        0, 4, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 24, 28, 32, 0,
        0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 0,
    ];

    private static ReadOnlySpan<int> Mpeg1Rates => [44_100, 48_000, 32_000, 0];

    public static ReadOnlySpan<int> AacRates =>
        [96_000, 88_200, 64_000, 48_000, 44_100, 32_000, 24_000, 22_050, 16_000, 12_000, 11_025, 8_000, 7_350, 0, 0, 0];

    public static MpegFrame? Parse(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < HeaderSize || bytes[0] != 0xFF || bytes[1] < 0xE0)
        {
            return null;
        }

        int version = (bytes[1] >> 3) & 3;
        int layer = 4 - ((bytes[1] >> 1) & 3);
        if (layer == Aac)
        {
            int aacRate = AacRates[(bytes[2] >> 2) & 15];
            int size = (int)(bytes.U32(2, bigEndian: true) >> 5) & 0x1FFF;
            int layout = (bytes.U16(2, bigEndian: true) >> 6) & 7;
            return version < 2 || aacRate == 0 || size <= HeaderSize
                ? null
                : new MpegFrame(Aac, aacRate, layout == 7 ? 8 : layout, 1024 * ((bytes[6] & 3) + 1), size);
        }

        bool mpeg1 = version == 3;
        int rate = Mpeg1Rates[(bytes[2] >> 2) & 3] >> (mpeg1 ? 0 : version == 2 ? 1 : 2);
        int bytesASecond = 1000 * BitRates[(16 * (mpeg1 ? layer - 1 : layer == 1 ? 3 : 4)) + (bytes[2] >> 4)];
        if (version == 1 || rate == 0 || bytesASecond == 0)
        {
            return null;
        }

        int frames = layer == 1 ? 384 : layer == 3 && !mpeg1 ? 576 : 1152;
        int slot = layer == 1 ? 4 : 1;
        int slots = (frames / slot * bytesASecond / rate) + ((bytes[2] >> 1) & 1);
        return new MpegFrame(layer, rate, bytes[3] >= 0xC0 ? 1 : 2, frames, slots * slot);
    }

    public bool HasFormatOf(MpegFrame other) => (Layer, SampleRate, Channels) == (other.Layer, other.SampleRate, other.Channels);

    /// <summary>If this frame is an encoder's Xing, Info or VBRI summary rather than sound: the frames that it says follow, or 0.</summary>
    public long? SummaryCount(ReadOnlySpan<byte> frame)
    {
        int at = Frames == 1152 ? (Channels == 1 ? 21 : 36) : (Channels == 1 ? 13 : 21);
        return Layer != 3 ? null
            : frame.Length >= at + 12 && (frame.Has(at, "Xing"u8) || frame.Has(at, "Info"u8))
                ? (frame[at + 7] & 1) * frame.U32(at + 8, bigEndian: true)
            : frame.Length >= 54 && frame.Has(36, "VBRI"u8) ? frame.U32(50, bigEndian: true)
            : null;
    }
}
