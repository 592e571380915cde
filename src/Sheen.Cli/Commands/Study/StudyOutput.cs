using System.CommandLine;
using Sheen.Study;

namespace Sheen.Cli;

/// <summary>Where a study's report goes: an overview for people, one of its tables in a machine format, or its figure as a page.</summary>
internal sealed class StudyOutput
{
    private readonly OutputOptions output;
    private readonly Option<string?> table;
    private readonly string[] tableNames;

    public StudyOutput(Command command, params string[] tableNames)
    {
        this.tableNames = tableNames;
        output =
            new OutputOptions(command, "Write to this file instead of standard output. FILE.html gets the figure.") { WritesPages = true };
        table = new("--table")
        {
            Description = "Write this table, whole. Machine formats write the first by default.",
            HelpName = string.Join('|', tableNames),
        };
        command.Add(table);
    }

    /// <summary>Runs work on audio files under a progress bar.</summary>
    public static T WithWorkers<T>(string verb, int jobs, Func<Workers, T> work)
    {
        using var progress = new Progress(verb, 1);
        return work(new Workers(jobs, progress.Set, Interruption.Token));
    }

    /// <summary>The folder that a machine format is saved in; null for standard output, and for what only people read.</summary>
    public string? FolderOf(ParseResult parsed) =>
        output.PathOf(parsed) is string path && output.FormatOf(parsed) != RowFormat.Table
            ? Path.GetDirectoryName(Path.GetFullPath(path))
            : null;

    /// <summary>Checks the flags and opens the output, then runs the study and writes its report.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="study">Adds warnings to the list, and gives the report and a way to draw its page.</param>
    public void Run(ParseResult parsed, Func<List<string>, (StudyReport Report, Func<StudyReport, string> Page)> study)
    {
        string? path = output.PathOf(parsed);
        RowFormat format = output.FormatOf(parsed);
        string? name = parsed.GetValue(table) is string word
            ? Usage.Choose(table.Name, word, [.. tableNames.Select(known => (known, known))])
            : null;
        using var destination = new Destination(path);
        List<string> warnings = [];
        var (report, page) = study(warnings);
        warnings.ForEach(Messages.Info);
        ResultTable chosen = report.Tables.FirstOrDefault(candidate => name is null || candidate.Name == name)
            ?? throw new UsageException($"--table {name} needs --project");
        if (output.IsPage(parsed))
        {
            destination.Write(page(report));
            destination.Commit();
        }
        else if (format == RowFormat.Table && name is null)
        {
            WriteOverview(destination, report);
            return;
        }
        else
        {
            WriteWhole(destination, format, chosen);
        }

        foreach (string finding in report.Findings)
        {
            Messages.Info(finding);
        }
    }

    private static void WriteWhole(Destination destination, RowFormat format, ResultTable table)
    {
        using RowWriter writer = RowWriter.Open(destination, format, table.Fields);
        foreach (Cell[] row in table.Rows)
        {
            writer.Write(row);
        }

        writer.Complete();
    }

    private static void WriteOverview(Destination destination, StudyReport report)
    {
        var plain = new TableLayout([], [], destination.Width, colour: false);
        foreach (string finding in report.Findings)
        {
            destination.WriteLine(plain.Footnote(finding));
        }

        foreach (ResultTable table in report.Tables.Where(table => table.Shown > 0 && table.Rows.Count > 0))
        {
            var (rows, notes) = table.Overview();
            var layout = new TableLayout(table.Fields, rows, destination.Width, destination.HasColour);
            destination.WriteLine($"\n{layout.Footnote(table.Title)}\n{layout.Heading()}");
            rows.ForEach(row => destination.WriteLine(layout.Line(row)));
            notes.ForEach(note => destination.WriteLine(layout.Footnote(note)));
        }

        if (report.Tables.Where(table => table.Shown == 0).Select(table => $"--table {table.Name}").ToArray() is { Length: > 0 } more)
        {
            destination.WriteLine("\n" + plain.Footnote($"There is more in {string.Join(" and ", more)}."));
        }

        destination.Commit();
    }
}
