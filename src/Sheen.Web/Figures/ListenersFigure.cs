using Sheen.Study;

namespace Sheen.Web;

/// <summary>Figure 2 of Pearce, Brookes and Mason and figure 1 of Parker and Fenton: ratings with their intervals.</summary>
internal static class ListenersFigure
{
    private const int RowHeight = 17;
    private const int Removed = 3;

    public static string Page(ListeningTest test, StudyReport report)
    {
        List<string> pages = [.. test.Files.Select(file => file.Page).Distinct()];
        FileRating[] files = [.. test.Files.OrderByDescending(file => pages.IndexOf(file.Page)).ThenBy(file => file.Mean)];
        var scale = Axis.Around("Rating", files.SelectMany(file => new[]
        {
            file.Mean, file.Median, file.MeanInterval.Low, file.MeanInterval.High, file.MedianInterval.Low, file.MedianInterval.High,
        }));

        Html Intervals(string title, Func<FileRating, (double Value, (double Low, double High) Interval)> estimate)
        {
            var names = Axis.Categories("File", [.. files.Select(file => NameOf(file.Sound))]);
            var chart = new Chart(title, scale, names) { Height = RowHeight * Math.Max(files.Length, 6) };
            foreach (var (row, file) in files.Index())
            {
                var ((value, (low, high)), series) = (estimate(file), pages.IndexOf(file.Page));
                chart.Line(double.IsNaN(low) ? [] : [(low, row), (high, row)], series)
                    .Point(value, row, series, $"{file.Sound}: {Html.Number(value, 2)}");
            }

            return chart.ToHtml();
        }

        return StudyPage.Of(
            "Listeners and their ratings",
            "Pearce, Brookes and Mason (2021), section 2.5, and Parker and Fenton, section 3.3",
            report,
            Html.Section(
                "Ratings",
                "With 95 % intervals, over the listeners who were kept.",
                pages.Count > 1 ? Chart.Legend(pages.Index()) : default,
                Html.Columns(
                    Intervals("Means", file => (file.Mean, file.MeanInterval)),
                    Intervals("Medians", file => (file.Median, file.MedianInterval)))),
            Screening(test));
    }

    private static string NameOf(Rated sound) =>
        StudyPage.Short(new Rated(Path.GetFileNameWithoutExtension(sound.File), Path.GetFileNameWithoutExtension(sound.Other)).ToString());

    private static Html Screening(ListeningTest test)
    {
        Listener[] listeners = [.. test.Listeners.OrderBy(listener => listener.Agreement ?? 0)];
        bool repeats = Array.TrueForAll(listeners, listener => listener.MeanSquareDifference is not null);
        double Across(int rank) => repeats ? listeners[rank].MeanSquareDifference!.Value : rank + 1;
        var chart = new Chart(
            repeats ? "Agreement against consistency" : "Agreement with the panel",
            repeats
                ? Axis.Around("Mean square difference between repeats (lower is better)", listeners.Select((_, rank) => Across(rank)))
                : Axis.Linear("Listeners, in order of agreement", 0, Math.Max(5, listeners.Length + 1)),
            Axis.Around("r with the panel's means", listeners.Select(listener => listener.Agreement ?? 0), minSpan: 0.1));
        foreach (var (rank, listener) in listeners.Index())
        {
            chart.Point(Across(rank), listener.Agreement ?? 0, listener.Removal is null ? 1 : Removed, listener.Name);
            if (listener.Removal is not null)
            {
                chart.Text(Across(rank), listener.Agreement ?? 0, listener.Name, Removed, dy: -12, size: 11);
            }
        }

        return Html.Section("Screening", "Each point is a listener.", Chart.Legend([(1, "kept"), (Removed, "removed")]), chart.ToHtml());
    }
}
