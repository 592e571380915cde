using Sheen.Audio;

namespace Sheen.Study;

/// <summary>One column of ratings, with NaN where there is none.</summary>
internal sealed record RatingColumn(string Name, double[] Values);

/// <summary>
/// A table of rated files, or pairs of files, that is fit to correlate with: enough rows, ratings that differ, and every file there.
/// </summary>
internal sealed class RatedSounds
{
    /// <summary>A line fits any two points, and cross-validation leaves one out.</summary>
    public const int MinRows = 4;

    /// <summary>In place of the columns' names.</summary>
    public const string AllColumns = "all";

    private readonly InputTable table;
    private readonly List<(string Path, string Name, InputRow Row)> files = [];
    private readonly List<string> remarks = [];

    private RatedSounds(InputTable table, string[] wanted, bool several)
    {
        this.table = table;
        SoundColumns sounds = SoundColumns.In(table) ?? throw table.Problem(table.Header, "no column is headed 'file'; add it");
        int[] columns = Choose(sounds, wanted, several);
        InputRow[] rows = [.. table.Rows.Where(row => !Array.TrueForAll(columns, column => row.Lacks(column)))];
        if (table.Rows.Except(rows).ToArray() is { Length: > 0 } unrated)
        {
            remarks.Add($"{Path}: left out, for want of a rating: row {Numbers(unrated)}.");
        }

        Design = sounds.Design;
        Rated[] written = Array.ConvertAll(rows, row => sounds.Of(table, row));
        double?[][] cells = Array.ConvertAll(columns, column => Array.ConvertAll(rows, row => table.NumberIfAny(row, column)));
        CheckEnough(rows.Length);
        (int, int?)[] places = Locate(rows, written);

        // With a column of listeners the rows are raw answers. Otherwise a second row for a file is a slip, though not for a pair's other
        // order.
        bool isRaw = table.Header.Has(Headings.Listener);
        var firstRows = places.Zip(rows).DistinctBy(entry => entry.First).ToDictionary();
        ThrowFirst(Enumerable.Range(0, rows.Length).Where(i => !isRaw && firstRows[places[i]] != rows[i]).Select(i => (rows[i],
            $"{written[i]}: row {firstRows[places[i]].Number} rates it too; 'sheen study listeners' makes one rating of several")));
        int[][] groups =
        [
            .. Enumerable.Range(0, rows.Length)
                .GroupBy(i => places[i] is (int a, int b) && Design == Design.Pair && a > b ? (b, a) : places[i])
                .Select(group => group.ToArray()),
        ];
        if (groups.Length < rows.Length)
        {
            remarks.Add($"{Path}: its {rows.Length} rows were averaged into {groups.Length} ratings."
                + (isRaw ? " 'sheen study listeners' would also screen the listeners." : ""));
        }

        CheckEnough(groups.Length);
        Names = Array.ConvertAll(groups, group => written[group[0]].ToString());
        Items = Array.ConvertAll(groups, group => places[group[0]]);
        Columns =
        [
            .. columns.Zip(cells, (column, values) => new RatingColumn(
                table.Headings[column], Array.ConvertAll(groups, group => group.Average(i => values[i]) ?? double.NaN))),
        ];
        if (Columns is [{ Values: var only }] && only.Min() == only.Max())
        {
            throw table.Problem(
                FormattableString.Invariant($"rows {rows[0].Number} to {rows[^1].Number}: every {Columns[0].Name} is {only[0]}")
                + ", and nothing correlates with a constant; check the column");
        }
    }

    public string Path => table.Path;

    public Design Design { get; }

    public int Count => Names.Length;

    /// <summary>What <see cref="Count"/> counts.</summary>
    public string Noun => Design == Design.Pair ? "pair" : "file";

    /// <summary>The files, or the pairs, as the table names them.</summary>
    public string[] Names { get; }

    /// <summary>For each rating, the places of its sounds in the result of <see cref="Measure"/>.</summary>
    public (int File, int? Other)[] Items { get; }

    public RatingColumn[] Columns { get; }

    /// <summary>The first column. Where it is the only one, none is missing.</summary>
    public double[] Ratings => Columns[0].Values;

    /// <summary>How a measure of each sound becomes one of each rating, as a sentence; null for single sounds.</summary>
    public string? Method => Design switch
    {
        Design.Reference => "Each file was rated against a reference, so its value is its own less the reference's.",
        Design.Pair => "Pairs were rated, so a pair's value is the size of the difference between its two sounds.",
        _ => null,
    };

    /// <summary>
    /// Reads one column of ratings. Without a name, it is <c>rating</c> or the like, or else the only one that holds numbers.
    /// </summary>
    public static RatedSounds Read(string path, string? column = null) => new(Open(path), column is null ? [] : [column], several: false);

    /// <summary>Reads several columns. Without names, they are <c>rating</c> or the like, or else all that hold numbers.</summary>
    public static RatedSounds ReadSeveral(string path, params string[] columns) => new(Open(path), columns, several: true);

