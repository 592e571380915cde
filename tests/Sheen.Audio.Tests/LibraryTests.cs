using Sheen.Audio;

namespace Sheen.Tests;

/// <summary>What a program does with the public types alone.</summary>
public sealed class LibraryTests : IDisposable
{
    private static readonly AudioFormat Stereo = new(44_100, 2);

    private readonly TempFolder folder = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private static float[] Sound => Signals.Interleave(Signals.Sine(220, 0.5, amplitude: 0.2), Signals.White(22_050).Scaled(0.02));

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("a.wav")]
    [InlineData("a.flac")]
    public void A_file_is_analysed_again_from_its_start(string name)
    {
        using var audio = AudioFile.Open(Save(name));
        Assert.Equal(44_100, audio.ReadAll().Length);
        Analysis once = Analyze(audio);
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() => Analyzer.Analyze(audio, Measures.Default, null, new Stopper(stop), stop.Token));
        Analysis again = Analyze(audio);
        Assert.Equal((22_050, 22_050, once.Brightness), (once.Frames, again.Frames, again.Brightness));
    }

    [Fact]
    public void Samples_are_analysed_again_and_a_pipe_throws()
    {
        using var samples = AudioSource.FromSamples(Sound, Stereo);
        using var piped = AudioFile.Open(new Pipe(File.ReadAllBytes(Save("a.wav"))));
        Assert.Equal((22_050, 22_050, 22_050), (Analyze(samples).Frames, Analyze(samples).Frames, Analyze(piped).Frames));
        Assert.Throws<InvalidOperationException>(() => Analyze(piped));
    }

    [Fact]
    public void Many_files_come_in_order_and_a_bad_one_stops_none()
    {
        string[] paths = [Save("z.wav"), folder["missing.wav"], Save("kit/a.flac"), Save("kit/b.aiff")];
        IReadOnlyList<FileAnalysis> results = FileAnalysis.OfMany([paths[0], paths[1], folder["kit"]], cancellationToken: Token);
        Assert.Equal(paths.Select(Path.GetFullPath), results.Select(result => Path.GetFullPath(result.Path)));
        Assert.Equal([22_050, null, 22_050, 22_050], results.Select(result => result.Analysis?.Frames));
        Assert.Contains("no such file", results[1].Error);
        Assert.ThrowsAny<OperationCanceledException>(() => FileAnalysis.OfMany(paths, cancellationToken: new(canceled: true)));
    }

    [Fact]
    public void Effects_in_memory_give_what_a_float_file_gets()
    {
        string input = Save("in.wav");
        float[] shaped = Sound, excited = new float[shaped.Length + 5];
        Assert.True(AudioEffects.Shape(AudioSource.FromSamples(shaped, Stereo), shaped, ShapeTarget.By(-6), null, Token).Reached);
        AudioEffects.Excite(AudioSource.FromSamples(Sound, Stereo), excited, 0.7, null, Token);
        AudioEffects.Shape(input, folder["shaped.wav"], ShapeTarget.By(-6), null, Token);
        AudioEffects.Excite(input, folder["excited.wav"], 0.7, null, Token);
        Assert.Equal(Decoded.From(folder["shaped.wav"]).Samples, shaped);
        Assert.Equal([.. Decoded.From(folder["excited.wav"]).Samples, 0, 0, 0, 0, 0], excited);
        Assert.Throws<ArgumentException>(() => AudioEffects.Excite(AudioSource.FromSamples(Sound, Stereo), new float[9], 1, null, Token));
        Assert.True(AudioEffects.Excite(AudioSource.FromSamples(default, Stereo), [], 1, null, Token).After.IsSilent);
    }

    [Fact]
    public void The_parts_in_memory_sum_to_the_sound()
    {
        float[] sound = Sound, a = new float[sound.Length], b = new float[sound.Length], c = new float[sound.Length];
        using var source = AudioSource.FromSamples(sound, Stereo);
        Assert.Equal(22_050, AudioEffects.Separate(source, a, b, c, Token));
        Assert.InRange(sound.Select((x, n) => Math.Abs(x - a[n] - b[n] - c[n])).Max(), 0, 1e-5);
        Assert.Throws<ArgumentException>(() => AudioEffects.Separate(source, a, b, new float[1000], Token));
    }

    [Theory]
    [InlineData(-20)]
    [InlineData(5)]
    public void A_recipe_that_foresees_nothing_lands_by_trials(double change)
    {
        Column column = BrightnessMeasure.Score;
        var target = new ShapeTarget(column, change, true, sound => ShapeRecipe.ForBrightness(sound, column) with { Foresee = null });
        float[] samples = Sound;
        using var source = AudioSource.FromSamples(samples, Stereo);
        ShapeResult result = AudioEffects.Shape(source, samples, target, null, Token);
        Assert.Equal(result.Before.Brightness!.Value + change, Analyze(source).Brightness!.Value, 0.05);
    }

    [Theory]
    [InlineData(250, -6)]
    [InlineData(4000, 6)]
    public void The_tilt_starts_at_its_slope_and_survives_NaN(double hz, double db)
    {
        float[] tone = [float.NaN, .. Signals.Sine(hz, 0.1, amplitude: 0.1)];
        new Tilt(44_100) { DbPerOctave = 3 }.Process(tone, tone);
        Assert.Equal(db, 20 * Math.Log10(tone[600..1000].Max() / 0.1), 0.5);
        Assert.Throws<ArgumentOutOfRangeException>(() => new Tilt(44_100).DbPerOctave = double.NaN);
    }

    private static Analysis Analyze(AudioSource source) => Analyzer.Analyze(source, Measures.Brightness, null, Token);

    private string Save(string name)
    {
        using var writer = AudioWriter.Create(folder[name], Stereo, bits: 32);
        writer.Write(Sound);
        writer.Commit();
        return folder[name];
    }

    private sealed class Stopper(CancellationTokenSource stop) : IProgress<double>
    {
        public void Report(double value) => stop.Cancel();
    }
}
