using System.Globalization;

namespace Sheen.Audio;

/// <summary>Finds a file's metadata without decoding its audio. Damage loses metadata, and is never an error.</summary>
internal sealed class MetadataReader(ByteReader input)
{
    /// <summary>All that is read of one file. A size counts only if the file holds that much.</summary>
    private const int Budget = 1 << 25;

    private readonly Metadata found = new();
    private long room = Budget;

    /// <summary>Leaves the input where it was. A pipe gives nothing.</summary>
    public static Metadata Read(ByteReader input)
    {
        var reader = new MetadataReader(input);
        if (input.CanRewind)
        {
            long position = input.Position;
            reader.ReadAll();
            input.Seek(position);
        }

        return reader.found;
    }

    private void ReadAll()
    {
        for (input.Seek(0); Id3.SizeAt(input) is > 0 and long size;)
        {
            Id3Tag.Read(found, Block(size));
        }

        input.Seek(0);
        Id3.SkipWithPadding(input);
        try
        {
            ReadContainer();
        }
        catch (AudioException)
        {
            // The header is cut short, which the decoder reports.
        }

        EndTags.AudioEnd(input, (kind, size) => ReadEndTag(kind, Block(size)));
        RiffMetadata.ReadMarkers(found);
        long? Number(string name) => long.TryParse(found.Find(name), NumberStyles.None, null, out long value) ? value : null;
        if (found.Loops.Count == 0 && (Number("LOOPSTART") ?? Number("LOOP_START")) is long start)
        {
            found.Loops.Add(new Loop(start, start + Number("LOOPLENGTH") ?? Number("LOOPEND") ?? Number("LOOP_END") ?? 0));
        }

        found.Loops.RemoveAll(loop => loop.End <= loop.Start || loop.End > uint.MaxValue);
    }

    private void ReadContainer()
    {
        ReadOnlySpan<byte> head = input.Peek(12);
        Action? read = WavReader.Matches(head) || AiffReader.Matches(head) ? ReadChunks
            : head.StartsWith(FlacFormat.Magic) ? ReadFlac
            : head.StartsWith("OggS"u8) ? ReadOgg
            : head.StartsWith("caff"u8) ? ReadCaf
            : head.StartsWith("wvpk"u8) ? () => WavPackReader.ReadWrappedChunks(input, ReadWrapped)
            : Mp4Reader.Matches(head) ? () => Mp4Reader.VisitMetadata(input, ReadMp4Box)
            : null;
        read?.Invoke();
        if (read is null && !head.StartsWith("MAC "u8) && !head.StartsWith(".snd"u8) && head is not [0xFF, >= 0xE0, ..])
        {
            found.Unkept.Add("any tags that the input may have");
        }
    }

    /// <summary>Consumes so many bytes. It gives none of them if they are past the budget.</summary>
    private byte[] Block(long size)
    {
        size = Math.Clamp(size, 0, Math.Max(0, input.Length!.Value - input.Position));
        if (size > room)
        {
            found.Unkept.Add("metadata of more than 32 MB");
            input.Skip(size);
            return [];
        }

        room -= size;
        byte[] block = new byte[size];
        for (int done = 0, count; (count = Math.Min(block.Length - done, input.Fill(1).Length)) > 0; done += count)
        {
            input.Take(count).CopyTo(block.AsSpan(done));
        }

        return block;
    }

    private void ReadChunks()
    {
        long end = EndTags.AudioEnd(input);
        bool isAiff = AiffReader.Matches(input.Peek(12));
        var chunks = new RiffChunks(input);
        double seconds = 0;
        while (chunks.MoveNext() && (chunks.Id != "????" || chunks.Size > 0) && input.Position <= end)
        {
            if (chunks.Id == "data" && !isAiff)
            {
                chunks.Size = WavReader.DataSize(chunks, input) ?? input.Length!.Value;
            }
            else if (isAiff && chunks.Id is "COMM" or "SSND" or "FVER" or "CHAN")
            {
                seconds = chunks.Id == "COMM" && input.Peek(18) is { Length: 18 } common ? AiffReader.Seconds(common) : seconds;
            }
            else if (chunks.Size > input.Length - input.Position)
            {
                break;
            }
            else if (isAiff && AiffMetadata.IsKept(chunks.Id))
            {
                AiffMetadata.Read(found, chunks.Id, Block(chunks.Size));
            }
            else if (!chunks.BigEndian && RiffMetadata.IsKept(chunks.Id))
            {
                RiffMetadata.Read(found, chunks.Id, Block(chunks.Size));
            }
            else
            {
                // A RIFX file's chunks are big-endian inside, and would be nonsense in the RIFF file that is written.
                RiffMetadata.Lose(found, chunks.Id);
            }
        }

        AiffMetadata.Complete(found, seconds);
    }

