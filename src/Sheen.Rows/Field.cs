namespace Sheen;

internal enum FieldKind
{
    Number,
    Text,

    /// <summary>A file's path, which tables shorten and CSV keeps usable.</summary>
    Path,

    /// <summary>A remark, which tables turn into a footnote.</summary>
    Note,
}

/// <summary>One column of a command's output.</summary>
/// <param name="Name">Its name in machine formats.</param>
/// <param name="Heading">Its heading in a table, with the unit.</param>
/// <param name="Kind">What it holds.</param>
/// <param name="Decimals">How many a table shows.</param>
internal sealed record Field(string Name, string Heading, FieldKind Kind = FieldKind.Number, int Decimals = 0)
{
    /// <summary>Left out of tables, which show only what people read.</summary>
    public const int Hidden = 0;

    /// <summary>Kept however narrow the terminal is.</summary>
    public const int Essential = 9;

    public static Field Path { get; } = new("path", "File", FieldKind.Path) { Priority = Essential };

    public static Field Note { get; } = new("note", "", FieldKind.Note) { Priority = Essential };

    /// <summary>A narrow table drops the lowest first, and of equals the rightmost.</summary>
    public int Priority { get; init; } = 5;

    /// <summary>Whether its numbers are all whole, for formats that have types.</summary>
    public bool IsCount { get; init; }

    /// <summary>The room that its text needs, for a table that is laid out before its rows are known.</summary>
    public int Widest { get; init; }

    /// <summary>The values at which a bar beside the number is empty and full.</summary>
    public (double Empty, double Full)? Bar { get; init; }

    public static Field Of(Column column) =>
        new(column.Name, column.Heading, column.Words is null ? FieldKind.Number : FieldKind.Text, column.Decimals)
        {
            Priority = column.Priority,
            IsCount = column.IsCount,
            Bar = column.Priority == Essential ? column.Scale : null,
        };

    public bool IsCalled(string name) => Column.IsCalled(Name, name);
}
