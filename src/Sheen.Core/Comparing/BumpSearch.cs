namespace Sheen.Comparing;

/// <summary>
/// Explains a map of differences as a few bumps. It takes the band and passage that differ most steadily, follows that difference down
/// both slopes, takes it out of the map, and looks again.
/// </summary>
/// <param name="mapDb">By band and column, with NaN where nothing can be heard. It is used up.</param>
/// <param name="leastDb">The smallest peak that counts.</param>
/// <param name="shortestRun">The fewest columns of a passage.</param>
/// <param name="splitsAtValleys">Whether two peaks in the same direction are two bumps.</param>
internal sealed class BumpSearch(double[][] mapDb, double leastDb, int shortestRun, bool splitsAtValleys)
{
    private const int MostTries = 24;
    private const int MostBumps = 8;
    private const double SteadyShare = 0.8;

    private readonly int columns = mapDb[0].Length;

    /// <summary>A run that leaves out under a tenth of the known columns, or whose difference goes on outside it, is the whole.</summary>
    public static bool IsWhole(Run run, double[] values, double level)
    {
        double[] outside = Known.Values(values.Where((_, column) => !run.Contains(column)));
        return outside.Length <= 0.1 * Known.Values(values).Length || Known.Median(outside) > level;
    }

    public List<Bump> Find()
    {
        List<Bump> bumps = [];
        for (int attempt = 0; attempt < MostTries && bumps.Count < MostBumps && Strongest() is var (band, sign, run); attempt++)
        {
            // The first run was found at a fixed level. Its edges lie where the difference passes half of its own size.
            double[] values = Array.ConvertAll(mapDb[band], value => sign * value);
            double half = Math.Max(Known.Median(values[run.Start..run.End]), leastDb) / 2;
            run = Run.Above(columns, column => values[column], half).Run is { Length: > 0 } refined ? refined : run;
            bool whole = columns - run.Length < shortestRun / 2 || IsWhole(run, values, Math.Max(half, 0.75 * leastDb));
            run = whole ? new(0, columns) : run;

            double[] profile = Array.ConvertAll(mapDb, row => sign * Level(row, run));
            int peak = Climb(profile, double.IsNaN(profile[band]) ? null : band);
            if (peak < 0)
            {
                Array.Fill(mapDb[band], double.NaN, run.Start, run.Length);
                continue;
            }

            var (first, low, openBelow) = Descend(profile, peak, -1);
            var (last, high, openAbove) = Descend(profile, peak, 1);
            double steady = Known.Share(mapDb[peak][run.Start..run.End], value => sign * value > profile[peak] / 3);
            bool isEven = steady >= SteadyShare && IsEven(peak, run, profile[peak]);
            if (profile[peak] >= leastDb && high - low >= 1 && (whole || (run.Length >= shortestRun && steady >= SteadyShare)))
            {
                bumps.Add(new Bump(sign * profile[peak], low, high, openBelow, openAbove, whole ? null : run) { IsEven = isEven });
            }

            Remove(profile, sign, Math.Min(first, band), Math.Max(last, band), run, isEven);
        }

        return bumps;
    }

    /// <summary>A band that is known in only a few columns of a run says nothing about it.</summary>
    private static double Level(double[] row, Run run) =>
        Known.Values(row[run.Start..run.End]) is var known && known.Length >= 0.1 * run.Length ? Known.Median(known) : double.NaN;

    private static int Climb(double[] profile, int? from)
    {
        if (from is not int peak)
        {
            return -1;
        }

        // Over the whole stretch that stays near this height, so that a ripple on a slope does not pass for the peak.
        foreach (int step in (int[])[-1, 1])
        {
            for (int band = from.Value + step; band >= 0 && band < profile.Length && profile[band] > 0.75 * profile[peak]; band += step)
            {
                peak = profile[band] > profile[peak] ? band : peak;
            }
        }

        return peak;
    }

    private (int Band, int Sign, Run Run)? Strongest()
    {
        (int, int, Run)? best = null;
        double most = 0.3 * shortestRun;
        for (int band = 0; band < mapDb.Length; band++)
        {
            foreach (int sign in (int[])[1, -1])
            {
                double[] row = mapDb[band];
                var (run, sum) = Run.Above(columns, column => sign * row[column], 0.6 * leastDb);
                (best, most) = sum > most ? ((band, sign, run), sum) : (best, most);
            }
        }

        return best;
    }

    /// <summary>Follows a slope to its foot, and finds where it passes half the peak.</summary>
    private (int Foot, double Edge, bool IsOpen) Descend(double[] profile, int peak, int step)
    {
        double half = profile[peak] / 2;
        double? edge = null;
        int previous = peak, lowest = peak;
        for (int band = peak + step; band >= 0 && band < profile.Length; band += step)
        {
            if (double.IsNaN(profile[band]))
            {
                continue;
            }

            if (splitsAtValleys && profile[band] > profile[lowest] + (leastDb / 2) && profile[lowest] < 0.75 * profile[peak])
            {
                return (lowest, edge is double found && step * (found - lowest) <= 0 ? found : lowest, false);
            }

            double level = splitsAtValleys ? half : Math.Min(half, 0.6 * leastDb);
            if (edge is null && profile[band] < level)
            {
                edge = double.Lerp(previous, band, Math.Clamp((profile[previous] - level) / (profile[previous] - profile[band]), 0, 1));
            }

            if (profile[band] < 0.1 * leastDb)
            {
                return (previous, edge ?? previous, false);
            }

            (previous, lowest) = (band, profile[band] < profile[lowest] ? band : lowest);
        }

        return (previous, edge ?? previous, edge is null);
    }

    private bool IsEven(int band, Run run, double peakDb) => mapDb[band][run.Start..run.End] is var values
        && Known.Percentile(values, 0.7) - Known.Percentile(values, 0.3) < 0.15 * peakDb;

    /// <summary>
    /// An even difference, as an equaliser makes, is subtracted, so that another on top of it can be found. An uneven one, as from added
    /// noise, is blanked, since its remainder would come back as many passages.
    /// </summary>
    private void Remove(double[] profile, int sign, int first, int last, Run run, bool isEven)
    {
        for (int band = first; band <= last; band++)
        {
            foreach (int column in run.Columns)
            {
                mapDb[band][column] -= isEven && splitsAtValleys ? sign * profile[band] : double.NaN;
            }
        }
    }
}
