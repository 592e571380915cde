namespace Sheen.Study;

/// <summary>One sound, or one pair, on one page of a listening test. Without pages, the page is empty.</summary>
internal readonly record struct Stimulus(string Page, Rated Sound);

/// <summary>One answer of a listening test.</summary>
/// <param name="Listener">Who gave it.</param>
/// <param name="Stimulus">What it is about.</param>
/// <param name="Round">0 for the first time that the listener heard the stimulus, 1 for the first repeat, and so on.</param>
/// <param name="IsPartTwo">Whether it is from the page that compares the extremes of all the others.</param>
/// <param name="Value">The answer.</param>
internal sealed record Response(string Listener, Stimulus Stimulus, int Round, bool IsPartTwo, double Value);

/// <summary>A cell of a table that is meant for an answer.</summary>
internal sealed record AnswerCell(InputRow Row, int Column, string Listener, Stimulus Stimulus);

/// <summary>Where a table keeps its answers, whatever its shape.</summary>
internal sealed record AnswerLayout(Design Design, IReadOnlyList<AnswerCell> Cells)
{
    /// <summary>How many more cells are empty, past the ends of short rows.</summary>
    public long Unwritten { get; init; }

    /// <summary>Sentences on how the table was understood.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>Of a MUSHRA test: the stimuli that are a hidden reference.</summary>
    public IReadOnlyCollection<Stimulus> References { get; init; } = [];

    /// <summary>Of a MUSHRA test: the sounds that are known to exist in no file.</summary>
    public IReadOnlyCollection<Rated> Unsaved { get; init; } = [];
}
