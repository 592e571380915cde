using Sheen.Study;

namespace Sheen.Web;

/// <summary>Figures 2 to 4 of Parker and Fenton, for every measure.</summary>
internal static class CorrelationFigure
{
    private const int RowHeight = 17;

    public static string Page(MeasureCorrelation study, StudyReport report)
    {
        CorrelatedMeasure[][] defined = Array.ConvertAll(study.ByColumn, own => Array.FindAll(own, measure => measure.IsDefined));
        bool several = defined.Length > 1;
        return StudyPage.Of(
            "Measures against the ratings",
            "Parker and Fenton, section 4",
            report,
            several ? Matrix(study.ByColumn) : Intervals(defined[0]),
            Html.Section(
                several ? "Each column of ratings against its closest measure" : "Ratings against each measure",
                $"Each point is a {study.Sounds.Noun}, and the line is their best fit.",
                Html.Columns(defined.SelectMany(own => several ? own.Take(1) : own).Select(measure => StudyPage.Scatter(
                    $"{measure.Name}: ρ {Html.Number(measure.Rho.Value, 2)}, r {Html.Number(measure.R.Value, 2)}",
                    Axis.Around(measure.Label, measure.Values),
                    Axis.Around(measure.Column, measure.Ratings),
                    measure.Files, measure.Values, measure.Ratings, height: 200).ToHtml()))));
    }

    private static Html Intervals(CorrelatedMeasure[] measures)
    {
        CorrelatedMeasure[] upwards = [.. Enumerable.Reverse(measures)];
        var chart = new Chart("", Axis.Linear("Spearman's ρ", -1, 1), Axis.Categories("", [.. upwards.Select(measure => measure.Name)]))
        {
            Height = RowHeight * measures.Length,
        };
        foreach (var (row, measure) in upwards.Index())
        {
            (Correlation rho, int series) = (measure.Rho, measure.Rho.Low * measure.Rho.High <= 0 ? Chart.Muted : 0);
            chart.Line(double.IsNaN(rho.Low) ? [] : [(rho.Low, row), (rho.High, row)], series)
                .Point(rho.Value, row, series, $"{measure.Name}: {Html.Number(rho.Value, 2)}");
        }

        return measures.Length == 0 ? default
            : Html.Section("Rank correlations", "With 95 % intervals. Grey where the interval includes zero.", chart.ToHtml());
    }

    private static Html Matrix(CorrelatedMeasure[][] columns)
    {
        static Html Cell(CorrelatedMeasure measure)
        {
            Correlation rho = measure.Rho;
            string fill = !measure.IsDefined || rho.Low * rho.High <= 0 ? "same"
                : $"{(rho.Value > 0 ? "more" : "less")}{Math.Clamp((int)(Math.Abs(rho.Value) * 5), 1, 3)}";
            return Html.Of($"<td class=\"heat {fill}\"><b>{Html.Number(measure.IsDefined ? rho.Value : null, 2)}</b></td>");
        }

        IEnumerable<Html> rows = columns.SelectMany(own => own).GroupBy(measure => measure.Name)
            .Where(row => row.Any(measure => measure.IsDefined)).OrderByDescending(row => row.Max(measure => Math.Abs(measure.Rho.Value)))
            .Select(row => Html.Of($"<tr><th>{row.Key}</th>{Html.Join(row.Select(Cell))}</tr>\n"));
        return Html.Section("Rank correlations", "Spearman's ρ. Coloured where its 95 % interval leaves out zero.", Html.Of($"""
            <div class="scroll"><table class="matrix{(columns.Length > 8 ? " many" : "")}">
            <tr><th></th>{Html.Join(columns.Select(own => Html.Of($"<th><span>{own[0].Column}</span></th>")))}</tr>
            {Html.Join(rows)}</table></div>
            """));
    }
}
