using System.Text;

namespace Sheen.Catalog;

/// <summary>A value that sounds can be filtered, sorted and mapped by: every measure, and the facts of the file.</summary>
internal sealed record Quantity(int Index, string Name, string Label, string Unit, int Decimals, string Meaning)
{
    private static readonly string[] Units = ["_db_per_octave", "_dbfs", "_dbtp", "_lufs", "_lu", "_db", "_hz", "_s", "_bpm"];

    public static Quantity Duration { get; } = new(0, "duration_s", "Length", "s", 2, "length") { Sql = "1.0 * frames / sample_rate" };

    public static Quantity Tempo { get; } =
        new(3 + Schema.Columns.Length, "tempo_bpm", "Tempo", "bpm", 0, "from metadata or the name") { IsCount = true, IsFact = true };

    public static Quantity Key { get; } =
        new(Tempo.Index + 1, "key", "Key", "", 0, "from metadata or the name") { Words = MusicalNames.Keys, IsFact = true };

    public static IReadOnlyList<Quantity> All { get; } =
    [
        Duration,
        new(1, "sample_rate", "Sample rate", "Hz", 0, "sample rate") { IsCount = true },
        new(2, "channels", "Channels", "", 0, "number of channels") { IsCount = true },
        .. Schema.Columns.Select((column, i) => new Quantity(3 + i, column.Name, column.Label, column.Unit, column.Decimals, column.Meaning)
        {
            Column = column, IsCount = column.IsCount, Words = column.Words,
        }),
        Tempo,
        Key,
    ];

    public static Quantity Brightness { get; } = Named(BrightnessMeasure.Score.Name);

    public static Quantity Kind { get; } = Named(KindMeasure.Kind.Name);

    /// <summary>Those that a sound can have more or less of, in points.</summary>
    public static IEnumerable<Quantity> Scales => All.Where(quantity => quantity is { Column.Scale: not null, Unit: "" });

    public static string Names => string.Join(", ", All.Select(quantity => quantity.Name));

    public string Sql { get => field ?? Name; private init; }

    /// <summary>The column of a measure that it is, if it is one.</summary>
    public Column? Column { get; private init; }

    /// <summary>Whether asking for one exact value makes sense.</summary>
    public bool IsCount { get; private init; }

    /// <summary>For a choice among words. The value is then a place in this list.</summary>
    public string[]? Words { get; private init; }

    /// <summary>The name without its unit.</summary>
    public string ShortName => Name[..^(Array.Find(Units, unit => Name.EndsWith(unit, StringComparison.Ordinal))?.Length ?? 0)];

    /// <summary>The measure that gives it, as <see cref="MeasureVersions"/> names it. Null for what every row has.</summary>
    public string? Source => Column is not null ? MeasureList.OwnerOf(Column).Name : IsFact ? FileFacts.Name : null;

    private bool IsFact { get; init; }

    public static Quantity? Find(string name) => All.FirstOrDefault(quantity => Column.IsCalled(quantity.Name, name.Replace('-', '_')));

    public static Quantity Named(string name) =>
        Find(name) ?? throw new QueryException($"there is no column '{name}'; choose from {Names}");

    public static Quantity ScaleNamed(string name) =>
        Scales.FirstOrDefault(scale => scale.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new QueryException($"there is no scale '{name}'; choose from {string.Join(", ", Scales.Select(scale => scale.Name))}");

    public static int? PlaceOf(string[] words, ReadOnlySpan<byte> word)
    {
        for (int i = 0; i < words.Length && !word.IsEmpty; i++)
        {
            if (Ascii.EqualsIgnoreCase(word, words[i]))
            {
                return i;
            }
        }

        return null;
    }

    public int? PlaceOf(string word) => PlaceOf(Words!, Encoding.UTF8.GetBytes(word));

    /// <summary>NaN where there is no value.</summary>
    public float Read(Row row, int column) => (float)((Words is null ? row.Real(column) : PlaceOf(Words, row.Bytes(column))) ?? double.NaN);
}
