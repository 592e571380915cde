using Sheen.Audio;
using Sheen.Signal;

namespace Sheen.Tests;

/// <summary>The test signals of ISO 532-1 and DIN 45692, and a separate implementation's values for real sounds.</summary>
public sealed class HearingStandardTests
{
    public static TheoryData<int> Rates => [48_000, 44_100, 96_000, 51_200];

    [Fact]
    public void The_standards_third_octave_levels_give_its_pattern()
    {
        float[] powers = new float[ThirdOctaveBank.RowLength];
        Repository.SharedTable("data/hearing/iso/01-levels.csv").Select(row => (float)Math.Pow(10, row.Number("level_db") / 10))
            .ToArray().CopyTo(powers, 0);
        CheckStationary(powers, 1, Iso("stationary")[0]);
    }

    [Theory]
    [MemberData(nameof(Rates))]
    public void Stationary_loudness_is_within_the_standards_limits(int rate) => Assert.All(Iso("stationary")[1..], row =>
    {
        using var pass = new Pass(Mono($"hearing/{row["file"]}", rate).AsSource(rate));
        Analysis analysis = pass.Run([HearingMeasure.Declaration]);
        Assert.Equal(row.Number("sone"), analysis.LoudnessStationarySone!.Value, Math.Max(0.1, 0.05 * row.Number("sone")));
        CheckStationary(pass.FrontEnd<EarBands>().MeanPowers, Calibration.Default.PowerGain, row);
    });

    [Theory]
    [MemberData(nameof(Rates))]
    public void Time_varying_loudness_is_within_the_standards_limits(int rate) => Assert.All(Iso("time-varying"), row =>
    {
        float[] samples = [.. Mono($"hearing/{row["file"]}", rate), .. new float[rate / 100]];
        var tracker = new HearingTracker(rate, 1, new TrackerOptions { Calibration = CalibrationOf(row) });
        List<Dictionary<string, string>> targets = Repository.SharedTable($"data/hearing/{row["target"]}");
        int point = row["specific_bark"] is "" ? -1 : (int)Math.Round(row.Number("specific_bark") * 10) - 1;
        List<double> total = [], specific = [];
        for (int i = 0, done = 0; i < targets.Count; i++)
        {
            // A value appears within a millisecond of its time.
            int end = (int)((targets[i].Number("seconds") + 0.001) * rate);
            tracker.Process(samples.AsSpan(done..(done = end)));
            total.Add(tracker.LoudnessSone!.Value);
            specific.Add(point < 0 ? 0 : tracker.SpecificLoudness[point]);
        }

        Assert.Equal(row.Number("sone"), total.Max(), 0.05 * row.Number("sone"));
        CheckCurve(total, "");
        if (point >= 0)
        {
            CheckCurve(specific, "specific_");
        }

        void CheckCurve(List<double> curve, string prefix)
        {
            int Outside(string kind) => targets.Zip(curve)
                .Count(pair => pair.Second < pair.First.Number(kind + "low") || pair.Second > pair.First.Number(kind + "high"));
            Assert.InRange(Outside(prefix), 0, targets.Count / 100);
            Assert.Equal(0, Outside(prefix + "wide_"));
        }
    });

    [Theory]
    [MemberData(nameof(Rates))]
    public void Sharpness_is_within_the_standards_limits(int rate) => Assert.All(Table("din"), row =>
        Assert.Equal(row.Number("acum"), Hear($"hearing/{row["file"]}", row, rate).SharpnessAcum!.Value, row.Number("tolerance")));