    /// <summary>The value that goes with each rating, from the value of each sound. See <see cref="Method"/>.</summary>
    public double[] ValuesOf(Func<int, double> ofSound) => Array.ConvertAll(Items, item =>
        item.Other is not int other ? ofSound(item.File)
        : Design == Design.Pair ? Math.Abs(ofSound(item.File) - ofSound(other))
        : ofSound(item.File) - ofSound(other));

    /// <summary>
    /// Reads each file once. One that fails stops the study, since a result without it would pass for that of the whole table.
    /// </summary>
    public T[] Measure<T>(Workers workers, Func<AudioFile, (Analysis Analysis, T Value)> measure, List<string> warnings)
    {
        var results = workers.Map(files, (T? Value, string? Error, string? Note) (file) =>
        {
            try
            {
                using var audio = AudioFile.Open(file.Path);
                var (analysis, value) = measure(audio);
                return (value, analysis.IsSilent ? "the file is silent; remove its row" : null, audio.Note);
            }
            catch (Exception exception) when (FileErrors.IsExpected(exception))
            {
                return (default, FileErrors.Describe(exception), null);
            }
        });
        var measured = files.Zip(results, (file, result) => (file.Row, file.Name, result.Error, result.Note)).ToList();
        ThrowFirst(measured.Where(file => file.Error is not null).Select(file => (file.Row, $"{file.Name}: {file.Error}")));
        warnings.AddRange(remarks);
        warnings.AddRange(
            measured.Where(file => file.Note is not null).Select(file => $"{Path}: row {file.Row.Number}: {file.Name}: {file.Note}."));
        return [.. results.Select(result => result.Value!)];
    }

    private static InputTable Open(string path) => new TableFile(
        "file (or a and b, for pairs) and rating. 'sheen study listeners' makes that from raw responses",
        (row, _) => new(row.HasSounds() ? [] : ["file"], Doubt: row.Has(Headings.Rating) ? 0 : row.Cells.Length > 2 ? 1 : 2)).Read(path);

    private static string Numbers(InputRow[] rows) =>
        string.Join(", ", rows.Take(10).Select(row => row.Number)) + (rows.Length > 10 ? $" and {rows.Length - 10} more" : "");

    private int[] Choose(SoundColumns sounds, string[] wanted, bool several)
    {
        int[] offered = sounds.AnswerColumns(table);
        string choice = offered.Length == 0 ? "add one that holds the ratings" : $"choose with --column from {table.NamesOf(offered)}";
        IEnumerable<int> Named(string name) => table.Find(name) is int column ? [column]
            : several && name.Equals(AllColumns, StringComparison.OrdinalIgnoreCase) && offered.Length > 0 ? offered
            : several && name.Contains(',') ? name.Split(',').SelectMany(Named)
            : throw table.Problem(table.Header, $"no column is headed '{name}'; {choice}");

        return wanted.Length > 0 ? [.. wanted.SelectMany(Named).Distinct()]
            : table.Find(Headings.Rating) is int usual ? [usual]
            : offered.Length == 1 || (several && offered.Length > 0) ? offered
            : throw table.Problem(table.Header, $"no column is headed 'rating'; {choice}"
                + (offered.Length > 0 ? ", or if those are listeners, run 'sheen study listeners' first" : ""));
    }

    private void CheckEnough(int count)
    {
        if (count < MinRows)
        {
            string last = table.Rows.Count == 0 ? "has no rows under its header"
                : $"ends at row {table.Rows[^1].Number} with too few rows ({count})";
            throw table.Problem($"the table {last}; at least {MinRows} rated {Noun}s are needed");
        }
    }

    /// <summary>Finds each row's files, and lists every file once, however it is spelled.</summary>
    private (int, int?)[] Locate(InputRow[] rows, Rated[] written)
    {
        Dictionary<string, int> byName = [], byPath = [];
        List<(InputRow, string)> lost = [];
        string advice = table.EncodingGuessed ? "save the table as CSV UTF-8, and check the path" : "paths are relative to the table";
        (int, int?)[] places =
            [.. rows.Zip(written, (row, rated) => (Place(row, rated.File), rated.Other is "" ? (int?)null : Place(row, rated.Other)))];
        ThrowFirst(lost);
        return places;

        int Place(InputRow row, string name)
        {
            if (byName.TryGetValue(name, out int known))
            {
                return known;
            }

            if (TablePaths.Find(table, name) is not string path)
            {
                lost.Add((row, $"{name}: no such file; {advice}"));
                return byName[name] = -1;
            }

            if (byPath.TryAdd(path, files.Count))
            {
                files.Add((path, name, row));
            }

            return byName[name] = byPath[path];
        }
    }

    private void ThrowFirst(IEnumerable<(InputRow Row, string Cause)> problems)
    {
        if (problems.DistinctBy(problem => problem.Row.Number).ToArray() is [var first, .. var rest])
        {
            string others = rest.Length > 0 ? $" (also failing: row {Numbers(Array.ConvertAll(rest, problem => problem.Row))})" : "";
            throw table.Problem(first.Row, first.Cause + others);
        }
    }
}
