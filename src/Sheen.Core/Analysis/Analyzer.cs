using System.Diagnostics.CodeAnalysis;

namespace Sheen;

/// <summary>Measures whole sounds.</summary>
public static class Analyzer
{
    /// <summary>Reads a sound once, to its end, through every chosen measure. Memory does not grow with its length.</summary>
    /// <example>
    /// <code>
    /// using var audio = AudioFile.Open("snare.wav");
    /// double? brightness = Analyzer.Analyze(audio, Measures.Brightness).Brightness;
    /// </code>
    /// </example>
    /// <param name="source">The sound. It stays the caller's to dispose.</param>
    /// <param name="measures">What to measure.</param>
    /// <param name="options">Further settings, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="AudioException">The sound cannot be decoded, or a sample is NaN or infinite.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no defaults, so no call is ambiguous.")]
    public static Analysis Analyze(
        AudioSource source, Measures measures = Measures.Default, AnalysisOptions? options = null,
        CancellationToken cancellationToken = default) => Analyze(source, measures, options, null, cancellationToken);

    /// <summary>The same, and reports the share that has been read, from 0 to 1, if the source knows its length.</summary>
    /// <exception cref="AudioException">The sound cannot be decoded, or a sample is NaN or infinite.</exception>
    public static Analysis Analyze(
        AudioSource source, Measures measures, AnalysisOptions? options, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(source);
        using var pass = new Pass(source, options);
        return pass.Run(MeasureList.Of(measures), progress is null ? null : progress.Report, cancellationToken);
    }
}
