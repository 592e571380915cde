using static System.FormattableString;

namespace Sheen.Comparing;

/// <summary>The findings <c>polarity</c> and <c>width</c>.</summary>
internal static class StereoSearch
{
    private const double InvertedCorrelation = -0.25;
    private const double LeastWidthDb = 2.5;

    // A side this far under the mid is mono to the ear, however much further it falls.
    private const double NarrowestDb = -30;

    public static bool IsInverted(MixReading whole) => whole.IsStereo && whole.Analysis.StereoCorrelation < InvertedCorrelation;

    /// <summary>Also turns the channel back in <paramref name="pair"/>, so that the other searches see what else differs.</summary>
    public static List<Finding> Polarity(Pair pair, MixReading reference, MixReading mix)
    {
        if (!pair.IsAligned || !pair.Mix.IsStereo)
        {
            Array.ForEach(IsInverted(pair.Mix) ? [pair.Whole] : (Run[])[], pair.After.Invert);
            Array.ForEach(IsInverted(pair.Reference) ? [pair.Whole] : (Run[])[], pair.Before.Invert);
            return IsInverted(mix) && !(reference.Analysis.StereoCorrelation < 0) ? [Inverted(mix.Analysis.StereoCorrelation!.Value, null)]
                : [];
        }

        // A wide mix has a correlation near 0 either way up. But each band's own correlation changes its sign.
        double[][] kept = pair.Map((band, at) => Math.Abs(pair.After.Correlation(band, at) - pair.Before.Correlation(band, at)), true);
        double[][] turned = pair.Map((band, at) => Math.Abs(pair.After.Correlation(band, at) + pair.Before.Correlation(band, at)), true);

        // Inverted and narrowed as well, a mix is no mirror of its reference, but far more negative than any stereo is.
        double nearer = mix.Analysis.StereoCorrelation < 2 * InvertedCorrelation && reference.Analysis.StereoCorrelation > 0 ? 1.2 : 0.4;
        double[] votes = [.. pair.Whole.Columns.Select(column => Vote(Known.Mean(kept, column), Known.Mean(turned, column)))];
        List<Finding> found = [];
        while (found.Count < 4 && Run.Best(pair.Columns, column => votes[column]) is var (run, sum) && sum >= Math.Min(2, pair.Columns))
        {
            bool whole = BumpSearch.IsWhole(run, votes, 0);
            run = whole ? pair.Whole : run;
            double correlation = whole ? pair.Mix.Analysis.StereoCorrelation ?? 0 : pair.After.Correlation(run);
            found.Add(Inverted(correlation, pair.Seconds(whole ? null : run)));
            pair.After.Invert(run);
            Array.Fill(votes, -1, run.Start, run.Length);
        }

        return found;

        double Vote(double kept, double turned) => !(kept + turned > 0.1) ? double.NaN : turned < nearer * kept ? 1 : -1;
    }

    public static IEnumerable<Finding> Width(Pair pair)
    {
        if (!pair.Mix.IsStereo)
        {
            return [];
        }

        double[][] map = pair.Map((band, column) => Change(Width(pair.Before, band, column), Width(pair.After, band, column)), true);
        return
            from bump in new BumpSearch(map, (pair.IsAligned ? 1 : 2) * LeastWidthDb, pair.ShortestRun, splitsAtValleys: false).Find()
            where bump.Octaves >= 1
            let what = $"{Phrases.Size(bump.PeakDb)} dB {(bump.PeakDb > 0 ? "wider" : "narrower")} {bump.Where}"
            select new Finding(FindingKind.Width, bump.PeakDb, "dB", what, Math.Min(6, Math.Abs(bump.PeakDb) / 2))
            {
                Band = (bump.LowHz, bump.HighHz),
                Passage = pair.Seconds(bump.Passage),
                IsUneven = !bump.IsEven,
            };

        static double Change(double before, double after) => Math.Max(before, after) < NarrowestDb ? double.NaN
            : Math.Clamp(after - before, NarrowestDb, -NarrowestDb);
    }

    private static double Width(Cells cells, int band, int column) =>
        Math.Clamp(Known.Db(cells.Side[band][column] / cells.Mid[band][column]), 2 * NarrowestDb, -NarrowestDb);

    private static Finding Inverted(double correlation, (double, double)? passage)
    {
        string what = correlation < 0 ? "one channel is inverted" : "one channel is inverted against the reference";
        return new(FindingKind.Polarity, correlation, "correlation", Invariant($"{what} (correlation {correlation:0.00})"), audibility: 20)
        {
            Passage = passage,
        };
    }
}
