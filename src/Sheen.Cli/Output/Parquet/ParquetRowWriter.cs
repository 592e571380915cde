using System.Buffers.Binary;

namespace Sheen.Cli;

/// <summary>
/// Apache Parquet: flat, typed columns, written a group of rows at a time, so that memory stays small and a pipe will do.
/// </summary>
internal sealed class ParquetRowWriter : RowWriter
{
    private const int GroupBytes = 1 << 23, GroupRows = 1 << 17;

    private readonly ParquetColumn[] columns;
    private readonly List<Thrift> groups = [];
    private long position, rowsInFile, rowsInGroup;

    public ParquetRowWriter(Destination destination, IReadOnlyList<Field> fields)
        : base(destination, fields)
    {
        columns = [.. fields.Select(field => new ParquetColumn(field))];
        Put([.. Magic]);
    }

    public static ReadOnlySpan<byte> Magic => "PAR1"u8;

    public override void Write(params ReadOnlySpan<Cell> row)
    {
        int bytes = 0;
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i].Add(row[i]);
            bytes += columns[i].Bytes;
        }

        if (++rowsInGroup == GroupRows || bytes >= GroupBytes)
        {
            EndGroup();
        }
    }

    protected override void WriteEnd()
    {
        if (rowsInGroup > 0)
        {
            EndGroup();
        }

        List<Thrift> schema = [new Thrift().Add(4, "schema").Add(5, columns.Length), .. columns.Select(column => column.Schema())];
        byte[] footer = new Thrift().Add(1, 1).AddList(2, schema).Add(3, rowsInFile).AddList(4, groups).Add(6, "sheen").ToBytes();
        byte[] length = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, footer.Length);
        Put([.. footer, .. length, .. Magic]);
    }

    private void EndGroup()
    {
        List<Thrift> chunks = [];
        long unpacked = 0;
        foreach (ParquetColumn column in columns)
        {
            var (page, bytes, chunk) = column.Take(position);
            Put(page);
            chunks.Add(chunk);
            unpacked += bytes;
        }

        groups.Add(new Thrift().AddList(1, chunks).Add(2, unpacked).Add(3, rowsInGroup));
        (rowsInFile, rowsInGroup) = (rowsInFile + rowsInGroup, 0);
    }

    private void Put(byte[] bytes)
    {
        Destination.Write(bytes);
        position += bytes.Length;
    }
}
