using Sheen.Audio;

namespace Sheen.Tests;

/// <summary>What an effect must leave as it was: seams, polarity, and peaks under full scale.</summary>
public sealed class EffectOutputTests : IDisposable
{
    private const int Period = 420;

    private readonly TempFolder folder = new();

    public static TheoryData<string> Effects => ["darker", "brighter", "two-band", "excite"];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    [Theory, MemberData(nameof(Effects))]
    public void A_file_that_runs_into_its_own_start_still_does(string effect) => Assert.All([1, 20, 105], cycles =>
    {
        float[] output = Apply(effect, Tone(cycles * Period));
        AssertSmooth([.. output, .. output], output.Length);
    });

    [Theory]
    [InlineData("darker", "in.wav")]
    [InlineData("excite", "in.aiff")]
    [InlineData("excite", "in.flac")]
    public void Declared_loops_stay_seamless_and_so_do_the_ways_in_and_out(string effect, string name)
    {
        Loop[][] layouts =
        [
            [new(0, 20 * Period)], [new(Period, 2 * Period)], [new(Period, 100 * Period), new(3 * Period, 30 * Period)],
            [new(Period, 4 * Period), new(Period, 100 * Period)], [new(Period, 5 * Period), new(5 * Period, 9 * Period)],
        ];
        Assert.All(layouts, loops =>
        {
            var metadata = new Metadata();
            metadata.Loops.AddRange(loops);
            float[] output = Apply(effect, Tone((100 * Period) + 123), metadata, name);
            foreach ((int start, int end) in loops.Select(loop => ((int)loop.Start, (int)loop.End)))
            {
                AssertSmooth([.. output[..end], .. output[start..]], end);
                AssertSmooth(output, start == 0 ? end : start);
                AssertSmooth(output, end);
            }
        });
    }

    [Fact]
    public void One_cycle_comes_out_as_it_would_from_the_middle_of_many()
    {
        float[] saw = [.. Enumerable.Range(0, 600).Select(n => (n - 299.5f) / 1000)], many =
            [.. Enumerable.Repeat(saw, 50).SelectMany(x => x)];
        float[] one = [.. saw];
        ShapeResult result = AudioEffects.Shape(one.AsSource(), one, ShapeTarget.By(-10), null, Token);
        new Tilt(44_100) { DbPerOctave = result.Setting }.Process(many, many);
        Peers.AssertSamples(many[^600..].Scaled(one.Max() / many[^600..].Max()), one, 1e-4);
    }

    [Fact]
    public void A_hit_that_is_cut_off_is_not_taken_for_a_loop()
    {
        float[] hit = [.. new float[50], .. Tone(20_000).Select((x, n) => x * MathF.Exp(-n / 5000f))];
        Assert.Equal(new float[50], Apply("darker", hit)[..50]);
    }

    [Theory, MemberData(nameof(Effects))]
    public void Equal_and_opposite_channels_stay_so_through_dither(string effect)
    {
        float[] tone = [.. Tone(20_000).Select(x => MathF.Round(x * 32_768) / 32_768)];
        float[][] frames = [.. Apply(effect, Signals.Interleave(tone, tone, tone.Scaled(-1)), channels: 3, bits: 16).Chunk(3)];
        Assert.DoesNotContain(frames, frame => frame[0] != frame[1] || frame[0] != -frame[2]);
    }

    [Fact]
    public void Peaks_between_samples_stay_under_full_scale()
    {
        // A quarter of the rate, sampled 45° off its crests, peaks 3 dB above its samples. The bass makes the sound dark but not loud.
        float[] sound =
        [
            .. Enumerable.Range(0, 20_000).Select(n => (float)(Math.Pow(Math.Sin(Math.PI * n / 20_000), 20)
                * ((0.9 * Math.Sin(n * 0.05)) + (0.05 * Math.Sin((n + 0.5) * Math.PI / 2))))),
        ];
        Assert.All([4, 8, 12], by =>
        {
            Apply("brighter", sound, by: by);
            float[] between = Peers.Floats(
                Tool.Run("ffmpeg", "-i", folder["out.wav"], "-af", "aformat=flt,aresample=705600", "-f", "f32le", "-").Succeeded().Bytes);
            Assert.InRange(between.Max(Math.Abs), 0.3, 1.02);
        });
    }

    [Fact]
    public void A_pure_tone_gets_no_advice_that_would_not_help()
    {
        float[] sine = [.. Signals.Sine(1000, 1).Select(x => MathF.Round(x * 32_768) / 32_768)];
        Save(sine, "in.wav", null, 1, 16);
        ShapeResult result = AudioEffects.Shape(folder["in.wav"], folder["out.wav"], ShapeTarget.By(-10), null, Token);
        Assert.False(result.Reached);
        Assert.DoesNotContain("--", result.Note);
    }

    /// <summary>Eight harmonics, which do not start at a zero crossing.</summary>
    private static float[] Tone(int frames) =>
        [.. Enumerable.Range(0, frames).Select(n =>
            (float)Enumerable.Range(1, 8).Sum(k => 0.2 * Math.Sin(k * ((2 * Math.PI * n / Period) + 1)) / k))];

    /// <summary>The wave bends no more at a place than twice as sharply as in the periods around it.</summary>
    private static void AssertSmooth(float[] x, int at)
    {
        double Bend(IEnumerable<int> places) =>
            places.Where(n => n >= 2 && n < x.Length).Max(n => Math.Abs(x[n] - (2 * x[n - 1]) + x[n - 2]));
        Assert.InRange(Bend(Enumerable.Range(at - 1, 4)), 0, 2 * Bend(Enumerable.Range(at - Period + 3, Period - 7)));
    }

    private void Save(float[] samples, string name, Metadata? metadata, int channels, int bits)
    {
        using var writer =
            AudioWriter.Create(folder[name], new AudioFormat(44_100, channels), SampleEncoding.Integer(bits), true, metadata);
        writer.Write(samples);
        writer.Commit();
    }

    private float[] Apply(
        string effect, float[] samples, Metadata? metadata = null, string name = "in.wav", int channels = 1, int bits = 24, double by = 8)
    {
        Save(samples, name, metadata, channels, bits);
        var options = new ShapeOptions { Overwrite = true, Method = effect == "two-band" ? ShapeMethod.TwoBand : ShapeMethod.Tilt };
        _ = effect == "excite"
            ? AudioEffects.Excite(folder[name], folder["out.wav"], 0.7, new() { Overwrite = true }, Token)
            : AudioEffects.Shape(folder[name], folder["out.wav"], ShapeTarget.By(effect == "brighter" ? by : -by), options, Token);
        return Decoded.From(folder["out.wav"]).Samples;
    }
}
