using CsCheck;

namespace Sheen.Tests;

public class ExciterTests
{
    private const int Rate = 44_100;

    private static readonly float[] Phrase =
        [.. Waves.Sawtooth(110, 0.3), .. Waves.Sawtooth(165, 0.2), .. new float[4410], .. Signals.White(4410).Scaled(0.1),
            .. Signals.Sine(700, 0.2)];

    public static TheoryData<int> Rates => [.. Waves.Rates];

    public static TheoryData<ExciterMode> Modes => [ExciterMode.Matched, ExciterMode.Published];

    [Theory]
    [InlineData(0.25)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    public void The_published_mode_mixes_its_bands_by_equation_3(double p)
    {
        float[] low = Run(Phrase, 0, ExciterMode.Published), high = Run(Phrase, 1, ExciterMode.Published);
        float[] mixed = Run(Phrase, p, ExciterMode.Published);
        Assert.InRange(mixed.Select((y, n) => Math.Abs(y - ((1 - (p * p * p)) * low[n]) - (p * p * p * high[n]))).Max(), 0, 1e-6);
        Assert.InRange(high.Max(), 0.01, 1);
    }

    [Fact]
    public void The_published_bands_of_a_sine_are_those_of_the_diagram()
    {
        // A sine's centroid is its own frequency, where a Butterworth low-pass gives 1/√2.
        // Rectified, its harmonic 2m is 4 / π(4m² - 1).
        float[] sine = Signals.Sine(500, 2, amplitude: 1), high = Run(sine, 1, ExciterMode.Published);
        Assert.Equal(Math.Sqrt(0.5), Spectra.Amplitude(Run(sine, 0, ExciterMode.Published), 500, Rate), 0.01);
        Assert.All([1, 2, 3, 8], m => Assert.Equal(1, Spectra.Amplitude(high, 1000 * m, Rate) * Math.PI * ((4 * m * m) - 1) / 4, 0.01));
        Assert.All([500, 1500], odd => Assert.InRange(Spectra.Amplitude(high, odd, Rate), 0, 1e-4));
    }

    [Theory, MemberData(nameof(Modes))]
    public void Scaling_the_input_scales_the_output(ExciterMode mode)
    {
        float[] expected = Run(Phrase, 0.8, mode);
        foreach (double gain in new[] { 1e-5, 0.3, 100 })
        {
            Assert.InRange(Run(Phrase.Scaled(gain), 0.8, mode).Select((y, n) => Math.Abs((y / gain) - expected[n])).Max(), 0, 1e-3);
        }
    }

    [Theory, MemberData(nameof(Rates))]
    public void The_aliases_of_a_tone_at_1700_Hz_are_60_dB_down_at_harsh(int rate)
    {
        foreach (ExciterMode mode in Enum.GetValues<ExciterMode>())
        {
            double aliases = Spectra.InharmonicDb(Run(Signals.Sine(1700, 1.5, rate), Exciter.Harsh, mode, rate)[..^1000], 1700, rate);
            TestContext.Current.TestOutputHelper?.WriteLine($"{mode} at {rate} Hz: {aliases:0.0} dB");
            Assert.InRange(aliases, -200, -60);
        }
    }

    [Theory, MemberData(nameof(Rates))]
    public void The_centroid_rises_with_the_amount_through_the_inputs_and_the_loudness_stays(int rate)
    {
        float[] note =
            [.. Waves.Harmonics(196, 1, rate, 0.2, 0.1, 0.06, 0.03, 0.02, 0.01).Select((x, n) => x * MathF.Sin(MathF.PI * n / rate))];
        Analysis input = Measure(note, rate);
        Analysis[] outputs =
            [.. Enumerable.Range(0, 6).Select(step => Measure(Run(note, new[] { 0, 0.2, 0.35, 0.5, 0.75, 1 }[step], rate: rate), rate))];
        Assert.Equal(outputs.OrderBy(output => output.CentroidHz), outputs);
        Assert.True(outputs[0].CentroidHz < input.CentroidHz && input.CentroidHz < outputs[3].CentroidHz);
        Assert.All(outputs, output => Assert.Equal(input.LoudnessLufs!.Value, output.LoudnessLufs!.Value, 0.3));
    }

    [Theory]
    [InlineData(Exciter.Warm)]
    [InlineData(Exciter.Harsh)]
    public void Noise_neither_drops_out_nor_buzzes(double amount)
    {
        float[] noise = Signals.White(2 * Rate).Scaled(0.2), output = Run([.. Waves.Sawtooth(220, 0.5), .. noise], amount)[(Rate / 2)..];
        Assert.Equal(Measure(noise, Rate).LoudnessLufs!.Value, Measure(output, Rate).LoudnessLufs!.Value, 0.3);
        Assert.Null(Analyzer.Analyze(output.AsSource(), Measures.Tracking, null, TestContext.Current.CancellationToken).PitchHz);
    }

    [Theory, MemberData(nameof(Modes))]
    public void An_impulse_comes_out_after_the_stated_latency(ExciterMode mode)
    {
        var exciter = new Exciter(48_000, 1, mode) { Amount = Exciter.Warm };
        float[] samples = new float[2000];
        samples[700] = 1;
        exciter.Process(samples, samples);
        Assert.Equal(700 + exciter.LatencyFrames, Array.FindIndex(samples, sample => sample != 0));
        Assert.Equal(mode == ExciterMode.Matched ? 384 : 320, exciter.LatencyFrames);
    }

    [Theory, MemberData(nameof(Modes))]
    public void A_jump_of_the_amount_makes_no_click(ExciterMode mode)
    {
        // A click would show in the second difference, which is tiny for a low tone and its first harmonics.
        float[] tone = Signals.Sine(200, 2), steady = Run(tone, Exciter.Harsh, mode);
        var exciter = new Exciter(Rate, 1, mode);
        for (int start = 0; start < tone.Length; start += 8820)
        {
            exciter.Amount = start / 8820 % 2;
            exciter.Process(tone.AsSpan(start, 8820), tone.AsSpan(start));
        }

        Assert.InRange(SharpestBend(tone[4410..]), 0, 1.5 * SharpestBend(steady[Rate..^1000]));

        static double SharpestBend(float[] x) => Enumerable.Range(2, x.Length - 2).Max(n => Math.Abs(x[n] - (2 * x[n - 1]) + x[n - 2]));
    }

    [Theory, MemberData(nameof(Modes))]
    public void Any_block_size_gives_the_same_output_in_place_or_not_and_so_does_a_reset(ExciterMode mode)
    {
        float[] stereo = Signals.Interleave(Phrase, [.. Phrase.Reverse()]), expected = new float[stereo.Length];
        var exciter = new Exciter(Rate, 2, mode) { Amount = 0.7 };
        exciter.Process(stereo, expected);
        Check(1);
        Gen.Int[2, 1000].Sample(Check, seed: "0000000000aa", iter: 5, threads: 1);

        void Check(int frames)
        {
            exciter.Reset();
            float[] samples = [.. stereo];
            for (int start = 0; start < samples.Length; start += 2 * frames)
            {
                Span<float> block = samples.AsSpan(start, Math.Min(2 * frames, samples.Length - start));
                exciter.Process(block, block);
            }

            Assert.True(expected.AsSpan().SequenceEqual(samples));
        }
    }

    [Theory]
    [InlineData(Exciter.Warm)]
    [InlineData(Exciter.Harsh)]
    public void Channels_in_opposite_phase_are_treated_like_one(double amount)
    {
        float[] mono = Run(Phrase, amount), stereo = [.. Signals.Interleave(Phrase, Phrase.Scaled(-1)), .. new float[768]];
        new Exciter(Rate, 2) { Amount = amount }.Process(stereo, stereo);
        Assert.InRange(mono.Select((y, n) => Math.Abs(y - stereo[768 + (2 * n)]) + Math.Abs(y + stereo[769 + (2 * n)])).Max(), 0, 1e-4);
    }

    [Fact]
    public void Nothing_is_allocated_after_construction()
    {
        (Exciter exciter, float[] samples) = (new Exciter(Rate), [.. Phrase]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        exciter.Amount = 0.9;
        exciter.Process(samples, samples);
        exciter.Reset();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Bad_samples_and_long_silence_leave_it_sound()
    {
        var exciter = new Exciter(Rate) { Amount = Exciter.Harsh };
        float[] samples = [.. Phrase, float.NaN, float.NegativeInfinity, float.MaxValue, .. Phrase, .. new float[60 * Rate]];
        exciter.Process(samples, samples);
        Assert.InRange(samples.Max(Math.Abs), 0.1, 2);
        Assert.All(samples[^Rate..], sample => Assert.Equal(0, sample));
        Assert.DoesNotContain(State.NumbersIn(exciter), State.IsSlowOrPoisoned);
    }

    [Theory]
    [InlineData(4000)]
    [InlineData(768_000)]
    public void The_lowest_and_highest_rates_keep_the_loudness(int rate)
    {
        float[] note = Waves.Harmonics(200, 0.6, rate, 0.3, 0.1);
        Assert.Equal(Measure(note, rate).LoudnessLufs!.Value, Measure(Run(note, 0.8, rate: rate), rate).LoudnessLufs!.Value, 1.0);
    }

    [Fact]
    public void Wrong_arguments_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new Exciter(Rate) { Amount = double.NaN });
        Assert.Throws<ArgumentOutOfRangeException>(() => new Exciter(Rate, 1, (ExciterMode)7));
        Assert.Throws<ArgumentException>(() => new Exciter(Rate, 2).Process(new float[3], new float[4]));
        Assert.Throws<ArgumentException>(() => new Exciter(Rate).Process(new float[4], new float[3]));
    }

    /// <summary>The output with the latency taken out.</summary>
    private static float[] Run(float[] input, double amount, ExciterMode mode = ExciterMode.Matched, int rate = Rate)
    {
        var exciter = new Exciter(rate, 1, mode) { Amount = amount };
        float[] samples = [.. input, .. new float[exciter.LatencyFrames]];
        exciter.Process(samples, samples);
        return samples[exciter.LatencyFrames..];
    }

    private static Analysis Measure(float[] samples, int rate) =>
        Analyzer.Analyze(samples.AsSource(rate), Measures.Brightness | Measures.Loudness, null, TestContext.Current.CancellationToken);
}
