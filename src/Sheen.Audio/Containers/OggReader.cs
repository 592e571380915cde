using System.Buffers.Binary;

namespace Sheen.Audio;

/// <summary>Walks an Ogg file's pages to find its codec, its length, any damage, and each link of a chain of recordings.</summary>
internal static class OggReader
{
    private const int HeaderSize = 27;
    private const int FlagsAt = 5;
    private const int ChecksumAt = 22;
    private const long NoPacketEnds = -1;
    private const byte FirstPage = 2;
    private const byte LastPage = 4;

    public static Decoder Open(ByteReader input)
    {
        input.MakeSeekable();
        List<Link> links = [];
        bool lostSync = false;
        bool damaged = false;
        for (long end = EndTags.AudioEnd(input); input.Position < end && !input.Peek(1).IsEmpty;)
        {
            ReadOnlySpan<byte> page = PeekPage(input);
            if (page.IsEmpty)
            {
                lostSync = true;
                ReadOnlySpan<byte> bytes = input.Fill(1);
                input.Advance(bytes[1..].IndexOf((byte)'O') is >= 0 and var next ? next + 1 : bytes.Length);
                continue;
            }

            // A link starts with the first pages of all its streams; the first one that is audio is read.
            if ((page[FlagsAt] & FirstPage) != 0 && links is not [.., { Pages: 1 }] && Link.Identify(page, input.Position) is Link link)
            {
                links.Add(link);
            }

            damaged |= lostSync | (links.Count > 0 && !links[^1].Add(page, input.Position));
            lostSync = false;
            input.Advance(page.Length);
        }

        return links.Count > 0 ? NativeDecoder.Open(input, Plan(links, damaged))
            : damaged ? throw Refusal.Damaged("its first Ogg page is broken")
            : lostSync ? throw Refusal.CutBeforeAudio()
            : throw Refusal.NoAudioTrack();
    }

    public static bool IsAudio(ReadOnlySpan<byte> firstPacket) =>
        firstPacket.Length >= 5 && firstPacket.Tag(1) is "vorb" or "pusH" or "FLAC" or "peex";

    private static NativePlan Plan(List<Link> links, bool damaged)
    {
        Link first = links[0];
        if (links.Find(link => link.Format != first.Format) is Link other)
        {
            throw Refusal.FormatChanges(first.Format, other.Format);
        }

        return new NativePlan("ogg", first.Codec, [.. links.Select(link => link.ToPart())])
        {
            Encoding = first.Encoding,
            ChannelMask = first.Mask ?? AudioFormat.UsualMask(first.Format.Channels),
            Seconds = links[^1].Ended ? links.Sum(link => link.Seconds) : null,
            CutShort = !links[^1].Ended,
            Damaged = damaged,
        };
    }

    /// <summary>The page at the input's position, or nothing if it is not whole or fails its checksum.</summary>
    private static ReadOnlySpan<byte> PeekPage(ByteReader input)
    {
        ReadOnlySpan<byte> page = input.Peek(HeaderSize + byte.MaxValue);
        if (page.Length < HeaderSize || !page.StartsWith("OggS\0"u8) || page.Length < BodyStart(page))
        {
            return [];
        }

        int size = BodyStart(page);
        foreach (byte segment in page[HeaderSize..size])
        {
            size += segment;
        }

        page = input.Peek(size);
        return page.Length == size && Checksum(page) == page.U32(ChecksumAt) ? page : [];
    }

    private static int BodyStart(ReadOnlySpan<byte> page) => HeaderSize + page[HeaderSize - 1];

    private static uint Checksum(ReadOnlySpan<byte> page) =>
        Crc.OggPage.Of(page[(ChecksumAt + 4)..], Crc.OggPage.Of([0, 0, 0, 0], Crc.OggPage.Of(page[..ChecksumAt])));

    private sealed class Link(long start, uint serial, string codec, (int Rate, int Channels) format)
    {
        private long end;
        private uint sequence;
        private long granule;
        private Piece? onlyAudioPage;

        public string Codec => codec;

        public (int Rate, int Channels) Format => format;

        public SampleEncoding Encoding { get; private init; } = SampleEncoding.Lossy;

        /// <summary>Null for the usual one.</summary>
        public long? Mask { get; private set; }

        public int Pages { get; private set; }

        public bool Ended { get; private set; }

        public double Seconds => (double)(granule - PreSkip) / format.Rate;

        private int PreSkip { get; init; }

        public static Link? Identify(ReadOnlySpan<byte> page, long start)
        {
            uint serial = page.U32(14);
            ReadOnlySpan<byte> id = page[BodyStart(page)..];
            return id.Length >= 30 && id.StartsWith("\u0001vorbis"u8) ? new Link(start, serial, "Vorbis", ((int)id.U32(12), id[11]))
                : id.Length >= 19 && id.StartsWith("OpusHead"u8)
                    ? new Link(start, serial, "Opus", (48_000, id[9]))
                    {
                        PreSkip = id.U16(10),
                        Mask = id[18] > 1 ? AudioFormat.StatedMask(0, id[9]) : null,
                    }
                : id.Length >= 51 && id.StartsWith("\u007FFLAC"u8) && id.U32(27, bigEndian: true) is var packed
                    ? new Link(start, serial, "FLAC", ((int)(packed >> 12), (int)((packed >> 9) & 7) + 1))
                    {
                        Encoding = SampleEncoding.Integer((int)((packed >> 4) & 31) + 1),
                    }
                : id.Length >= 52 && id.StartsWith("Speex   "u8) ? new Link(start, serial, "Speex", ((int)id.U32(36), (int)id.U32(48)))
                : null;
        }

        /// <returns>False when a page before this one is missing.</returns>
        public bool Add(ReadOnlySpan<byte> page, long position)
        {
            if (page.U32(14) != serial || Ended)
            {
                return true;
            }

            bool follows = Pages++ == 0 || page.U32(18) == sequence + 1;
            Mask = codec == "FLAC" && Pages == 2 ? FlacFormat.FindMask(page, format.Channels) : Mask;
            sequence = page.U32(18);
            end = position + page.Length;
            Ended = (page[FlagsAt] & LastPage) != 0;
            if (Ended && granule == 0 && codec == "Vorbis")
            {
                onlyAudioPage = new Piece(position, end, WithoutEndMark(page));
            }

            granule = page.I64(6) is not NoPacketEnds and var stated ? stated : granule;
            return follows;
        }

        /// <summary>
        /// FFmpeg trims a Vorbis stream wrongly when all its audio is on one page, as in most drum hits. Such a page is shown to it
        /// as if more were to follow, and the trimming is done here.
        /// </summary>
        public NativePart ToPart() => onlyAudioPage is Piece page
            ? new NativePart([new Piece(start, page.Start), page], Seconds)
            : new NativePart([new Piece(start, end)]);

        private static byte[] WithoutEndMark(ReadOnlySpan<byte> page)
        {
            byte[] copy = page.ToArray();
            copy[FlagsAt] ^= LastPage;
            BinaryPrimitives.WriteUInt32LittleEndian(copy.AsSpan(ChecksumAt), Checksum(copy));
            return copy;
        }
    }
}
