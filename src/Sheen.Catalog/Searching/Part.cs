using System.Runtime.InteropServices;
using System.Text;

namespace Sheen.Catalog;

/// <summary>One column of a <see cref="Block"/>, and how it is packed from the rows.</summary>
/// <param name="name">Its key in the cache. A change of layout takes a new name.</param>
/// <param name="sql">What it is made from.</param>
/// <param name="append">Adds the bytes of one row.</param>
internal sealed class Part(string name, string sql, Part.Appender append)
{
    /// <summary>A bit of <see cref="States"/>. See <see cref="BitOf"/> for the others.</summary>
    public const byte Failed = 1;

    private static int count;

    public delegate void Appender(List<byte> bytes, Row row, int column);

    public static Part Offsets { get; } = Of("offsets", "slot", (row, i) => (ushort)(row.Integer(i) % Block.Capacity));

    public static Part Ids { get; } = Of("ids", "files.id", (row, i) => row.Integer(i));

    public static Part States { get; } = Of(
        $"states {string.Join(' ', Schema.ByteColumns.Select(column => column.Name))}",
        "(status = 'error')" + string.Concat(Schema.ByteColumns.Select(c => $" + {BitOf(c)} * (length({c.Name}) IS {c.Length})")),
        (row, i) => (byte)row.Integer(i));

    public static Part Versions { get; } = Of("versions", "analysis_version", (row, i) => (ushort)row.Integer(i));

    /// <summary>Each sound's place in the parts that have an entry for each folder.</summary>
    public static Part FolderIndexes { get; } = new("folders", "folder_id", (_, _, _) => { });

    public static Part FolderPaths { get; } = new("folder paths", "path", AppendText) { IsText = true, IsOfFolders = true };

    public static Part FolderLabels { get; } = new("folder labels", "label", AppendText) { IsText = true, IsOfFolders = true };

    public static Part FolderTerms { get; } = new($"folder terms {Vocabulary.Version}", "label", AppendTerms) { IsOfFolders = true };

    public static Part Names { get; } = new("names", "name", AppendText) { IsText = true };

    public static Part NameTerms { get; } = new($"name terms {Vocabulary.Version}", "name", AppendTerms);

    public static Part Descriptions { get; } = new("descriptions", "description", AppendText) { IsText = true };

    public static Part DescriptionTerms { get; } = new($"description terms {Vocabulary.Version}", "description", AppendTerms);

    /// <summary>Zeros where a sound has none.</summary>
    public static Dictionary<ByteColumn, Part> Bytes { get; } = Schema.ByteColumns.ToDictionary(
        column => column,
        column => new Part(column.Name, column.Name, (bytes, row, i) =>
            bytes.AddRange(row.Bytes(i) is var value && value.Length == column.Length ? value : new byte[column.Length])));

    /// <summary>In the order of <see cref="Quantity.All"/>, with NaN where a sound has no value.</summary>
    public static Part[] Values { get; } = [.. Quantity.All.Select(quantity => Of(quantity.Name, quantity.Sql, quantity.Read))];

    public static int Count => count;

    public int Index { get; } = count++;

    public string Name => name;

    private bool IsText { get; init; }

    private bool IsOfFolders { get; init; }

    private string Sql => sql;

    private Appender Append => append;

    /// <summary>The bit of <see cref="States"/> which says that a sound has these bytes.</summary>
    public static int BitOf(ByteColumn column) => 2 << Array.IndexOf(Schema.ByteColumns, column);

    /// <summary>What searches read while they rank by this metric. The rest is packed when it is asked for.</summary>
    public static Part[] Cached(Metric metric) =>
    [
        Offsets, Ids, States, Versions, FolderIndexes, FolderPaths, FolderLabels, FolderTerms, Names, NameTerms, Descriptions,
        DescriptionTerms, Bytes[metric.Column], .. Values,
    ];

    public static byte[][] Pack(Database database, long block, params Part[] parts)
    {
        List<byte>[] packed = Array.ConvertAll(parts, _ => new List<byte>());
        Dictionary<long, ushort> folders = [];
        string sql = $"""
            SELECT folder_id, {string.Join(", ", parts.Select(part => part.Sql))}
            FROM files CROSS JOIN folders ON folders.id = folder_id WHERE slot >= ?1 AND slot < ?1 + {Block.Capacity} ORDER BY slot
            """;
        database.ForEach(sql, [block * Block.Capacity], row =>
        {
            long folder = row.Integer(0);
            bool isNewFolder = folders.TryAdd(folder, (ushort)folders.Count);
            for (int i = 0; i < parts.Length; i++)
            {
                if (parts[i] == FolderIndexes)
                {
                    Add(packed[i], folders[folder]);
                }
                else if (isNewFolder || !parts[i].IsOfFolders)
                {
                    parts[i].Append(packed[i], row, i + 1);
                }
            }
        });
        return [.. parts.Zip(packed, (part, bytes) => part.IsText ? SearchText.Pack(CollectionsMarshal.AsSpan(bytes)) : [.. bytes])];
    }

    private static Part Of<T>(string name, string sql, Func<Row, int, T> read)
        where T : struct => new(name, sql, (bytes, row, i) => Add(bytes, read(row, i)));

    private static void Add<T>(List<byte> bytes, T value)
        where T : struct => bytes.AddRange(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    private static void AppendTerms(List<byte> bytes, Row row, int column) => Add(bytes, Vocabulary.In(row.Text(column)));

    private static void AppendText(List<byte> bytes, Row row, int column)
    {
        bytes.AddRange(Encoding.UTF8.GetBytes(Folding.Of(row.Text(column)).Replace('\0', ' ')));
        bytes.Add(0);
    }
}
