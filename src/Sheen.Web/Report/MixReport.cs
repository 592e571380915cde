namespace Sheen.Web;

/// <summary>The page of <c>sheen report</c>: files side by side, each compared with the first.</summary>
internal sealed class MixReport
{
    private static readonly string[] Parts = ["Transient", "Steady", "Residual"];

    private static readonly Column[] Details =
    [
        LoudnessMeasure.Lufs, LevelsMeasure.Range, LevelsMeasure.TruePeak, LevelsMeasure.Crest, LevelsMeasure.Correlation,
        BrightnessMeasure.Centroid,
    ];

    private readonly IReadOnlyList<MixProfile> files;
    private readonly AnalysisOptions options;
    private readonly string[] names;

    public MixReport(IReadOnlyList<MixProfile> files, AnalysisOptions options)
    {
        (this.files, this.options) = (files, options);
        names = ShortNames.Of(files.Select(file => file.Path));
    }

    public IReadOnlyList<string> Sentences => files.Count == 1
        ? [Comparison.Alone(names[0], files[0].Analysis)]
        : [.. Indices.Skip(1).Select(i => Comparison.Between(names[i], files[i].Analysis, names[0], files[0].Analysis))];

    private IEnumerable<int> Indices => Enumerable.Range(0, files.Count);

    public static string Letter(int index) => index < 26 ? $"{(char)('A' + index)}" : $"{index + 1}";

    /// <param name="pageFolder">Where the page will lie, from which it finds the audio.</param>
    public string ToPage(string pageFolder)
    {
        var findings = new FindingViews(files);
        var charts = new MixCharts(files, findings);
        string title = files.Count switch { 1 => names[0], 2 => $"{names[0]} and {names[1]}", _ => $"{files.Count} files compared" };
        Html legend = Chart.Legend(Indices.Select(i => (i, Title(i))));
        return Html.Page($"Sheen report: {title}", Html.Join(
            Html.Of($"<header><p class=\"eyebrow\">Sheen mix report</p><h1>{title}</h1>"),
            Html.Join(Sentences.Select(sentence => Html.Of($"<p class=\"lead\">{sentence}</p>"))),
            Html.Of($"</header>{MixPlayer.Of(files, names, pageFolder)}"),
            files.Count == 1 ? default : Html.Section(
                "Findings",
                $"How each file differs from {Title(0)}, the most audible first. A click plays the passage. "
                    + "The player's letters, or those keys, switch versions in place, at equal loudness.",
                Indices.Skip(1).Select(i => findings.List(i, Html.Of($"<h3>{Chip(i)}<span>{names[i]}</span></h3>")))),
            Html.Section(
                "Long-term spectrum", "The tonal balance of each whole file. Every file is set to 0 LUFS first, so level does not count.",
                legend,
                files.Count == 1 ? charts.Spectra() : Html.Columns(charts.SpectrumDifferences(Letter(0)), charts.Spectra())),
            files.All(file => file.Comparison?.Difference is null) ? default : Html.Section(
                "Where and when they differ",
                $"Each file less {Letter(0)}, aligned, with the level matched from moment to moment. Blank is too faint to hear.",
                FindingViews.Scale, Html.Columns(Indices.Select(i => findings.Map(i, Title(i), charts.Time)))),
            Html.Of($"<div class=\"cards\">{Html.Join(Indices.Select(Card))}</div><p class=\"note\">{ClarityLimits()}</p>\n"),
            Html.Section(
                "Over time",
                "Brightness comes from short frames, so its mean is not the file's score. "
                    + "Clarity is scored in steps of 10 s, and the file's is their median.",
                legend, Html.Columns(charts.Brightness(), charts.Clarity())),
            Html.Section(
                "Transient, steady and residual",
                "Shares of the energy in attacks, in held tones, and in what is neither: noise, reverberation and dense texture.",
                Shares()),
            Html.Section(
                "Masking: where the residual comes through",
                "A clear mix hides its residual behind its attacks and tones. Strong colour is noise or reverberation that can be heard.",
                MixCharts.MaskingScale("Hidden by 20 dB", "Audible"),
                Html.Columns(Indices.Select(i => charts.Masking(i, Title(i), ofResidual: true)))),
            Html.Section(
                "Masking: where attacks and tones are lost",
                "Strong colour is where they lie under the residual's masking or, more often, under the threshold of hearing.",
                MixCharts.MaskingScale("Audible", "Hidden by 20 dB"),
                Html.Columns(Indices.Select(i => charts.Masking(i, Title(i), ofResidual: false)))),
            Html.Of($"""
                <footer>Brightness after Pearce, Brookes and Mason (2021). Clarity after Parker and Fenton, with the model {ModelName()};
                the masking maps are in the critical bands of l3.
                Loudness after ITU-R BS.1770-4.</footer>
                """)), script: "Report/player.js");
    }

