using System.Text;

namespace Sheen.Cli;

/// <summary>
/// A struct in Thrift's compact protocol, in which Parquet describes itself. Fields must be added in the order of their ids.
/// </summary>
internal sealed class Thrift
{
    private const byte I32 = 5, I64 = 6, Binary = 8, List = 9, Struct = 12, LongList = 15;

    private readonly List<byte> bytes = [];
    private int lastId;

    /// <summary>Seven bits a byte, the lowest first.</summary>
    public static IEnumerable<byte> Varint(long value)
    {
        for (; value >= 0x80; value >>= 7)
        {
            yield return (byte)(value | 0x80);
        }

        yield return (byte)value;
    }

    public byte[] ToBytes() => [.. bytes, 0];

    /// <remarks>No number here is negative, so its zigzag form is its double.</remarks>
    public Thrift Add(int id, int value) => Add(id, I32, Varint(2L * value));

    public Thrift Add(int id, long value) => Add(id, I64, Varint(2 * value));

    public Thrift Add(int id, string value) => Add(id, Binary, Text(value));

    public Thrift Add(int id, Thrift value) => Add(id, Struct, value.ToBytes());

    public Thrift AddList(int id, params int[] items) => AddList(id, I32, items.Length, items.SelectMany(item => Varint(2L * item)));

    public Thrift AddList(int id, string item) => AddList(id, Binary, 1, Text(item));

    public Thrift AddList(int id, List<Thrift> items) => AddList(id, Struct, items.Count, items.SelectMany(item => item.ToBytes()));

    private static byte[] Text(string value) => [.. Varint(Encoding.UTF8.GetByteCount(value)), .. Encoding.UTF8.GetBytes(value)];

    private Thrift AddList(int id, byte type, int count, IEnumerable<byte> items) =>
        Add(id, List, [(byte)((Math.Min(count, LongList) << 4) | type), .. count < LongList ? [] : Varint(count), .. items]);

    private Thrift Add(int id, byte type, IEnumerable<byte> content)
    {
        bytes.Add((byte)(((id - lastId) << 4) | type));
        bytes.AddRange(content);
        lastId = id;
        return this;
    }
}
