using System.Text;
using SQLitePCL;

namespace Sheen.Catalog;

/// <summary>The row that a query stands on. A null reads as 0 or as empty.</summary>
internal readonly struct Row(sqlite3_stmt statement)
{
    public int Count => raw.sqlite3_column_count(statement);

    public bool IsNull(int column) => raw.sqlite3_column_type(statement, column) == raw.SQLITE_NULL;

    public long Integer(int column) => raw.sqlite3_column_int64(statement, column);

    public double? Real(int column) => IsNull(column) ? null : raw.sqlite3_column_double(statement, column);

    /// <summary>A blob, or a text in UTF-8. It is valid until the query moves on.</summary>
    public ReadOnlySpan<byte> Bytes(int column) => raw.sqlite3_column_blob(statement, column);

    public string Text(int column) => Encoding.UTF8.GetString(Bytes(column));

    public string? TextOrNull(int column) => IsNull(column) ? null : Text(column);
}
