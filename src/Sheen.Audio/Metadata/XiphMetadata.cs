using System.Text;

namespace Sheen.Audio;

/// <summary>Vorbis comments, which Ogg and FLAC share, and FLAC's other blocks.</summary>
internal static class XiphMetadata
{
    private const int Application = 2, CueSheet = 5, PictureBlock = 6, MaxBlockSize = (1 << 24) - 1;

    public static bool IsKept(int type) => type is Application or FlacFormat.CommentBlock or CueSheet or PictureBlock;

    public static void ReadBlock(Metadata found, int type, ReadOnlySpan<byte> body)
    {
        var fields = new Fields(body, bigEndian: true);
        if (type == FlacFormat.CommentBlock)
        {
            ReadComments(found, body);
        }
        else if (type == PictureBlock)
        {
            (int role, string mediaType, string text) =
                ((int)fields.U32(), Fields.Text(fields.Take(fields.U32())), Fields.Text(fields.Take(fields.U32())));
            fields.Take(16);
            found.Add(found.Pictures, new Picture(role, mediaType, text, fields.Take(fields.U32()).ToArray()));
        }
        else if (type == Application && fields.Id() is "riff" or "aiff")
        {
            // The reference encoder keeps a WAV or AIFF file's chunks this way, one to a block, and samplers read their loops there.
            if (new Fields(fields.Rest, bigEndian: body[0] == 'a').NextChunk(out string id, out ReadOnlySpan<byte> chunk))
            {
                if (body[0] == 'r')
                {
                    RiffMetadata.Read(found, id, chunk);
                }
                else if (AiffMetadata.IsKept(id))
                {
                    AiffMetadata.Read(found, id, chunk.ToArray());
                }
            }
        }
        else
        {
            found.Add(found.Chunks, new Chunk(Family.Flac, type == CueSheet ? "cue sheet" : "application data", body.ToArray()));
        }
    }

    public static void ReadComments(Metadata found, ReadOnlySpan<byte> body)
    {
        var fields = new Fields(body);
        fields.Take(fields.U32());
        for (long left = fields.U32(); left > 0 && !fields.Rest.IsEmpty; left--)
        {
            string[] comment = Fields.Text(fields.Take(fields.U32())).Split('=', 2);
            if (comment is [string name, string value] && !name.Equals("METADATA_BLOCK_PICTURE", StringComparison.OrdinalIgnoreCase))
            {
                found.AddTag(name, value);
            }
            else if (comment is [_, string coded] && new byte[coded.Length] is var picture
                && Convert.TryFromBase64String(coded, picture, out int length))
            {
                ReadBlock(found, PictureBlock, picture.AsSpan(0, length));
            }
        }
    }

    /// <summary>The blocks that follow a FLAC file's stream information.</summary>
    public static List<(int Type, byte[] Body)> ForFlac(Metadata metadata, AudioFormat format, ISet<string> dropped)
    {
        List<string> comments = [.. metadata.Tags.Select(tag => $"{Allowed(tag.Name)}={tag.Value}")];
        long usualMask = format.Channels switch { 1 => 4, 2 => 3, _ => AudioFormat.UsualMask(format.Channels) };
        if (format.ChannelMask != 0 && format.ChannelMask != usualMask)
        {
            comments.Add($"{Encoding.ASCII.GetString(FlacFormat.MaskComment)}{format.ChannelMask & AudioFormat.AllSpeakers:X4}");
        }

        // Game engines look for these two.
        if (metadata.Loops is [{ Kind: LoopKind.Forward } loop, ..] && metadata.Find("LOOPSTART") is null)
        {
            comments.AddRange($"LOOPSTART={loop.Start}", $"LOOPLENGTH={loop.End - loop.Start}");
        }

        HeaderBuilder block = new HeaderBuilder(bigEndian: false).Counted("Sheen").U32(comments.Count);
        comments.ForEach(comment => block.Counted(comment));
        List<(int Type, byte[] Body)> blocks =
        [
            (FlacFormat.CommentBlock, block.ToArray()),
            .. RiffMetadata.ChunksFor(metadata, format.SampleRate).Where(chunk => !RiffMetadata.IsInfo(chunk))
                .Select(chunk => (Application, new HeaderBuilder(bigEndian: false).Tag("riff").Chunk(chunk.Id, chunk.Body).ToArray())),
            .. metadata.Chunks.Where(chunk => chunk.Family == Family.Flac)
                .Select(chunk => (chunk.Id[0] == 'c' ? CueSheet : Application, chunk.Body)),
            .. metadata.Pictures.Select(picture => (PictureBlock, new HeaderBuilder(bigEndian: true).U32(picture.Role)
                .Counted(picture.MediaType).Counted(picture.Description).U64(0).U64(0)
                .U32(picture.Data.Length).Bytes(picture.Data).ToArray())),
        ];
        dropped.UnionWith(metadata.Chunks.Where(chunk => chunk.Family is Family.Aiff or Family.Id3).SelectMany(ChunkNames.LostAbroad));
        if (blocks.RemoveAll(each => each.Body.Length > MaxBlockSize) > 0)
        {
            dropped.Add("metadata of more than 16 MB");
        }

        return blocks;
    }

    private static string Allowed(string name) =>
        string.Concat(name.Select(letter => letter is >= ' ' and <= '}' and not '=' ? letter : '_'));
}
