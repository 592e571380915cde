namespace Sheen.Web;

/// <summary>The report's findings, as lists and as marks on its charts. A finding has the same label everywhere, such as B2.</summary>
internal sealed class FindingViews(IReadOnlyList<MixProfile> files)
{
    private const int MapColumns = 160;
    private const double LowestHz = 25;

    // The differences at which a map's colour steps up.
    private static readonly double[] StepsDb = [1, 2, 4, 8];

    public static Html Scale { get; } = Html.Of($"""
        <div class="scale"><span>8 dB less</span>
        {Html.Join("less4 less3 less2 less1 same more1 more2 more3 more4".Split(' ').Select(fill => Html.Of($"<i class=\"{fill}\"></i>")))}
        <span>8 dB more</span></div>
        """);

    public IEnumerable<(int File, string Label, Finding Finding)> All =>
        from file in Enumerable.Range(0, files.Count)
        from entry in (files[file].Comparison?.Findings ?? []).Index()
        select (file, $"{MixReport.Letter(file)}{entry.Index + 1}", entry.Item);

    public Html List(int file, Html heading)
    {
        Html[] items =
        [
            .. All.Where(entry => entry.File == file).Select(entry => Html.Of($"""
                <li><b class="number {Chart.Colour(file)}">{entry.Label}</b><button type="button" disabled data-version="{file}"
                 data-start="{entry.Finding.StartSeconds:0.##}" data-end="{entry.Finding.EndSeconds:0.##}">{entry.Finding.Text}</button>
                <span class="kind">{entry.Finding.Name.Replace('_', ' ')}</span></li>
                """)),
        ];
        Html body = files[file].Comparison is null ? Html.Of($"<p class=\"note\">Not compared: {files[file].WhyNotCompared}.</p>")
            : items.Length == 0 ? Html.Of($"<p class=\"clean\">No findings: nothing differs that would be heard.</p>")
            : Html.Of($"<ol class=\"findings\">{Html.Join(items)}</ol>");
        IEnumerable<Html> notes = (files[file].Comparison?.Notes ?? []).Select(note => Html.Of($"<p class=\"note\">({note})</p>"));
        return Html.Of($"<div class=\"verdict\">{heading}{body}{Html.Join(notes)}</div>");
    }

    /// <summary>Bars along the top of a chart, over the stretch that each finding covers. Those that overlap take separate lanes.</summary>
    public Chart Bars(Chart chart, Func<Finding, (double From, double To)?> stretch)
    {
        List<(int Lane, double From, double To)> taken = [];
        foreach (var (file, label, finding) in All)
        {
            if (stretch(finding) is var (from, to))
            {
                int lane = Enumerable.Range(0, taken.Count + 1)
                    .First(lane => !taken.Exists(bar => bar.Lane == lane && bar.From < to * 1.1 && from < bar.To * 1.1));
                taken.Add((lane, from, to));
                chart.Bar(from, to, lane, label, file, finding.Text);
            }
        }

        return chart;
    }

    /// <summary>Nothing for a file that is not aligned with the first, since their moments do not correspond.</summary>
    public Html Map(int file, string title, Axis time)
    {
        if (files[file].Comparison?.Difference is not DifferenceMap map)
        {
            return default;
        }

        int columns = map.Db[0].Length, step = (columns + MapColumns - 1) / MapColumns;
        var chart = new Chart(title, time, Axis.Frequency(LowestHz, 20_000)) { Height = 240 };
        chart.Cells(
            (columns + step - 1) / step, cell => map.StartSeconds + (Math.Min(columns, cell * step) * map.ColumnSeconds), map.Db.Length,
            band => BandSpectrogram.Hz(band - 0.5), (cell, band) => Fill(map.Db[band].Skip(cell * step).Take(step)));
        foreach (var (_, label, finding) in All.Where(
            entry => entry.File == file && (entry.Finding.LowHz is not null || !entry.Finding.IsThroughout)))
        {
            chart.Mark(finding.StartSeconds, finding.EndSeconds, finding.LowHz ?? LowestHz, finding.HighHz ?? 20_000, label);
        }

        return chart.ToHtml();
    }

    private static string? Fill(IEnumerable<double> cells)
    {
        double db = cells.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
        int level = StepsDb.Count(step => Math.Abs(db) >= step);
        return double.IsNaN(db) ? null : level == 0 ? "same" : $"{(db > 0 ? "more" : "less")}{level}";
    }
}
