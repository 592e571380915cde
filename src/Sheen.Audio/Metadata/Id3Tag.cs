using System.Text;

namespace Sheen.Audio;

/// <summary>Reads ID3 of versions 1 to 2.4, and writes 2.4.</summary>
internal static class Id3Tag
{
    private const int Utf8 = 3;

    public static void ReadVersion1(Metadata found, ReadOnlySpan<byte> tag)
    {
        // Its fields are cut at 30 characters, so they count only where nothing better is known.
        foreach ((string name, int at, int length) in (ReadOnlySpan<(string, int, int)>)
            [("TITLE", 3, 30), ("ARTIST", 33, 30), ("ALBUM", 63, 30), ("DATE", 93, 4), ("COMMENT", 97, 30)])
        {
            found.AddTag(name, found.Find(name) is null ? Fields.Text(tag.Slice(at, length)) : "");
        }

        found.AddTag("TRACKNUMBER", tag[125] == 0 && tag[126] > 0 && found.Find("TRACKNUMBER") is null ? $"{tag[126]}" : "");
        found.AddTag("GENRE", tag[127] < byte.MaxValue && found.Find("GENRE") is null ? $"({tag[127]})" : "");
    }

    public static void Read(Metadata found, ReadOnlySpan<byte> tag)
    {
        if (tag.Length < 10 || !tag.StartsWith("ID3"u8))
        {
            return;
        }

        (int version, bool unsynchronised) = (tag[3], tag[5] >= 0x80);
        var frames = new Fields(unsynchronised && version < 4 ? Resynchronised(tag[10..]) : tag[10..], bigEndian: true);
        if ((tag[5] & 0x40) != 0)
        {
            frames.Take(version < 4 ? frames.U32() : SevenBit(frames.U32()) - 4);
        }

        int idLength = version == 2 ? 3 : 4;
        while (frames.Rest.Length > 2 * idLength && IsId(frames.Rest[..idLength]))
        {
            string id = Encoding.ASCII.GetString(frames.Take(idLength));
            long size = frames.Integer(idLength);
            int flags = version == 2 ? 0 : frames.U16();

            // iTunes has written version 2.4 with the plain sizes of 2.3.
            bool plain =
                version < 4 || (size & 0x8080_8080) != 0 || (!EndsFrame(frames.Rest, SevenBit(size)) && EndsFrame(frames.Rest, size));
            var body = new Fields(frames.Take(plain ? size : SevenBit(size)));
            if ((flags & (version < 4 ? 0xC0 : 0x0C)) != 0)
            {
                found.Lose("packed ID3 tag", id);
                continue;
            }

            body.Take(version < 4 ? (flags >> 5) & 1 : ((flags >> 6) & 1) + (4 * (flags & 1)));
            ReadFrame(found, id, version >= 4 && (unsynchronised || (flags & 2) != 0) ? Resynchronised(body.Rest) : body.Rest);
        }
    }

    /// <summary>
    /// The tags that no chunk of this family holds, the pictures, and the frames that were not understood. Null for none.
    /// </summary>
    public static byte[]? Write(Metadata metadata, Family family)
    {
        var frames = new HeaderBuilder(bigEndian: true);
        void Frame(string id, byte[] body) => frames.Tag(id).U32(ToSevenBit(body.Length)).U16(0).Bytes(body);
        static byte[] Text(string text) => [Utf8, .. Encoding.UTF8.GetBytes(text)];

        foreach (IGrouping<string, Tag> tags in metadata.Tags.Where(tag => tag.Inside != family).GroupBy(tag => tag.Name))
        {
            string? id = Array.Find(TagNames.Common, common => common.Name == tags.Key).Id3;
            id = id is { Length: > 0 } ? id : IsPlainTextFrame(tags.Key) ? tags.Key : "TXXX";
            bool isProse = id is "COMM" or "USLT";
            string value = string.Join(isProse ? '\n' : '\0', tags.Select(tag => tag.Value));
            Frame(id, Text(isProse ? $"XXX\0{value}" : id == "TXXX" ? $"{tags.Key}\0{value}" : value));
        }

        foreach (Picture picture in metadata.Pictures)
        {
            Frame("APIC", [.. Text($"{picture.MediaType}\0{(char)(picture.Role & 31)}{picture.Description}\0"), .. picture.Data]);
        }

        metadata.Chunks.FindAll(chunk => chunk.Family == Family.Id3).ForEach(chunk => Frame(chunk.Id, chunk.Body));
        return frames.ToArray() is { Length: > 0 } all
            ? new HeaderBuilder(bigEndian: true).Tag("ID3").Bytes([4, 0, 0]).U32(ToSevenBit(all.Length)).Bytes(all).ToArray()
            : null;
    }

