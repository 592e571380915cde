using Sheen.Audio;

namespace Sheen.Tests;

public sealed class AudioEffectsTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<string> Effects => ["shape", "excite"];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>A decaying note over faint noise, after a twentieth of a second of silence.</summary>
    private static float[] Note =>
    [
        .. new float[2205],
        .. Signals.White(30_000).Select((noise, n) => (float)(Math.Exp(-n / 6000.0) * ((0.3 * ((n / 200.0 % 1) - 0.5)) + (0.003 * noise)))),
    ];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(ShapeMethod.Tilt, -15)]
    [InlineData(ShapeMethod.Tilt, 6)]
    [InlineData(ShapeMethod.TwoBand, -15)]
    [InlineData(ShapeMethod.TwoBand, 6)]
    public void Shape_lands_on_each_kind_of_target_as_measured_on_the_file(ShapeMethod method, double change)
    {
        string input = Save(Note, "in.wav");
        Analysis before = Measure(input);
        var options = new ShapeOptions { Method = method, Overwrite = true };
        foreach (ShapeTarget target in new[] { ShapeTarget.By(change), ShapeTarget.Brightness(before.Brightness!.Value + change) })
        {
            ShapeResult result = AudioEffects.Shape(input, folder["out.flac"], target, options, Token);
            Assert.Equal((true, before.Brightness + change, Measure(folder["out.flac"]).Brightness),
                (result.Reached, result.Target, result.After.Brightness));
            Assert.Equal(before.Brightness!.Value + change, result.After.Brightness!.Value, 0.05);
        }

        double hz = before.CentroidHz!.Value * Math.Pow(1.03, change);
        AudioEffects.Shape(input, folder["out.aiff"], ShapeTarget.Centroid(hz), options, Token);
        Assert.Equal(1, Measure(folder["out.aiff"]).CentroidHz!.Value / hz, 0.003);
    }

    [Fact]
    public void Making_white_noise_pink_takes_a_tilt_of_minus_three()
    {
        // The centroid of magnitudes that fall as 1/√f between soft corners at 50 Hz and 16 kHz, over 20 Hz to 20 kHz.
        double[] hz = [.. Enumerable.Range(21, 19_980).Select(f => (double)f)];
        double centroid = hz.Sum(f => f * Pink(f)) / hz.Sum(Pink);
        ShapeResult result = AudioEffects.Shape(
            Save(Signals.White().Scaled(0.1), "in.wav"), folder["out.wav"], ShapeTarget.Centroid(centroid), null, Token);
        Assert.Equal(-3.01, result.Setting, 0.2);

        static double Pink(double f) => Math.Sqrt(double.Hypot(f, 16_000) / double.Hypot(f, 50));
    }

    [Theory]
    [InlineData(ShapeMethod.Tilt, "--max-tilt", 6)]
    [InlineData(ShapeMethod.TwoBand, "two bands", 49.93)]
    public void A_target_out_of_reach_gives_the_nearest_result_and_says_so(ShapeMethod method, string reason, double setting)
    {
        ShapeResult result = AudioEffects.Shape(
            Save(Note, "in.wav"), folder["out.wav"], ShapeTarget.Brightness(120), new() { Method = method }, Token);
        Assert.False(result.Reached);
        Assert.Contains(reason, result.Note);
        Assert.Equal(setting, result.Setting, 0.01);
        Assert.InRange(Measure(folder["out.wav"]).Brightness!.Value, result.Before.Brightness!.Value + 5, 100);
    }

    [Fact]
    public void A_target_under_the_16_bit_noise_floor_is_missed_until_there_are_24_bits()
    {
        float[] hum = [.. Signals.Sine(60, 2, amplitude: 0.05).Select((x, n) => x * MathF.Pow(MathF.Sin(MathF.PI * n / 88_200), 2))];
        string input = Save(hum, "in.wav");
        ShapeResult missed = AudioEffects.Shape(input, folder["16.wav"], ShapeTarget.By(-30), null, Token);
        Assert.False(missed.Reached);
        Assert.Contains("16-bit noise floor", missed.Note);
        Assert.True(AudioEffects.Shape(input, folder["24.wav"], ShapeTarget.By(-30), new() { Bits = 24 }, Token).Reached);
    }

    [Fact]
    public void No_change_copies_the_samples_exactly_even_at_full_scale()
    {
        string input = Save([.. Note, -1], "in.wav");
        AudioEffects.Shape(input, folder["out.wav"], ShapeTarget.By(0), null, Token);
        Assert.Equal(File.ReadAllBytes(input), File.ReadAllBytes(folder["out.wav"]));
    }

    [Theory, MemberData(nameof(Effects))]
    public void The_output_keeps_length_layout_depth_alignment_and_loudness_and_is_the_same_each_time(string effect)
    {
        foreach (SampleEncoding encoding in new[] { SampleEncoding.Int16, SampleEncoding.Int24, SampleEncoding.Float32 })
        {
            string input = Save(
                Signals.Interleave(Note, Note.Scaled(-0.5), new float[Note.Length]), "in.wav", encoding, new AudioFormat(48_000, 3));
            Apply(effect, input, folder["out.wav"], overwrite: true);
            Apply(effect, input, folder["again.wav"], overwrite: true);
            Assert.Equal(File.ReadAllBytes(folder["out.wav"]), File.ReadAllBytes(folder["again.wav"]));

            using var output = AudioFile.Open(folder["out.wav"]);
            float[] samples = output.ReadAll();
            Assert.Equal((48_000, 3, encoding, 3 * Note.Length),
                (output.Format.SampleRate, output.Format.Channels, output.Encoding, samples.Length));
            Assert.Equal(3 * 2205, Array.FindIndex(samples, sample => sample != 0));
            Assert.Equal(Measure(input).LoudnessLufs!.Value, Measure(folder["out.wav"]).LoudnessLufs!.Value, 0.05);
        }
    }

    [Fact]
    public void What_would_clip_is_turned_down_and_reported_unless_the_output_is_float()
    {
        string input = Save(Note.Scaled(6.4), "in.wav");
        ShapeResult turned = AudioEffects.Shape(input, folder["int.wav"], ShapeTarget.By(8), null, Token);
        ShapeResult kept = AudioEffects.Shape(input, folder["float.wav"], ShapeTarget.By(8), new() { Bits = 32 }, Token);
        Assert.Contains("turned down", turned.Note);
        double overInput = TruePeakDb("int.wav") - Math.Max(0, TruePeakDb("in.wav"));
        Assert.InRange(Math.Max(Measure(folder["int.wav"]).PeakDbfs!.Value, overInput), -0.01, 0);
        Assert.Equal(TruePeakDb("float.wav") - TruePeakDb("int.wav"), turned.TurnedDownDb, 0.05);
        Assert.Equal((0, null), (kept.TurnedDownDb, kept.Note));
        Assert.Equal(kept.Before.LoudnessLufs!.Value, kept.After.LoudnessLufs!.Value, 0.01);
    }

    [Theory, MemberData(nameof(Effects))]
    public void A_very_quiet_file_is_treated_like_a_loud_one(string effect)
    {
        EffectResult loud = Apply(effect, Save(Note, "loud.wav", SampleEncoding.Float32), folder["a.wav"]);
        EffectResult quiet = Apply(effect, Save(Note.Scaled(1e-6), "quiet.wav", SampleEncoding.Float32), folder["b.wav"]);
        Assert.Equal(loud.After.Brightness!.Value, quiet.After.Brightness!.Value, 0.01);
        Assert.Equal(loud.After.PeakDbfs!.Value - 120, quiet.After.PeakDbfs!.Value, 0.01);
    }

    [Theory, MemberData(nameof(Effects))]
    public void Silent_empty_and_tiny_files_keep_their_length(string effect)
    {
        foreach (float[] samples in new float[][] { [], new float[1000], [0.5f], Note[2205..2305] })
        {
            EffectResult result = Apply(effect, Save(samples, "in.wav"), folder["out.wav"], overwrite: true);
            Analysis written = Measure(folder["out.wav"]);
            Assert.Equal((samples.Length, result.Before.IsSilent), (written.Frames, written.IsSilent));
        }
    }

    [Theory, MemberData(nameof(Effects))]
    public void Loop_points_survive_from_WAV_to_WAV(string effect)
    {
        byte[] chunk = [.. "smpl"u8, 60, 0, 0, 0, .. Enumerable.Range(1, 60).Select(n => (byte)n)];
        byte[] file = [.. File.ReadAllBytes(Save(Note, "in.wav")), .. chunk];
        BitConverter.TryWriteBytes(file.AsSpan(4), file.Length - 8);
        File.WriteAllBytes(folder["in.wav"], file);
        Apply(effect, folder["in.wav"], folder["out.wav"]);
        Assert.True(File.ReadAllBytes(folder["out.wav"]).AsSpan().IndexOf(chunk) > 0);
    }

    [Theory, MemberData(nameof(Effects))]
    public void A_float_file_at_an_absurd_level_comes_out_like_any_other(string effect)
    {
        double usual = Apply(effect, Save(Note, "in.wav", SampleEncoding.Float32), folder["out.wav"]).After.Brightness!.Value;
        Assert.All([Math.ScaleB(1, 100), Math.ScaleB(1, -100)], gain =>
        {
            string input = Save(Note.Scaled(gain), "in.wav", SampleEncoding.Float32);
            Assert.Equal(usual, Apply(effect, input, folder["out.wav"], overwrite: true).After.Brightness!.Value, 0.5);
        });
    }

    [Fact]
    public void A_missed_target_is_never_farther_away_than_it_was()
    {
        // Any filter leaves this tone a tail, and cutting that off is a click.
        string input = Save(Signals.Sine(50, 1), "in.wav", SampleEncoding.Int24);
        ShapeResult result = AudioEffects.Shape(input, folder["out.wav"], ShapeTarget.By(-3), null, Token);
        Assert.False(result.Reached);
        Assert.InRange(result.After.Brightness!.Value - result.Target!.Value, -3.01, 3.01);
    }

    [Theory, MemberData(nameof(Effects))]
    public void No_failure_harms_an_existing_file_or_leaves_one_behind(string effect)
    {
        string input = Save(Note, "in.wav"), output = Save(Note[..3000], "out.wav");
        string bad = Save([.. Note, float.NaN], "nan.wav", SampleEncoding.Float32);
        byte[][] before = Snapshot();
        Assert.Contains("exists", Assert.ThrowsAny<IOException>(() => Apply(effect, input, output)).Message);
        Assert.Contains(
            "is the input", Assert.ThrowsAny<IOException>(() => Apply(effect, input, Path.Join(folder.Root, ".", "in.wav"), true)).Message);
        Assert.Contains(".flac", Assert.ThrowsAny<IOException>(() => Apply(effect, input, folder["out.mp3"])).Message);
        Assert.Contains("NaN", Assert.ThrowsAny<IOException>(() => Apply(effect, bad, output, overwrite: true)).Message);
        foreach (double stopAt in new[] { 0.1, 0.4, 0.85 })
        {
            using var stop = new CancellationTokenSource();
            Action<double> onProgress = share => (share >= stopAt ? stop : null)?.Cancel();
            Assert.ThrowsAny<OperationCanceledException>(() => effect == "shape"
                ? AudioEffects.Shape(input, output, ShapeTarget.By(5), new() { Overwrite = true, OnProgress = onProgress }, stop.Token)
                : AudioEffects.Excite(input, output, 1, new() { Overwrite = true, OnProgress = onProgress }, stop.Token));
        }

        Assert.Equal(before, Snapshot());

        byte[][] Snapshot() => [.. Directory.GetFiles(folder.Root).Order().Select(File.ReadAllBytes)];
    }

    [Fact]
    public void Published_files_follow_equation_3()
    {
        string input = Save(Note, "in.wav", SampleEncoding.Float32);
        (float[] low, float[] high, float[] mixed) = (Published(0), Published(1), Published(0.5));
        Assert.InRange(mixed.Select((y, n) => Math.Abs(y - (0.875 * low[n]) - (0.125 * high[n]))).Max(), 0, 1e-6);

        float[] Published(double amount)
        {
            AudioEffects.Excite(input, folder["out.wav"], amount, new() { Mode = ExciterMode.Published, Overwrite = true }, Token);
            using var output = AudioFile.Open(folder["out.wav"]);
            return output.ReadAll();
        }
    }

    private static EffectResult Apply(string effect, string input, string output, bool overwrite = false) => effect == "shape"
        ? AudioEffects.Shape(input, output, ShapeTarget.By(5), new() { Overwrite = overwrite }, Token)
        : AudioEffects.Excite(input, output, Exciter.Bright, new() { Overwrite = overwrite }, Token);

    private double TruePeakDb(string name) => 20 * Math.Log10(Signal.TruePeakMeter.Of(Decoded.From(folder[name]).Samples, 1));

    private static Analysis Measure(string path) =>
        FileAnalysis.Of(path, Measures.Brightness | Measures.Loudness, cancellation: Token).Analysis!;

    private string Save(float[] samples, string name, SampleEncoding? encoding = null, AudioFormat? format = null)
    {
        using var writer = AudioWriter.Create(
            folder[name], format ?? new AudioFormat(44_100, 1), encoding ?? SampleEncoding.Int16, overwrite: true);
        writer.Write(samples);
        writer.Commit();
        return folder[name];
    }
}
