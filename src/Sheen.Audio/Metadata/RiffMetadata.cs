using System.Globalization;
using System.Net;
using System.Text;

namespace Sheen.Audio;

/// <summary>The chunks that describe a WAV file. FLAC and WavPack files can carry them too.</summary>
internal static class RiffMetadata
{
    /// <summary>The elements of iXML, and of its extension for games, that say what a sound is.</summary>
    private static readonly HashSet<string> XmlTags =
    [
        "PROJECT", "SCENE", "NOTE", "NOTES", "NAME", "DESCRIPTION", "KEYWORDS", "CATEGORY", "SUBCATEGORY", "CATID", "FXNAME", "LIBRARY",
        "TRACKTITLE", "SONGTITLE", "INSTRUMENT", "GENRE", "MICROPHONE", "LOCATION", "LOCATION_NAME", "TEMPO", "INKEY", "USER",
    ];

    public static bool IsKept(string id) => id is "smpl" or "inst" or "cue " or "plst" or "acid" or "strc" or "tlst" or "LIST" or "bext"
        or "iXML" or "axml" or "chna" or "cart" or "_PMX" or "DISP" or "clm " or "srge" or "uhWT" or "SMED" or "id3 " or "ID3 ";

    /// <summary>Structure, padding, and overviews and sums of the old samples, none of which a user would miss.</summary>
    public static bool IsDerived(string id) => id.ToUpperInvariant() is "RIFF" or "FMT " or "DATA" or "FACT" or "DS64" or "JUNK" or "PAD "
        or "FLLR" or "PEAK" or "LEVL" or "MD5 " or "LGWV" or "OVWF" or "DGDA" or "ELM1" or "MINF" or "MEXT" or "????";

    public static void Read(Metadata found, string id, ReadOnlySpan<byte> body)
    {
        if (id is "id3 " or "ID3 ")
        {
            Id3Tag.Read(found, body);
            return;
        }

        if (!IsKept(id))
        {
            Lose(found, id);
            return;
        }

        byte[] stored = body.ToArray(), kept = StaleLoudness.Without(id, stored);
        found.Add(found.Chunks, new Chunk(Family.Riff, id, kept));
        if (kept != stored)
        {
            found.Unkept.Add(StaleLoudness.Name);
        }

        var fields = new Fields(kept);
        switch (id)
        {
            case "smpl" when body.Length >= 36:
                ReadSampler(found, fields);
                break;
            case "inst" when body.Length >= 7:
                found.RootNote ??= (body[0] & 127) - ((sbyte)body[1] / 100.0);
                found.Zone = body[2..7].ToArray();
                break;
            case "acid" when body.Length >= 24:
                ReadAcid(found, body);
                break;
            case "bext":
                found.AddTag("DESCRIPTION", Fields.Text(fields.Take(256)), Family.Riff);
                found.AddTag("ORIGINATOR", Fields.Text(fields.Take(32)), Family.Riff);
                break;
            case "iXML":
                ReadXml(found, Fields.Text(kept));
                break;
            case "LIST" when fields.Id() == "INFO":
                while (fields.NextChunk(out string field, out ReadOnlySpan<byte> text))
                {
                    found.AddTag(Array.Find(TagNames.Common, tag => tag.Info == field).Name ?? field, Fields.Text(text), Family.Riff);
                }

                break;
        }
    }

    public static void Lose(Metadata found, string id)
    {
        if (!IsDerived(id))
        {
            found.Lose("chunk", id);
        }
    }

