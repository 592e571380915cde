using Sheen.Audio;

namespace Sheen.Web;

/// <summary>Everything that the report draws of one file.</summary>
internal sealed record MixProfile(
    string Path, Analysis Analysis, IReadOnlyList<(double Hz, double? Db)> Spectrum,
    IReadOnlyList<(double Seconds, double? Value)> Brightness,
    IReadOnlyList<double> PartShares, MaskingGrid Masking)
{
    private const int CurvePoints = 120;
    private const int PointsPerOctave = 12;
    private const double ShortestPointSeconds = 0.05;

    /// <exception cref="IOException">The file cannot be read.</exception>
    public static MixProfile Of(string path, AnalysisOptions options, SpareThreads spare, CancellationToken cancellation)
    {
        using var audio = AudioFile.Open(path);
        using var pass = new Pass(audio, options, spare);
        var masking = new MaskingGrid((double?)audio.ExpectedFrames / audio.Format.SampleRate);
        pass.Add(new ClarityMeter(pass, options with { KeepMasking = true }, masking));
        PartEnergies parts = pass.Add(new PartEnergies(audio.Format));
        LongTermSpectrum spectrum = pass.FrontEnd<LongTermSpectrum>();
        Analysis analysis = pass.Run(MeasureList.Of(Measures.Brightness | Measures.Loudness), null, cancellation);

        using var again = AudioFile.Open(path);
        var curves = CurveOverview.Of(new CurveReader(again, CurveGroups.Brightness) { Cancellation = cancellation }, 8 * CurvePoints);
        int count = Math.Min(curves.Count, Math.Clamp((int)(analysis.DurationSeconds / ShortestPointSeconds), 20, CurvePoints));
        var brightness = curves.Points(Curve.Brightness, count).Select((value, i) => ((i + 0.5) * analysis.DurationSeconds / count, value));

        // What the power would be if the file were as loud as 0 LUFS, so that a louder master does not simply lie above.
        double levelDb = analysis.LoudnessLufs is double lufs ? (10 * Math.Log10(parts.Input / analysis.Frames)) - lufs : 0;
        return new MixProfile(
            path, analysis, analysis.IsSilent ? [] : ThirdOctaves(spectrum.Finish(), levelDb), [.. brightness], parts.Shares, masking);
    }

    /// <summary>The power in a sliding third of an octave, scaled so that the whole spectrum has the given level.</summary>
    private static List<(double Hz, double? Db)> ThirdOctaves(Spectrum spectrum, double levelDb)
    {
        double nyquist = spectrum.SampleRate / 2.0, total = (spectrum.MeanPower(0, nyquist) ?? 0) * nyquist;
        List<(double, double?)> points = [];
        for (int step = 0; step <= 10 * PointsPerOctave; step++)
        {
            double hz = 20 * Math.Pow(2, (double)step / PointsPerOctave);
            double? power = spectrum.BandPower(hz, octaves: 1 / 3.0);
            points.Add((hz, power > 0 ? levelDb + (10 * Math.Log10(power.Value / total)) : null));
        }

        return points;
    }
}
