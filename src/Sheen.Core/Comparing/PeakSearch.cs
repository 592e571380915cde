using static System.FormattableString;

namespace Sheen.Comparing;

/// <summary>The findings <c>clipping</c> and <c>true_peak</c>. They are of whole files, since a fault anywhere spoils a master.</summary>
internal static class PeakSearch
{
    private const double CeilingDbtp = -1;
    private const double MeterErrorDb = 0.2;
    private const int FewestClipped = 30;

    public static IEnumerable<Finding> Find(MixReading reference, MixReading mix)
    {
        if (mix.Analysis.TruePeakDbtp is > CeilingDbtp and double peak && reference.Analysis.TruePeakDbtp is <= CeilingDbtp and double other
            && peak - other > MeterErrorDb)
        {
            string what = Invariant($"the true peak is {peak:+0.0;-0.0;0.0} dBTP, over the usual ceiling of -1");
            yield return new Finding(FindingKind.TruePeak, peak, "dBTP", what, peak > 0 ? 1.5 : 0.5);
        }

        // What passes full scale in the reference clips in any copy with whole-number samples, which is no fault of the copy.
        long[] steps = [.. mix.Peaks.Steps.Select(step => step.Clipped)];
        double known = reference.Peaks.Steps.Sum(step => step.Clipped + step.Over) * Math.Max(1, Samples(mix) / Samples(reference));
        long clipped = steps.Sum();
        if (clipped >= FewestClipped + (2 * known))
        {
            double start = Reaching(steps, 0.005) * mix.Peaks.StepSeconds, end = (Reaching(steps, 0.995) + 1) * mix.Peaks.StepSeconds;
            double share = clipped / (Samples(mix) * Math.Min(1, (end - start) / mix.Seconds));
            yield return new Finding(
                FindingKind.Clipping, clipped, "samples", Invariant($"{clipped:N0} samples are clipped"),
                Math.Max(2, 18 + (3 * Math.Log10(share))))
            {
                Passage = end - start > 0.7 * mix.Seconds ? null : (start, end),
            };
        }
    }

    private static double Samples(MixReading reading) => (double)reading.Analysis.Frames * reading.Analysis.Format.Channels;

    /// <summary>The step in which the running count reaches a share of the whole.</summary>
    private static int Reaching(long[] steps, double share)
    {
        double left = share * steps.Sum();
        return Array.FindIndex(steps, count => (left -= count) <= 0);
    }
}
