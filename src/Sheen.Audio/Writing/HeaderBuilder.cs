using System.Text;

namespace Sheen.Audio;

/// <summary>Puts a header's fields one after the other.</summary>
internal sealed class HeaderBuilder(bool bigEndian)
{
    private readonly List<byte> bytes = [];

    public HeaderBuilder Tag(string id) => Bytes(Encoding.ASCII.GetBytes(id));

    public HeaderBuilder U16(long value) => Integer(value, 2);

    public HeaderBuilder U32(long value) => Integer(value, 4);

    public HeaderBuilder U64(long value) => Integer(value, 8);

    public HeaderBuilder Integer(long value, int size)
    {
        for (int i = 0; i < size; i++)
        {
            bytes.Add((byte)(value >> (8 * (bigEndian ? size - 1 - i : i))));
        }

        return this;
    }

    public HeaderBuilder Bytes(ReadOnlySpan<byte> values)
    {
        bytes.AddRange(values);
        return this;
    }

    /// <summary>UTF-8 after its length.</summary>
    public HeaderBuilder Counted(string text) => U32(Encoding.UTF8.GetByteCount(text)).Bytes(Encoding.UTF8.GetBytes(text));

    public HeaderBuilder Chunks(IEnumerable<Chunk> chunks) => chunks.Aggregate(this, (joined, chunk) => joined.Chunk(chunk.Id, chunk.Body));

    /// <summary>A RIFF or AIFF chunk, padded to an even size.</summary>
    public HeaderBuilder Chunk(string id, ReadOnlySpan<byte> body) => Tag(id).U32(body.Length).Bytes(body).Integer(0, body.Length % 2);

    public byte[] ToArray() => [.. bytes];
}
