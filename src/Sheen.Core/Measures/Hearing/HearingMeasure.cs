using System.Runtime.CompilerServices;
using Sheen.Hearing;
using Sheen.Signal;

namespace Sheen;

/// <summary>The <c>hearing</c> group.</summary>
internal sealed class HearingMeasure(EarBands bands, AudioFormat format, Calibration calibration) : IMeter
{
    public static readonly Column Loudness =
        new("loudness_sone", "N5", "sone", 2, "ISO 532-1 loudness that 5 % of the time exceeds") { Priority = 7 };

    public static readonly Column MaxLoudness =
        new("loudness_max_sone", "Max", "sone", 2, "the largest ISO 532-1 loudness") { Priority = 2 };

    public static readonly Column StationaryLoudness =
        new("loudness_stationary_sone", "Stationary", "sone", 2, "ISO 532-1 loudness of the mean spectrum") { Priority = 2 };

    public static readonly Column Sharpness = new("sharpness_acum", "Sharpness", "acum", 2, "DIN 45692 sharpness") { Priority = 6 };

    public static readonly Column Roughness =
        new("roughness_asper", "Roughness", "asper", 3, "Daniel and Weber's roughness") { Priority = 6 };

    public static readonly Measure Declaration = new(
        "hearing", Measures.Hearing, version: 1, [Loudness, MaxLoudness, StationaryLoudness, Sharpness, Roughness],
        pass => new HearingMeasure(pass.FrontEnd<EarBands>(), pass.Format, pass.Options.Calibration))
    {
        InCatalogue = false,
    };

    private const double LoudestShare = 0.05;

    private readonly LoudnessOverTime loudness = new(calibration);
    private readonly RoughnessTracker roughness = new(format.SampleRate, format.Channels, new() { Calibration = calibration });
    private readonly LoudnessHistogram histogram = new();
    private readonly float[] recentPattern = new float[LoudnessPattern.Length];
    private readonly double[] patternSum = new double[LoudnessPattern.Length];
    private double lastSone;
    private long tooLoud;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(AudioBlock block)
    {
        roughness.Process(block.Interleaved);
        for (ReadOnlySpan<float> rows = bands.Rows; !rows.IsEmpty; rows = rows[ThirdOctaveBank.RowLength..])
        {
            if (loudness.Step(rows))
            {
                // As in the standard, each 2 ms count with the value at their start.
                histogram.Add(lastSone);
                lastSone = loudness.Sone;
                Kernels.AddScaled(loudness.Pattern, 1, recentPattern);
                tooLoud += loudness.IsTooLoud ? 1 : 0;
            }
        }

        // Hours of sound would outgrow a sum in single precision.
        for (int point = 0; point < patternSum.Length; point++)
        {
            (patternSum[point], recentPattern[point]) = (patternSum[point] + recentPattern[point], 0);
        }
    }

    public void Finish(Analysis analysis)
    {
        FinishLoudness(analysis);

        // The resampler still holds the end of the sound.
        long wholeFrames = (analysis.Frames * 10 / format.SampleRate) - 1;
        for (float[] silence = new float[format.Channels]; roughness.Count < wholeFrames;)
        {
            roughness.Process(silence);
        }

        analysis[Roughness] = roughness.Count > 0 ? roughness.Sum / roughness.Count : null;
        analysis.Explain(Cause.TooShort, roughness.Count == 0 ? "no roughness: shorter than 200 ms" : null, Roughness);
    }

    private void FinishLoudness(Analysis analysis)
    {
        if (histogram.Count < 2)
        {
            analysis.Explain(Cause.TooShort, "no loudness in sone: shorter than 5 ms", Declaration.Columns[..^1]);
            return;
        }

        float[] cores = new float[CoreLoudness.RowLength];
        CoreLoudness.Of(bands.MeanPowers, calibration.PowerGain, calibration.Field == SoundField.Diffuse, cores);
        double? sharpness = LoudnessPattern.Sharpness(Array.ConvertAll(patternSum, sum => (float)sum));
        bool mostlyCovered = tooLoud < LoudestShare * histogram.Count;
        analysis[Loudness] = mostlyCovered ? histogram.ExceededBy(LoudestShare) : null;
        analysis[MaxLoudness] = tooLoud == 0 ? histogram.Max : null;
        analysis[StationaryLoudness] = CoreLoudness.Covers(bands.MeanPowers, calibration.PowerGain) ? LoudnessPattern.Of(cores, []) : null;
        analysis[Sharpness] = mostlyCovered ? sharpness : null;

        Column[] missing = Array.FindAll(Declaration.Columns[..^1], column => analysis[column] is null);
        if (sharpness is null)
        {
            analysis.Explain(Cause.TooQuiet, "no sharpness: under the threshold of hearing at this level (--spl)", missing);
        }
        else if (missing.Length > 0)
        {
            analysis.Explain(Cause.OutOfRange, "too loud for ISO 532-1: a third octave passes 120 dB SPL at this level (--spl)", missing);
        }
    }
}

public sealed partial class Analysis
{
    /// <summary>
    /// N5: the time-varying loudness after ISO 532-1 that 5 % of the time exceeds, in sone. A 1 kHz tone of 40 dB SPL has 1, and twice the
    /// value sounds twice as loud. It depends on <see cref="AnalysisOptions.Calibration"/>, as all of <see cref="Measures.Hearing"/> does.
    /// </summary>
    public double? LoudnessSone => this[HearingMeasure.Loudness];

    /// <summary>The largest time-varying loudness after ISO 532-1, in sone.</summary>
    public double? LoudnessMaxSone => this[HearingMeasure.MaxLoudness];

    /// <summary>Loudness by ISO 532-1's method for stationary sounds, from the mean third-octave levels, in sone.</summary>
    public double? LoudnessStationarySone => this[HearingMeasure.StationaryLoudness];

    /// <summary>Sharpness after DIN 45692 of the mean specific loudness, in acum. A narrow noise of 60 dB at 1 kHz has 1.</summary>
    public double? SharpnessAcum => this[HearingMeasure.Sharpness];

    /// <summary>
    /// Roughness after Daniel and Weber (1997), in asper: the mean over frames of 200 ms. A 1 kHz tone of 60 dB that is fully modulated at
    /// 70 Hz has 1.
    /// </summary>
    public double? RoughnessAsper => this[HearingMeasure.Roughness];
}
