using MathNet.Numerics.Statistics;
using Sheen.Audio;
using Sheen.Study;

namespace Sheen.Tests;

public sealed class FeatureTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Differences_between_any_two_notes_agree_with_SAFEs_LibXtract()
    {
        var (expected, transforms) = (Repository.SharedTable("data/safe/features.csv"), Repository.SharedTable("data/safe/transforms.csv"));
        Assert.Equal(expected[0].Keys.Skip(1), SafeFeatures.Names);
        double[] tolerances =
            Array.ConvertAll(SafeFeatures.Names, name => transforms.Select(row => row.Number(name)).StandardDeviation() / 100);
        List<double[]> errors = expected.ConvertAll(row =>
        {
            using var audio = AudioFile.Open(Repository.Shared($"data/{row["file"]}"));
            return SafeFeatures.MeansOf(audio).Zip(SafeFeatures.Names, (mean, name) =>
                row[name] == "" && double.IsNaN(mean) ? 0 : mean - (row[name] == "" ? double.NaN : row.Number(name))).ToArray();
        });
        double[] shares =
        [
            .. errors.SelectMany((first, i) => errors.Take(i).Select(second =>
                tolerances.Select((tolerance, feature) => Math.Abs(first[feature] - second[feature]) <= tolerance ? 1.0 : 0).Average())),
        ];
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{shares.Average():P2} of the differences agree; for the worst pair {shares.Min():P1}");
        Assert.InRange(shares.Average(), 0.98, 1);
    }

    [Theory]
    [InlineData(44_100)]
    [InlineData(48_000)]
    public void A_sine_has_its_closed_forms_at_any_rate_and_only_five_seconds_count(int rate)
    {
        // A whole number of periods in each frame.
        const double Hz = 41 * 44_100 / 4096.0;
        float[] sine = [.. Signals.Sine(Hz, 5, rate), .. Signals.White(rate)];
        var means = SafeFeatures.Names.Zip(SafeFeatures.MeansOf(sine.AsSource(rate), TestContext.Current.CancellationToken)).ToDictionary();
        Assert.Equal(0.5 / Math.Sqrt(2), means["RMS_Amplitude"], 1e-4);
        Assert.Equal(2 * Hz / 44_100, means["Zero_Crossing_Rate"], 3e-4);
        Assert.Equal(Hz, means["Peak_Spectral_Centroid"], 0.1);
        Assert.Equal(Hz, means["Fundamental"], 2.0);
        Assert.Equal(0.25, means["Bark_Coefficient_4"], 1e-3);
    }

    [Fact]
    public void Folders_are_paired_by_name_and_what_cannot_be_measured_is_named()
    {
        float[] sine = Signals.Sine(441, 0.5);
        Array.ForEach(["dry/a.wav", "dry/sub/b.wav", "dry/short.wav", "dry/unused.wav", "wet/stray.wav"], name => folder.Wav(name, sine));
        File.Move(folder.Wav("half.wav", sine.Scaled(0.5)), folder["wet/a.aiff"]);
        folder.Wav("wet/sub/b.wav", sine);
        folder.Wav("wet/short.wav", sine[..4000]);
        var study = new FeatureStudy(folder["dry"], folder["wet"], "warm", new());
        int rms = Array.IndexOf(SafeFeatures.Names, "RMS_Amplitude");
        Assert.Equal([("a.aiff", -0.177), ("sub/b.wav", 0)], study.Changes.Select(change => (change.Name, Math.Round(change[rms], 3))));
        Assert.Collection(
            study.Failures, stray => Assert.Contains("has its name", stray.Error), brief => Assert.Contains("shorter than", brief.Error));
        Assert.Equal(1, study.Unprocessed);
    }
}
