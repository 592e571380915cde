using Sheen.Audio;

namespace Sheen.Study;

/// <summary>
/// The answers in a table: long, with a row an answer; wide, with a column a listener or a column a file; or webMUSHRA's.
/// </summary>
internal sealed class ResponseSheet
{
    private readonly Dictionary<(string Kind, string Name), string> spellings = [];
    private readonly OrderedDictionary<Rated, Rated> sounds = [];

    private ResponseSheet(InputTable table, AnswerLayout layout)
    {
        (Table, Layout) = (table, layout);
        (int? repeat, int? part) = (table.Find("repeat"), table.Find("part"));
        var cells = layout.Cells.Select(cell => (
            Cell: cell,
            Key: (Listener: Spelled("listener", cell.Listener), Stimulus: Unified(cell.Stimulus), IsPartTwo: ReadPart(cell.Row, part)),
            Value: table.NumberIfAny(cell.Row, cell.Column))).ToList();
        Empty = layout.Unwritten + cells.Count(cell => cell.Value is null);

        // Without a repeat column, an answer that is given again is a repeat.
        double Order(InputRow row) => repeat is int column ? table.NumberIfAny(row, column) ?? -1 : row.Number;
        foreach (var group in cells.GroupBy(cell => cell.Key.Listener).SelectMany(own => own.GroupBy(cell => cell.Key)))
        {
            var given = group.Where(entry => entry.Value is not null).OrderBy(entry => Order(entry.Cell.Row)).ToList();
            if (given.GroupBy(entry => (Order(entry.Cell.Row), entry.Cell.Column, entry.Cell.Stimulus.Sound.File.ToUpperInvariant()))
                .FirstOrDefault(same => same.Count() > 1)?.ToArray() is [var first, var second, ..])
            {
                throw table.Problem(
                    second.Cell.Row, $"it has the same listener, file and repeat as row {first.Cell.Row.Number}; remove or renumber one");
            }

            Responses.AddRange(given.Select((entry, round) =>
                new Response(group.Key.Listener, group.Key.Stimulus, round, group.Key.IsPartTwo, entry.Value!.Value)));
        }
    }

    public InputTable Table { get; }

    public AnswerLayout Layout { get; }

    /// <summary>Every answer that was given, listener by listener.</summary>
    public List<Response> Responses { get; } = [];

    /// <summary>How many cells have no answer.</summary>
    public long Empty { get; }

    /// <param name="path">The table.</param>
    /// <param name="column">The column of answers in a long table, or null for <c>response</c> or the like.</param>
    /// <param name="config">For webMUSHRA's results, the test's own file, which says what audio each stimulus is.</param>
    public static ResponseSheet Read(string path, string? column = null, string? config = null)
    {
        InputTable table = new TableFile(
            "file, listener and response; or with file and a column for each listener; or with listener and a column for each file",
            JudgeHeader).Read(path);
        if (WebMushra.Wrote(table.Header))
        {
            return new(table, WebMushra.LayoutOf(table, config));
        }

        if (config is not null)
        {
            throw table.Problem("--config goes with webMUSHRA's results, and this has no column 'session_test_id'; leave it out");
        }

        return new(table, (SoundColumns.In(table), table.Find(Headings.Listener)) switch
        {
            (SoundColumns sounds, int listener) => Long(table, sounds, listener, column),
            var (sounds, _) when column is not null || table.Header.Has(Headings.Response) => throw table.Problem(table.Header,
                sounds is null ? "no column is headed 'file'; add it"
                    : "no column is headed 'listener'; add it. One rating a file goes straight into 'sheen study metrics' or 'correlate'"),
            var (sounds, listener) => WideTable.LayoutOf(table, sounds, listener),
        });
    }

    /// <summary>A sound's place in the table, which is the same in each of a test's shapes.</summary>
    public int PlaceOf(Rated sound) => sounds.IndexOf(sound);

    /// <summary>The stimulus as <see cref="Responses"/> name it: in its first spelling, and a pair in its first order.</summary>
    public Stimulus Unified(Stimulus stimulus)
    {
        var sound = new Rated(Spelled("file", stimulus.Sound.File), Spelled("file", stimulus.Sound.Other));
        if (sounds.TryAdd(sound, sound) && Layout.Design == Design.Pair)
        {
            sounds.TryAdd(new Rated(sound.Other, sound.File), sound);
        }

        return new Stimulus(Spelled("page", stimulus.Page), sounds[sound]);
    }

    private static HeaderFit JudgeHeader(InputRow row, InputRow? next) =>
        WebMushra.Wrote(row) ? new([])
        : row.HasSounds() && row.Has(Headings.Listener) ? new([], row.Has(Headings.Response) ? 0 : 1)
        : row.HasSounds() || row.Has(Headings.Listener) ? new([], row.Cells.Length > 2 ? 2 : 5)
        : row.Cells.Length > 2 && !AudioFile.HasAudioExtension(row[0]) && !row.Cells.Any(cell => cell.Contains('\n'))
            && (row.Cells.Count(cell => AudioFile.HasAudioExtension(cell)) > 1 || AudioFile.HasAudioExtension(next?[0] ?? "")) ? new([], 3)
        : new(["file", "listener"]);

    private static AnswerLayout Long(InputTable table, SoundColumns sounds, int listener, string? named)
    {
        if (table.Rows is [.., InputRow last] && Headings.Summaries([last[sounds.File]]).Count > 0
            && table.Rows.Count(row => row[sounds.File] == last[sounds.File]) == 1)
        {
            throw table.Problem(last, $"'{last[sounds.File]}' looks like a summary, not a response; remove the row");
        }

        int[] offered = sounds.AnswerColumns(table);
        int answers = (named is null ? table.Find(Headings.Response) ?? (offered is [int only] ? only : null) : table.Find(named))
            ?? throw table.Problem(table.Header, $"no column is headed '{named ?? "response"}'; "
                + (offered.Length == 0 ? "add it" : $"choose with --column from {table.NamesOf(offered)}"));
        int? page = table.Find("page");
        return new AnswerLayout(
            sounds.Design,
            [
                .. table.Rows.Select(row => row.Lacks(answers)
                    ? new AnswerCell(row, answers, row[listener], new(row[page], new(row[sounds.File], row[sounds.Other])))
                    : new AnswerCell(row, answers, table.Text(row, listener), new(row[page], sounds.Of(table, row)))),
            ])
        {
            Remarks =
                named is null && !table.Header.Has(Headings.Response) ? [$"The responses are those in '{table.Headings[answers]}'."] : [],
        };
    }

    /// <summary>A name is the same in any letter case and with any kind of space.</summary>
    private string Spelled(string kind, string name)
    {
        (string, string) key = (kind, string.Join(' ', name.ToUpperInvariant().Split()));
        return spellings.TryAdd(key, name) ? name : spellings[key];
    }

    private bool ReadPart(InputRow row, int? part) => part is int column && Table.NumberIfAny(row, column) switch
    {
        null or 1 => false,
        2 => true,
        _ => throw Table.Problem(row, $"its part is '{row[column]}', and must be 1 or 2"),
    };
}
