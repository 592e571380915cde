using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen.Tracking;

/// <summary>YIN's steps 3 to 5: normalise the difference function, choose a minimum, and place it between the samples.</summary>
internal sealed class PeriodSearch(int longestLag)
{
    /// <summary>A sound whose deepest minimum is above this has no pitch.</summary>
    private const double MostAperiodicity = 0.3;

    /// <summary>A dip that reaches no lower is not worth placing between its samples.</summary>
    private const float Shallowest = 0.7f;

    /// <summary>
    /// YIN takes the first minimum under a fixed threshold, which is an octave too high when the second harmonic dominates.
    /// This takes the first that is nearly as deep as the deepest.
    /// </summary>
    private const double Allowance = 0.03, AllowanceFactor = 1.5;

    /// <summary>A short period is measured again over several of its cycles, up to this many samples.</summary>
    private const int RefiningLag = 64;

    private readonly (double Lag, double Depth)[] minima = new (double, double)[(longestLag / 2) + 1];

    /// <summary>The period in samples and the share of the power that does not repeat at it, or null when there is no period.</summary>
    /// <param name="difference">For each lag up to the longest and the next, and then room for a vector.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Period, double Aperiodicity)? Find(ReadOnlySpan<float> difference)
    {
        int count = 0, width = Vector<float>.Count;
        double deepest = MostAperiodicity;
        float before = difference[1];
        difference = difference[..(longestLag + 1 + width)];
        for (int start = 2; start <= longestLag; start += width)
        {
            // Most lags are nowhere near a deep minimum, so a whole vector is first judged by the total at its end.
            Vector<float> values = difference.VectorAt(start), lags = Vector<float>.Indices + new Vector<float>(start);
            float after = before + Vector.Sum(values);
            Vector<int> dips = Vector.LessThan(values * lags, new(Shallowest * after))
                & Vector.LessThan(values, difference.VectorAt(start - 1)) & Vector.LessThanOrEqual(values, difference.VectorAt(start + 1));
            while (Vector.IndexOfWhereAllBitsSet(dips) is >= 0 and int lane && start + lane <= longestLag)
            {
                Vector<int> passed = Vector.LessThanOrEqual(Vector<int>.Indices, new(lane));
                int lag = start + lane;
                float here = difference[lag], total = before + Vector.Sum(values & Vector.AsVectorSingle(passed));
                dips &= ~passed;
                if (here * lag < Shallowest * total)
                {
                    (double offset, double bottom) = Vertex(difference[lag - 1], here, difference[lag + 1]);
                    minima[count++] = (lag + offset, bottom * lag / total);
                    deepest = Math.Min(deepest, bottom * lag / total);
                }
            }

            before = after;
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
