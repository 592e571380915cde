using System.Text;
using System.Text.Unicode;

namespace Sheen.Audio;

/// <summary>Takes fields one after the other. Past the end it gives zeros and empty spans, so bad metadata never stops the audio.</summary>
internal ref struct Fields(ReadOnlySpan<byte> bytes, bool bigEndian = false)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    /// <summary>Text up to a zero. Where a format names no encoding, files hold UTF-8 or Latin-1.</summary>
    public static string Text(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes.IndexOf((byte)0) is >= 0 and int end ? bytes[..end] : bytes;
        return (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
    }

    public ReadOnlySpan<byte> Take(long count)
    {
        ReadOnlySpan<byte> taken = Rest[..(int)Math.Clamp(count, 0, Rest.Length)];
        Rest = Rest[taken.Length..];
        return taken;
    }

    public long Integer(int size)
    {
        ReadOnlySpan<byte> field = Take(size);
        long value = 0;
        for (int i = 0; i < field.Length; i++)
        {
            value |= (long)field[i] << (8 * (bigEndian ? size - 1 - i : i));
        }

        return value;
    }

    public int U8() => (int)Integer(1);

    public int U16() => (int)Integer(2);

    public long U32() => Integer(4);

    public string Id() => Take(4) is { Length: 4 } id ? Encoding.Latin1.GetString(id) : "";

    /// <summary>The bytes up to a zero of so many bytes, which is passed over.</summary>
    public ReadOnlySpan<byte> UntilZero(int width = 1)
    {
        int length = 0;
        while (length + width <= Rest.Length && Rest.Slice(length, width).ContainsAnyExcept((byte)0))
        {
            length += width;
        }

        return Take(length + width) is var taken && taken.Length >= length ? taken[..length] : taken;
    }

    /// <summary>The next RIFF chunk, with or without the pad byte that should follow it.</summary>
    public bool NextChunk(out string id, out ReadOnlySpan<byte> body)
    {
        bool found = Rest.Length >= 8 && Rest.StartsWithTag();
        id = Id();
        body = Take(U32());
        Take(Rest is [0, ..] ? body.Length % 2 : 0);
        return found;
    }
}