    private static Html Chip(int index) => Html.Of($"<span class=\"chip {Chart.Colour(index)}\"><b>{Letter(index)}</b></span>");

    private string Title(int index) => $"{Letter(index)} · {names[index]}";

    private string ModelName() => options is { ClarityModel: ClarityModel.Layer3Linear, ClarityLimit: true } ? "mix"
        : options.ClarityModel switch { ClarityModel.Layer2 => "l2", ClarityModel.Layer3 => "l3", _ => "l3-linear" }
        + (options.ClarityLimit ? " and the 20 dB limit" : "");

    private string ClarityLimits() =>
        "Clarity suits comparing versions of one piece: clean sustained sound scores low, "
        + (options.ClarityLimit ? "" : "this model rewards clipping and moves with a codec's low-pass, ")
        + "and it has not been checked against its authors' own scores.";

    private Html Card(int index)
    {
        Analysis sound = files[index].Analysis;
        string length = sound.DurationSeconds < 60 ? $"{Html.Number(sound.DurationSeconds, 1)} s" : Axis.Clock(sound.DurationSeconds);
        string note = sound.NoteOn([BrightnessMeasure.Score, ClarityMeasure.Score, LoudnessMeasure.Lufs]) is string why ? $" · {why}" : "";
        string channels = sound.Format.Channels switch { 1 => "mono", 2 => "stereo", int count => $"{count} channels" };
        return Html.Of($"""
            <article class="card"><h3>{Chip(index)}<span>{names[index]}</span></h3>
            <dl class="headline">{Figure(BrightnessMeasure.Score, compare: true)}{Figure(ClarityMeasure.Score, compare: true)}</dl>
            <dl class="details">{Html.Join(Details.Select(column => Figure(column)))}</dl>
            <p class="note">{length} · {sound.Format.SampleRate / 1000.0:0.###} kHz · {channels}{note}</p></article>

            """);

        Html Figure(Column column, bool compare = false)
        {
            double? change = index == 0 ? null : sound[column] - files[0].Analysis[column];
            string text = change is null ? "" : $"{Html.Number(change, column.Decimals, signed: true)} from {Letter(0)}";
            Html comparison = compare && files.Count > 1 ? Html.Of($"<small class=\"change\">{text}</small>") : default;
            string unit = sound[column] is null ? "" : column.Unit;
            string value = Html.Number(sound[column], column.Decimals);
            return Html.Of($"<div><dt>{column.Label}</dt><dd>{value} <small>{unit}</small>{comparison}</dd></div>");
        }
    }

    private Html Shares()
    {
        IEnumerable<Html> key = Parts.Select((part, i) => Html.Of($"<li><i class=\"part{i}\"></i>{part}</li>"));
        IEnumerable<Html> rows = Indices.Where(i => files[i].PartShares.Count > 0).Select(Row);
        return Html.Of($"<ul class=\"legend\">{Html.Join(key)}</ul><div class=\"shares\">{Html.Join(rows)}</div>");

        Html Row(int index)
        {
            IReadOnlyList<double> shares = files[index].PartShares;
            var bars = shares.Select((share, part) => Html.Of($"<span class=\"part{part}\" style=\"flex:{1000 * share:0.#}\"></span>"));
            string figures = string.Join(" · ", shares.Select((share, part) => $"{Parts[part]} {Html.Number(100 * share, 1)} %"));
            return Html.Of($"{Chip(index)}<div><div class=\"stack\">{Html.Join(bars)}</div><div class=\"unit\">{figures}</div></div>");
        }
    }
}
