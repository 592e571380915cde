using Sheen.Audio;
using Sheen.Spectral;

namespace Sheen.Tests;

public sealed class BrightnessTests
{
    private static readonly float[] Sound = Signals.Mix(0.01)[..60_000];

    [Fact]
    public void Real_sounds_agree_with_the_double_precision_reference()
    {
        var rows = Repository.SharedTable("data/expected/brightness.csv");
        Assert.Equal(171, rows.Count);
        Assert.All(rows, row =>
        {
            using var audio = AudioFile.Open(Repository.Shared($"data/{row["file"]}"));
            Analysis result = Analyzer.Analyze(audio, Measures.Brightness);
            Assert.Equal(row.Number("brightness"), result.Brightness!.Value, 0.1);
            Assert.Equal(1, result.CentroidHz!.Value / row.Number("centroid_hz"), 0.005);
            Assert.Equal(1, result.HighRatio!.Value / row.Number("high_ratio"), 0.005);
        });
    }

    [Fact]
    public void The_check_signals_give_their_values()
    {
        Assert.Equal(81.816, Brightness(Signals.White().AsSource()), 0.005);
        Assert.Equal(80.603, Brightness(Signals.Mix(0.01).AsSource()), 0.005);
    }

    [Theory]
    [InlineData(44_100, 2048)]
    [InlineData(8_000, 8192)]
    [InlineData(96_000, 16_384)]
    public void The_weights_equal_smoothing_every_bin_by_its_definition(int sampleRate, int frameSize)
    {
        // Steep, with sharp peaks: the hardest case for the quadrature.
        float[] noise = Signals.White((frameSize / 2) + 1);
        float[] x = [.. noise.Select((u, k) => (float)(Math.Pow(u, 8) / Math.Pow(1 + (k * (double)sampleRate / frameSize / 100), 4)))];
        double total = 0, high = 0, moment = 0;
        for (int k = 1; k < x.Length; k++)
        {
            double hz = (double)k * sampleRate / frameSize, sigma = k / (3 * Math.PI), sum = 0, area = 0;
            for (int j = 0; j < x.Length && hz is > 20 and <= 20_000; j++)
            {
                double weight = Math.Exp(-0.5 * (j - k) * (j - k) / (sigma * sigma));
                (sum, area) = (sum + (weight * x[j]), area + weight);
            }

            double smoothed = area == 0 ? 0 : sum / area;
            (total, high, moment) = (total + smoothed, high + (hz >= 500 ? smoothed : 0), moment + (hz * smoothed));
        }

        double expected = -95.9388 + (44.5552 * Math.Log10(high / total * moment / total));
        Assert.Equal(expected, BrightnessModel.Evaluate(new Spectrum(x, sampleRate))!.Value.Brightness, 0.005);
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(1e-30)]
    [InlineData(32_768)]
    [InlineData(1e35)]
    public void Gain_changes_nothing(double gain) =>
        Assert.Equal(Brightness(Sound.AsSource()), Brightness(Sound.Scaled(gain).AsSource()), 0.001);

    [Fact]
    public void A_faint_start_does_not_outweigh_what_follows()
    {
        float[] faint = Signals.Sine(100, 2, amplitude: 1e-20), zeros = new float[faint.Length];
        Assert.Equal(Brightness(zeros.Concat(Sound).ToArray().AsSource()), Brightness(faint.Concat(Sound).ToArray().AsSource()), 0.001);
    }

    [Fact]
    public void Channels_never_cancel_and_any_of_them_counts()
    {
        double mono = Brightness(Sound.AsSource());
        float[] zeros = new float[Sound.Length];
        Assert.Equal(mono, Brightness(Signals.Interleave(Sound, Sound.Scaled(-1)).AsSource(channels: 2)), 0.001);
        Assert.Equal(mono, Brightness(Signals.Interleave(zeros, zeros, zeros, zeros, Sound, Sound).AsSource(channels: 6)), 0.001);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(441)]
    public void An_impulse_has_the_brightness_of_a_flat_spectrum(int length)
    {
        float[] click = new float[length];
        click[0] = 1;
        double expected = -95.9388 + (44.5552 * Math.Log10(19_500.0 / 19_980 * 10_010));
        Assert.Equal(expected, Brightness(click.AsSource()), 0.01);
    }

    [Fact]
    public void The_start_and_the_end_of_a_long_sound_count_alike()
    {
        // A whole number of hops, so that the reversed sound has the same frames.
        float[] sound = [.. Signals.White(16_384).Scaled(0.1), .. Signals.Sine(200, 600 * 16_384 / 44_100.0)];
        Assert.Equal(Brightness(sound.AsSource()), Brightness(Enumerable.Reverse(sound).ToArray().AsSource()), 0.001);
    }

    [Fact]
    public void The_spectral_columns_of_white_noise_have_their_closed_forms()
    {
        Analysis white = Analyzer.Analyze(Signals.White(44_100 * 60).AsSource(), Measures.Spectral);
        Assert.Equal(19_980 / Math.Sqrt(12), white.SpreadHz!.Value, 10.0);
        Assert.Equal(20 + (0.85 * 19_980), white.RolloffHz!.Value, 30.0);
        Assert.Equal(1, white.Flatness!.Value, 0.01);
        Assert.Equal(0, white.SlopeDbPerOctave!.Value, 0.05);
        Assert.Equal(18_500.0 / 19_980, white.Above1500Ratio!.Value, 0.002);
        Assert.Null(white.Brightness);
    }

    [Fact]
    public void A_pink_spectrum_falls_three_decibels_an_octave()
    {
        float[] pink = [.. Enumerable.Range(0, 16_385).Select(k => 1 / MathF.Sqrt(Math.Max(1, k)))];
        Assert.Equal(-3.0103, SpectralShape.Of(new Spectrum(pink, 44_100))!.Value.SlopeDbPerOctave!.Value, 0.02);
    }

    [Fact]
    public void A_sine_is_not_flat_and_rolls_off_at_its_frequency()
    {
        Analysis sine = Analyzer.Analyze(Signals.Sine(3000, 5).AsSource(), Measures.Spectral);
        Assert.Equal(3000, sine.RolloffHz!.Value, 2.0);
        Assert.InRange(sine.Flatness!.Value, 0, 1e-4);
    }

    private static double Brightness(AudioSource source) => Analyzer.Analyze(source, Measures.Brightness).Brightness!.Value;
}