    /// <summary>Markers need the <c>cue </c> chunk and the list of their names, which come in either order.</summary>
    public static void ReadMarkers(Metadata found)
    {
        Dictionary<long, string> names = [];
        foreach (Chunk chunk in found.Chunks.Where(chunk => chunk.Id == "LIST" && chunk.Body.Has(0, "adtl"u8)))
        {
            var list = new Fields(chunk.Body.AsSpan(4));
            while (names.Count < Metadata.MaxCount && list.NextChunk(out string id, out ReadOnlySpan<byte> body))
            {
                _ = id == "labl" && body.Length > 4 && names.TryAdd(body.U32(0), Fields.Text(body[4..]));
            }
        }

        var cues = new Fields(found.Chunks.Find(chunk => chunk is { Family: Family.Riff, Id: "cue " })?.Body);
        for (long left = cues.U32(); left > 0 && cues.Take(24) is { Length: 24 } cue; left--)
        {
            found.Add(found.Markers, new Marker(cue.U32(20), names.GetValueOrDefault(cue.U32(0), "")));
        }
    }

    /// <summary>The file's own chunks, and new ones for the loops and markers that came from another format.</summary>
    public static List<Chunk> ChunksFor(Metadata metadata, int sampleRate)
    {
        List<Chunk> chunks = metadata.Chunks.FindAll(chunk => chunk.Family == Family.Riff);
        int note = (int)Math.Clamp(metadata.RootNote ?? 60, 0, 127);
        double fraction = Math.Clamp((metadata.RootNote ?? 60) - note, 0, 0.9999);
        if ((metadata.Loops.Count > 0 || metadata.RootNote is not null) && !metadata.Has(Family.Riff, "smpl"))
        {
            HeaderBuilder sampler = Builder().U64(0).U32(1_000_000_000 / sampleRate).U32(note).U32((long)Math.ScaleB(fraction, 32)).U64(0)
                .U32(metadata.Loops.Count).U32(0);
            metadata.Loops.ForEach(loop => sampler.U32(0).U32((int)loop.Kind).U32(loop.Start).U32(loop.End - 1).U64(0));
            chunks.Add(new Chunk(Family.Riff, "smpl", sampler.ToArray()));
        }

        if (metadata.Zone is byte[] zone && !metadata.Has(Family.Riff, "inst"))
        {
            chunks.Add(new Chunk(Family.Riff, "inst", [.. RootAndDetune(metadata), .. zone]));
        }

        if (metadata.Markers.Count > 0 && !metadata.Has(Family.Riff, "cue "))
        {
            HeaderBuilder cues = Builder().U32(metadata.Markers.Count), names = Builder().Tag("adtl");
            foreach ((int index, Marker marker) in metadata.Markers.Index())
            {
                cues.U32(index + 1).U32(marker.Frame).Tag("data").U64(0).U32(marker.Frame);
                names.Chunk("labl", Builder().U32(index + 1).Bytes(Terminated(marker.Name)).ToArray());
            }

            chunks.AddRange(new Chunk(Family.Riff, "cue ", cues.ToArray()), new Chunk(Family.Riff, "LIST", names.ToArray()));
        }

        return chunks;
    }

    /// <summary>Tags go into ID3, which holds them all, and into INFO, which more programs read.</summary>
    public static List<Chunk> ForWav(Metadata metadata, int sampleRate, ISet<string> dropped)
    {
        List<Chunk> chunks = ChunksFor(metadata, sampleRate);
        HeaderBuilder info = Builder().Tag("INFO");
        foreach (var common in TagNames.Common.DistinctBy(common => common.Name).Where(common => common.Info.Length > 0))
        {
            _ = metadata.Tags.Find(tag => tag.Name == common.Name && tag.Inside != Family.Riff) is Tag tag
                ? info.Chunk(common.Info, Terminated(tag.Value))
                : null;
        }

        if (info.ToArray() is { Length: > 4 } list && !chunks.Exists(IsInfo))
        {
            chunks.Add(new Chunk(Family.Riff, "LIST", list));
        }

        if (Id3Tag.Write(metadata, Family.Riff) is byte[] id3)
        {
            chunks.Add(new Chunk(Family.Riff, "id3 ", id3));
        }

        dropped.UnionWith(metadata.Chunks.Where(chunk => chunk.Family is Family.Aiff or Family.Flac).SelectMany(ChunkNames.LostAbroad));
        return chunks;
    }

