using Sheen.Audio;

namespace Sheen.Tests;

/// <summary>The trackers on real instruments. Run with <c>-showLiveOutput</c> to see the figures.</summary>
public class TrackingOnRecordingsTests(ITestOutputHelper log)
{
    private static IEnumerable<(string Path, double Hz)> Notes =>
        from row in Repository.SharedTable("data/notes/notes.csv")
        where row["pitch_hz"].Length > 0
        select (Repository.Shared($"data/notes/{row["file"]}"), row.Number("pitch_hz"));

    [Fact]
    public void The_pitch_of_95_percent_of_the_notes_is_within_half_a_semitone() =>
        Assert.InRange(ShareWithin(50, "pitch_hz", path => Analyze(path).PitchHz), 0.95, 1);

    [Fact]
    public void Cymbals_and_hi_hats_have_no_pitch() => Assert.All(
        Directory.GetFiles(Repository.Shared("data/samples"), "drum_*.flac").Where(path =>
            path.Contains("cymbal") || path.Contains("splash")),
        path => Assert.Null(Analyze(path).PitchHz));

    [Fact]
    public void Hardly_any_cymbal_or_hi_hat_of_other_kits_has_a_pitch()
    {
        string[] files = [.. Repository.SharedTable("data/drums/kinds.csv").Where(row => row["kind"] is "cymbal" or "hihat")
            .Select(row => Repository.Shared($"data/drums/{row["file"]}"))];
        int pitched = files.Count(path => Analyze(path).PitchHz is not null);
        log.WriteLine($"{pitched} of {files.Length} cymbals and hi-hats have a pitch");
        Assert.InRange((double)pitched / files.Length, 0, 0.05);
    }

    [Fact]
    public void A_recorded_808_has_the_pitch_of_its_zero_crossings_and_a_snare_roll_none()
    {
        Assert.Equal(41, Assert.NotNull(Analyze(Repository.Shared("data/samples/bd_808.flac")).PitchHz), 1.2);
        Assert.Null(Analyze(Repository.Shared("data/samples/drum_roll.flac")).PitchHz);
    }

    [Fact]
    public void The_rough_trackers_are_within_a_semitone_about_as_often_as_in_another_implementation()
    {
        // That one reached 47 % and 71 % on a larger set of notes.
        Assert.InRange(ShareWithin(100, Curve.CobePitch.Name, path => Median(path, Curve.CobePitch)), 0.4, 1);
        Assert.InRange(ShareWithin(100, Curve.ZcrPitch.Name, path => Median(path, Curve.ZcrPitch)), 0.65, 1);
    }

    [Fact]
    public void CoBE_ranks_samples_much_as_the_share_above_1500_Hz_does()
    {
        Analysis[] samples = [.. Directory.GetFiles(Repository.Shared("data/samples"), "*.flac").Select(Analyze)];
        double[] cobe = Ranks(samples, sample => sample.EbfHz), share = Ranks(samples, sample => sample.Above1500Ratio);
        double n = samples.Length, spearman = 1 - (6 * cobe.Zip(share, (a, b) => (a - b) * (a - b)).Sum() / (n * ((n * n) - 1)));
        log.WriteLine($"Spearman's rho of ebf_hz and above_1500_ratio on {n} samples: {spearman:0.000}");
        Assert.InRange(spearman, 0.8, 1);
    }

    private static Analysis Analyze(string path)
    {
        using var audio = AudioFile.Open(path);
        return Analyzer.Analyze(audio, Measures.Tracking | Measures.Spectral, null, TestContext.Current.CancellationToken);
    }

    private static double? Median(string path, Curve curve)
    {
        using var audio = AudioFile.Open(path);
        double[] values =
            [.. CurveOverview.Of(new CurveReader(audio, curve.Group), maxPoints: 1000).Points(curve).OfType<double>().Order()];
        return values.Length == 0 ? null : values[values.Length / 2];
    }

    private static double[] Ranks(Analysis[] samples, Func<Analysis, double?> read) =>
        Array.ConvertAll(samples, sample => (double)samples.Count(other => read(other) < Assert.NotNull(read(sample))));

    private double ShareWithin(double cents, string name, Func<string, double?> measure)
    {
        (string Path, double Hz, double? Found)[] notes = [.. Notes.Select(note => (note.Path, note.Hz, measure(note.Path)))];
        int right = notes.Count(note => note.Found is double hz && Math.Abs(1200 * Math.Log2(hz / note.Hz)) <= cents);
        log.WriteLine($"{name}: {right} of {notes.Length} notes within {cents} cents");
        return (double)right / notes.Length;
    }
}
