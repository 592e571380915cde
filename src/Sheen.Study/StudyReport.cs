namespace Sheen.Study;

/// <summary>One table of a study's results.</summary>
/// <param name="Name">The word that chooses it on the command line.</param>
/// <param name="Title">What it holds, for people.</param>
/// <param name="Fields">Its columns.</param>
/// <param name="Rows">One cell for each column.</param>
internal sealed record ResultTable(string Name, string Title, IReadOnlyList<Field> Fields, IReadOnlyList<Cell[]> Rows)
{
    /// <summary>How many rows an overview shows. With 0 the table is there only on request.</summary>
    public int Shown { get; init; } = 60;

    public static Field Text(string name, string heading) => new(name, heading, FieldKind.Text) { Priority = Field.Essential };

    public static Field Number(string name, string heading, int decimals = 3) => new(name, heading, Decimals: decimals);

    public static Field Whole(string name, string heading) => new(name, heading) { IsCount = true };

    /// <summary>A column of machine formats only.</summary>
    public static Field Hidden(string name, FieldKind kind = FieldKind.Number) => new(name, name, kind) { Priority = Field.Hidden };

    public static Cell Count(int? count) => (long?)count;

    /// <summary>The first rows, with their notes turned into numbers, and the lines that go under them.</summary>
    public (List<Cell[]> Rows, List<string> Notes) Overview()
    {
        List<Cell[]> rows = [.. Rows.Take(Shown).Select(row => row.ToArray())];
        var numbers = new OrderedDictionary<string, int>();
        foreach (Cell[] row in Fields[^1].Kind == FieldKind.Note ? rows : [])
        {
            if (row[^1].Text is string note)
            {
                numbers.TryAdd(note, numbers.Count + 1);
                row[^1] = $"[{numbers[note]}]";
            }
        }

        List<string> notes = [.. numbers.Select(note => $"[{note.Value}] {note.Key}")];
        if (Rows.Count > rows.Count)
        {
            notes.Add(FormattableString.Invariant($"These are {rows.Count} of {Rows.Count:N0}; --table {Name} gives all."));
        }

        return (rows, notes);
    }
}

/// <summary>What a study found, in sentences and in tables, of which the first is the main one.</summary>
internal sealed record StudyReport(IReadOnlyList<string> Findings, IReadOnlyList<ResultTable> Tables);

/// <summary>How a study may work through its audio files.</summary>
/// <param name="Jobs">The most threads.</param>
/// <param name="OnProgress">Receives the steps done and the steps in all.</param>
/// <param name="Cancellation">Stops the work.</param>
internal sealed record Workers(int Jobs = 1, Action<long, long>? OnProgress = null, CancellationToken Cancellation = default)
{
    public List<TResult> Map<TInput, TResult>(IReadOnlyList<TInput> inputs, Func<TInput, TResult> work)
    {
        List<TResult> results = [];
        OrderedParallel.Run(inputs, Jobs, work, (_, result) =>
        {
            results.Add(result);
            OnProgress?.Invoke(results.Count, inputs.Count);
        });
        return results;
    }
}
