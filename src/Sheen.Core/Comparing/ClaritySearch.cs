namespace Sheen.Comparing;

/// <summary>The finding <c>clarity</c>.</summary>
internal static class ClaritySearch
{
    private const double LeastDb = 0.6;
    private const double HighestHz = 16_000;

    public static Finding? Find(Pair pair)
    {
        var (before, after) = (pair.Reference.Analysis, pair.Mix.Analysis);
        double[] changes = pair.IsAligned
            ? [.. after.ClarityExcerpts.Zip(before.ClarityExcerpts, (own, other) => own.ClarityDb - other.ClarityDb ?? double.NaN)]
            : [after.ClarityDb - before.ClarityDb ?? double.NaN];
        double db = Known.Median(changes);
        (double Start, double End)? passage = null;
        if (!(Math.Abs(db) >= (pair.IsAligned ? LeastDb : 2 * LeastDb)))
        {
            // One excerpt alone is a rougher measure than the median of all.
            var (run, sum) = Run.Best(changes.Length, excerpt => -changes[excerpt] - LeastDb);
            db = Known.Median(changes[run.Start..run.End]);
            if (!pair.IsAligned || sum < LeastDb)
            {
                return null;
            }

            ClarityExcerpt last = after.ClarityExcerpts[run.End - 1];
            passage = (after.ClarityExcerpts[run.Start].StartSeconds, last.StartSeconds + last.DurationSeconds);
        }

        (double LowHz, double HighHz)? band = MostChanged(pair, Math.Sign(db), passage ?? (0, double.MaxValue));
        string where = band is var (low, high) ? $", most {Phrases.Band(low, high, low <= 20, high >= HighestHz)}" : "";
        string what = $"{Phrases.Size(db)} dB {(db > 0 ? "clearer" : "less clear")}{where}";
        return new Finding(FindingKind.Clarity, db, "dB", what, Math.Min(4, Math.Abs(db)))
        {
            Band = band,
            Passage = passage is var (start, end) ? (pair.StartSeconds + start, pair.StartSeconds + end) : null,
        };
    }

    /// <summary>The neighbouring bands that move at least half as far as the one that moves most.</summary>
    private static (double, double)? MostChanged(Pair pair, int sign, (double Start, double End) passage)
    {
        double[] gains = [.. Standing(pair.Mix.Masking, passage).Zip(Standing(pair.Reference.Masking, passage), (a, b) => sign * (a - b))];
        double most = gains.DefaultIfEmpty().Max();
        Run run = Run.Best(gains.Length, band => gains[band] - (most / 2)).Run;
        IReadOnlyList<double> edges = pair.Mix.Masking.BandEdgesHz;
        return most > 0 ? (Math.Max(20, edges[run.Start]), Math.Min(HighestHz, edges[run.End])) : null;
    }

    /// <summary>By band, how much more the residual is hidden than the attacks and tones are.</summary>
    private static IEnumerable<double> Standing(MaskingGrid grid, (double Start, double End) passage)
    {
        double[][] columns =
        [
            .. from both in grid.Columns(ofResidual: true).Zip(grid.Columns(ofResidual: false))
               let seconds = both.First.Column * grid.ColumnSeconds
               where seconds >= passage.Start && seconds < passage.End
               select both.First.Db.Zip(both.Second.Db, (residual, tss) => residual - tss).ToArray(),
        ];
        return columns.Length == 0 ? []
            : columns[0].Select((_, band) => columns.Average(column => column[band]))
            .Where((_, band) => grid.BandEdgesHz[band] < HighestHz);
    }
}
