using System.Globalization;

namespace Sheen;

/// <summary>One value of a row: text, a measured number, an exact count, or nothing (<c>default</c>).</summary>
internal readonly record struct Cell
{
    public string? Text { get; private init; }

    /// <summary>Never NaN or infinite: such a value becomes an empty cell.</summary>
    public double? Number { get; private init; }

    public bool IsExact { get; private init; }

    public bool IsEmpty => Text is null && Number is null;

    /// <summary>As machine formats write it: six significant digits for a measured number, whatever the locale.</summary>
    public string MachineText => Number is double number
        ? (number + 0.0).ToString(IsExact ? "G15" : "G6", CultureInfo.InvariantCulture).Replace('E', 'e')
        : Text ?? "";

    public static implicit operator Cell(string? text) => new() { Text = string.IsNullOrEmpty(text) ? null : text };

    public static implicit operator Cell(double? number) =>
        new() { Number = number is double value && double.IsFinite(value) ? value : null };

    public static implicit operator Cell(long? count) => new() { Number = count, IsExact = true };

    public static Cell Of(Column column, double? value) =>
        value is not double number ? default(Cell)
        : column.Words is not null ? column.Words[(int)number]
        : column.IsCount ? Exact(number) : (Cell)value;

    /// <summary>A number that six digits would blur, such as a time stamp late in a long file.</summary>
    public static Cell Exact(double number) => new() { Number = number, IsExact = true };

    /// <summary>Orders by number or text. Empty cells come last in either direction.</summary>
    public static int Compare(Cell a, Cell b, bool descending = false)
    {
        if (a.IsEmpty || b.IsEmpty)
        {
            return a.IsEmpty.CompareTo(b.IsEmpty);
        }

        int order = a.Number is double x
            && b.Number is double y ? x.CompareTo(y) : string.Compare(a.Text, b.Text, StringComparison.OrdinalIgnoreCase);
        return descending ? -order : order;
    }
}
