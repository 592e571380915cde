namespace Sheen.Web;

/// <summary>The page of <c>sheen track</c>. A few files share each chart; more get a section each, on the same scales.</summary>
internal static class TrackPage
{
    /// <summary>Past this the page would be too slow to open.</summary>
    public const int MaxFiles = 500;

    /// <summary>As many as there are colours.</summary>
    private const int MaxOverlaid = 8;

    public static int PointsFor(int files) => files <= MaxOverlaid ? 2048 : 256;

    /// <param name="files">At least one.</param>
    /// <param name="notes">Remarks on the files, and the files that failed.</param>
    public static string Of(IReadOnlyList<(string Path, CurveOverview Overview)> files, IEnumerable<string> notes)
    {
        string[] names = ShortNames.Of(files.Select(file => file.Path));
        string title = names is [string only] ? only : $"{names.Length} files";
        CurveOverview[] all = [.. files.Select(file => file.Overview)];
        var curves = all[0].Curves.Select(curve => (Curve: curve, Scale: ScaleOf(curve, all))).ToArray();
        IEnumerable<Html> sections = all.Length <= MaxOverlaid
            ? curves.Select(entry => Html.Section(
                entry.Curve.Label,
                $"{entry.Curve.Name} · {entry.Curve.Meaning}",
                all.Length > 1 ? Chart.Legend(names.Index()) : default,
                Draw("", entry.Curve, entry.Scale, all, height: 200)))
            : all.Zip(names, (overview, name) => Html.Section(name, "", Row(curves.Select(entry => Draw(
                $"{entry.Curve.Label} {entry.Curve.Unit}", entry.Curve, entry.Scale with { Label = "" }, [overview], height: 130)))));
        return Html.Page($"Sheen track: {title}", Html.Join(
            Html.Of($"<header><p class=\"eyebrow\">Sheen track</p><h1>{title}</h1>"),
            Html.Join(notes.Select(note => Html.Of($"<p class=\"note\">{note}</p>"))),
            Html.Of($"</header>"),
            Html.Join(sections),
            Html.Of($"<footer>A gap is where a tracker has no value, as in silence. Long sounds are averaged to fit.</footer>")));
    }

    private static Html Row(IEnumerable<Html> charts) => Html.Of($"<div class=\"columns narrow\">{Html.Join(charts)}</div>");

    private static Axis ScaleOf(Curve curve, CurveOverview[] files)
    {
        double[] values = [.. files.SelectMany(file => file.Points(curve)).OfType<double>()];
        var around = Axis.Around(curve.Unit, values, minSpan: 20 * Math.Pow(10, -curve.Decimals));
        return curve.IsFrequency && values.Length > 0 && values.Max() > 6 * values.Min()
            ? Axis.Frequency(values.Min() / 1.1, values.Max() * 1.1) with { Label = curve.Unit }
            : around.Min < 0 && !values.Any(value => value < 0) ? Axis.Linear(curve.Unit, 0, around.Max)
            : around;
    }

    private static Html Draw(string title, Curve curve, Axis scale, CurveOverview[] files, int height)
    {
        if (files.All(file => Array.TrueForAll(file.Points(curve), point => point is null)))
        {
            return Html.Of($"<figure class=\"chart\"><figcaption>{title}</figcaption><p class=\"note\">No values.</p></figure>");
        }

        var chart = new Chart(title, Axis.Time(files.Max(file => file.DurationSeconds)), scale) { Height = height };
        foreach (var (series, file) in files.Index())
        {
            chart.Line(file.Points(curve).Select((value, point) => (file.TimeSeconds(point), value)), series, width: 1.25);
        }

        return chart.ToHtml();
    }
}
