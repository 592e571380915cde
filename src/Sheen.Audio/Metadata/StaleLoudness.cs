using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace Sheen.Audio;

/// <summary>Takes out of a chunk the levels that an effect makes untrue.</summary>
internal static class StaleLoudness
{
    public const string Name = "the old loudness figures";

    private const int BextVersionAt = 346, BextLevelsAt = 412, BextLevels = 5;

    private static readonly SearchValues<char> NameEnds = SearchValues.Create("<>/ \t\r\n");
    private static readonly string[] Words = ["loudness", "true_peak", "truepeak", "maxpeak", "rmspower"];

    /// <returns>The same array if it has none.</returns>
    public static byte[] Without(string id, byte[] body) => id switch
    {
        "bext" when body.Length >= BextLevelsAt + (2 * BextLevels) && body.U16(BextVersionAt) >= 2 => Unset(body),
        "iXML" or "axml" or "_PMX" => WithoutElements(body),
        _ => body,
    };

    private static byte[] Unset(byte[] bext)
    {
        byte[] copy = [.. bext];
        for (int level = 0; level < BextLevels; level++)
        {
            BinaryPrimitives.WriteInt16LittleEndian(copy.AsSpan(BextLevelsAt + (2 * level)), short.MaxValue);
        }

        return copy.SequenceEqual(bext) ? bext : copy;
    }

    /// <summary>Recorders write XML that no parser takes, so this works on the text, and leaves every other byte as it is.</summary>
    private static byte[] WithoutElements(byte[] body)
    {
        string xml = Encoding.Latin1.GetString(body);
        var kept = new StringBuilder();
        int done = 0;
        for (int at = xml.IndexOf('<'); at >= 0; at = xml.IndexOf('<', Math.Max(at + 1, done)))
        {
            ReadOnlySpan<char> rest = xml.AsSpan(at + 1, Math.Min(80, xml.Length - at - 1));
            string name = rest[..Math.Max(0, rest.IndexOfAny(NameEnds))].ToString();
            if (Array.Exists(Words, word => name.Contains(word, StringComparison.OrdinalIgnoreCase)) && xml.IndexOf('>', at) is int close)
            {
                string endTag = close > 0 && xml[close - 1] == '/' ? "/>" : $"</{name}>";
                if (xml.IndexOf(endTag, at, StringComparison.Ordinal) is not (>= 0 and int end))
                {
                    break;
                }

                kept.Append(xml, done, at - done);
                done = end + endTag.Length;
            }
        }

        return done == 0 ? body : Encoding.Latin1.GetBytes(kept.Append(xml, done, xml.Length - done).ToString());
    }
}
