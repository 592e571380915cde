namespace Sheen;

/// <summary>The <c>clarity</c> group.</summary>
internal static class ClarityMeasure
{
    public static readonly Column Score =
        new("clarity_db", "Clarity", "dB", 1, "mix clarity: higher is clearer; for comparing versions of one piece");

    public static readonly Measure Declaration =
        new("clarity", Measures.Clarity, version: 1, [Score], pass => new ClarityMeter(pass, pass.Options));
}

public sealed partial class Analysis
{
    /// <summary>Mix clarity after Parker and Fenton, in dB. Higher is clearer. It suits comparing versions of one piece.</summary>
    public double? ClarityDb => this[ClarityMeasure.Score];

    /// <summary>The paper's overall masking score in dB, where lower is clearer: the negative of <see cref="ClarityDb"/>.</summary>
    public double? MaskingScoreDb => -ClarityDb;

    /// <summary>The 10 s excerpts whose median is <see cref="ClarityDb"/>, in order. A sound of 1 to 10 s is one excerpt.</summary>
    public IReadOnlyList<ClarityExcerpt> ClarityExcerpts { get; internal set; } = [];
}
