namespace Sheen;

/// <summary>What a <see cref="Finding"/> is about. Later releases may add kinds.</summary>
public enum FindingKind
{
    /// <summary>Louder or quieter, in LU.</summary>
    Loudness,

    /// <summary>More or less in a band once the level is matched, in dB at its peak.</summary>
    Band,

    /// <summary>Brighter or darker, in points, where no band or bandwidth finding explains it.</summary>
    Brightness,

    /// <summary>Clearer or less clear, in dB, with the band that changes most.</summary>
    Clarity,

    /// <summary>More or less dynamic, in LU of range or dB of crest.</summary>
    Dynamics,

    /// <summary>Wider or narrower, in dB of side against mid.</summary>
    Width,

    /// <summary>One channel is inverted. The amount is the correlation of the channels.</summary>
    Polarity,

    /// <summary>Flattened peaks, in samples.</summary>
    Clipping,

    /// <summary>A true peak over -1 dBTP that the reference does not have.</summary>
    TruePeak,

    /// <summary>The top of the spectrum is lost (negative) or gained, in Hz.</summary>
    Bandwidth,
}

/// <summary>One difference between a mix and its reference that an engineer would hear and act on.</summary>
public sealed class Finding
{
    internal Finding(FindingKind kind, double amount, string unit, string what, double audibility)
    {
        (Kind, Amount, Unit, What, Audibility) = (kind, amount, unit, what, audibility);
    }

    /// <summary>What differs.</summary>
    public FindingKind Kind { get; }

    /// <summary>How much, in <see cref="Unit"/>. A difference is the mix less the reference.</summary>
    public double Amount { get; }

    /// <summary>One of LU, dB, dBTP, Hz, points, samples and correlation.</summary>
    public string Unit { get; }

    /// <summary>The band's lower edge in Hz, or null if the finding has no band.</summary>
    public double? LowHz => Band?.LowHz;

    /// <summary>The band's upper edge in Hz, or null if the finding has no band.</summary>
    public double? HighHz => Band?.HighHz;

    /// <summary>Where it starts in the mix, in seconds: 0 if it holds throughout.</summary>
    public double StartSeconds { get; private set; }

    /// <summary>Where it ends in the mix, in seconds: the mix's length if it holds throughout.</summary>
    public double EndSeconds { get; private set; }

    /// <summary>True if it holds throughout, and not only in a passage.</summary>
    public bool IsThroughout => Passage is null;

    /// <summary>The finding as a sentence, such as "4 dB more between 200 and 420 Hz, from 0:12 to 0:22". The wording may change.</summary>
    public string Text => IsThroughout ? What : $"{What}, {Phrases.Passage(StartSeconds, EndSeconds)}";

    internal (double LowHz, double HighHz)? Band { get; init; }

    /// <summary>In seconds of the mix, or null if it holds throughout.</summary>
    internal (double Start, double End)? Passage { get; init; }

    /// <summary>Whether it comes and goes with the music, as the side effects of clipping and compression do.</summary>
    internal bool IsUneven { get; init; }

    /// <summary>Orders findings. It is about the size in dB of an equaliser's bump that would be as plain to hear.</summary>
    internal double Audibility { get; }

    /// <summary>As the column <c>finding</c> has it.</summary>
    internal string Name => Kind == FindingKind.TruePeak ? "true_peak" : Kind.ToString().ToLowerInvariant();

    private string What { get; }

    /// <inheritdoc/>
    public override string ToString() => Text;

    /// <summary>Sets the times, within the mix's length.</summary>
    internal void Limit(double mixSeconds) =>
        (StartSeconds, EndSeconds) = (Math.Min(Passage?.Start ?? 0, mixSeconds), Math.Min(Passage?.End ?? mixSeconds, mixSeconds));
}
