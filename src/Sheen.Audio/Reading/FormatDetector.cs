namespace Sheen.Audio;

/// <summary>Tells a file's format from its first bytes, and opens the reader for it.</summary>
internal static class FormatDetector
{
    private const int MagicSize = 12;

    public static Decoder Open(ByteReader input)
    {
        if (input.Peek(1).IsEmpty)
        {
            throw Refusal.Empty();
        }

        bool tagged = Id3.SkipWithPadding(input);
        ReadOnlySpan<byte> head = input.Peek(MagicSize);
        return WavReader.Matches(head) ? WavReader.Open(input)
            : head.StartsWith(FlacFormat.Magic) ? FlacDecoder.Open(input)
            : AiffReader.Matches(head) ? AiffReader.Open(input)
            : head.StartsWith("OggS"u8) ? OggReader.Open(input)
            : head.StartsWith("caff"u8) ? CafReader.Open(input)
            : Mp4Reader.Matches(head) ? Mp4Reader.Open(input)
            : OpenRare(input, head) ?? OpenWithoutMagic(input, tagged);
    }

    private static Decoder? OpenRare(ByteReader input, ReadOnlySpan<byte> head) => head switch
    {
        [0x30, 0x26, 0xB2, 0x75, ..] => NativeDecoder.OpenWhole(input, "asf", "WMA"),
        [0x1A, 0x45, 0xDF, 0xA3, ..] => FfmpegDecoder.Open(input, "matroska", "in a Matroska or WebM file"),
        { Length: < 4 } => null,
        _ => head.Tag(0) switch
        {
            "wvpk" => WavPackReader.Open(input),
            "MAC " => NativeDecoder.OpenWhole(input, "ape", "Monkey's Audio", lossless: true),
            ".snd" => NativeDecoder.OpenWhole(input, "au", "Sun audio", lossless: true),
            "TTA1" => FfmpegDecoder.Open(input, "tta", "True Audio"),
            "DSD " => FfmpegDecoder.Open(input, "dsf", "DSD"),
            "NIST" => FfmpegDecoder.Open(input, "nistsphere", "NIST SPHERE"),
            "#!AM" => FfmpegDecoder.Open(input, "amr", "AMR"),
            "RIFF" or "RIFX" or "RF64" or "FORM" => throw (head.Length < MagicSize ? Refusal.CutBeforeAudio() : Refusal.UnknownFormat()),
            _ => null,
        },
    };

    /// <summary>MP3 has no signature, so it is what remains once the things that get mistaken for audio are ruled out.</summary>
    private static Decoder OpenWithoutMagic(ByteReader input, bool tagged)
    {
        ReadOnlySpan<byte> head = input.Peek(256);
        AudioException? mistake = head switch
        {
            [] => Refusal.CutBeforeAudio(),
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
        return MpegReader.TryOpen(input) ?? throw (
            isFreeFormat ? Refusal.Unsupported("free-format MP3")
            : isMarkup ? Refusal.NotAudio("an HTML or XML page")
            : isText ? Refusal.NotAudio("text")
            : tagged ? Refusal.Damaged("no MP3 frames follow its tag")
            : Refusal.UnknownFormat());
    }
}
