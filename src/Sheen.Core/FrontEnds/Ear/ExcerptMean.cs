namespace Sheen;

/// <summary>Numbers taken from each excerpt of a sound, averaged by the excerpts' loudness.</summary>
internal sealed class ExcerptMean
{
    private readonly HeardExcerpts excerpts;
    private double[]? sums;
    private double weight;

    public ExcerptMean(Pass pass, Func<HeardExcerpt, double[]> describe)
    {
        excerpts = pass.FrontEnd<HeardExcerpts>();
        excerpts.Heard += excerpt =>
        {
            double[] values = describe(excerpt);
            sums ??= new double[values.Length];
            weight += excerpt.Weight;
            for (int i = 0; i < values.Length; i++)
            {
                sums[i] += excerpt.Weight * values[i];
            }
        };
    }

    /// <summary>Ends the sound. Null if nothing was heard.</summary>
    public double[]? Finish()
    {
        excerpts.Finish();
        return sums is null ? null : Array.ConvertAll(sums, sum => sum / weight);
    }
}
