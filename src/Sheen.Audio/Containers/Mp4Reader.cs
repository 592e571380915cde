using System.Globalization;

namespace Sheen.Audio;

/// <summary>Walks an MP4 file's boxes to find its first sound track's codec and true length, and whether the file is whole.</summary>
internal sealed class Mp4Reader(ByteReader input, Action<string, long>? onMetadata = null)
{
    private const int MaxDepth = 6;

    /// <summary>The places of the types of boxes that the decoder must take for free space.</summary>
    private readonly List<long> hidden = [];
    private Track current = new();
    private Track? sound;
    private double movieScale;
    private (long Priming, long Frames, long At)? gapless;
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

        AlacConfig.Check(track.Alac);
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

        var speakers = codec == "PCM" ? AppleLayout.Parse(track.Layout, track.Channels) : default;
        var plan = new NativePlan("mov", codec, [codec == "AAC" ? reader.Trimmed(track, start, seconds) : new(reader.Shown(start))])
        {
            Encoding = codec is "AAC" or "Opus" ? SampleEncoding.Lossy
                : track.Bits is >= 8 and <= 32 ? SampleEncoding.Integer(track.Bits)
                : null,
            ChannelMask = codec == "PCM" ? speakers.Mask : track.Mask,
            Seconds = seconds,
            CutShort = reader.cutShort,
            MayBeMono = track.Aac is { Layout: 1, HasParametricStereo: false },
        };
        Decoder decoder = NativeDecoder.Open(input, plan);

        // HE-AAC that does not declare itself shows by its doubled rate. The decoder must then be told to expect two channels.
        if (track.Aac is { MayHideStereo: true } aac && decoder.Format.Channels == 1 && decoder is NativeDecoder { IsMonoTwice: false }
            && decoder.Format.SampleRate > MpegFrame.AacRates[aac.RateIndex])
        {
            decoder.Dispose();
            Piece config = new(track.ConfigAt, track.ConfigAt + 12, [.. "glbl"u8, .. aac.AsStereo, 0, 0, 0, 0]);
            decoder = NativeDecoder.Open(input, plan with { Parts = [plan.Parts[0] with { Pieces = reader.Shown(start, config) }] });
        }

