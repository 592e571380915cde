using System.CommandLine;
using Sheen.Catalog;

namespace Sheen.Cli;

/// <summary><c>sheen search</c>: finds sounds in a catalogue.</summary>
internal sealed class SearchCommand
{
    // More than this would only scroll away.
    private const int MostRowsOnScreen = 200;

    private static readonly string Here = Folders.Closed(Environment.CurrentDirectory);

    private readonly Command command = new("search", "Find sounds in the catalogue by word, kind, tag and timbre.");
    private readonly CatalogueOption database = new();
    private readonly Option<bool> pathsOnly = new("--paths")
    {
        Description = "Write only full paths, one a line, for pipes and playlists.",
    };
    private readonly Option<bool> zero = new("--null", "-0") { Description = "Like --paths, but end each with a zero byte, for xargs -0." };
    private readonly MeasuresOption measures =
        new("Groups of columns as for analyze, or all. [default: brightness,clarity,loudness and what you search by]");

    private readonly Option<string[]> show =
        new("--show") { Description = "More columns: tags, tempo, key, description.", HelpName = "LIST" };
    private readonly QueryOptions queryOptions;
    private readonly OutputOptions output;

    private SearchCommand()
    {
        queryOptions = new QueryOptions(command);
        command.Add(measures);
        command.Add(show);
        output = new OutputOptions(command, "Write to this file instead of standard output. A .m3u or .m3u8 file becomes a playlist.");
        Array.ForEach<Option>([pathsOnly, zero, database], command.Add);
        command.SetAction(Run);
    }

    public static Command Create() => new SearchCommand().command
        .WithSection("More ranges", QueryOptions.DescribeOtherRanges)
        .WithExamples(
            "sheen search pad --sort brightness --desc",
            "sheen search --like my-snare.wav --less brightness",
            "sheen search --like kick.wav --duration ..1 --limit 5",
            "sheen search --brightness 40..60 -o middle.m3u");

    /// <summary>A path for people to read: from the current folder, if it lies there.</summary>
    public static string Shown(string path) =>
        path.Length > Here.Length && path.StartsWith(Here, StringComparison.Ordinal) ? path[Here.Length..] : path;

    private int Run(ParseResult parsed)
    {
        SoundQuery query = queryOptions.Read(parsed);
        Measures? shown = ReadMeasures(parsed);
        bool isTable = output.FormatOf(parsed) == RowFormat.Table;
        bool asPaths = parsed.GetValue(pathsOnly) || parsed.GetValue(zero)
            || (isTable && Path.GetExtension(output.PathOf(parsed))?.ToUpperInvariant() is ".M3U" or ".M3U8");
        if (asPaths && parsed.GetResult("--format") is not null)
        {
            throw new UsageException("--format does not go with --paths, --null or a playlist; leave one out");
        }

        using Catalogue catalogue = CatalogueOption.Open(database.Read(parsed));
        CatalogueOption.Protect(catalogue, output.PathOf(parsed));
        query = queryOptions.WithReferences(query, parsed, catalogue);
        bool cut = isTable && !asPaths && query.Limit is null && output.PathOf(parsed) is null && Terminal.IsOutput;
        query = cut ? query with { Limit = MostRowsOnScreen } : query;
        try
        {
            MatchCount count = asPaths ? WritePaths(parsed, catalogue, query) : WriteRows(parsed, catalogue, query, shown, isTable);
            Explain(count, cut);
            return ExitCode.Done;
        }
        catch (QueryException exception)
        {
            Messages.Error(exception.Message);
            return ExitCode.Failed;
        }
    }

    private static void Explain(MatchCount count, bool cut)
    {
        if (count.Total == 0)
        {
            Messages.Info("No sounds match.");
        }
        else if (cut && count.Total > MostRowsOnScreen)
        {
            Messages.Info($"These are the first {MostRowsOnScreen} of {count.Total:N0}. Use --limit or -o for more.");
        }

        if (count.Outdated > 0)
        {
            Messages.Info(
                $"Missing or outdated in {Messages.Count(count.Outdated, "sound")} from an earlier Sheen: "
                + $"{string.Join(", ", count.LackingMeasures)}. Run 'sheen index' to measure that.");
        }
    }

    private MatchCount WritePaths(ParseResult parsed, Catalogue catalogue, SoundQuery query)
    {
        using var destination = new Destination(output.PathOf(parsed));
        string end = parsed.GetValue(zero) ? "\0" : "\n";
        MatchCount count = catalogue.Search(query, Write, Interruption.Token);
        destination.Commit();
        return count;

        void Write(Sound sound)
        {
            if (sound.Path.Contains(end, StringComparison.Ordinal))
            {
                Messages.Error(sound.Path, "left out, since its name holds a line break; --null lists it");
            }
            else
            {
                destination.Write((destination.IsTerminal ? Terminal.Printable(sound.Path) : sound.Path) + end);
            }
        }
    }

    private MatchCount WriteRows(ParseResult parsed, Catalogue catalogue, SoundQuery query, Measures? chosen, bool isTable)
    {
        var rows = new SearchRows(query, chosen, (parsed.GetValue(show) ?? []).SelectMany(list => list.Split(',')));
        using RowWriter writer = output.Open(parsed, rows.Fields);
        MatchCount count = catalogue.Search(
            query with { Shown = rows.Measures },
            sound => writer.Write(rows.Row(isTable ? Shown(sound.Path) : sound.Path, sound)),
            Interruption.Token);
        writer.Complete();
        return count;
    }

    private Measures? ReadMeasures(ParseResult parsed) =>
        measures.Read(parsed) is Measures chosen and not Measures.Everything
            && MeasureList.Of(chosen & ~Schema.Groups) is [Measure absent, ..]
            ? throw new UsageException($"the catalogue does not hold {absent.Name}; use 'sheen analyze --measures {absent.Name}'")
            : measures.Read(parsed);
}
