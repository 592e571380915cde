using System.CommandLine;

namespace Sheen.Cli;

internal enum RowFormat
{
    Table,
    Csv,
    Json,
    JsonLines,
    Parquet,
}

/// <summary>The flags <c>-o</c> and <c>--format</c> of every command that gives rows.</summary>
internal sealed class OutputOptions
{
    private readonly Option<string?> output = new("--output", "-o") { HelpName = "FILE" };

    private readonly Option<string?> format = new("--format")
    {
        Description = "How to write the rows. [default: what -o's extension says, else table]",
        HelpName = "table|csv|json|jsonl|parquet",
    };

    public OutputOptions(Command command, string outputDescription = "Write to this file instead of standard output.")
    {
        output.Description = outputDescription;
        command.Add(output);
        command.Add(format);
    }

    /// <summary>Whether the command has a page for a name that ends in <c>.html</c>.</summary>
    public bool WritesPages { get; init; }

    /// <summary>Null for standard output.</summary>
    public string? PathOf(ParseResult parsed) => parsed.GetValue(output) is not "-" and var path ? path : null;

    public RowFormat FormatOf(ParseResult parsed) => parsed.GetValue(format) is string word
        ? Usage.Choose(
            format.Name, word, ("table", RowFormat.Table), ("csv", RowFormat.Csv), ("json", RowFormat.Json), ("jsonl", RowFormat.JsonLines),
            ("parquet", RowFormat.Parquet))
        : Path.GetExtension(PathOf(parsed))?.ToUpperInvariant() switch
        {
            ".CSV" => RowFormat.Csv,
            ".JSON" => RowFormat.Json,
            ".JSONL" or ".NDJSON" => RowFormat.JsonLines,
            ".PARQUET" => RowFormat.Parquet,
            ".HTML" or ".HTM" when WritesPages => RowFormat.Table,
            ".TSV" or ".XLS" or ".XLSX" or ".ODS" or ".XML" or ".HTML" or ".HTM" or ".PDF" or ".PNG" or ".SVG" =>
                throw new UsageException(
                    $"this command writes no {Path.GetExtension(PathOf(parsed))} file; use .csv, .json, .jsonl, .parquet or .txt"),
            _ => RowFormat.Table,
        };

    public bool IsPage(ParseResult parsed) =>
        WritesPages && FormatOf(parsed) == RowFormat.Table && Path.GetExtension(PathOf(parsed))?.ToUpperInvariant() is ".HTML" or ".HTM";

    /// <inheritdoc cref="RowWriter.Open"/>
    public RowWriter Open(ParseResult parsed, IReadOnlyList<Field> fields, bool endless = false)
    {
        // A wrong format is refused before any file is made.
        RowFormat rowFormat = FormatOf(parsed);
        return RowWriter.Open(new Destination(PathOf(parsed)), rowFormat, fields, endless);
    }
}
