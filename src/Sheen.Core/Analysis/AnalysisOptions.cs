namespace Sheen;

/// <summary>Settings of <see cref="Analyzer"/> beyond the choice of measures.</summary>
public sealed record AnalysisOptions
{
    /// <summary>
    /// The clarity model for comparing mixes: <see cref="ClarityModel.Layer3Linear"/> with <see cref="ClarityLimit"/>. Unlike the paper's
    /// default, it seldom takes clipping for clarity, and a codec's low-pass hardly moves it.
    /// </summary>
    public static AnalysisOptions ForMixes { get; } = new() { ClarityModel = ClarityModel.Layer3Linear, ClarityLimit = true };

    /// <summary>The variant of the clarity model.</summary>
    public ClarityModel ClarityModel { get; init; }

    /// <summary>
    /// Limits each band's masking to 20 dB, which makes clarity blind to a codec's low-pass. Use it to compare material of different
    /// bandwidth. Scores with and without it are on different scales.
    /// </summary>
    public bool ClarityLimit { get; init; }

    /// <summary>
    /// Fills <see cref="ClarityExcerpt.Masking"/>. That takes 20 kB for each second of audio, for as long as the result is kept.
    /// </summary>
    public bool KeepMasking { get; init; }

    /// <summary>What samples mean in sound pressure, for <see cref="Measures.Hearing"/>.</summary>
    public Calibration Calibration { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = Calibration.Default;

    /// <summary>The most threads that one long sound may use, or null for all cores. Results do not depend on it.</summary>
    public int? MaxThreads { get; init => field = value is < 1 ? throw new ArgumentOutOfRangeException(nameof(value)) : value; }

    internal static AnalysisOptions Default { get; } = new();
}
