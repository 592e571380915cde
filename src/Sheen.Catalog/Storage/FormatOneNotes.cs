namespace Sheen.Catalog;

/// <summary>Format 1 kept a sound's reasons as one text. That release's wordings are fixed, so they tell which is which.</summary>
internal static class FormatOneNotes
{
    private static readonly (string Start, Cause Cause, Column[] About)[] Wordings =
    [
        ("silent", Cause.Silent, []),
        ("no spectrum", Cause.OutOfRange, BrightnessMeasure.Declaration.Columns),
        ("no spectrum", Cause.OutOfRange, SpectralMeasure.Declaration.Columns),
        ("no clarity: shorter", Cause.TooShort, [ClarityMeasure.Score]),
        ("no clarity: under 0.3 s", Cause.TooShort, [ClarityMeasure.Score]),
        ("no clarity: under the gate", Cause.TooQuiet, [ClarityMeasure.Score]),
        ("no clarity: no 10 s", Cause.Undefined, [ClarityMeasure.Score]),
        ("no clarity: a masking", Cause.Undefined, [ClarityMeasure.Score]),
        ("clarity ", Cause.Caveat, [ClarityMeasure.Score]),
        ("no loudness", Cause.TooQuiet, [LoudnessMeasure.Lufs]),
        ("no tracking", Cause.Undefined, [TrackingMeasure.Ebf, TrackingMeasure.Balance, TrackingMeasure.Pitch]),
        ("no pitch", Cause.Undefined, [TrackingMeasure.Pitch]),
    ];

    public static void Explain(Analysis analysis, string? note)
    {
        foreach (string text in note?.Split("; ") ?? [])
        {
            var found = Array.FindAll(Wordings, wording => text.StartsWith(wording.Start, StringComparison.Ordinal));
            foreach (var (_, cause, about) in found.Length > 0 ? found : [("", Cause.Source, [])])
            {
                analysis.Explain(cause, text, about);
            }
        }
    }
}
