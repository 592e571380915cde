namespace Sheen.Comparing;

/// <summary>The findings <c>loudness</c> and <c>dynamics</c>. A fader's gain ignores the level, and a compressor's follows it.</summary>
internal static class LevelSearch
{
    private const double LeastLu = 0.5;
    private const double LeastPassageLu = 1.5;
    private const double LeastRangeLu = 1;
    private const double LeastCrestDb = 2;
    private const double MovedDb = 0.5;

    /// <param name="pair">The two versions.</param>
    /// <param name="gainsDb">By column.</param>
    /// <param name="silences">The passages that are found already. They are among the results.</param>
    /// <param name="peaksAreExplained">Whether another finding would move the crest by itself.</param>
    public static List<Finding> Find(Pair pair, double[] gainsDb, List<Finding> silences, bool peaksAreExplained)
    {
        // Loudness gates out what is this far under the rest.
        double[] levels = Array.ConvertAll(pair.Before.Power, power => power > 1e-3 * pair.Before.MeanPower ? Known.Db(power) : double.NaN);
        double[] gains = [.. gainsDb.Select((gain, column) => double.IsNaN(levels[column]) ? double.NaN : gain)];
        double usualDb = Known.Plateau(gains, 0);
        List<Finding> found = pair.IsAligned ? [.. silences, .. Passages(pair, gains, levels, usualDb)] : [];

        // A passage that is louder moves the whole file's loudness too, though the rest is as it was.
        double lu = (found.Count == 0 ? pair.LoudnessLu : usualDb) + pair.FoldedLu;
        if (Math.Abs(pair.LoudnessLu + pair.FoldedLu) >= LeastLu && Math.Abs(lu) >= LeastLu)
        {
            found.Add(Loudness(lu, null));
        }

        bool gainMoves = !pair.IsAligned || Spread(gains) > 2 * MovedDb;
        if (found.TrueForAll(finding => finding.IsThroughout) && (gainMoves || !peaksAreExplained))
        {
            double margin = pair.IsAligned ? 1 : 2;
            double range = pair.Mix.Analysis.LoudnessRangeLu - pair.Reference.Analysis.LoudnessRangeLu ?? 0;
            double crest = pair.Mix.Analysis.CrestDb - pair.Reference.Analysis.CrestDb ?? 0;

            // Peaks over full scale in the reference are lost in any copy with whole-number samples.
            double lostDb = Math.Max(0, pair.Reference.Analysis.PeakDbfs ?? 0);

            // A compressor's attack lets single peaks through, which raises the crest of music that it has flattened.
            double beats = (pair.IsAligned ? Squeeze(pair, gains, levels, pair.Whole) : null) ?? 0;
            bool isFlattened = beats <= -2 * LeastRangeLu;
            if (gainMoves && Math.Abs(range) >= margin * LeastRangeLu)
            {
                found.Add(Dynamics(range, "LU", "loudness range", null));
            }
            else if (Math.Abs(crest) >= (margin * LeastCrestDb) + (crest < 0 ? lostDb : 0) && !(crest > 0 && isFlattened))
            {
                found.Add(Dynamics(crest, "dB", "crest", null));
            }
            else if (Math.Abs(beats) >= 2 * LeastRangeLu)
            {
                found.Add(Dynamics(beats, "LU", "range from beat to beat", null));
            }
        }

        return found;
    }

    private static List<Finding> Passages(Pair pair, double[] gains, double[] levels, double usualDb)
    {
        List<Finding> found = [];
        double[] moves = Array.ConvertAll(gains, gain => Math.Abs(gain - usualDb));
        List<Run> runs = [];
        while (runs.Count < 4 && Run.Above(pair.Columns, column => moves[column], MovedDb) is var (run, sum) && sum >= pair.ShortestRun)
        {
            runs.Add(run);
            Array.Fill(moves, double.NaN, run.Start, run.Length);
            Array.Fill(moves, 0, run.Start, 1);
        }

        // Only if the rest keeps one gain, at the same levels as well. A compressor also leaves the quiet passages alone.
        int[] rest = [.. pair.Whole.Columns.Where(column => !double.IsNaN(gains[column]) && !runs.Exists(run => run.Contains(column)))];
        if (rest.Length < 0.2 * Known.Values(gains).Length
            || Known.Share(rest.Select(column => moves[column]), move => move < MovedDb) < 0.93)
        {
            return found;
        }

        foreach (Run run in runs.OrderBy(run => run.Start))
        {
            double[] own = gains[run.Start..run.End];
            double lu = Known.Median(own) - usualDb, level = Known.Median(levels[run.Start..run.End]);
            bool restIsAsLoud = rest.Count(column => levels[column] >= level) >= pair.ShortestRun;
            if (Squeeze(pair, gains, levels, run) is double change && Math.Abs(change) >= LeastRangeLu / 2
                && (restIsAsLoud || runs.Count == 1))
            {
                found.Add(Dynamics(change, "LU", "loudness range", pair.Seconds(run)));
            }

            if (Math.Abs(lu) >= LeastPassageLu && (restIsAsLoud || Spread(own) < 2 * MovedDb))
            {
                found.Add(Loudness(lu, pair.Seconds(run)));
            }
        }

        return found;
    }

    /// <summary>How the spread of the columns' levels changes, or null if the gain does not follow the level.</summary>
    private static double? Squeeze(Pair pair, double[] gains, double[] levels, Run run)
    {
        // The columns at the ends may be only partly in the run.
        int[] known = [.. run.Columns.Skip(1).SkipLast(1).Where(column => !double.IsNaN(gains[column]))];
        if (known.Length < 4 || Spread(known.Select(column => gains[column])) < MovedDb)
        {
            return null;
        }

        // That was the gain of most bands, which an equaliser leaves still. But a compressor acts on the loudest, at their own moments.
        gains = [.. levels.Select((before, column) => Known.Db(pair.After.Power[column]) - before)];
        double gain = known.Average(column => gains[column]), level = known.Average(column => levels[column]);
        double correlation = known.Sum(column => (gains[column] - gain) * (levels[column] - level)) / Math.Sqrt(
            known.Sum(column => Math.Pow(gains[column] - gain, 2)) * known.Sum(column => Math.Pow(levels[column] - level, 2)));
        return Math.Abs(correlation) > 0.4
            ? Spread(known.Select(column => levels[column] + gains[column])) - Spread(known.Select(column => levels[column]))
            : null;
    }

    private static double Spread(IEnumerable<double> values) =>
        Known.Values(values) is var known ? Known.Percentile(known, 0.95) - Known.Percentile(known, 0.1) : 0;

    private static Finding Loudness(double lu, (double, double)? passage) =>
        new(FindingKind.Loudness, lu, "LU", $"{Phrases.Size(lu)} LU {(lu > 0 ? "louder" : "quieter")}",
            Math.Abs(lu) * (passage is null ? 0.4 : 1))
        {
            Passage = passage,
        };

    private static Finding Dynamics(double amount, string unit, string of, (double, double)? passage)
    {
        string what =
            $"{(amount < 0 ? "less dynamic" : "more dynamic")}: {Phrases.Size(amount)} {unit} {(amount < 0 ? "less" : "more")} {of}";
        return new(FindingKind.Dynamics, amount, unit, what, 1.5 * Math.Abs(amount)) { Passage = passage };
    }
}
