namespace Sheen;

/// <summary>The <c>loudness</c> group.</summary>
internal static class LoudnessMeasure
{
    public static readonly Column Lufs = new("loudness_lufs", "Loudness", "LUFS", 1, "integrated loudness (BS.1770-4)") { Priority = 4 };
    public static readonly Column Peak = new("peak_dbfs", "Peak", "dBFS", 1, "largest sample") { Priority = Column.Detail };

    public static readonly Measure Declaration =
        new("loudness", Measures.Loudness, version: 2, [Lufs, Peak], pass => new LoudnessMeter(pass));
}

public sealed partial class Analysis
{
    /// <summary>Integrated loudness after ITU-R BS.1770-4, in LUFS. A sound under 400 ms is measured as one block.</summary>
    public double? LoudnessLufs => this[LoudnessMeasure.Lufs];

    /// <summary>The largest sample, in dB relative to full scale.</summary>
    public double? PeakDbfs => this[LoudnessMeasure.Peak];
}
