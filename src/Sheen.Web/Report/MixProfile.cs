using Sheen.Audio;

namespace Sheen.Web;

/// <summary>Everything that the report draws of one file.</summary>
internal sealed record MixProfile(
    string Path, MixReading Reading, IReadOnlyList<(double Hz, double? Db)> Spectrum,
    IReadOnlyList<(double Seconds, double? Value)> Brightness,
    IReadOnlyList<double> PartShares, MaskingGrid Masking)
{
    private const int CurvePoints = 120;
    private const int PointsPerOctave = 12;
    private const double ShortestPointSeconds = 0.05;

    public Analysis Analysis => Reading.Analysis;

    /// <summary>With the first file of the report.</summary>
    public MixComparison? Comparison { get; private init; }

    public string? WhyNotCompared { get; private init; }

    /// <exception cref="IOException">The file cannot be read.</exception>
    public static MixProfile Of(string path, AnalysisOptions options, SpareThreads spare, CancellationToken cancellation)
    {
        using var audio = AudioFile.Open(path);
        using var pass = new Pass(audio, options, spare);
        var masking = new MaskingGrid((double?)audio.ExpectedFrames / audio.Format.SampleRate);

        // The maps need critical bands, whichever model scores.
        pass.Add(new MapMeter(new ClarityMeter(pass, options with { ClarityModel = ClarityModel.Layer3, KeepMasking = true }, masking)));
        PartEnergies parts = pass.Add(new PartEnergies(audio.Format));
        LongTermSpectrum spectrum = pass.FrontEnd<LongTermSpectrum>();
        MixReading reading = MixReading.Of(pass, audio.ExpectedFrames, cancellation);
        Analysis analysis = reading.Analysis;

        using var again = AudioFile.Open(path);
        var curves = CurveOverview.Of(new CurveReader(again, CurveGroups.Brightness) { Cancellation = cancellation }, 8 * CurvePoints);
        int count = Math.Min(curves.Count, Math.Clamp((int)(analysis.DurationSeconds / ShortestPointSeconds), 20, CurvePoints));
        var brightness = curves.Points(Curve.Brightness, count).Select((value, i) => ((i + 0.5) * analysis.DurationSeconds / count, value));

        // What the power would be if the file were as loud as 0 LUFS, so that a louder master does not simply lie above.
        double levelDb = analysis.LoudnessLufs is double lufs ? (10 * Math.Log10(parts.Input / analysis.Frames)) - lufs : 0;
        return new MixProfile(
            path, reading, analysis.IsSilent ? [] : ThirdOctaves(spectrum.Finish(), levelDb), [.. brightness], parts.Shares, masking);
    }

    public MixProfile ComparedWith(MixProfile first, AnalysisOptions options, SpareThreads spare, CancellationToken cancellation)
    {
        try
        {
            var comparer = new MixComparer(() => AudioFile.Open(first.Path), first.Reading, options, spare);
            return this with { Comparison = comparer.Compare(() => AudioFile.Open(Path), Reading, cancellation) };
        }
        catch (Exception exception) when (FileErrors.IsExpected(exception))
        {
            return this with { WhyNotCompared = FileErrors.Describe(exception) };
        }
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

    /// <summary>Fills a grid, and keeps its score out of the shared result.</summary>
    private sealed class MapMeter(ClarityMeter meter) : IMeter, IDisposable
    {
        public void Add(AudioBlock block) => meter.Add(block);

        public void Finish(Analysis analysis) => meter.Finish(new Analysis(analysis.Format, analysis.Frames, isSilent: false));

        public void Dispose() => meter.Dispose();
    }
}
