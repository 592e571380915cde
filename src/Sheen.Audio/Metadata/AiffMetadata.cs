using System.Globalization;
using System.Text;

namespace Sheen.Audio;

/// <summary>The chunks that describe an AIFF file.</summary>
internal static class AiffMetadata
{
    public static bool IsKept(string id) => id is "MARK" or "INST" or "NAME" or "AUTH" or "ANNO" or "(c) " or "COMT" or "MIDI" or "AESD"
        or "APPL" or "basc" or "trns" or "cate" or "ID3 " or "id3 " or "iXML";

    public static void Read(Metadata found, string id, byte[] body)
    {
        if (id is "ID3 " or "id3 " or "iXML")
        {
            RiffMetadata.Read(found, id, body);
            return;
        }

        found.Add(found.Chunks, new Chunk(Family.Aiff, id, body));
        found.AddTag(Array.Find(TagNames.Common, tag => tag.Aiff == id).Name ?? "", Fields.Text(body), Family.Aiff);
        var comments = new Fields(id == "COMT" ? body : [], bigEndian: true);
        for (int left = comments.U16(); left > 0 && comments.Take(8) is { Length: 8 } head; left--)
        {
            int length = head.U16(6, bigEndian: true);
            found.AddTag("COMMENT", Fields.Text(comments.Take(length + (length % 2))), Family.Aiff);
        }
    }

    /// <summary>Reads what depends on other chunks: loops refer to markers, and an Apple loop gives beats in place of a tempo.</summary>
    public static void Complete(Metadata found, double seconds)
    {
        Fields Body(string id) => new(found.Chunks.Find(chunk => chunk.Family == Family.Aiff && chunk.Id == id)?.Body, bigEndian: true);
        Dictionary<int, long> frames = [];
        Fields marks = Body("MARK"), instrument = Body("INST"), apple = Body("basc");
        for (int left = marks.U16(); left > 0 && marks.Take(7) is { Length: 7 } head; left--)
        {
            frames[head.U16(0, bigEndian: true)] = head.U32(2, bigEndian: true);
            found.Add(found.Markers, new Marker(head.U32(2, bigEndian: true), Fields.Text(marks.Take(head[6]))));
            marks.Take(1 - (head[6] % 2));
        }

        if (instrument.Take(8) is { Length: 8 } keys)
        {
            (found.RootNote, found.Zone) = ((keys[0] & 127) - ((sbyte)keys[1] / 100.0), [keys[7], .. keys[2..6]]);
        }

        for (int loop = 0; loop < 2; loop++)
        {
            int mode = instrument.U16();
            if (frames.TryGetValue(instrument.U16(), out long start) & frames.TryGetValue(instrument.U16(), out long end) && mode > 0)
            {
                found.Add(found.Loops, new Loop(start, end, mode == 2 ? LoopKind.Alternating : LoopKind.Forward));
            }
        }

        if (apple.Take(12) is { Length: 12 } basics)
        {
            (long beats, int note, int scale) = (basics.U32(4, true), basics.U16(8, true), basics.U16(10, true));
            found.IsWholeLoop = beats > 0 && seconds > 0;
            string tempo = found.IsWholeLoop ? (60 * beats / seconds).ToString("0.##", CultureInfo.InvariantCulture) : "";
            found.AddTag("BPM", tempo, Family.Aiff);
            found.AddTag("INITIALKEY", note > 0 ? FileText.NoteName(note) + (scale == 1 ? "m" : "") : "", Family.Aiff);
        }
    }

    public static List<Chunk> ForAiff(Metadata metadata, ISet<string> dropped)
    {
        bool Fits(Chunk chunk) => chunk.Family == Family.Aiff || chunk.Id == "iXML";
        List<Chunk> chunks = metadata.Chunks.FindAll(Fits);
        dropped.UnionWith(metadata.Chunks.Where(chunk => !Fits(chunk) && chunk.Family != Family.Id3).SelectMany(ChunkNames.LostAbroad));
        if (!metadata.Has(Family.Aiff, "MARK") && !metadata.Has(Family.Aiff, "INST"))
        {
            chunks.AddRange(LoopsAndMarkers(metadata, dropped));
        }

        if (metadata.Tags.Find(tag => tag is { Name: "TITLE", Inside: not Family.Aiff }) is Tag title && !metadata.Has(Family.Aiff, "NAME"))
        {
            chunks.Add(new Chunk(Family.Aiff, "NAME", Encoding.UTF8.GetBytes(title.Value)));
        }

        return Id3Tag.Write(metadata, Family.Aiff) is byte[] id3 ? [.. chunks, new Chunk(Family.Aiff, "ID3 ", id3)] : chunks;
    }

    private static IEnumerable<Chunk> LoopsAndMarkers(Metadata metadata, ISet<string> dropped)
    {
        List<Loop> loops = [.. metadata.Loops.Where(loop => loop.Kind != LoopKind.Backward).Take(2)];
        if (loops.Count < metadata.Loops.Count)
        {
            dropped.Add("loops that run backward or come after the second");
        }

        List<Marker> markers = [.. metadata.Markers];
        byte[] zone = metadata.Zone ?? [0, 0, 127, 1, 127];
        HeaderBuilder instrument = Builder().Bytes(RiffMetadata.RootAndDetune(metadata)).Bytes(zone.AsSpan(1)).U16((sbyte)zone[0]);
        loops.ForEach(loop => instrument.U16(1 + (int)loop.Kind).U16(IdOf(loop.Start, "loop start")).U16(IdOf(loop.End, "loop end")));
        HeaderBuilder marks = Builder().U16(markers.Count);
        foreach ((int index, Marker marker) in markers.Index())
        {
            byte[] name = new byte[byte.MaxValue];
            System.Text.Unicode.Utf8.FromUtf16(marker.Name, name, out _, out int length);
            marks.U16(index + 1).U32(marker.Frame).Integer(length, 1).Bytes(name.AsSpan(0, length)).Integer(0, 1 - (length % 2));
        }

        if (markers.Count > 0)
        {
            yield return new Chunk(Family.Aiff, "MARK", marks.ToArray());
        }

        if (loops.Count > 0 || metadata.RootNote is not null)
        {
            yield return new Chunk(Family.Aiff, "INST", instrument.Bytes(new byte[6 * (2 - loops.Count)]).ToArray());
        }

        int IdOf(long frame, string name)
        {
            if (!markers.Exists(marker => marker.Frame == frame))
            {
                markers.Add(new Marker(frame, name));
            }

            return markers.FindIndex(marker => marker.Frame == frame) + 1;
        }
    }

    private static HeaderBuilder Builder() => new(bigEndian: true);
}
