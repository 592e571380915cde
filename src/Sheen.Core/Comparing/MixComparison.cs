namespace Sheen;

/// <summary>What <see cref="MixComparer"/> found in one mix.</summary>
public sealed class MixComparison
{
    internal MixComparison(IReadOnlyList<Finding> findings, double? delaySeconds, IReadOnlyList<string> notes) =>
        (Findings, DelaySeconds, Notes) = (findings, delaySeconds, notes);

    /// <summary>The most audible first. A clean copy has none.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>
    /// How many seconds later the music comes in the mix than in the reference. Null if the two could not be aligned, as with different
    /// songs: all findings then hold for the whole piece.
    /// </summary>
    public double? DelaySeconds { get; }

    /// <summary>How the two were compared, where that is not plain, such as mono against stereo. The wording may change.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal DifferenceMap? Difference { get; init; }
}

/// <summary>The mix less the reference at a matched level, by band of <see cref="BandSpectrogram"/> and by column of time.</summary>
/// <param name="Db">NaN where neither can be heard.</param>
/// <param name="StartSeconds">Where the first column lies in the mix.</param>
/// <param name="ColumnSeconds">The width of a column.</param>
internal sealed record DifferenceMap(double[][] Db, double StartSeconds, double ColumnSeconds);
