namespace Sheen.Web;

/// <summary>The report's pictures. File i is series i throughout.</summary>
internal sealed class MixCharts(IReadOnlyList<MixProfile> files, FindingViews findings)
{
    private const double SpectrumRangeDb = 70;

    // Above this the threshold in quiet covers nearly any music, and the map would only show that.
    private const double HighestMaskingHz = 15_200;
    private const double LowestMaskingHz = 100;
    private const int HeatLevels = 8;

    private readonly Axis time = Axis.Time(files.Max(file => file.Analysis.DurationSeconds));

    public Axis Time => time;

    public static Html MaskingScale(string palest, string strongest) => Html.Of($"""
        <div class="scale"><span>{palest}</span>
        {Html.Join(Enumerable.Range(0, HeatLevels).Select(level => Html.Of($"<i class=\"h{level}\"></i>")))}
        <span>{strongest}</span></div>
        """);

    public Html Spectra()
    {
        double[] levels = [.. files.SelectMany(file => file.Spectrum).Select(point => point.Db).OfType<double>().DefaultIfEmpty()];
        var level = Axis.Around(
            "Level in a third of an octave (dB)", levels.Select(db => Math.Max(db, levels.Max() - SpectrumRangeDb)), minSpan: 20);
        return Lines(new Chart("At equal loudness", Axis.Frequency(20, 20_000), level), files.Select(file => file.Spectrum));
    }

    public Html SpectrumDifferences(string referenceName)
    {
        // Where both are far below hearing, a difference means nothing.
        double floor = files.SelectMany(file => file.Spectrum).Max(point => point.Db) - SpectrumRangeDb ?? 0;
        List<(double Hz, double? Db)>[] curves =
        [
            .. files.Select((file, index) => index == 0 ? [] : file.Spectrum.Zip(files[0].Spectrum)
                .Select(pair => (pair.First.Hz, pair.First.Db > floor || pair.Second.Db > floor ? pair.First.Db - pair.Second.Db : null))
                    .ToList()),
        ];
        double reach =
            Math.Clamp(curves.SelectMany(curve => curve).Max(point => point.Db is double db ? Math.Abs(db) : (double?)null) ?? 0, 3, 28);
        var chart =
            new Chart(
                $"Difference from {referenceName}", Axis.Frequency(20, 20_000), Axis.Around("Difference (dB)", [-reach, 1.3 * reach]));
        findings.Bars(chart, finding => finding.Kind is FindingKind.Band or FindingKind.Bandwidth ? finding.Band : null);
        return Lines(chart.Segment(20, 0, 20_000, 0, series: 0, dashed: true, width: 1.5), curves);
    }

    public Html Brightness()
    {
        var values = files.SelectMany(file => file.Brightness).Select(point => point.Value).OfType<double>();
        var chart = new Chart("Brightness", time, Axis.Around("Points (white noise is 82)", values, minSpan: 10));
        return Lines(findings.Bars(chart, finding => finding.Kind == FindingKind.Clarity ? null : finding.Passage),
            files.Select(file => file.Brightness), 1.5);
    }

    public Html Clarity()
    {
        double[] scores =
            [.. files.SelectMany(file => file.Analysis.ClarityExcerpts).Select(excerpt => excerpt.ClarityDb).OfType<double>()];
        if (scores.Length == 0)
        {
            return Html.Of($"<p class=\"note\">No file has a clarity score.</p>");
        }

        var chart = new Chart("Clarity", time, Axis.Around("dB (higher is clearer)", scores, minSpan: 2));
        findings.Bars(chart, finding => finding.Kind == FindingKind.Clarity ? (finding.StartSeconds, finding.EndSeconds) : null);
        return Lines(chart, files.Select(file =>
            file.Analysis.ClarityExcerpts.SelectMany(excerpt => new[]
            {
                (excerpt.StartSeconds, excerpt.ClarityDb), (excerpt.StartSeconds + excerpt.DurationSeconds, excerpt.ClarityDb),
            })));
    }

    /// <summary>In both maps a strong colour works against clarity: an exposed residual, or hidden attacks and tones.</summary>
    public Html Masking(int index, string title, bool ofResidual)
    {
        MaskingGrid grid = files[index].Masking;
        if (!grid.Columns(ofResidual).Any())
        {
            return Html.Of(
                $"<figure class=\"chart\"><figcaption>{title}</figcaption><p class=\"note\">No clarity excerpt to show.</p></figure>");
        }

        IReadOnlyList<double> edges = grid.BandEdgesHz;
        var chart = new Chart(title, time, Axis.Frequency(LowestMaskingHz, HighestMaskingHz)) { Height = 170 };
        var cells =
            from column in grid.Columns(ofResidual)
            from band in Enumerable.Range(0, edges.Count - 1)
            where edges[band] < 0.99 * HighestMaskingHz
            group (column.Column * grid.ColumnSeconds, (column.Column + 1) * grid.ColumnSeconds, Math.Max(1, edges[band]),
                edges[band + 1])
            by Math.Min(HeatLevels - 1, (int)(column.Db[band] / MaskingGrid.FullDb * HeatLevels));
        foreach (var level in cells.OrderBy(level => level.Key))
        {
            chart.Boxes(level, $"h{(ofResidual ? HeatLevels - 1 - level.Key : level.Key)}");
        }

        foreach (var (_, label, finding) in findings.All.Where(entry => entry.File == index && entry.Finding.Kind == FindingKind.Clarity))
        {
            chart.Mark(
                finding.StartSeconds, finding.EndSeconds, finding.LowHz ?? LowestMaskingHz, finding.HighHz ?? HighestMaskingHz, label);
        }

        return chart.ToHtml();
    }

    private static Html Lines(Chart chart, IEnumerable<IEnumerable<(double X, double? Y)>> curves, double width = 2)
    {
        foreach (var (series, curve) in curves.Index())
        {
            chart.Line(curve, series, width: width);
        }

        return chart.ToHtml();
    }
}
