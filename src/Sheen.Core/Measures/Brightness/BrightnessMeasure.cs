namespace Sheen;

/// <summary>The <c>brightness</c> group.</summary>
internal sealed class BrightnessMeasure(LongTermSpectrum spectrum) : IMeter
{
    public static readonly Column Score =
        new("brightness", "Brightness", "", 1, "perceived brightness: about 0 is dark, and white noise is 82")
        {
            Priority = 9,
            Scale = (-20, 100),
        };

    public static readonly Column Centroid =
        new("centroid_hz", "Centroid", "Hz", 0, "centre of the third-octave smoothed spectrum") { Priority = 2 };

    public static readonly Column HighRatio =
        new("high_ratio", "High ratio", "", 3, "share of that spectrum from 500 Hz up") { Priority = Column.Detail };

    public static readonly Measure Declaration = new(
        "brightness", Measures.Brightness, version: 1, [Score, Centroid, HighRatio],
        pass => new BrightnessMeasure(pass.FrontEnd<LongTermSpectrum>()));

    public void Finish(Analysis analysis)
    {
        BrightnessReading? reading = BrightnessModel.Evaluate(spectrum.Finish());
        (analysis[Score], analysis[Centroid], analysis[HighRatio]) = (reading?.Brightness, reading?.CentroidHz, reading?.HighRatio);
        analysis.Explain(Cause.OutOfRange, reading is null ? Spectrum.NothingAudible : null, Declaration.Columns);
    }
}

public sealed partial class Analysis
{
    /// <summary>
    /// Perceived brightness after Pearce, Brookes and Mason (2021): -95.9388 + 44.5552·log10(<see cref="HighRatio"/> ·
    /// <see cref="CentroidHz"/>). Listeners rated from 0 to 100, but it is not clamped: white noise gives 82,
    /// and a pure sub bass about -80.
    /// </summary>
    public double? Brightness => this[BrightnessMeasure.Score];

    /// <summary>The centroid of the third-octave smoothed magnitude spectrum from 20 Hz to 20 kHz, in Hz.</summary>
    public double? CentroidHz => this[BrightnessMeasure.Centroid];

    /// <summary>The share of the smoothed magnitude spectrum that lies from 500 Hz up, from 0 to 1.</summary>
    public double? HighRatio => this[BrightnessMeasure.HighRatio];
}
