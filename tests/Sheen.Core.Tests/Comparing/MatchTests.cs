using Sheen.Audio;
using static Sheen.Tests.Mixes;

namespace Sheen.Tests;

public sealed class MatchTests
{
    private static readonly float[] Clean = Song(8);

    [Theory]
    [InlineData(300, 7, 1)]
    [InlineData(70, -8, 0.7)]
    [InlineData(9000, 8, 0.5)]
    public void An_equaliser_is_undone_at_the_inputs_loudness_and_compare_no_longer_finds_it(double hz, double db, double octaves)
    {
        float[] muddy = Clean.Equalised(hz, db, octaves), output = new float[Clean.Length];
        ShapeResult result = AudioEffects.Shape(muddy.AsSource(Rate, 2), output, ShapeTarget.SpectrumOf(Clean.AsSource(Rate, 2)));
        double[] errors = [.. Enumerable.Range(0, 25).Select(band => ChangeDb(Clean, output, 50 * Math.Pow(2, band / 3.0)))];
        Assert.InRange(Math.Sqrt(errors.Average(error => Math.Pow(error - errors.Average(), 2))), 0, 0.25);
        Assert.Equal(result.Before.LoudnessLufs!.Value, result.After.LoudnessLufs!.Value, 0.01);
        MixComparison comparison = new MixComparer(() => Clean.AsSource(Rate, 2)).Compare(() => output.AsSource(Rate, 2));
        Assert.Equal(0, comparison.DelaySeconds);
        Assert.All(comparison.Findings, finding => Assert.Equal(FindingKind.Loudness, finding.Kind));
    }

    [Fact]
    public void A_steady_band_that_both_versions_have_is_lifted_even_if_the_strongest_band_has_changed()
    {
        float[] drone = [.. Signals.Sine(60, Clean.Length / 2.0 / Rate, amplitude: 0.03).SelectMany(sample => new[] { sample, sample })];
        float[] hiss = Signals.White(Clean.Length).Scaled(0.002);
        float[] song = [.. Clean.LowPassed(2000).Select((sample, n) => sample + drone[n] + hiss[n])];
        float[] output = Match(song.Equalised(60, -8).Equalised(400, 8).Equalised(8000, -8), song);
        Assert.Equal(ChangeDb(song, output, 1000), ChangeDb(song, output, 8000), 0.5);
    }

    [Fact]
    public void Strength_scales_the_decibels()
    {
        float[] reference = Clean.Equalised(1000, 8, 2), half = Match(Clean, reference, 0.5);
        Assert.Equal(4, ChangeDb(Clean, half, 1000) - ChangeDb(Clean, half, 50), 0.2);
        Assert.Equal(Clean, Match(Clean, reference, 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => Match(Clean, reference, 1.5));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_low_pass_in_the_reference_is_not_copied(int seed)
    {
        float[] output = Match(Clean, Song(8, seed).LowPassed(11_000));
        Assert.All([10_000, 12_500, 16_000], hz => Assert.Equal(0, ChangeDb(Clean, output, hz), 1.0));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.0005)]
    public void A_band_that_holds_nothing_or_hiss_is_not_lifted(double hiss)
    {
        float[] dull = [.. Clean.LowPassed(2000).Zip(Signals.White(Clean.Length), (music, noise) => (float)(music + (hiss * noise)))];
        float[] output = Match(dull, Clean);
        Assert.All([4000, 8000, 14_000], hz => Assert.InRange(ChangeDb(dull, output, hz), -30, 0.5));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_note_in_the_reference_leaves_no_peak(int seed)
    {
        float[] note = Signals.Sine(1000, 8, amplitude: 0.02);
        float[] output = Match(Clean, [.. Song(8, seed).Select((sample, n) => sample + note[n / 2])]);
        Assert.InRange(ChangeDb(Clean, output, 1000) - ((ChangeDb(Clean, output, 794) + ChangeDb(Clean, output, 1260)) / 2), -1, 2);
    }

    [Theory]
    [InlineData(1, 8000)]
    [InlineData(700, 192_000)]
    [InlineData(20_000, 4000)]
    public void Any_length_and_rate_gives_finite_samples_on_either_side(int frames, int rate)
    {
        float[] odd = Signals.White(frames), output = new float[Clean.Length];
        AudioEffects.Shape(odd.AsSource(rate), output, ShapeTarget.SpectrumOf(Clean.AsSource(Rate, 2)));
        Assert.InRange(output.Max(Math.Abs), 0.01, 10);
        AudioEffects.Shape(Clean.AsSource(Rate, 2), output, ShapeTarget.SpectrumOf(odd.AsSource(rate)));
        Assert.InRange(output.Max(Math.Abs), 0.01, 10);
    }

    [Fact]
    public void A_silent_reference_is_refused() => Assert.Throws<AudioException>(() => Match(Clean, new float[100]));

    private static float[] Match(float[] input, float[] reference, double strength = 1)
    {
        float[] output = new float[input.Length];
        AudioEffects.Shape(input.AsSource(Rate, 2), output, ShapeTarget.SpectrumOf(reference.AsSource(Rate, 2), strength));
        return output;
    }

    private static double ChangeDb(float[] before, float[] after, double hz)
    {
        double Power(float[] frames) => LongTermSpectrum.Of(frames.AsSource(Rate, 2)).BandPower(hz, 1 / 3.0)!.Value;
        return 10 * Math.Log10(Power(after) / Power(before));
    }
}
