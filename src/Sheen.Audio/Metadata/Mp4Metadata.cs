namespace Sheen.Audio;

/// <summary>The items of an MP4 file's <c>ilst</c> box.</summary>
internal static class Mp4Metadata
{
    public static void Read(Metadata found, ReadOnlySpan<byte> list)
    {
        for (var items = new Fields(list, bigEndian: true); NextBox(ref items, out string id, out Fields item);)
        {
            string? name = Array.Find(TagNames.Common, common => common.Mp4 == id).Name;
            while (NextBox(ref item, out string part, out Fields content))
            {
                long type = content.U32();
                name = part == "name" ? Fields.Text(content.Rest) : name;
                if (part == "data" && content.Take(4).Length == 4)
                {
                    ReadValue(found, id, name ?? string.Concat(id.Where(char.IsAsciiLetterOrDigit)), type, content);
                }
            }
        }
    }

    private static void ReadValue(Metadata found, string id, string name, long type, Fields value)
    {
        if (id == "covr")
        {
            string mediaType = type switch { 14 => "image/png", 27 => "image/bmp", _ => "image/jpeg" };
            found.Add(found.Pictures, new Picture(3, mediaType, "", value.Rest.ToArray()));
        }
        else if (type == 1)
        {
            found.AddTag(name, Fields.Text(value.Rest));
        }
        else if (id is "trkn" or "disk")
        {
            (long number, int of) = (value.U32(), value.U16());
            found.AddTag(name, of > 0 ? $"{number}/{of}" : $"{number}");
        }
        else if (value.Rest.Length > 4)
        {
            found.Lose("tag", name);
        }
        else if (value.Integer(value.Rest.Length) is > 0 and long number)
        {
            found.AddTag(id == "gnre" ? "GENRE" : name, id == "gnre" ? $"({number - 1})" : $"{number}");
        }
    }

    private static bool NextBox(scoped ref Fields boxes, out string id, out Fields body)
    {
        long size = boxes.U32();
        id = boxes.Id();
        body = new Fields(boxes.Take(size - 8), bigEndian: true);
        return size >= 8;
    }
}
