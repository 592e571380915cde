using System.Globalization;

namespace Sheen.Audio;

/// <summary>Walks an MP4 file's boxes to find its first sound track's codec and true length, and whether the file is whole.</summary>
internal sealed class Mp4Reader(ByteReader input, Action<string, long>? onMetadata = null)
{
    private const int MaxDepth = 6;

    private readonly List<long> otherTracks = [];
    private Track current = new();
    private Track? sound;
    private double movieScale;
    private long? gaplessFrames;
    private bool hasIndex;
    private bool fragmented;
    private bool cutShort;

    public static bool Matches(ReadOnlySpan<byte> head) => head.Length >= 8 && head.Tag(4) is "ftyp" or "moov" or "mdat" or "wide";

    public static Decoder Open(ByteReader input)
    {
        input.MakeSeekable();
        long start = input.Position, end = input.Length!.Value;
        var reader = new Mp4Reader(input);
        reader.Walk(end, depth: 0);
        Track track = reader.sound ?? throw (
            reader.cutShort ? new AudioException("the file is cut short, and lacks the index that MP4 needs; copy or download it again")
            : reader.hasIndex ? Refusal.NoAudioTrack()
            : Refusal.Damaged("it has no MP4 index"));
        if (track.Codec is "drms" or "enca" or "aavd")
        {
            throw Refusal.Unsupported("copy-protected");
        }

        double? seconds = reader.Seconds(track);
        string? codec = track.Codec switch
        {
            "mp4a" => "AAC",
            "alac" => "ALAC",
            "fLaC" => "FLAC",
            "Opus" => "Opus",
            "lpcm" or "ipcm" or "fpcm" or "sowt" or "twos" or "in24" or "in32" or "fl32" => "PCM",
            _ => null,
        };

        // Any frame of MP3 or AC-3 may change the channels, which would crash the bundled decoder.
        if (codec is null)
        {
            return FfmpegDecoder.Open(input, "mov", track.Codec switch { "ac-3" or "ec-3" => "AC-3", var tag => $"MP4 type '{tag}'" });
        }

        NativePart part = new(reader.WithOneTrack(start, end), codec == "AAC" ? seconds : null);
        return NativeDecoder.Open(input, new NativePlan("mov", codec, [part])
        {
            Encoding = codec is "AAC" or "Opus" ? SampleEncoding.Lossy
                : track.Bits is >= 8 and <= 32 ? SampleEncoding.Integer(track.Bits)
                : null,
            Seconds = seconds,
            CutShort = reader.cutShort,
        });
    }

    /// <summary>
    /// Gives the type and size of the boxes of tags and chapters, with the input at their bodies, and "vide" for a video.
    /// </summary>
    public static void VisitMetadata(ByteReader input, Action<string, long> visit) =>
        new Mp4Reader(input, visit).Walk(input.Length!.Value, 0);

    /// <summary>Whether an <c>mp4a</c> entry names an object type other than the four of AAC, as it does for MP3.</summary>
    private static bool IsOtherThanAac(ReadOnlySpan<byte> entry)
    {
        if (entry.IndexOf("esds"u8) is not (>= 0 and < 200 and var at))
        {
            return false;
        }

        // Two descriptors, each a tag and a length of one to four bytes. The outer one has three bytes of its own.
        static int Body(ReadOnlySpan<byte> bytes, int tag) => tag + 2 + bytes.Slice(tag + 1, 4).IndexOfAnyInRange<byte>(0, 127);
        return entry[Body(entry, Body(entry, at + 8) + 3)] is not (0x40 or 0x66 or 0x67 or 0x68);
    }

    /// <summary>The file with every other track marked as free space, so that the decoder cannot prefer one of those.</summary>
    private List<Piece> WithOneTrack(long start, long end)
    {
        List<Piece> pieces = [];
        foreach (long type in otherTracks.Order())
        {
            pieces.AddRange(new Piece(start, type), new Piece(type, start = type + 4, [.. "free"u8]));
        }

        return [.. pieces, new Piece(start, end)];
    }

