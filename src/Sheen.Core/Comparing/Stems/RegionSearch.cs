namespace Sheen.Comparing;

/// <summary>Joins the cells in which one stem hides another into regions: first the passages, then the bands within each.</summary>
internal sealed class RegionSearch(StemMap map, int by)
{
    private const int Bands = StemMap.Bands;
    private const int MostPassages = 6;

    // The share of the stem that must be hidden for a passage to go on, and of a band for it to belong.
    private const double PassageShare = 0.15;
    private const double BandShare = 0.4;

    // A region is slight if it hides less than this of what the stem plays meanwhile, or little of the whole and not for long.
    private const double LeastShareOfPassage = 0.2;
    private const double LeastShareOfStem = 0.05;
    private const double LongSeconds = 2;

    // What a rest of the stem costs a passage, so that it bridges the gaps between notes but not between verses.
    private const double RestCost = 0.05;

    public IEnumerable<(Run Passage, Run Bands, double Share, double DepthDb)> Find()
    {
        Run all = new(0, Bands);
        double[] scores = [.. Enumerable.Range(0, map.Columns).Select(column => Score(Sum(new(column, column + 1), all)))];
        for (int found = 0; found < MostPassages
            && Run.Best(map.Columns, column => scores[column]) is ({ Length: > 0 } passage, _); found++)
        {
            Array.Fill(scores, double.NegativeInfinity, passage.Start, passage.Length);
            var rows = Enumerable.Range(0, Bands).Select(band => Sum(passage, new(band, band + 1))).ToArray();
            double playing = rows.Sum(row => row.Loudness);
            double[] gains = Array.ConvertAll(rows, row => row.Hidden - (BandShare * row.Loudness) - (0.002 * playing));
            while (Run.Best(Bands, band => gains[band]) is ({ Length: > 0 } bands, _))
            {
                Array.Fill(gains, double.NegativeInfinity, bands.Start, bands.Length);
                var (_, hidden, depth) = Sum(passage, bands);
                if (hidden >= LeastShareOfPassage * playing
                    && (hidden >= LeastShareOfStem * map.TotalLoudness || passage.Length * map.ColumnSeconds >= LongSeconds))
                {
                    yield return (passage, bands, hidden / map.TotalLoudness, depth / hidden);
                }
            }
        }
    }

    /// <summary>No column counts for more than a steady one, so that a deep passage does not swallow the clear one beside it.</summary>
    private static double Score((double Loudness, double Hidden, double Depth) column) =>
        column.Loudness > 0 ? Math.Min(2 * PassageShare, (column.Hidden / column.Loudness) - PassageShare) : -RestCost;

    private (double Loudness, double Hidden, double Depth) Sum(Run columns, Run bands)
    {
        double loudness = 0, hidden = 0, depth = 0;
        for (int column = columns.Start; column < columns.End; column++)
        {
            for (int band = bands.Start; band < bands.End; band++)
            {
                loudness += map.Loudness(column, band);
                if (map.IsHiddenBy(column, band, by))
                {
                    (hidden, depth) = (hidden + map.Hidden(column, band), depth + map.Depth(column, band));
                }
            }
        }

        return (loudness, hidden, depth);
    }
}
