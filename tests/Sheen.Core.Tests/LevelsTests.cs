using System.Globalization;
using System.Text.RegularExpressions;
using Sheen.Audio;
using Sheen.Signal;

namespace Sheen.Tests;

public sealed class LevelsTests
{
    private const int Rate = 48_000;

    [Theory]
    [InlineData(4, 0, 0.5, -6)]
    [InlineData(4, 45, 0.5, -6)]
    [InlineData(6, 60, 0.5, -6)]
    [InlineData(8, 67.5, 0.5, -6)]
    [InlineData(4, 45, 1.41, 3)]
    public void True_peak_meets_ebu_tech_3341_cases_15_to_19(int period, double degrees, double amplitude, double dbtp)
    {
        float[] tone = Faded(Rate, 480, n => amplitude * double.SinPi((2.0 * n / period) + (degrees / 180)));
        Assert.InRange(Measure(tone, tone).TruePeakDbtp!.Value, dbtp - 0.4, dbtp + 0.2);
    }

    /// <summary>One period at a quarter of the rate inside a quieter tone, made at four times the rate and taken at each offset.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void True_peak_meets_ebu_tech_3341_cases_20_to_23(int offset)
    {
        const int Burst = 24 * 400;
        float[] fine = Faded(2 * Burst, 1920, n => n < Burst ? 0.5 * double.SinPi(n / 12.0)
            : n < Burst + 16 ? double.SinPi((n - Burst) / 8.0) : 0.5 * double.SinPi((n - Burst - 16) / 12.0));
        float[] lowPass = Array.ConvertAll(KaiserSinc.LowPass(513, 0.12, 7.9), tap => (float)tap);
        float[] padded = [.. new float[512], .. fine, .. new float[1024]];
        float[] coarse =
            [.. Enumerable.Range(0, (fine.Length + 512) / 4).Select(n => Kernels.Dot(lowPass, padded.AsSpan((4 * n) + offset)))];
        Assert.InRange(Measure(coarse, coarse).TruePeakDbtp!.Value, -0.4, 0.2);
    }

    [Fact]
    public void True_peak_is_the_same_for_any_block_size_and_counts_the_last_samples()
    {
        float[] frames = [.. Signals.White(6000).Scaled(0.1), 0, 0.5f, 0, 0.5f];
        float whole = TruePeakMeter.Of(frames, 2);

        // Two equal samples in silence are two sinc functions, which meet at 4/π.
        Assert.Equal(0.5 * 4 / Math.PI, whole, 0.04);
        Assert.All([2, 14, 1026], size =>
        {
            var meter = new TruePeakMeter(2);
            Array.ForEach([.. frames.Chunk(size)], block => meter.AddInterleaved(block));
            Assert.Equal(whole, meter.Peak);
        });
    }

    [Theory]
    [InlineData(10, -20.0, -30.0)]
    [InlineData(5, -20.0, -15.0)]
    [InlineData(20, -40.0, -20.0)]
    [InlineData(15, -50.0, -35.0, -20.0, -35.0, -50.0)]
    public void Range_meets_ebu_tech_3342_cases_1_to_4(double lu, params double[] levelsDb)
    {
        float[] tone = [.. levelsDb.SelectMany(db => Signals.Sine(1000, 20, 8000, Math.Pow(10, db / 20)))];
        Assert.Equal(lu, Analyzer.Analyze(tone.AsSource(8000), Measures.Levels).LoudnessRangeLu!.Value, 0.1);
    }

    [Fact]
    public void Music_agrees_with_ffmpeg() => Check.Each(Directory.GetFiles(Repository.Shared("data/music")), path =>
    {
        string log = Tool.Run("ffmpeg", "-i", path, "-af", "ebur128=peak=true:framelog=verbose", "-f", "null", "-").Error;
        double Read(string name) => double.Parse(Regex.Matches(log, name + @": +(\S+)")[^1].Groups[1].Value, CultureInfo.InvariantCulture);
        using var audio = AudioFile.Open(path);
        Analysis result = Analyzer.Analyze(audio, Measures.Levels);
        Assert.Equal(Read("LRA"), result.LoudnessRangeLu!.Value, 0.5);
        Assert.Equal(Read("Peak"), result.TruePeakDbtp!.Value, 0.2);
    });

    [Theory]
    [InlineData(0, 1)]
    [InlineData(60, 0.5)]
    [InlineData(180, -1)]
    public void Two_sines_correlate_as_the_cosine_of_their_phase_whatever_their_offsets(double degrees, double expected)
    {
        float[] Tone(double phase, double offset) => Faded(Rate, 0, n => offset + (0.5 * double.SinPi((n / 24.0) + (phase / 180))));
        Analysis result = Measure(Tone(0, 0.1), Tone(degrees, -0.2));
        Assert.Equal(expected, result.StereoCorrelation!.Value, 1e-4);
        Assert.Equal(-0.2, result.DcOffset!.Value, 1e-6);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.3)]
    public void Every_sample_that_a_ceiling_cut_is_counted_even_after_a_change_of_gain(double gain)
    {
        float[] loud = Signals.Sine(440, 1, Rate, 1.5);
        float[] clipped = Array.ConvertAll(loud, sample => Math.Clamp(sample, -1, 1)).Scaled(gain);
        Assert.Equal(loud.Count(sample => Math.Abs(sample) >= 1), Measure(clipped).ClippedSamples!.Value, 10.0);
    }

    [Theory]
    [InlineData(30, 0.9)]
    [InlineData(30, 0.001)]
    [InlineData(30, 1)]
    [InlineData(100, 1.5)]
    [InlineData(997, 1)]
    public void A_sine_has_a_crest_of_3_db_and_no_clipping_even_where_rounding_flattens_it(double hz, double amplitude)
    {
        Analysis result = Measure(Array.ConvertAll(Signals.Sine(hz, 1, Rate, amplitude), sample => MathF.Round(sample * 32_767) / 32_768));
        Assert.Equal(0, result.ClippedSamples);
        Assert.Equal(3.01, result.CrestDb!.Value, 0.1);
    }

    [Fact]
    public void A_short_mono_sound_says_why_it_has_no_range_and_no_correlation()
    {
        Analysis result = Measure(Signals.Sine(440, 1, Rate));
        Assert.Equal((null, null), (result.LoudnessRangeLu, result.StereoCorrelation));
        Assert.Equal([Cause.TooShort, Cause.Undefined], result.Reasons.Select(reason => reason.Cause));
    }

    private static Analysis Measure(params float[][] channels) =>
        Analyzer.Analyze(Signals.Interleave(channels).AsSource(Rate, channels.Length), Measures.Levels);

    private static float[] Faded(int length, int fade, Func<int, double> wave) =>
        [.. Enumerable.Range(0, length).Select(n => (float)(wave(n) * Math.Min(1, (Math.Min(n, length - 1 - n) + 1.0) / (fade + 1))))];
}
