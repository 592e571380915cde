using System.Runtime.CompilerServices;

namespace Sheen.Tracking;

/// <summary>YIN's steps 3 to 5: normalise the difference function, choose a minimum, and place it between the samples.</summary>
internal sealed class PeriodSearch(int longestLag)
{
    /// <summary>A sound whose deepest minimum is above this has no pitch.</summary>
    private const double MostAperiodicity = 0.3;

    /// <summary>
    /// YIN takes the first minimum under a fixed threshold, which is an octave too high when the second harmonic dominates.
    /// This takes the first that is nearly as deep as the deepest.
    /// </summary>
    private const double Allowance = 0.03, AllowanceFactor = 1.5;

    /// <summary>A short period is measured again over several of its cycles, up to this many samples.</summary>
    private const int RefiningLag = 64;

    private readonly (double Lag, double Depth)[] minima = new (double, double)[(longestLag / 2) + 1];

    /// <summary>The period in samples and the share of the power that does not repeat at it, or null when there is no period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Period, double Aperiodicity)? Find(ReadOnlySpan<float> difference)
    {
        int count = 0;
        double deepest = MostAperiodicity;
        float total = difference[1], lagAsFloat = 2;
        for (int lag = 2; lag <= longestLag; lag++, lagAsFloat++)
        {
            float here = difference[lag];
            total += here;

            // The first test is the one that a processor predicts well: most lags are nowhere near a deep minimum.
            if (here * lagAsFloat < 0.7f * total && here < difference[lag - 1] && here <= difference[lag + 1])
            {
                (double offset, double bottom) = Vertex(difference[lag - 1], here, difference[lag + 1]);
                minima[count++] = (lag + offset, bottom * lag / total);
                deepest = Math.Min(deepest, bottom * lag / total);
            }
        }

        for (int n = 0; n < count && deepest < MostAperiodicity; n++)
        {
            if (minima[n].Depth <= Allowance + (AllowanceFactor * deepest) + ParabolaError(minima[n].Lag))
            {
                return (Refine(minima[n].Lag, minima.AsSpan(n + 1, count - n - 1)), minima[n].Depth);
            }
        }

        return null;
    }

    private static (double Offset, double Bottom) Vertex(double before, double here, double after)
    {
        double offset = (before - after) / (2 * (before - here + (after - here)));
        return (offset, Math.Max(0, here - ((before - after) * offset / 4)));
    }

    /// <summary>
    /// A parabola misses the bottom of a sine's minimum by up to 33 / period⁴. Twice that leaves room for a second harmonic.
    /// </summary>
    private static double ParabolaError(double period) => 66 / (period * period * period * period);

    private static double Refine(double period, ReadOnlySpan<(double Lag, double Depth)> later)
    {
        foreach ((double lag, _) in later)
        {
            if (lag > RefiningLag)
            {
                break;
            }

            double cycles = Math.Round(lag / period);
            period = Math.Abs(lag - (cycles * period)) < 0.5 ? lag / cycles : period;
        }

        return period;
    }
}
