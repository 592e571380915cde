namespace Sheen;

/// <summary>The clarity of one excerpt of a sound, which is scored on its own.</summary>
public sealed class ClarityExcerpt
{
    internal ClarityExcerpt(double startSeconds, double durationSeconds)
    {
        StartSeconds = startSeconds;
        DurationSeconds = durationSeconds;
    }

    /// <summary>Where it starts in the sound, in seconds.</summary>
    public double StartSeconds { get; }

    /// <summary>Its length in seconds: 10, unless the whole sound is shorter.</summary>
    public double DurationSeconds { get; }

    /// <summary>Its clarity in dB, where higher is clearer, or null if it has no score.</summary>
    public double? ClarityDb =>
        LeastTssMasking > 0 && MostResidualMasking > 0 ? 10 * Math.Log10((MostResidualMasking / LeastTssMasking).Value) : null;

    /// <summary>The paper's overall masking score in dB, where lower is clearer: the negative of <see cref="ClarityDb"/>.</summary>
    public double? MaskingScoreDb => -ClarityDb;

    /// <summary>
    /// The 5th percentile of the frames' masking of the transient and steady parts (the paper's M_TSS), in units of 20 dB.
    /// </summary>
    public double? LeastTssMasking { get; internal set; }

    /// <summary>The 95th percentile of the frames' masking of the residual (the paper's M_R), in units of 20 dB.</summary>
    public double? MostResidualMasking { get; internal set; }

    /// <summary>
    /// Masking by band and time. Null unless <see cref="AnalysisOptions.KeepMasking"/> is set and the excerpt has a loudness.
    /// </summary>
    public MaskingMap? Masking { get; internal set; }

    /// <summary>Why it has no score. The wording may change.</summary>
    public string? Note { get; internal set; }

    internal Cause Cause { get; set; }

    /// <summary>Whether its channels cancel in mono, so that only the strongest was scored.</summary>
    internal bool ChannelsCancel { get; set; }
}