    /// <summary>The length without the encoder's padding, from iTunes' note of it or from the edit list.</summary>
    private double? Seconds(Track track)
    {
        if (fragmented || track.Scale == 0 || track.Duration <= 0 || track.Edits > 1)
        {
            return null;
        }

        double media = (track.Duration - Math.Max(0, track.EditStart)) / track.Scale;
        double edit = track.EditDuration / movieScale;

        // The edit is often rounded to milliseconds, while the media's length is exact.
        return gaplessFrames > 0 && gaplessFrames <= track.Duration ? gaplessFrames / track.Scale
            : track.Edits == 1 && edit > 0 && edit < media - (1.5 / movieScale) ? edit
            : media;
    }

    private void Walk(long end, int depth)
    {
        while (end - input.Position >= 8 && depth < MaxDepth && input.Peek(16) is { Length: >= 8 } header)
        {
            long start = input.Position;
            string type = header.Tag(4);
            bool isLarge = header.U32(0, bigEndian: true) == 1 && header.Length == 16;
            long size = isLarge ? header.I64(8, bigEndian: true)
                : header.U32(0, bigEndian: true) is > 0 and var stated ? stated
                : end - start;
            cutShort |= depth == 0 && size > end - start && type is "mdat" or "moov" or "moof";
            size = Math.Min(size, end - start);
            int headerSize = isLarge ? 16 : 8;
            if (size < headerSize)
            {
                return;
            }

            input.Advance(headerSize);
            Visit(type, start + size, depth);
            if (type == "trak" && depth == 1 && current != sound)
            {
                otherTracks.Add(start + 4);
            }

            input.Seek(start + size);
        }
    }

    private void Visit(string type, long end, int depth)
    {
        // Padded with zeros, so that a box that is too small reads as one whose fields are 0.
        Span<byte> padded = stackalloc byte[256];
        input.Peek((int)Math.Min(padded.Length, end - input.Position)).CopyTo(padded);
        ReadOnlySpan<byte> body = padded;
        bool wide = body[0] == 1;
        if (onMetadata is not null && (type is "ilst" or "chpl" or "chap" || (type == "hdlr" && body.Has(8, "vide"u8))))
        {
            onMetadata(type == "hdlr" ? "vide" : type, end - input.Position);
            return;
        }

        switch (type)
        {
            case "moov" or "mdia" or "minf" or "stbl" or "edts" or "udta" or "ilst" or "tref":
                hasIndex |= type == "moov";
                Walk(end, depth + 1);
                break;
            case "meta":
                input.Skip(body.Has(4, "hdlr"u8) ? 0 : 4);
                Walk(end, depth + 1);
                break;
            case "trak":
                current = new Track();
                Walk(end, depth + 1);
                sound ??= current.IsSound ? current : null;
                break;
            case "mvex":
                fragmented = true;
                break;
            case "mvhd":
                movieScale = body.U32(wide ? 20 : 12, bigEndian: true);
                break;
            case "mdhd":
                current.Scale = body.U32(wide ? 20 : 12, bigEndian: true);
                current.Duration = wide ? body.I64(24, bigEndian: true) : body.U32(16, bigEndian: true);
                break;
            case "hdlr":
                current.IsSound |= body.Has(8, "soun"u8);
                break;
            case "elst":
                current.Edits = body.U32(4, bigEndian: true);
                current.EditDuration = wide ? body.I64(8, bigEndian: true) : body.U32(8, bigEndian: true);
                current.EditStart = wide ? body.I64(16, bigEndian: true) : (int)body.U32(12, bigEndian: true);
                break;
            case "stsd":
                current.Codec = body.Tag(12) == "mp4a" && IsOtherThanAac(body) ? ".mp3" : body.Tag(12);
                current.Bits = body.Has(48, "alac"u8) ? body[61] : current.Codec == "fLaC" ? body.U16(34, bigEndian: true) : 0;
                break;
            case "----" when body.IndexOf("iTunSMPB"u8) is >= 0 and < 128 and var at:
                // After the name come the next box's 16 bytes, then " 00000000 <priming> <padding> <frames>" in hexadecimal.
                gaplessFrames = long.TryParse(body.Slice(at + 52, 16), NumberStyles.HexNumber, null, out long frames) ? frames : null;
                break;
        }
    }

    private sealed class Track
    {
        public bool IsSound { get; set; }

        public string Codec { get; set; } = "????";

        public int Bits { get; set; }

        public double Scale { get; set; }

        public long Duration { get; set; }

        public long Edits { get; set; }

        public long EditStart { get; set; }

        public long EditDuration { get; set; }
    }
}
