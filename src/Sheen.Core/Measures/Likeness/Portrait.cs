namespace Sheen;

/// <summary>A whole sound's timbre in 64 numbers, whatever its level. Likeness weighs them, and kind starts from them.</summary>
internal sealed class Portrait(LongTermSpectrum spectrum, ExcerptMean heard) : IFrontEnd<Portrait>
{
    private double[]? values;

    public static Portrait Start(Pass pass) => new(pass.FrontEnd<LongTermSpectrum>(), new ExcerptMean(pass, Describe));

    public void Add(AudioBlock block)
    {
    }

    /// <summary>Ends the sound. The numbers are in the order of <see cref="LikenessMeasure.Parts"/>; null if nothing is heard.</summary>
    public double[]? Finish() => values ??=
        heard.Finish() is double[] means && Fingerprint.BandsOf(spectrum.Finish()) is var (levels, tonalities)
            ? [.. levels, .. tonalities, .. means]
            : null;

    private static double[] Describe(HeardExcerpt excerpt)
    {
        (Traits traits, Course course) = (excerpt.Traits, excerpt.Course);
        double loudness = HeardExcerpt.LoudnessOf(traits.Cores);
        return
        [
            .. Array.ConvertAll(traits.Cores[..CoreLoudness.Bands], core => Math.Sqrt(core / loudness)),
            traits.OnsetSharpness, course.AttackTime, .. course.Shape, course.Length, course.Change,
        ];
    }
}
