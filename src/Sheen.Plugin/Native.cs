using System.Runtime.InteropServices;
using System.Text;

namespace Sheen.Plugin;

/// <summary>Data that crosses to a host.</summary>
internal static unsafe class Native
{
    /// <summary>A copy that lasts as long as the process, as the library does.</summary>
    public static T* Keep<T>(params ReadOnlySpan<T> values)
        where T : unmanaged
    {
        var copy = (T*)NativeMemory.Alloc((nuint)values.Length, (nuint)sizeof(T));
        values.CopyTo(new Span<T>(copy, values.Length));
        return copy;
    }

    public static byte* KeepText(string text) => Keep<byte>(Encoding.UTF8.GetBytes(text + '\0'));

    /// <summary>The bytes of a C string, and none for a null pointer.</summary>
    public static ReadOnlySpan<byte> Text(byte* text) => MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text);

    /// <summary>Fills a buffer with a C string.</summary>
    public static void Write(string text, Span<byte> buffer) => buffer[Encoding.UTF8.GetBytes(text, buffer[..^1])] = 0;

    /// <summary>Fills a buffer with a C string in UTF-16.</summary>
    public static void Write(string text, Span<char> buffer)
    {
        text.CopyTo(buffer);
        buffer[text.Length] = '\0';
    }

    public static byte Bool(bool value) => value ? (byte)1 : (byte)0;
}