    private static void ReadFrame(Metadata found, string id, ReadOnlySpan<byte> body)
    {
        var fields = new Fields(body);
        int encoding = fields.U8();
        string? name = Array.Find(TagNames.Common, common => common.Id3 == id || common.Id3Old == id).Name;
        if (id is "APIC" or "PIC")
        {
            string type =
                id == "APIC" ? Fields.Text(fields.UntilZero()) : fields.Take(3).SequenceEqual("PNG"u8) ? "image/png" : "image/jpeg";
            found.Add(found.Pictures, new Picture(fields.U8(), type, NextText(ref fields, encoding), fields.Rest.ToArray()));
        }
        else if (id[0] == 'T' || name is not null)
        {
            fields.Take(id[0] == 'T' ? 0 : 3);
            string described = id is "TXXX" or "TXX" || id[0] != 'T' ? NextText(ref fields, encoding) : "";
            for (int count = 0; !fields.Rest.IsEmpty && count < Metadata.MaxCount; count++)
            {
                found.AddTag(described.Length > 0 ? described : name ?? id, NextText(ref fields, encoding));
            }
        }
        else if (id is "RVA2" or "RVAD" or "RVA" or "RGAD" or "XRVA")
        {
            found.Unkept.Add(StaleLoudness.Name);
        }
        else if (id.Length == 3)
        {
            found.Lose("ID3 tag", id);
        }
        else if (id is not ("MLLT" or "SEEK" or "ASPI"))
        {
            found.Add(found.Chunks, new Chunk(Family.Id3, id, body.ToArray()));
        }
    }

    private static string NextText(ref Fields fields, int encoding)
    {
        ReadOnlySpan<byte> text = fields.UntilZero(encoding is 1 or 2 ? 2 : 1);
        Encoding wide = encoding == 2 || text is [0xFE, 0xFF, ..] ? Encoding.BigEndianUnicode : Encoding.Unicode;
        return encoding is 1 or 2 ? wide.GetString(text).TrimStart('\uFEFF') : Fields.Text(text);
    }

    /// <summary>The standard's text frames that have no common name, and so keep their own.</summary>
    private static bool IsPlainTextFrame(string name) =>
        name is "TEXT" or "TLAN" or "TMED" or "TOAL" or "TOFN" or "TOLY" or "TOPE" or "TOWN"
        or "TPE4" or "TPRO" or "TRSN" or "TRSO" or "TSOA" or "TSOP" or "TSOT" or "TSO2" or "TSOC" or "TSST" or "TCMP" or "TDOR" or "TDRL";

    private static bool IsId(ReadOnlySpan<byte> id) => id[0] >= 'A' && !id.ContainsAnyExceptInRange((byte)'0', (byte)'Z');

    private static bool EndsFrame(ReadOnlySpan<byte> rest, long size) =>
        size <= rest.Length && rest[(int)size..] is var next && (next.Length < 4 || next.U32(0) == 0 || IsId(next[..4]));

    private static long SevenBit(long size) => (size & 127) | ((size >> 1) & (127 << 7)) | ((size >> 2) & (127 << 14)) | (size >> 24 << 21);

    private static long ToSevenBit(long size) =>
        (size & 127) | ((size << 1) & (127 << 8)) | ((size << 2) & (127 << 16)) | (size >> 21 << 24);

    /// <summary>Without the zero that was put after each 0xFF, so that old players would not take it for audio.</summary>
    private static ReadOnlySpan<byte> Resynchronised(ReadOnlySpan<byte> bytes)
    {
        byte[] plain = new byte[bytes.Length];
        int length = 0;
        for (int at = 0; at < bytes.Length; at++)
        {
            plain[length++] = bytes[at];
            at += bytes[at..] is [0xFF, 0, ..] ? 1 : 0;
        }

        return plain.AsSpan(0, length);
    }
}
