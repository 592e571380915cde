namespace Sheen.Comparing;

/// <summary>A passage or a channel that is silent in one version only. Nothing else can be said about it.</summary>
internal static class SilenceSearch
{
    private const double SilentDb = 45, DeepestDb = 100;
    private const int MostPassages = 4;

    /// <summary>Also leaves them out of <paramref name="pair"/>, with the columns at their edges.</summary>
    public static List<Finding> Passages(Pair pair)
    {
        double[] changesDb = [.. pair.Whole.Columns.Select(
            column => Known.Db(pair.After.Power[column] / pair.After.MeanPower / (pair.Before.Power[column] / pair.Before.MeanPower)))];
        List<Finding> found = [];
        foreach ((int sign, Cells sounding) in new[] { (-1, pair.Before), (1, pair.After) })
        {
            // Where the other version is faint too, a column neither starts nor ends a silence.
            double[] votes = [.. changesDb.Select(
                (db, column) => sounding.Power[column] < 1e-3 * sounding.MeanPower ? 0 : sign * db > SilentDb ? 1.0 : -pair.Columns)];
            while (Run.Best(pair.Columns, column => votes[column]) is { Sum: > 0, Run: var run })
            {
                double db = Known.Median(changesDb[run.Start..run.End].Select(change => Math.Clamp(change, -DeepestDb, DeepestDb)));
                string what = sign < 0 ? "silent" : "sound where the reference is silent";
                found.Add(new Finding(FindingKind.Loudness, db, "LU", what, 20 + run.Length) { Passage = pair.Seconds(run) });
                Array.Fill(votes, -pair.Columns, run.Start, run.Length);
                pair.LeaveOut(new Run(Math.Max(0, run.Start - 1), Math.Min(pair.Columns, run.End + 1)));
            }
        }

        return [.. found.Take(MostPassages)];
    }

    /// <summary>Its amount is the change of width, since a lone channel is as much side as mid.</summary>
    public static Finding? Channel(Pair pair)
    {
        if (pair.Mix.Lean.Db is not double lean || Math.Abs(lean) < SilentDb || !(Math.Abs(pair.Reference.Lean.Db ?? 0) < SilentDb / 2))
        {
            return null;
        }

        double correlation = pair.Before.Correlation(pair.Whole);
        double widerDb = Math.Clamp(Known.Db((1 + correlation) / (1 - correlation)), -DeepestDb, DeepestDb);
        return new Finding(FindingKind.Width, widerDb, "dB", $"the {(lean > 0 ? "right" : "left")} channel is silent", audibility: 20);
    }
}
