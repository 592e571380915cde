namespace Sheen.Comparing;

/// <summary>
/// Looks for each kind of finding in turn. One fault moves many measures, so each step leaves out what an earlier one explains.
/// </summary>
internal static class FindingSearch
{
    private const double LeastBrightnessPoints = 2;

    /// <param name="pair">The part that both versions share.</param>
    /// <param name="reference">The whole reference.</param>
    /// <param name="mix">The whole mix.</param>
    public static List<Finding> Run(Pair pair, MixReading reference, MixReading mix)
    {
        if (SilenceSearch.Channel(pair) is Finding deadChannel)
        {
            return [deadChannel, .. PeakSearch.Find(reference, mix)];
        }

        List<Finding> silences = SilenceSearch.Passages(pair), found = StereoSearch.Polarity(pair, reference, mix);
        found.AddRange(StereoSearch.Width(pair));

        var tone = new ToneSearch(pair, midOnly: Has(FindingKind.Width));
        found.AddRange(tone.Find());
        bool toneDiffers = Has(FindingKind.Band) || Has(FindingKind.Bandwidth);

        found.AddRange(PeakSearch.Find(reference, mix));
        found.AddRange(
            LevelSearch.Find(pair, tone.GainsDb, silences, peaksAreExplained: found.Exists(other => other.Kind != FindingKind.TruePeak)));

        List<Finding> causes = found.FindAll(finding => finding.Kind is FindingKind.Clipping or FindingKind.Dynamics);
        found.RemoveAll(finding => causes.Exists(cause => IsSideEffect(finding, cause)));

        // Brightness and clarity are measured over the silences too.
        if (silences.Count > 0)
        {
            return found;
        }

        if (!toneDiffers && pair.Mix.Analysis.Brightness - pair.Reference.Analysis.Brightness is double points
            && Math.Abs(points) >= LeastBrightnessPoints)
        {
            string what = $"{Phrases.Size(points)} points {(points > 0 ? "brighter" : "darker")}";
            found.Add(new Finding(FindingKind.Brightness, points, "points", what, Math.Abs(points) / 2));
        }

        // The model hears the sum of the channels, which an inverted one upsets. And what it takes for clearer may be distortion.
        if (!Has(FindingKind.Polarity) && ClaritySearch.Find(pair) is Finding clarity && !(clarity.Amount > 0 && Has(FindingKind.Clipping)))
        {
            found.Add(clarity);
        }

        return found;

        bool Has(FindingKind kind) => found.Exists(finding => finding.Kind == kind);
    }

    /// <summary>Distortion and a moving gain leave short or uneven differences in many bands, and fill both ends of the spectrum.</summary>
    private static bool IsSideEffect(Finding finding, Finding cause)
    {
        if (finding.Kind is not (FindingKind.Band or FindingKind.Width))
        {
            return cause.Kind == FindingKind.Clipping && finding is { Kind: FindingKind.Bandwidth, Amount: > 0 };
        }

        var (start, end) = cause.Passage ?? (0, double.MaxValue);
        return finding.Passage is var (from, to)
            ? from > start - 2 && to < end + 2 && (finding.IsUneven || to - from < 3 || finding.HighHz < 60)
            : cause.IsThroughout && finding.IsUneven && (cause.Kind == FindingKind.Clipping || Math.Abs(finding.Amount) < 3);
    }
}