        decoder.ChannelOrder = speakers.Order?.Length == decoder.Format.Channels ? speakers.Order : null;
        return decoder;
    }

    /// <summary>
    /// Gives the type and size of the boxes of tags and chapters, with the input at their bodies, and "vide" for a video.
    /// </summary>
    public static void VisitMetadata(ByteReader input, Action<string, long> visit) =>
        new Mp4Reader(input, visit).Walk(input.Length!.Value, 0);

    /// <summary>Reads the first sample description, whose body starts at this place in the file.</summary>
    private static void Describe(Track track, ReadOnlySpan<byte> body, long position)
    {
        static int After(ReadOnlySpan<byte> body, ReadOnlySpan<byte> type) => body[16..200].IndexOf(type) is >= 0 and int at ? at + 20 : 0;
        bool isVersion2 = body.U16(24, bigEndian: true) == 2;
        track.Codec = body.Tag(12);
        track.Channels = Math.Min(body.U16(isVersion2 ? 58 : 32, bigEndian: true), AudioFormat.MaxChannels);
        track.Layout = After(body, "chan"u8) is > 0 and int chan ? body[(chan + 4)..].ToArray() : [];

        // The decoder takes the settings whatever size their box states.
        int alac = body[..200].LastIndexOf("alac"u8) + 8;
        track.Alac = track.Codec == "alac" && alac > 20 ? body.Slice(alac, 4).ToArray() : [];
        (track.Bits, track.Mask) = track.Codec switch
        {
            "alac" when alac > 20 => (body[alac + 5], AppleLayout.AlacMask(body[alac + 9])),
            "fLaC" => (body.U16(34, bigEndian: true), 0),
            "in32" => (32, 0),
            "lpcm" when isVersion2 && (body[71] & 1) == 0 => (body[67], 0),
            "ipcm" => (body[After(body, "pcmC"u8) + 5], 0),
            "Opus" when body[After(body, "dOps"u8) + 10] > 1 => (0, AudioFormat.StatedMask(0, track.Channels)),
            _ => (0, 0L),
        };
        if (track.Codec == "mp4a" && After(body, "esds"u8) is > 0 and int esds)
        {
            // Three descriptors, each a tag and a length of one to four bytes. The outer two have 3 and 13 bytes of their own.
            static int Body(ReadOnlySpan<byte> bytes, int tag) => tag + 2 + bytes.Slice(tag + 1, 4).IndexOfAnyInRange<byte>(0, 127);
            int decoder = Body(body, Body(body, esds + 4) + 3), config = Body(body, decoder + 13);
            track.Codec = body[decoder] is 0x40 or 0x66 or 0x67 or 0x68 ? "mp4a" : ".mp3";
            track.Aac = body[decoder + 13] == 5 ? AacConfig.Parse(body.Slice(config, Math.Min(8, (int)body[config - 1]))) : null;
            (track.ConfigAt, track.Mask) = (position + esds - 4, AacConfig.MaskOf(track.Aac?.Layout ?? 2));
        }
    }

    /// <summary>The file with every other track marked as free space, so that the decoder cannot prefer one of those.</summary>
    private List<Piece> Shown(long start, params Piece[] changes)
    {
        List<Piece> pieces = [];
        foreach (Piece change in hidden.Select(at => new Piece(at, at + 4, [.. "free"u8])).Concat(changes).OrderBy(change => change.Start))
        {
            if (change.Start >= start && change.End <= input.Length)
            {
                pieces.AddRange(new Piece(start, change.Start), change);
                start = change.End;
            }
        }

        return [.. pieces, new Piece(start, input.Length!.Value)];
    }

    /// <summary>FFmpeg counts the encoder's lead-in at the wrong rate for HE-AAC, so it is not shown that, and it is cut here.</summary>
    private NativePart Trimmed(Track track, long start, double? seconds)
    {
        if (seconds is null)
        {
            return new NativePart(Shown(start));
        }

        hidden.AddRange(new[] { track.EditsAt, gapless?.At }.OfType<long>());
        return new NativePart(Shown(start), seconds, (track.EditStart > 0 ? track.EditStart : gapless?.Priming ?? 0) / track.Scale);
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
        return gapless?.Frames is > 0 and long frames && frames <= track.Duration ? frames / track.Scale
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
                hidden.Add(start + 4);
            }

            input.Seek(start + size);
        }
    }

    private void Visit(string type, long end, int depth)
    {
        // Padded with zeros, so that a box that is too small reads as one whose fields are 0.
        Span<byte> padded = stackalloc byte[512];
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
                current.EditsAt = input.Position - 4;
                current.Edits = body.U32(4, bigEndian: true);
                current.EditDuration = wide ? body.I64(8, bigEndian: true) : body.U32(8, bigEndian: true);
                current.EditStart = wide ? body.I64(16, bigEndian: true) : (int)body.U32(12, bigEndian: true);
                break;
            case "stsd":
                Describe(current, body, input.Position);
                break;
            case "----" when body.IndexOf("iTunSMPB"u8) is >= 0 and < 128 and var at:
                // After the name come the next box's 16 bytes, then " 00000000 <priming> <padding> <frames>" in hexadecimal.
                gapless = long.TryParse(body.Slice(at + 52, 16), NumberStyles.HexNumber, null, out long frames)
                    && long.TryParse(body.Slice(at + 34, 8), NumberStyles.HexNumber, null, out long priming)
                        ? (priming, frames, input.Position - 4)
                        : null;
                break;
        }
    }

    private sealed class Track
    {
        public bool IsSound { get; set; }

        public string Codec { get; set; } = "????";

        public int Bits { get; set; }

        public int Channels { get; set; }

        public long Mask { get; set; }

        public byte[] Layout { get; set; } = [];

        public byte[] Alac { get; set; } = [];

        public AacConfig? Aac { get; set; }

        public long ConfigAt { get; set; }

        public long? EditsAt { get; set; }

        public double Scale { get; set; }

        public long Duration { get; set; }

        public long Edits { get; set; }

        public long EditStart { get; set; }

        public long EditDuration { get; set; }
    }
}
