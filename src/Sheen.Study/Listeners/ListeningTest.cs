using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Sheen.Study;

/// <summary>A file's ratings by the listeners who were kept. The intervals are of 95 %, and NaN for too few listeners.</summary>
internal sealed record FileRating(Rated Sound, string Page, double[] Scores)
{
    public double Mean => Scores.Average();

    public double Deviation => Scores.StandardDeviation();

    private double MeanMargin =>
        Scores.Length < 2 ? double.NaN : StudentT.InvCDF(0, 1, Scores.Length - 1, 0.975) * Deviation / Math.Sqrt(Scores.Length);

    public (double Low, double High) MeanInterval => (Mean - MeanMargin, Mean + MeanMargin);

    public double Median => Signal.Quantile.Of([.. Scores], 0.5);

    /// <summary>The ratings at the ranks n/2 ∓ 1.96·√n/2, after Campbell and Gardner (1988). It takes six listeners.</summary>
    public (double Low, double High) MedianInterval
    {
        get
        {
            double[] sorted = [.. Scores.Order()];
            int rank = (int)Math.Round((sorted.Length - (1.96 * Math.Sqrt(sorted.Length))) / 2);
            return rank < 1 ? (double.NaN, double.NaN) : (sorted[rank - 1], sorted[^rank]);
        }
    }
}

/// <summary>
/// From raw responses to one rating a file: section 2.5 of Pearce, Brookes and Mason, and section 3.3 of Parker and Fenton.
/// </summary>
internal sealed class ListeningTest
{
    public ListeningTest(ResponseSheet sheet, ScreeningRule rule)
    {
        (Sheet, Rule) = (sheet, rule);
        List<Response> responses = sheet.Responses;
        List<Response> partOne = responses.FindAll(response => !response.IsPartTwo);
        Listeners = [.. partOne.GroupBy(response => response.Listener).Select(group => new Listener(group.Key, group))];
        Check(partOne);

        Dictionary<Stimulus, double> panel = MeansOf(Listeners);
        foreach (Listener listener in Listeners)
        {
            listener.CompareWith(panel);
        }

        Screening.Apply(rule, Listeners, [.. sheet.Layout.References.Select(sheet.Unified)]);
        Listener[] kept = [.. Listeners.Where(listener => listener.Removal is null)];
        if (kept.Length == 0)
        {
            throw Table.Problem("screening removes every listener; see their figures with --screen none");
        }

        HashSet<string> removed = [.. Listeners.Except(kept).Select(listener => listener.Name)];
        Rescalings = Rescale(MeansOf(kept), responses.FindAll(response => response.IsPartTwo && !removed.Contains(response.Listener)));

        // A file that is on several pages, such as a hidden reference, gets each listener's mean over them.
        Dictionary<Rated, double>[] scores = Array.ConvertAll(kept, listener =>
            listener.Scores.GroupBy(score => score.Key.Sound).ToDictionary(file => file.Key, file => file.Average(Rescaled)));
        Files =
        [
            .. partOne.Select(response => response.Stimulus).DistinctBy(stimulus => stimulus.Sound)
                .Select(stimulus => new FileRating(stimulus.Sound, stimulus.Page,
                    [.. scores.Where(own => own.ContainsKey(stimulus.Sound)).Select(own => own[stimulus.Sound])]))
                .Where(file => file.Scores.Length > 0).OrderBy(file => sheet.PlaceOf(file.Sound)),
        ];
        double[][] complete =
        [
            .. scores.Where(own => own.Count == Files.Count).Select(own => Files.Select(file => own[file.Sound]).ToArray()),
        ];
        (PanelIcc, CompleteListeners) = (Icc.Of(complete), complete.Length);
    }

    public ResponseSheet Sheet { get; }

    public InputTable Table => Sheet.Table;

    public ScreeningRule Rule { get; }

    public IReadOnlyList<Listener> Listeners { get; }

    public IReadOnlyList<FileRating> Files { get; }

    /// <summary>For each page, the line that puts its ratings on part two's scale. Empty without a part two.</summary>
    public Dictionary<string, LineFit> Rescalings { get; }

    /// <summary>The reliability of the mean ratings, from the kept listeners who rated every file.</summary>
    public Icc? PanelIcc { get; }

    public int CompleteListeners { get; }

    private static Dictionary<Stimulus, double> MeansOf(IEnumerable<Listener> listeners) => listeners
        .SelectMany(listener => listener.Scores).GroupBy(score => score.Key)
        .ToDictionary(group => group.Key, group => group.Average(score => score.Value));

    private double Rescaled(KeyValuePair<Stimulus, double> score) =>
        Rescalings.TryGetValue(score.Key.Page, out LineFit line) ? line.At(score.Value) : score.Value;

    private void Check(List<Response> partOne)
    {
        string rows = Table.Rows.Count == 0 ? "under the header" : $"rows {Table.Rows[0].Number} to {Table.Rows[^1].Number}";
        if (partOne.DistinctBy(response => response.Stimulus.Sound).Count() < 2)
        {
            throw Table.Problem($"{rows}: too few rows; responses to at least 2 files are needed");
        }

        if (partOne.TrueForAll(response => response.Value == partOne[0].Value))
        {
            throw Table.Problem($"{rows}: every response is the same, so the ratings are constant; check the column");
        }

        if (Rule == ScreeningRule.Parker && Listeners.All(listener => listener.MeanSquareDifference is null))
        {
            throw Table.Problem("nobody rated a file twice, and Parker's screening needs repeats; try --screen agreement");
        }

        if (Rule == ScreeningRule.Mushra && Sheet.Layout.References.Count == 0)
        {
            throw Table.Problem("--screen mushra needs webMUSHRA's mushra.csv, which marks the hidden references; try --screen agreement");
        }
    }

    /// <summary>
    /// The line takes the part-one means of a page's files to their part-two means: exactly for two, by least squares for more.
    /// </summary>
    private Dictionary<string, LineFit> Rescale(Dictionary<Stimulus, double> means, List<Response> partTwo)
    {
        Dictionary<Rated, double> anchors = partTwo.GroupBy(response => response.Stimulus.Sound).ToDictionary(
            file => file.Key, file => file.GroupBy(response => response.Listener).Average(own => own.Average(response => response.Value)));
        if (anchors.Count > 0 && Table.Find("page") is null)
        {
            throw Table.Problem("it has a part 2 but no column 'page', which says what files were rated together in part 1; add it");
        }

        return anchors.Count == 0 ? [] : means.GroupBy(mean => mean.Key.Page).ToDictionary(page => page.Key, page =>
        {
            var shared = page.Where(mean => anchors.ContainsKey(mean.Key.Sound)).ToArray();
            var line = LineFit.Of([.. shared.Select(mean => mean.Value)], [.. shared.Select(mean => anchors[mean.Key.Sound])]);
            return line.IsDefined ? line : throw Table.Problem(
                $"page '{page.Key}' cannot be rescaled: part 2 must hold two of its files whose ratings differ, "
                + "usually its lowest and its highest");
        });
    }
}
