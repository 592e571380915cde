using Sheen.Study;

namespace Sheen.Web;

/// <summary>What an effect did to the Bark bands, which are the part of SAFE's features that can be read as a spectrum.</summary>
internal static class FeaturesFigure
{
    private const double RangeDb = 80;

    public static string Page(FeatureStudy study, StudyReport report)
    {
        int first = Array.IndexOf(SafeFeatures.Names, SafeFeatures.BarkPrefix + 0);
        (double Hz, double? Db)[] Levels(Func<int, double> feature) =>
        [
            .. Enumerable.Range(0, SafeBands.BarkCount).Select(band => (
                (SafeBands.BarkEdgesHz[band] + SafeBands.BarkEdgesHz[band + 1]) / 2.0,
                feature(first + band) is > 0 and double sum ? 20 * Math.Log10(sum) : (double?)null)),
        ];

        var sides = new[] { Levels(i => study.MeanOf(i, change => change.Before)), Levels(i => study.MeanOf(i, change => change.After)) };
        double[] all = [.. sides.SelectMany(side => side).Select(point => point.Db).OfType<double>()];
        var frequency = Axis.Frequency(40, 20_000);
        var level = Axis.Around("Sum of amplitudes (dB)", all.Where(db => db > all.Max() - RangeDb), minSpan: 20);
        Chart levels = new Chart("Before and after", frequency, level).Line(sides[0], series: 1).Line(sides[1], series: 0);

        var gains = study.Changes.ConvertAll(change => Levels(i => change.Before[i] > 0 ? change.After[i] / change.Before[i] : 0));
        var changes = new Chart(
            "Each sound's change", frequency, Axis.Around("dB", gains.SelectMany(gain => gain).Select(point => point.Db ?? 0), minSpan: 6));
        gains.ForEach(gain => changes.Line(gain, gains.Count > 1 ? Chart.Muted : 0, width: gains.Count > 1 ? 0.7 : 2));
        return StudyPage.Of("What the effect changed", "Enderby and Stables (2017), section 4.1", report, Html.Section(
            "Bark bands",
            "25 of the 80 features. The table has them all.",
            Chart.Legend([(1, "before"), (0, "after")]),
            Html.Columns(levels.ToHtml(), changes.ToHtml())));
    }
}
