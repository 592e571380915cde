using Sheen.Audio;
using static System.FormattableString;

namespace Sheen.Study;

/// <summary>Answers in a grid: a row a file and a column a listener, or the other way round.</summary>
internal static class WideTable
{
    /// <param name="table">The table.</param>
    /// <param name="sounds">The columns that name each row's sound, if it has such a heading.</param>
    /// <param name="listener">The column that names each row's listener, if it has such a heading.</param>
    public static AnswerLayout LayoutOf(InputTable table, SoundColumns? sounds, int? listener)
    {
        int[] headedByFiles = [.. table.Columns.Where(column => AudioFile.HasAudioExtension(table.Headings[column]))];
        if (sounds is null && listener is null && table.Rows.Any(row => AudioFile.HasAudioExtension(row[0])))
        {
            sounds = new SoundColumns(Design.Single, File: 0);
        }

        if (sounds is not null && headedByFiles.Length > 0)
        {
            throw table.Problem(table.Header,
                "both its rows and its columns are files; write pairs a row each, under the headings a, b, listener and response");
        }

        listener ??= sounds is null ? table.Find("id", "name") ?? (table.Headings[0].Length == 0 ? 0 : null) : null;
        int? key = sounds?.File ?? listener, page = table.Find("page");
        int[] others = [.. table.Columns.Where(column => column != key && column != sounds?.Other && !IsDesign(table.Headings[column]))];
        HashSet<string> summaries = Headings.Summaries(table.Headings);
        HashSet<string> summaryRows = Headings.Summaries(table.Rows.Select(row => row[key ?? 0]));
        int[] answers = headedByFiles.Length > 0 ? headedByFiles : Array.FindAll(others, column =>
            !Headings.IsParticular(table.Headings[column]) && !summaries.Contains(table.Headings[column])
            && (table.HasNumbers(column) || table.Rows.All(row => row.Lacks(column))));
        InputRow[] rows = [.. table.Rows.Where(row => !summaryRows.Contains(row[key ?? 0]))];
        if (!answers.Any(table.HasNumbers))
        {
            throw table.Problem(table.Header, $"no column holds numbers; add one for each {(sounds is null ? "file" : "listener")}");
        }

        if (sounds is null && headedByFiles.Length == 0
            && others.Where(column => table.Rows.Any(row => AudioFile.HasAudioExtension(row[column]))).ToArray() is [int names, ..])
        {
            throw table.Problem(table.Header, $"its files seem to be in '{table.Headings[names]}'; head that column 'file'");
        }

        string[] leftOut =
            [.. others.Except(answers).Select(column => table.NamesOf([column])), .. summaryRows.Select(name => $"row '{name}'")];
        AnswerCell Cell(InputRow row, int column) => sounds is not null
            ? new(row, column, table.Headings[column], new(row[page], sounds.Of(table, row)))
            : new(row, column, listener is int name ? table.Text(row, name) : $"row {row.Number}",
                new(row[page], new(table.Headings[column])));

        // A grid of short rows can be far larger than its file. Its first row and column are enough to name every sound and listener.
        AnswerCell[] cells =
        [
            .. rows.SelectMany(row => answers.TakeWhile(column => column < row.Cells.Length || column == answers[0] || row == rows[0])
                .Select(column => Cell(row, column))),
        ];
        return new AnswerLayout(sounds?.Design ?? Design.Single, cells)
        {
            Unwritten = ((long)rows.Length * answers.Length) - cells.Length,
            Remarks =
            [
                $"Read with a column a {(sounds is null ? "file" : "listener")}: {table.NamesOf(answers)}."
                    + (leftOut.Length > 0 ? $" Left out: {string.Join(", ", leftOut)}." : ""),
                .. Strays(table, rows, answers),
            ],
        };
    }

    private static bool IsDesign(string heading) => InputTable.Key(heading) is "page" or "part" or "repeat";

    /// <summary>A column such as a pitch or an age shows by lying further outside the usual range than that range is wide.</summary>
    private static IEnumerable<string> Strays(InputTable table, InputRow[] rows, int[] answers)
    {
        var ranges = answers
            .Select(column => (Column: column, Values: rows.Select(row => table.NumberIfAny(row, column)).OfType<double>().ToArray()))
            .Where(entry => entry.Values.Length > 0).Select(entry => (entry.Column, Low: entry.Values.Min(), High: entry.Values.Max()))
            .ToArray();
        if (ranges.Length < 4)
        {
            return [];
        }

        double low = ranges.Select(range => range.Low).Order().ElementAt(ranges.Length / 4);
        double high = ranges.Select(range => range.High).OrderDescending().ElementAt(ranges.Length / 4);
        return ranges.Where(range => high > low && (range.High - high > high - low || low - range.Low > high - low)).Select(range =>
            Invariant($"Check '{table.Headings[range.Column]}': it runs from {range.Low} to {range.High}, ")
            + Invariant($"and most columns from {low} to {high}."));
    }
}