    /// <summary>Whether iXML, or a recorder's lines in the description, list the channels as tracks, and not as a surround mix.</summary>
    public static bool ListsTracks(Metadata metadata)
    {
        static bool Holds(Chunk chunk, ReadOnlySpan<byte> text) => chunk.Body.AsSpan().IndexOf(text) >= 0;
        List<Chunk> lists = metadata.Chunks.FindAll(
            chunk => (chunk.Id == "iXML" && Holds(chunk, "<TRACK_LIST"u8)) || (chunk.Id == "bext" && Holds(chunk, "TRK1="u8)));
        return lists.Count > 0 && !lists.Exists(chunk => Holds(chunk, "LFE"u8) || Holds(chunk, "Lfe"u8) || Holds(chunk, ">Ls<"u8));
    }

    public static bool IsInfo(Chunk chunk) => chunk.Id == "LIST" && chunk.Body.Has(0, "INFO"u8);

    /// <summary>
    /// The nearest note, and the cents by which a player must raise the sound, as both <c>inst</c> and <c>INST</c> begin.
    /// </summary>
    public static byte[] RootAndDetune(Metadata metadata)
    {
        double root = Math.Clamp(metadata.RootNote ?? 60, 0, 127), nearest = Math.Round(root);
        return [(byte)nearest, (byte)(sbyte)Math.Round(100 * (nearest - root))];
    }

    private static HeaderBuilder Builder() => new(bigEndian: false);

    private static byte[] Terminated(string text) => Encoding.UTF8.GetBytes(text + '\0');

    private static void ReadSampler(Metadata found, Fields fields)
    {
        ReadOnlySpan<byte> head = fields.Take(36);
        found.RootNote = (head.U32(12) & 127) + Math.ScaleB(head.U32(16), -32);
        for (long left = head.U32(28); left > 0 && fields.Take(24) is { Length: 24 } loop; left--)
        {
            found.Add(found.Loops, new Loop(loop.U32(8), loop.U32(12) + 1L, loop.U32(4) <= 2 ? (LoopKind)loop.U32(4) : LoopKind.Forward));
        }
    }

    private static void ReadAcid(Metadata found, ReadOnlySpan<byte> body)
    {
        // A one-shot has a tempo too, which is only the program's default.
        found.IsWholeLoop = (body[0] & 1) == 0;
        float tempo = BitConverter.ToSingle(body[20..]);
        found.AddTag("BPM", found.IsWholeLoop && tempo > 0 ? tempo.ToString("0.###", CultureInfo.InvariantCulture) : "", Family.Riff);
        found.AddTag("INITIALKEY", (body[0] & 2) != 0 ? FileText.NoteName(body.U16(4)) : "", Family.Riff);
    }

    /// <summary>Takes the elements that hold only text.</summary>
    private static void ReadXml(Metadata found, string xml)
    {
        string? attribute = null;
        bool inAttributes = false;
        foreach (Range range in xml.AsSpan().Split('<'))
        {
            ReadOnlySpan<char> element = xml.AsSpan(range);
            if (element.IndexOf('>') is > 0 and < 40 and int end)
            {
                string name = element[..end].ToString().ToUpperInvariant(), text = WebUtility.HtmlDecode(element[(end + 1)..].ToString());

                // Steinberg's programs list pairs of a NAME and a VALUE.
                inAttributes = name == "ATTR_LIST" || (inAttributes && name != "/ATTR_LIST");
                attribute = inAttributes && name == "NAME" ? text : attribute;
                if (inAttributes ? name == "VALUE" : XmlTags.Contains(name))
                {
                    found.AddTag(inAttributes ? attribute ?? name : name == "NAME" ? "TRACKNAME" : name, text, Family.Riff);
                }
            }
        }
    }
}
