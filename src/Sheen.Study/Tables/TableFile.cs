using CsvHelper;
using Sheen.Audio;

namespace Sheen.Study;

/// <summary>How well a row would serve as a table's header.</summary>
/// <param name="Missing">The columns that it lacks.</param>
/// <param name="Doubt">Among rows that lack none, the one with the least is taken.</param>
internal sealed record HeaderFit(string[] Missing, int Doubt = 0);

/// <summary>Finds the table in a file: under any title, with any usual separator and encoding, or on one of a workbook's sheets.</summary>
/// <param name="needs">The header in words, for the message when there is none.</param>
/// <param name="judge">Takes a row, and the one after it.</param>
internal sealed class TableFile(string needs, Func<InputRow, InputRow?, HeaderFit> judge)
{
    public const int MaxTextMegabytes = 512;

    private const string Separators = ",;\t|";
    private const int MaxTitleRows = 50;

    /// <param name="path">The file. <c>book.xlsx#Name</c> chooses a sheet.</param>
    /// <exception cref="FileFailureException">No row is a header, or the file cannot be read.</exception>
    public InputTable Read(string path) => FileErrors.Naming(path, () =>
    {
        int mark = File.Exists(path) ? -1 : path.LastIndexOf(".xlsx#", StringComparison.OrdinalIgnoreCase);
        (string file, string? sheet) = mark < 0 ? (path, null) : (path[..(mark + ".xlsx".Length)], path[(mark + ".xlsx#".Length)..]);
        if (Directory.Exists(file) || new FileInfo(file).Length > MaxTextMegabytes << 20)
        {
            throw new IOException(
                $"this is {(Directory.Exists(file) ? "a folder" : $"over {MaxTextMegabytes} MB, too large for a table")}; give a CSV file");
        }

        // A spreadsheet that has the file open keeps the right to write it.
        using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        byte[] start = new byte[4];
        int count = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (Workbook.Starts(start) && stream.CanSeek)
        {
            return FromSheets(path, file, Workbook.Read(stream, sheet));
        }

        using var bytes = new MemoryStream();
        bytes.Write(start, 0, count);
        stream.CopyTo(bytes);
        return FromText(path, file, bytes.ToArray());
    });

    /// <summary>The rows that are neither empty nor comments, without their empty cells at the right.</summary>
    private static IEnumerable<InputRow> Parse(string text, char separator)
    {
        var options = new CsvReaderOptions { Separator = separator, HasHeader = false, SkipEmptyLines = false, TrimWhitespace = true };
        using var reader = CsvReader.FromText(text, options);
        for (int number = 1; reader.Read(); number++)
        {
            string[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(index => InputRow.Tidy(reader.GetString(index)))];
            if (new InputRow(number, cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)]) is { HasData: true } row)
            {
                yield return row;
            }
        }
    }

    private InputTable FromText(string path, string file, byte[] bytes)
    {
        string text = TableText.Decode(bytes, out bool guessed);
        var (separator, header) = Headers(Separators, candidate => Parse(text, candidate))[0];

        // A quote that is never closed would swallow every row after it.
        List<InputRow> rows = [.. Parse(text, separator).SkipWhile(row => row.Number < header.Number)];
        return rows[^1].Cells[^1].Contains('\n') && !text.TrimEnd().EndsWith('"') && text.AsSpan().Count('"') % 2 == 1
            ? throw new IOException($"row {rows[^1].Number}: a quote is opened and never closed; close or remove it")
            : new InputTable(path, file, rows, separator, guessed);
    }

    private InputTable FromSheets(string path, string file, List<(string Name, List<InputRow> Rows)> sheets) =>
        Headers(sheets, sheet => sheet.Rows) switch
        {
            [var (sheet, header)] => new InputTable(path, file, sheet.Rows.FindAll(row => row.Number >= header.Number), null, false),
            var several => throw new IOException(
                $"the sheets {string.Join(" and ", several.Select(match => $"'{match.Source.Name}'"))} each hold such a table; "
                + $"choose one, as in '{Path.GetFileName(file)}#{several[0].Source.Name}'"),
        };

    /// <summary>The best header of each source in which one is as good as any, the highest up first.</summary>
    private List<(T Source, InputRow Header)> Headers<T>(IEnumerable<T> sources, Func<T, IEnumerable<InputRow>> rowsOf)
    {
        var candidates = (
            from source in sources.Index()
            let rows = rowsOf(source.Item).Take(MaxTitleRows).ToArray()
            from row in rows.Index()
            let fit = judge(row.Item, rows.ElementAtOrDefault(row.Index + 1))
            let rank = (fit.Missing.Length, fit.Doubt, row.Item.Cells.Length == 1)
            orderby rank, row.Item.Number
            select (Source: source, Row: row.Item, fit.Missing, Rank: rank)).ToList();
        if (candidates is not [{ Missing: [] } best, ..])
        {
            string cause = candidates.Count == 0 ? "the table is empty"
                : $"no column is headed {string.Join(" or ", candidates[0].Missing.Select(name => $"'{name}'"))}";
            throw new IOException($"{cause}; it needs a header row with {needs}");
        }

        return
        [
            .. candidates.Where(other => other.Rank == best.Rank).DistinctBy(other => other.Source.Index)
                .Select(other => (other.Source.Item, other.Row)),
        ];
    }
}
