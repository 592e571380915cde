namespace Sheen;

/// <summary>The <c>levels</c> group.</summary>
internal static class LevelsMeasure
{
    public static readonly Column TruePeak =
        new("true_peak_dbtp", "True peak", "dBTP", 1, "largest level between and at the samples (BS.1770-4)") { Priority = 4 };

    public static readonly Column Range =
        new("loudness_range_lu", "Range", "LU", 1, "loudness range (EBU Tech 3342)") { Priority = 3 };

    public static readonly Column Crest = new("crest_db", "Crest", "dB", 1, "largest sample over the root mean square") { Priority = 2 };

    public static readonly Column Clipped =
        new("clipped_samples", "Clipped", "", 0, "samples on a ceiling that flattens the wave") { Priority = 3, IsCount = true };

    public static readonly Column Correlation =
        new("stereo_correlation", "Correlation", "", 2, "of left and right: 1 is mono, and under 0 they cancel") { Priority = 2 };

    public static readonly Column DcOffset =
        new("dc_offset", "DC offset", "", 4, "mean of the channel where it is largest; full scale is 1") { Priority = Column.Detail };

    public static readonly Measure Declaration = new(
        "levels", Measures.Levels, version: 1, [TruePeak, Range, Crest, Clipped, Correlation, DcOffset],
        pass => new LevelsMeter(pass.Format, pass.FrontEnd<Clipping>()));
}

public sealed partial class Analysis
{
    /// <summary>The largest level between and at the samples, after ITU-R BS.1770-4 annex 2, in dB relative to full scale.</summary>
    public double? TruePeakDbtp => this[LevelsMeasure.TruePeak];

    /// <summary>Loudness range after EBU Tech 3342, in LU. It needs 3 s of sound.</summary>
    public double? LoudnessRangeLu => this[LevelsMeasure.Range];

    /// <summary>The largest sample over the root mean square of all channels, in dB: 3 for a sine, and 0 for a square wave.</summary>
    public double? CrestDb => this[LevelsMeasure.Crest];

    /// <summary>How many samples, of all channels, lie on a ceiling that flattens the wave. The ceiling may be under full scale.</summary>
    public long? ClippedSamples => (long?)this[LevelsMeasure.Clipped];

    /// <summary>The correlation of the first two channels: 1 if they are alike, and -1 if one is the other inverted.</summary>
    public double? StereoCorrelation => this[LevelsMeasure.Correlation];

    /// <summary>The mean of the channel whose mean is furthest from 0, with its sign. Full scale is 1.</summary>
    public double? DcOffset => this[LevelsMeasure.DcOffset];
}
