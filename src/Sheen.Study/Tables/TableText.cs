using System.Text;
using System.Text.Unicode;

namespace Sheen.Study;

/// <summary>Turns a table's bytes into text, in whichever encoding a spreadsheet saved it.</summary>
internal static class TableText
{
    private const int Windows1252 = 1252;

    /// <param name="bytes">The whole file.</param>
    /// <param name="guessed">Whether the file is not Unicode, so that letters beyond ASCII may be wrong.</param>
    /// <exception cref="IOException">The bytes are not text.</exception>
    public static string Decode(byte[] bytes, out bool guessed)
    {
        if (bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new IOException(bytes[0] == 0x50
                ? "this is a workbook, which cannot be read from a pipe; give its file"
                : "this is a workbook in the old .xls format, or one with a password; save it as plain .xlsx or CSV");
        }

        Encoding? unicode = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };
        guessed = unicode is null;

        // Byte-order marks also turn up inside files that were joined, and old programs end a file with Ctrl-Z.
        string text = (unicode ?? CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!).GetString(bytes)
            .Replace("\uFEFF", "", StringComparison.Ordinal).TrimEnd('\u001A', '\0');
        return text.Contains('\0') ? throw new IOException("this is not a table of text; give a CSV or .xlsx file") : text;
    }
}
