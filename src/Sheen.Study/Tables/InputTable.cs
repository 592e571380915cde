using Sheen.Audio;

namespace Sheen.Study;

/// <summary>A row of a table, numbered as the spreadsheet numbers it.</summary>
internal sealed class InputRow(int number, string[] cells)
{
    /// <summary>How R, pandas, spreadsheets, SPSS and people say that there is no value.</summary>
    private static readonly HashSet<string> NoValue = new(StringComparer.OrdinalIgnoreCase)
    {
        "", "NA", "N/A", "N.A.", "<NA>", "#N/A", "#NV", "#NULL!", "NaN", "null", "None", "missing", @"\N", "-", "--", "–", "—", ".", "?",
    };

    public int Number { get; } = number;

    public string[] Cells { get; } = cells;

    /// <summary>Its cells as <see cref="InputTable.Key"/>s. A header is asked for them some hundred times.</summary>
    public string[] Keys => field ??= Array.ConvertAll(Cells, InputTable.Key);

    /// <summary>False for an empty row and for a comment.</summary>
    public bool HasData => Cells is not ([] or [['#', ..]]);

    /// <summary>Empty for a column that the table, or this row, does not have.</summary>
    public string this[int? column] => column is int index && index < Cells.Length ? Cells[index] : "";

    public static string Tidy(string cell) => cell.Replace("\u200B", "").Trim();

    public bool Lacks(int? column) => NoValue.Contains(this[column]);
}

/// <summary>The header and the rows that a <see cref="TableFile"/> found, with their cells read as text or as numbers.</summary>
internal sealed class InputTable
{
    private static readonly char[] WordBreaks = [' ', '_', '-', '\n', '\r', '\u00A0', '#'];

    private readonly NumberStyle[] numbers;

    /// <param name="path">What messages call it.</param>
    /// <param name="file">The file that holds it.</param>
    /// <param name="rows">The header first.</param>
    /// <param name="separator">Null for a workbook.</param>
    /// <param name="encodingGuessed">See <see cref="EncodingGuessed"/>.</param>
    public InputTable(string path, string file, List<InputRow> rows, char? separator, bool encodingGuessed)
    {
        (Path, Header, EncodingGuessed) = (path, rows[0], encodingGuessed);
        Folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(file))!;

        // Joined files repeat their header.
        Rows = [.. rows.Where(row => !row.Cells.SequenceEqual(Header.Cells, StringComparer.OrdinalIgnoreCase))];
        var whole = new NumberStyle(Rows.SelectMany(row => row.Cells), semicolons: separator == ';');
        numbers = [.. Header.Cells.Select((_, column) => new NumberStyle(Rows.Select(row => row[column]), semicolons: false, whole))];

        // In a workbook no cell can have slipped sideways, so what stands right of the headings is a remark.
        if (separator is not null && Rows.FirstOrDefault(row => row.Cells.Length > Header.Cells.Length) is InputRow wide)
        {
            string advice = Rows.All(row => row.Cells.Length == Header.Cells.Length + 1)
                ? "every row has one more, so give the first column a heading, or in R write with row.names = FALSE"
                : $"put quotes round a cell that holds {(separator == '\t' ? "a tab" : $"'{separator}'")}";
            throw Problem(wide, $"it has {wide.Cells.Length} cells under {Header.Cells.Length} headings; {advice}");
        }
    }

    public string Path { get; }

    /// <summary>Where its audio paths start.</summary>
    public string Folder { get; }

    public InputRow Header { get; }

    public IReadOnlyList<InputRow> Rows { get; }

    public IReadOnlyList<string> Headings => Header.Cells;

    public IEnumerable<int> Columns => Enumerable.Range(0, Headings.Count);

    /// <summary>The file is not Unicode, and was read as Windows-1252.</summary>
    public bool EncodingGuessed { get; }

    /// <summary>What a user should know about how the table was read.</summary>
    public IEnumerable<string> Warnings => EncodingGuessed
        ? [$"{Path} is not Unicode and was read as Windows-1252. If letters look wrong, save it as CSV UTF-8."]
        : [];

    /// <summary>Reads a table, whose header is the first row that has all the required columns.</summary>
    /// <exception cref="FileFailureException">There is no such row, or the file cannot be read.</exception>
    public static InputTable Read(string path, params string[] required) =>
        new TableFile(string.Join(", ", required), (row, _) => new([.. required.Except(row.Keys)])).Read(path);

    /// <summary>A heading in the form in which it is compared: lower case, with underscores between words.</summary>
    public static string Key(string heading)
    {
        string key = string.Join('_', heading.ToLowerInvariant().Split(WordBreaks, StringSplitOptions.RemoveEmptyEntries));
        return key is "path" or "filename" or "file_name" ? "file" : key;
    }

    /// <summary>The index of the column with the first of these headings that the table has.</summary>
    public int? Find(params string[] headings) => headings.Select(heading =>
        Header.Keys.AsSpan().Count(Key(heading)) switch
        {
            0 => (int?)null,
            1 => Header.Keys.IndexOf(Key(heading)),
            _ => throw Problem(Header, $"two columns are headed '{heading}'; rename or remove one"),
        }).FirstOrDefault(index => index is not null);

    public int Column(string heading) => Find(heading) ?? throw Problem(Header, $"no column is headed '{heading}'; add it");

    public string Text(InputRow row, int column) =>
        row[column].Length > 0 ? row[column] : throw Problem(row, $"its {Headings[column]} is empty; fill it in, or remove the row");

    public double Number(InputRow row, int column) =>
        numbers[column].Parse(Text(row, column), out string problem)
            ?? throw Problem(row, $"its {Headings[column]} '{row[column]}' {problem}");

    /// <summary>Null for a cell that is empty, or says <c>NA</c> or the like.</summary>
    public double? NumberIfAny(InputRow row, int column) => row.Lacks(column) ? null : Number(row, column);

    /// <summary>Whether a cell of the column is meant as a number, even one whose decimal mark is in doubt.</summary>
    public bool HasNumbers(int column) => Rows.Any(row => NumberStyle.LooksLikeNumber(row[column]));

    /// <summary>Headings for a message: the first few, and how many follow.</summary>
    public string NamesOf(IReadOnlyCollection<int> columns) =>
        string.Join(", ", columns.Take(6).Select(column => Headings[column].Length > 0 ? Headings[column] : $"column {column + 1}"))
        + (columns.Count > 6 ? $" and {columns.Count - 6} more" : "");

    public FileFailureException Problem(InputRow row, string cause) => Problem($"row {row.Number}: {cause}");

    public FileFailureException Problem(string cause) => new($"{Path}: {cause}");
}
