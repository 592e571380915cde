using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace Sheen.Cli;

/// <summary>One column's cells, until they go out as one data page. The ids and codes are those of parquet.thrift.</summary>
internal sealed class ParquetColumn(Field field)
{
    private const int Int64 = 2, Double = 5, ByteArray = 6;
    private const int Optional = 1, Utf8 = 0, Plain = 0, Rle = 3, Gzip = 2, DataPage = 0;

    private readonly int type = field.Kind != FieldKind.Number ? ByteArray : field.IsCount ? Int64 : Double;
    private readonly ArrayBufferWriter<byte> values = new();

    /// <summary>A bit a row, set where it has a value.</summary>
    private readonly List<byte> present = [];
    private int rows;

    public int Bytes => values.WrittenCount;

    public Thrift Schema()
    {
        Thrift element = new Thrift().Add(1, type).Add(3, Optional).Add(4, field.Name);
        return type == ByteArray ? element.Add(6, Utf8).Add(10, new Thrift().Add(1, new Thrift())) : element;
    }

    public void Add(Cell cell)
    {
        if (rows++ % 8 == 0)
        {
            present.Add(0);
        }

        if (cell.IsEmpty)
        {
            return;
        }

        present[^1] |= (byte)(1 << ((rows - 1) % 8));
        if (type == ByteArray)
        {
            BinaryPrimitives.WriteInt32LittleEndian(values.GetSpan(sizeof(int)), Encoding.UTF8.GetByteCount(cell.MachineText));
            values.Advance(sizeof(int));
            Encoding.UTF8.GetBytes(cell.MachineText, values);
            return;
        }

        // Through its text, so that every format holds the same number.
        double number = double.Parse(cell.MachineText, CultureInfo.InvariantCulture);
        BinaryPrimitives.WriteInt64LittleEndian(
            values.GetSpan(sizeof(long)), type == Int64 ? (long)number : BitConverter.DoubleToInt64Bits(number));
        values.Advance(sizeof(long));
    }

    /// <summary>Empties the column into a page, and describes that for the file's footer.</summary>
    /// <param name="offset">Where in the file the page will start.</param>
    public (byte[] Page, long UnpackedBytes, Thrift Chunk) Take(long offset)
    {
        // The definition levels, as one bit-packed run behind its length.
        byte[] levels = [0, 0, 0, 0, .. Thrift.Varint((2L * present.Count) + 1), .. present];
        BinaryPrimitives.WriteInt32LittleEndian(levels, levels.Length - sizeof(int));
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true))
        {
            gzip.Write(levels);
            gzip.Write(values.WrittenSpan);
        }

        byte[] header = new Thrift().Add(1, DataPage).Add(2, levels.Length + Bytes).Add(3, (int)packed.Length)
            .Add(5, new Thrift().Add(1, rows).Add(2, Plain).Add(3, Rle).Add(4, Rle)).ToBytes();
        long unpacked = header.Length + levels.Length + Bytes;
        Thrift description = new Thrift().Add(1, type).AddList(2, Plain, Rle).AddList(3, field.Name).Add(4, Gzip).Add(5, (long)rows)
            .Add(6, unpacked).Add(7, header.Length + packed.Length).Add(9, offset);
        values.ResetWrittenCount();
        present.Clear();
        rows = 0;
        return ([.. header, .. packed.ToArray()], unpacked, new Thrift().Add(2, 0L).Add(3, description));
    }
}
