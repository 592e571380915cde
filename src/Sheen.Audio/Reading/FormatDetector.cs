namespace Sheen.Audio;

/// <summary>Tells a file's format from its first bytes, and opens the reader for it.</summary>
internal static class FormatDetector
{
    private const int MagicSize = 12;

    public static Decoder Open(ByteReader input)
    {
        Decoder decoder = OpenContainer(input);
        if (decoder.Format is { Channels: > 2, ChannelMask: 0 } format && RiffMetadata.ListsTracks(MetadataReader.Read(input)))
        {
            decoder.Format = new AudioFormat(format.SampleRate, format.Channels, AudioFormat.NoSpeakers);
        }

        return decoder;
    }

    /// <summary>The name of the format that these bytes begin, if it has a header that cannot be chance.</summary>
    public static string? NameOf(ReadOnlySpan<byte> head) => head.Length < MagicSize ? null
        : WavReader.Matches(head) ? "WAV"
        : AiffReader.Matches(head) ? "AIFF"
        : head.Tag(4) == "ftyp" ? "MP4"
        : head is [(byte)'I', (byte)'D', (byte)'3', >= 2 and <= 4, 0, ..] ? "ID3"
        : head.Tag(0) switch { "fLaC" => "FLAC", "OggS" => "Ogg", "caff" => "CAF", "wvpk" => "WavPack", ".snd" => "Sun", _ => null };

    private static Decoder OpenContainer(ByteReader input)
    {
        if (input.Peek(1).IsEmpty)
        {
            throw Refusal.Empty();
        }

        bool tagged = Id3.SkipWithPadding(input);
        input.ContentStart = input.Position;
        ReadOnlySpan<byte> head = input.Peek(MagicSize);
        return WavReader.Matches(head) ? WavReader.Open(input)
            : head.StartsWith(FlacFormat.Magic) ? FlacDecoder.Open(input)
            : AiffReader.Matches(head) ? AiffReader.Open(input)
            : head.StartsWith("OggS"u8) ? OggReader.Open(input)
            : head.StartsWith("caff"u8) ? CafReader.Open(input)
            : Mp4Reader.Matches(head) ? Mp4Reader.Open(input)
            : RareFormats.TryOpen(input) ?? OpenWithoutMagic(input, tagged);
    }

    /// <summary>MP3 has no signature, so it is what remains once the things that get mistaken for audio are ruled out.</summary>
    private static Decoder OpenWithoutMagic(ByteReader input, bool tagged)
    {
        ReadOnlySpan<byte> head = input.Peek(256);
        AudioException? mistake = head switch
        {
            [] => tagged ? Refusal.CutBeforeAudio() : Refusal.NotAudio("nothing but zeros"),
            [0x50, 0x4B, 3, 4, ..] => Refusal.NeedsUnpacking("a ZIP archive"),
            [0x1F, 0x8B, 8, ..] => Refusal.NeedsUnpacking("a gzip archive"),
            [0, 5, 0x16, 7, ..] => Refusal.NotAudio("macOS's record of another file's attributes"),
            [0x89, 0x50, 0x4E, 0x47, ..] or [0xFF, 0xD8, 0xFF, ..] when !tagged => Refusal.NotAudio("an image"),
            _ when head.StartsWith("MThd"u8) => Refusal.Midi(),
            _ when head.StartsWith("version https://git-lfs"u8) =>
                new AudioException("this is a Git LFS pointer, not audio; fetch the file with 'git lfs pull'"),
            _ => null,
        };
        if (mistake is not null)
        {
            throw mistake;
        }

        bool isText = !head.ContainsAnyInRange<byte>(0, 8) && !head.Contains((byte)0xFF);
        bool isMarkup = isText && head.TrimStart("\uFEFF \t\r\n"u8).StartsWith("<"u8);
        bool isFreeFormat = head is [0xFF, 0xFA or 0xFB or 0xF2 or 0xF3, < 0x10, ..];
        bool isChunked = head.Length >= 4 && head.Tag(0) is "RIFF" or "RIFX" or "RF64" or "FORM";
        bool isCut = isChunked && head.Length < MagicSize;
        return (isChunked ? null : MpegReader.TryOpen(input)) ?? (isText || isCut ? null : FfmpegDecoder.TryOpenAny(input)) ?? throw (
            isCut ? Refusal.CutBeforeAudio()
            : isFreeFormat ? Refusal.Unsupported("free-format MP3")
            : isChunked ? Refusal.UnknownFormat()
            : isMarkup ? Refusal.NotAudio("an HTML or XML page")
            : isText ? Refusal.NotAudio("text")
            : tagged ? Refusal.Damaged("no MP3 frames follow its tag")
            : Refusal.UnknownFormat());
    }
}
