namespace Sheen.Catalog;

/// <summary>A number that sounds can be filtered, sorted and mapped by: every measure, and the facts of the format.</summary>
internal sealed record Quantity(int Index, string Name, string Label, string Unit, int Decimals, string Meaning)
{
    private static readonly string[] Units = ["_db_per_octave", "_dbfs", "_lufs", "_db", "_hz", "_s"];

    public static IReadOnlyList<Quantity> All { get; } =
    [
        new(0, "duration_s", "Length", "s", 2, "length") { Sql = "1.0 * frames / sample_rate" },
        new(1, "sample_rate", "Sample rate", "Hz", 0, "sample rate") { IsCount = true },
        new(2, "channels", "Channels", "", 0, "number of channels") { IsCount = true },
        .. Schema.Columns.Select(column =>
            new Quantity(3 + column.Index, column.Name, column.Label, column.Unit, column.Decimals, column.Meaning)),
    ];

    public static Quantity Brightness { get; } = Named(BrightnessMeasure.Score.Name);

    public static string Names => string.Join(", ", All.Select(quantity => quantity.Name));

    public string Sql { get => field ?? Name; private init; }

    /// <summary>Whether asking for one exact value makes sense.</summary>
    public bool IsCount { get; private init; }

    /// <summary>The name without its unit.</summary>
    public string ShortName => Name[..^(Array.Find(Units, unit => Name.EndsWith(unit, StringComparison.Ordinal))?.Length ?? 0)];

    public static Quantity? Find(string name) =>
        All.FirstOrDefault(quantity => Column.IsCalled(quantity.Name, name.Replace('-', '_')));

    public static Quantity Named(string name) =>
        Find(name) ?? throw new QueryException($"there is no column '{name}'; choose from {Names}");
}