    [Theory]
    [MemberData(nameof(Rates))]
    public void Modulated_tones_have_the_models_roughness(int rate) => Assert.All(Table("roughness"), row =>
    {
        // A fully modulated sine of amplitude 1 has a mean square of ¾, and 60 dB is 40 under a full-scale sine's ½.
        double amplitude = Math.Sqrt(0.5e-4 / 0.75), carrier = row.Number("carrier_hz"), modulation = row.Number("modulation_hz");
        float[] tone = [.. Enumerable.Range(0, rate).Select(
            n => (float)(amplitude * (1 + double.SinPi(2 * modulation * n / rate)) * double.SinPi(2 * carrier * n / rate)))];
        Assert.Equal(row.Number("model_asper"), Analyzer.Analyze(tone.AsSource(rate), Measures.Hearing).RoughnessAsper!.Value, 0.05);
    });

    [Theory]
    [InlineData(48_000)]
    [InlineData(44_100)]
    [InlineData(96_000)]
    public void Real_sounds_agree_with_a_separate_implementation(int rate) => Assert.All(
        Table("expected"), row =>
        {
            Analysis heard = Hear(row["file"], row, rate);
            void Near(string column, double? value) => Assert.True(
                Math.Abs(value!.Value - row.Number(column)) <= 0.03 * row.Number(column), $"{column}: {value}, not {row[column]}");
            Near("stationary_sone", heard.LoudnessStationarySone);
            Near("max_sone", heard.LoudnessMaxSone);
            Near("n5_sone", heard.LoudnessSone);
            Near("mean_pattern_acum", heard.SharpnessAcum);
            Assert.Equal(row["mean_asper"] is "", heard.RoughnessAsper is null);
            if (heard.RoughnessAsper is double asper)
            {
                Assert.Equal(row.Number("mean_asper"), asper, Math.Max(0.02, 0.1 * row.Number("mean_asper")));
            }
        });

    private static List<Dictionary<string, string>> Table(string name) => Repository.SharedTable($"data/hearing/{name}.csv");

    private static Dictionary<string, string>[] Iso(string method) =>
        [.. Table("iso").Where(row => row["method"] == method)];

    private static Calibration CalibrationOf(Dictionary<string, string> row) => new()
    {
        FullScaleDbSpl = 20 * Math.Log10(row.Number("pascal_per_full_scale") / Math.Sqrt(2) / 2e-5),
        Field = row.GetValueOrDefault("field") == "diffuse" ? SoundField.Diffuse : SoundField.Free,
    };

    private static Analysis Hear(string file, Dictionary<string, string> row, int rate) => Analyzer.Analyze(
        Mono(file, rate, row.GetValueOrDefault("first_seconds") is null or "" ? 1000 : row.Number("first_seconds")).AsSource(rate),
        Measures.Hearing, new AnalysisOptions { Calibration = CalibrationOf(row) });

    private static float[] Mono(string file, int rate, double seconds = 1000)
    {
        using var audio = AudioFile.Open(Repository.Shared($"data/{file}"));
        float[] samples = audio.ReadAll();
        int channels = audio.Format.Channels;
        float[] mono = new float[(int)Math.Min(samples.Length / channels, seconds * audio.Format.SampleRate)];
        for (int n = 0; n < mono.Length * channels; n++)
        {
            mono[n / channels] += samples[n] / channels;
        }

        if (rate == audio.Format.SampleRate)
        {
            return mono;
        }

        var resampler = Resampler.For(audio.Format.SampleRate, rate);
        float[] resampled = new float[resampler.OutputLength(mono.Length)];
        resampler.Resample(mono, resampled);
        return resampled;
    }

    private static void CheckStationary(ReadOnlySpan<float> powers, float gain, Dictionary<string, string> row)
    {
        float[] cores = new float[CoreLoudness.RowLength], pattern = new float[LoudnessPattern.Length];
        CoreLoudness.Of(powers, gain, diffuse: false, cores);
        Assert.Equal(row.Number("sone"), LoudnessPattern.Of(cores, pattern), 0.05 * row.Number("sone"));
        Assert.All(
            Repository.SharedTable($"data/hearing/{row["target"]}").Zip(pattern),
            pair => Assert.InRange(pair.Second, pair.First.Number("low"), pair.First.Number("high")));
    }
}
