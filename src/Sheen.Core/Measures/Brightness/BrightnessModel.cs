namespace Sheen;

/// <summary>The brightness of a spectrum, with the two features that it is made of.</summary>
internal readonly record struct BrightnessReading(double Brightness, double CentroidHz, double HighRatio);

/// <summary>The model of perceived brightness of Pearce, Brookes and Mason (2021), their figure 3 and equation 6.</summary>
internal static class BrightnessModel
{
    public const double LowestHz = 20;
    public const double HighestHz = 20_000;
    public const double CrossoverHz = 500;
    public const double PointsPerDecade = 44.5552;

    private const double Intercept = -95.9388;

    /// <summary>Null when the spectrum holds nothing audible. It allocates nothing.</summary>
    public static BrightnessReading? Evaluate(ReadOnlySpan<float> magnitudes, BrightnessWeights weights)
    {
        var (total, high, moment) = weights.Sums(magnitudes);
        double centroid = moment / total;
        double ratio = Math.Min(1, high / total);
        double brightness = Intercept + (PointsPerDecade * Math.Log10(ratio * centroid));
        return double.IsFinite(brightness) ? new BrightnessReading(brightness, centroid, ratio) : null;
    }

    public static BrightnessReading? Evaluate(Spectrum spectrum) =>
        Evaluate(spectrum.Magnitudes, BrightnessWeights.For(spectrum.SampleRate, spectrum.FrameSize));

    /// <summary>The bins with 20 Hz &lt; f ≤ 20 kHz, as a range whose end is excluded.</summary>
    public static (int First, int End) AudibleBins(double binHz, int bins) =>
        ((int)(LowestHz / binHz) + 1, Math.Min(bins, (int)(HighestHz / binHz) + 1));
}
