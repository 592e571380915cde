using Sheen.Audio;

namespace Sheen.Fuzz;

/// <summary>Damage of the kinds that break parsers: sizes and counts at their limits, and pieces lost, repeated or moved.</summary>
internal static class Mutations
{
    private static readonly byte[][] Fields =
    [
        [0], [1], [0x7F], [0x80], [0xFF], [0, 0], [0xFF, 0xFF], [0, 0, 0, 0], [0, 0, 0, 1], [1, 0, 0, 0], [0xFF, 0xFF, 0xFF, 0xFF],
        [0x7F, 0xFF, 0xFF, 0xFF], [0xFF, 0xFF, 0xFF, 0x7F], [0x80, 0, 0, 0], [0, 0, 0, 0x80], [0x7F, 0x7F, 0x7F, 0x7F], [0, 0xFF, 0xFF, 0],
        [0x7F, .. Enumerable.Repeat<byte>(0xFF, 7)], [.. Enumerable.Repeat<byte>(0xFF, 7), 0x7F], [.. Enumerable.Repeat<byte>(0xFF, 8)],
    ];

    public static byte[] Apply(byte[] seed, byte[] other, Random random)
    {
        List<byte> bytes = [.. seed];
        for (int edits = 1 + random.Next(1 << random.Next(4)); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = Place(bytes, random), length = Math.Min(bytes.Count - at, 1 + random.Next(1 << random.Next(10)));
            switch (random.Next(16))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(
                        at, Enumerable.Repeat(bytes.GetRange(at, length), 1 << random.Next(7)).SelectMany(piece => piece).ToArray());
                    break;
                case 3:
                    bytes.InsertRange(at, other.Skip(random.Next(other.Length)).Take(length));
                    break;
                case < 7:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
                case < 10:
                    bytes[at] += (byte)random.Next(-8, 9);
                    break;
                default:
                    foreach ((int offset, byte value) in Fields[random.Next(Fields.Length)].Take(bytes.Count - at).Index())
                    {
                        bytes[at + offset] = value;
                    }

                    break;
            }
        }

        return random.Next(4) > 0 ? WithOggChecksums([.. bytes]) : [.. bytes];
    }

    /// <summary>Mostly near an end of the file or near four letters, where the headers are.</summary>
    private static int Place(List<byte> bytes, Random random)
    {
        int at = random.Next(bytes.Count), near = random.Next(Math.Min(bytes.Count, 16 << random.Next(8)));
        switch (random.Next(5))
        {
            case 0:
                return at;
            case 1:
                return near;
            case 2:
                return bytes.Count - 1 - near;
            default:
                for (int letters = 0; letters < 4 && at < bytes.Count; at++)
                {
                    letters = char.IsAsciiLetter((char)bytes[at]) ? letters + 1 : 0;
                }

                return Math.Clamp(at + random.Next(-8, 32), 0, bytes.Count - 1);
        }
    }

    /// <summary>Otherwise no damaged page would get past its checksum.</summary>
    private static byte[] WithOggChecksums(byte[] bytes)
    {
        for (int at = 0, size; at + 27 <= bytes.Length && bytes.Has(at, "OggS"u8); at += size)
        {
            size = 27 + bytes[at + 26] + bytes.Skip(at + 27).Take(bytes[at + 26]).Sum(segment => segment);
            Span<byte> page = bytes.AsSpan(at, Math.Min(size, bytes.Length - at));
            page.Slice(22, 4).Clear();
            BitConverter.TryWriteBytes(page[22..], (uint)Crc.OggPage.Of(page));
        }

        return bytes;
    }
}
