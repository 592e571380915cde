namespace Sheen;

/// <summary>The <c>words</c> group.</summary>
internal sealed class WordsMeasure(ExcerptMean scores) : IMeter
{
    public static readonly Measure Declaration = new(
        "words", Measures.Words, version: 1, Array.ConvertAll(WordScale.All, scale => scale.Column),
        pass => new WordsMeasure(new ExcerptMean(pass, excerpt => Array.ConvertAll(WordScale.All, scale => scale.Of(excerpt.Traits)))));

    public void Finish(Analysis analysis)
    {
        double[]? means = scores.Finish();
        for (int i = 0; i < WordScale.All.Length; i++)
        {
            analysis[WordScale.All[i].Column] = means?[i];
        }

        analysis.Explain(Cause.OutOfRange, means is null ? HeardExcerpts.NothingHeard : null, Declaration.Columns);
    }
}

public sealed partial class Analysis
{
    /// <summary>
    /// How bright listeners call the sound, whatever its level. On this and the other word scales a typical sample has 50, and nine in ten
    /// lie within a span of 60 points. They are not clamped.
    /// </summary>
    public double? Brilliance => this[WordScale.Brilliance.Column];

    /// <summary>How warm listeners call the sound, on a scale like that of <see cref="Brilliance"/>.</summary>
    public double? Warmth => this[WordScale.Warmth.Column];

    /// <summary>How harsh listeners call the sound, on a scale like that of <see cref="Brilliance"/>.</summary>
    public double? Harshness => this[WordScale.Harshness.Column];

    /// <summary>How deep listeners call the sound, on a scale like that of <see cref="Brilliance"/>.</summary>
    public double? Depth => this[WordScale.Depth.Column];

    /// <summary>How hard or percussive listeners call the sound, on a scale like that of <see cref="Brilliance"/>.</summary>
    public double? Hardness => this[WordScale.Hardness.Column];
}
