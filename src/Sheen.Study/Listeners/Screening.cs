using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace Sheen.Study;

internal enum ScreeningRule
{
    None,

    /// <summary>Removes who is more than one standard deviation worse than the mean in both consistency and agreement.</summary>
    Pearce,

    /// <summary>Removes whose repeats have an ICC with a lower bound under 0.75.</summary>
    Parker,

    /// <summary>The half of Pearce's rule that needs no repeats.</summary>
    Agreement,

    /// <summary>Removes who rates the hidden reference under 90 on more than 15 % of the pages.</summary>
    Mushra,
}

internal static class Screening
{
    private const double GoodReliability = 0.75, LeastReferenceScore = 90, MostMissedShare = 0.15;

    /// <summary>Sets each listener's <see cref="Listener.Removal"/>. Someone without repeats is not judged on consistency.</summary>
    public static void Apply(ScreeningRule rule, IReadOnlyList<Listener> listeners, Stimulus[] hiddenReferences)
    {
        // Giving one answer throughout agrees with nobody.
        var (agreement, agreementSpread) = listeners.Select(listener => listener.Agreement ?? 0).MeanStandardDeviation();
        var (difference, differenceSpread) = listeners.Select(listener => listener.MeanSquareDifference)
            .OfType<double>().MeanStandardDeviation();
        foreach (Listener listener in listeners)
        {
            bool disagrees = (listener.Agreement ?? 0) < agreement - agreementSpread - 1e-12;
            bool wavers = listener.MeanSquareDifference > (difference + differenceSpread) * (1 + 1e-12);
            double[] ofReferences =
                [.. hiddenReferences.Where(listener.Scores.ContainsKey).Select(reference => listener.Scores[reference])];
            int missed = ofReferences.Count(score => score < LeastReferenceScore);
            listener.Removal = rule switch
            {
                ScreeningRule.Pearce when disagrees && wavers =>
                    "consistency and agreement are both over one standard deviation worse than the mean",
                ScreeningRule.Agreement when disagrees => "agreement is over one standard deviation under the mean",
                ScreeningRule.Parker when listener.MeanSquareDifference is not null && !(listener.Icc?.Lower >= GoodReliability) =>
                    Invariant($"the lower bound of the repeats' ICC is under {GoodReliability}"),
                ScreeningRule.Mushra when missed > MostMissedShare * ofReferences.Length =>
                    Invariant($"rated the hidden reference under {LeastReferenceScore} on {missed} of {ofReferences.Length} pages"),
                _ => null,
            };
        }
    }
}