    private void ReadWrapped(ReadOnlySpan<byte> bytes)
    {
        var chunks = new Fields(bytes.Has(8, "WAVE"u8) ? bytes[12..] : bytes is [0, ..] ? bytes[1..] : bytes);
        while (chunks.NextChunk(out string id, out ReadOnlySpan<byte> body) && (room -= body.Length) >= 0)
        {
            RiffMetadata.Read(found, id, body);
        }
    }

    private void ReadFlac()
    {
        input.Take(4);
        for (bool last = false; !last;)
        {
            uint header = input.Take(4).U32(0, bigEndian: true);
            (last, int type, long size) = (header > int.MaxValue, (int)(header >> 24) & 127, header & 0xFF_FFFF);
            if (XiphMetadata.IsKept(type))
            {
                XiphMetadata.ReadBlock(found, type, Block(size));
            }
            else
            {
                input.Skip(size);
            }
        }

        AiffMetadata.Complete(found, seconds: 0);
    }

    /// <summary>The comments are the second packet of the stream, which begins on a page of its own.</summary>
    private void ReadOgg()
    {
        List<byte> packet = [];
        uint? serial = null;
        for (bool whole = false; !whole && input.Peek(4).SequenceEqual("OggS"u8) && room > 0;)
        {
            ReadOnlySpan<byte> header = input.Take(27);
            (bool first, uint stream) = ((header[5] & 2) != 0, header.U32(14));
            byte[] segments = input.Take(header[26]).ToArray();
            serial ??= first && OggReader.IsAudio(input.Peek(8)) ? stream : null;
            room -= first || stream != serial ? ByteReader.Capacity : 0;
            foreach (byte size in segments)
            {
                bool wanted = !first && stream == serial && !whole;
                packet.AddRange(wanted ? Block(size) : []);
                input.Skip(wanted ? 0 : size);
                whole |= wanted && size < byte.MaxValue;
            }
        }

        ReadOnlySpan<byte> bytes = [.. packet];
        int prefix = bytes.StartsWith("\u0003vorbis"u8) ? 7 : bytes.StartsWith("OpusTags"u8) ? 8 : bytes is [4 or 132, _, _, _, ..] ? 4 : 0;
        XiphMetadata.ReadComments(found, bytes[prefix..]);
    }

    private void ReadCaf()
    {
        input.Take(8);
        while (input.Peek(12) is { Length: 12 } header && header.StartsWithTag() && header.I64(4, bigEndian: true) is >= 0 and long size)
        {
            string id = input.Take(12).Tag(0);
            var info = new Fields(id == "info" ? Block(size) : []);
            input.Skip(id == "info" ? 0 : size);
            for (info.Take(4); !info.Rest.IsEmpty;)
            {
                string name = Fields.Text(info.UntilZero());
                found.AddTag(name switch { "comments" => "COMMENT", "tempo" => "BPM", _ => name }, Fields.Text(info.UntilZero()));
            }

            if (id is "mark" or "regn" or "inst" or "midi" or "uuid")
            {
                found.Unkept.Add("CAF's markers, loops and instrument data");
            }
        }
    }

    private void ReadMp4Box(string type, long size)
    {
        if (type == "ilst")
        {
            Mp4Metadata.Read(found, Block(size));
        }
        else
        {
            found.Unkept.Add(type == "vide" ? "the video" : "the chapters");
        }
    }

    private void ReadEndTag(EndTag kind, ReadOnlySpan<byte> tag)
    {
        if (kind == EndTag.Id3v1 && tag.Length == 128)
        {
            Id3Tag.ReadVersion1(found, tag);
        }
        else if (kind == EndTag.Id3v2)
        {
            Id3Tag.Read(found, tag);
        }
        else if (kind == EndTag.Lyrics)
        {
            found.Unkept.Add("the lyrics");
        }

        var items = new Fields(kind != EndTag.Ape || tag.Length < 64 ? [] : tag[(tag.StartsWith("APETAGEX"u8) ? 32 : 0)..^32]);
        while (items.Rest.Length > 8)
        {
            (long size, bool isBinary, string name) =
                (items.U32(), (items.U32() & 2) != 0, Fields.Text(items.UntilZero()).ToUpperInvariant());
            var value = new Fields(items.Take(size));
            if (isBinary && name.StartsWith("COVER ART", StringComparison.Ordinal) && Fields.Text(value.UntilZero()) is string file)
            {
                int role = name.Contains("FRONT", StringComparison.Ordinal) ? 3 : name.Contains("BACK", StringComparison.Ordinal) ? 4 : 0;
                found.Add(
                    found.Pictures, new Picture(role, value.Rest.Has(1, "PNG"u8) ? "image/png" : "image/jpeg", file, [.. value.Rest]));
            }
            else if (isBinary)
            {
                found.Lose("tag", name);
            }

            name = name switch { "YEAR" => "DATE", "TRACK" => "TRACKNUMBER", "ALBUM ARTIST" => "ALBUMARTIST", _ => name };
            while (!isBinary && !value.Rest.IsEmpty)
            {
                found.AddTag(name, Fields.Text(value.UntilZero()));
            }
        }
    }
}
