using Sheen.Plugin;
using Sheen.Signal;

namespace Sheen.Tests;

public sealed class WordControlTests
{
    public static TheoryData<Build> Builds => [Build.Managed, Build.Bundle];

    [Theory, MemberData(nameof(Builds))]
    public void They_apply_the_curves_of_shape_from_the_first_sample(Build build)
    {
        using var library = new ClapLibrary(build);
        using var clap = new ClapTestHost(library);
        using var vst3 = new Vst3TestHost(build);
        (clap[Parameter.Warmth], clap[Parameter.Harshness], clap[Parameter.Depth]) = (6, -9, 3);
        Assert.True(vst3.Load(clap.Save().ToArray()));

        float[] expected =
            Bundles.Expected(Exciter.Bright).Through(WordCurve.Warmth, 6).Through(WordCurve.Harshness, -9).Through(WordCurve.Depth, 3);
        Bundles.AssertSame(expected, clap.Process(Bundles.Audio));
        Bundles.AssertSame(expected, vst3.Process(Bundles.Audio));
    }

    [Theory]
    [InlineData("warmth")]
    [InlineData("harshness")]
    [InlineData("depth")]
    public void Each_moves_its_own_scale_both_ways_on_a_note(string word)
    {
        // A note: noise is so wide already that the bell of the harshness curve narrows it, which the scale counts as less harsh.
        float[] note = [.. Enumerable.Range(0, 48_000).Select(n => (n % 300 / 600f) - 0.25f)];
        new Tilt(48_000) { DbPerOctave = -3 }.Process(note, note);
        double Score(double db)
        {
            using var host = new Vst3TestHost(Build.Managed, 1);
            Parameter control = Parameter.All.Single(parameter => parameter.Symbol == word);
            host.Set(Parameter.Mix, 0);
            host.Set(control, control.ToShare(db));
            using var output = AudioSource.FromSamples(host.Process(note), new AudioFormat(48_000, 1));
            return Analyzer.Analyze(output, Measures.Words)[MeasureList.ColumnNamed(word)!]!.Value;
        }

        Assert.InRange(Score(0), Score(-12) + 1, Score(12) - 1);
    }

    [Fact]
    public void A_jump_and_back_makes_no_click_and_leaves_the_samples_exact()
    {
        float[] tone = Signals.Sine(100, 2, 48_000, amplitude: 0.1);
        SafeSample.Clean(tone, tone);
        using var host = new Vst3TestHost(Build.Managed, 1);
        host.Set(Parameter.Mix, 0);
        host.Automate(Parameter.Depth, (10_000, 0.5), (10_001, 1), (30_000, 1), (30_001, 0.5));
        float[] output = host.Process(tone);

        // 18 dB over this tone is 0.8, whose steps are at most 0.8 · 2π · 100 / 48,000.
        Assert.InRange(output.Zip(output.Skip(1), (a, b) => Math.Abs(a - b)).Max(), 0.004, 0.0105);
        Assert.Equal(tone[(60_000 - 384)..^384], output[60_000..]);
    }
}
