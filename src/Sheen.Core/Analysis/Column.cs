namespace Sheen;

/// <summary>One measured value of a sound.</summary>
/// <param name="name">Its name in machine formats and in the catalogue.</param>
/// <param name="label">Its name for people, short enough to head a table.</param>
/// <param name="unit">Empty for a plain number.</param>
/// <param name="decimals">How many are worth reading.</param>
/// <param name="meaning">One line.</param>
internal sealed class Column(string name, string label, string unit, int decimals, string meaning)
{
    /// <summary>The priority of a column that a table shows only when its group is the only one.</summary>
    public const int Detail = 1;

    public string Name => name;

    public string Label => label;

    public string Unit => unit;

    public int Decimals => decimals;

    public string Meaning => meaning;

    public string Heading => $"{label} {unit}".TrimEnd();

    /// <summary>From 1 to 9. A narrow table drops the lowest first.</summary>
    public int Priority { get; init; } = 5;

    /// <summary>For a scale of hearing, its usual ends.</summary>
    public (double Low, double High)? Scale { get; init; }

    /// <summary>Whether it is a whole number, to be written in full.</summary>
    public bool IsCount { get; init; }

    /// <summary>For a column of words. Its value is then a place in this list, which may only be appended to.</summary>
    public string[]? Words { get; init; }

    /// <summary>Its place in <see cref="MeasureList.Columns"/>.</summary>
    public int Index { get; set; }

    /// <summary>Whether a user means the column of this name. The unit may be left off: "clarity" for "clarity_db".</summary>
    public static bool IsCalled(string name, string typed) =>
        name.Equals(typed, StringComparison.OrdinalIgnoreCase) || name.StartsWith(typed + "_", StringComparison.OrdinalIgnoreCase);
}

/// <summary>A value of a fixed number of bytes, which the catalogue keeps under this name.</summary>
internal sealed record ByteColumn(string Name, int Length);
