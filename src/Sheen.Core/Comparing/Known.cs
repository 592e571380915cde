using Sheen.Signal;

namespace Sheen.Comparing;

/// <summary>Statistics of values in which NaN stands for one that is not known.</summary>
internal static class Known
{
    public static double[] Values(IEnumerable<double> values) => [.. values.Where(value => !double.IsNaN(value))];

    public static double Percentile(IEnumerable<double> values, double share) =>
        Values(values) is { Length: > 0 } known ? Quantile.Of(known, share) : double.NaN;

    public static double Median(IEnumerable<double> values) => Percentile(values, 0.5);

    /// <summary>Of one column of a map.</summary>
    public static double Mean(double[][] map, int column) => Values(map.Select(row => row[column])).DefaultIfEmpty(double.NaN).Average();

    public static double Share(IEnumerable<double> values, Func<double, bool> holds) =>
        Values(values) is { Length: > 0 } known ? (double)known.Count(holds) / known.Length : 0;

    /// <summary>
    /// The level of the bands that an equaliser left alone: the expected level if a quarter of them have it, else the flattest third of
    /// them, else their median. A mean would turn one bump into a bump and two dips.
    /// </summary>
    public static double Plateau(IEnumerable<double> levelsDb, double expectedDb)
    {
        double[] sorted = Values(levelsDb);
        Array.Sort(sorted);
        double[] near = Array.FindAll(sorted, level => Math.Abs(level - expectedDb) < 0.25);
        if (4 * near.Length >= sorted.Length)
        {
            return Median(near);
        }

        int span = sorted.Length / 3, flattest = Enumerable.Range(0, sorted.Length - span).MinBy(i => sorted[i + span] - sorted[i]);
        return sorted[flattest + span] - sorted[flattest] < 1 ? sorted[flattest + (span / 2)] : Median(sorted);
    }

    public static double Db(double ratio) => 10 * Math.Log10(ratio);
}
