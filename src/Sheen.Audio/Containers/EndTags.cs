using System.Globalization;

namespace Sheen.Audio;

internal enum EndTag
{
    Id3v1,
    Id3v2,
    Ape,
    Lyrics,
}

/// <summary>The tags that programs append to a file of any format.</summary>
internal static class EndTags
{
    private const int MaxCount = 8, Id3v1Size = 128, Id3v1ExtensionSize = 227;

    /// <summary>Where the tags begin, or the file's length if it has none. The input must be seekable, and stays where it is.</summary>
    /// <param name="input">The file.</param>
    /// <param name="visit">Receives each tag's kind and size, with the input at its start. The first in the file comes first.</param>
    public static long AudioEnd(ByteReader input, Action<EndTag, long>? visit = null)
    {
        long position = input.Position, end = input.Length!.Value;
        var tags = new Stack<(EndTag Kind, long Start, long Size)>();
        while (input.CanRewind && tags.Count < MaxCount && Before(input, end) is var (kind, size) && size <= end)
        {
            tags.Push((kind, end -= size, size));
        }

        foreach ((EndTag kind, long start, long size) in visit is null ? [] : tags)
        {
            input.Seek(start);
            visit!(kind, size);
        }

        input.Seek(position);
        return end;
    }

    /// <summary>For audio of no stated length: the bytes from the input's position to the tags, or null if there are none.</summary>
    public static long? BytesBefore(ByteReader input) =>
        input.CanRewind && AudioEnd(input) is long end && end < input.Length && end >= input.Position ? end - input.Position : null;

    private static (EndTag Kind, long Size)? Before(ByteReader input, long end)
    {
        Span<byte> padded = stackalloc byte[Id3v1ExtensionSize + Id3v1Size];
        int count = (int)Math.Min(end, padded.Length);
        input.Seek(end - count);
        input.Peek(count).CopyTo(padded[^count..]);
        ReadOnlySpan<byte> tail = padded, ape = tail[^32..], id3 = tail[^10..];
        return ape.StartsWith("APETAGEX"u8) && ape.U32(12) >= 32 ? (EndTag.Ape, ape.U32(12) + (ape[23] >= 128 ? 32L : 0))
            : id3.StartsWith("3DI\u0004"u8) ? (EndTag.Id3v2, 20L + Id3.BodySize(id3))
            : tail.EndsWith("LYRICS200"u8) && int.TryParse(tail[^15..^9], NumberStyles.None, null, out int size)
                ? (EndTag.Lyrics, size + 15)
            : tail[^Id3v1Size..].StartsWith("TAG"u8) ? (EndTag.Id3v1, tail.StartsWith("TAG+"u8) ? tail.Length : Id3v1Size)
            : null;
    }
}
