namespace Sheen.Tests;

public sealed class TimbreTests(ITestOutputHelper output) : IDisposable
{
    private readonly Library library = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => library.Dispose();

    [Fact]
    public void A_quieter_mp3_at_48_khz_finds_its_original_first()
    {
        string[] originals = Directory.GetFiles(Repository.Shared("data/samples"));
        foreach (string[] batch in originals.Chunk(20))
        {
            Tool.Run("ffmpeg", [
                "-nostdin", "-v", "error", .. batch.SelectMany(path => new[] { "-i", path }),
                .. batch.SelectMany((path, i) => new[] { "-map", $"{i}:a", "-af", "volume=-9dB", "-ar", "48000", Mp3Of(path) }),
            ]).Succeeded();
        }

        library.Catalogue.Index(originals, null, Token);

        int found = originals.Count(path => Nearest(Mp3Of(path), Likeness.Timbre) == Path.GetFileName(path));

        output.WriteLine($"{found} of {originals.Length} found their original first");
        Assert.InRange(found, 0.95 * originals.Length, originals.Length);

        string Mp3Of(string path) => library.Outside(Path.GetFileName(path) + ".mp3");
    }

    [Fact]
    public void Copies_in_other_formats_and_at_other_levels_are_duplicates_and_relatives_are_not()
    {
        string samples = Path.Combine(Repository.Root, "samples");
        Array.ForEach(Directory.GetFiles(samples, "*.*a*"), path => File.Copy(path, library[Path.GetFileName(path)]));
        Tool.Run(
            "ffmpeg", "-v", "error", "-i", library["snare.wav"], "-i", library["mix-clear.flac"],
            "-map", "0", "-af", "volume=-12dB", "-ar", "48000", library["x1.flac"],
            "-map", "0", "-b:a", "192k", library["x2.mp3"],
            "-map", "1", "-af", "volume=-3dB", library["x3.ogg"]).Succeeded();
        library.Index();

        IEnumerable<string> found = library.Catalogue.Search(new() { Duplicates = true }, Token).Sounds
            .Select(sound => $"{sound.Group} {Path.GetFileName(sound.Path)}");

        Assert.Equal(["1 mix-clear.flac", "1 x3.ogg", "2 snare.wav", "2 x1.flac", "2 x2.mp3"], found);
    }

    [Theory]
    [InlineData("data/samples", '_')]
    [InlineData("data/notes", '-')]
    public void The_nearest_sound_is_of_the_same_family_far_more_often_than_by_brightness_alone(string folder, char separator)
    {
        library.Catalogue.Index([Repository.Shared(folder)], null, Token);
        IReadOnlyList<Sound> sounds = library.Catalogue.Search(new(), Token).Sounds;

        int byTimbre = SameFamily(Likeness.Timbre), byBrightness = SameFamily(Likeness.Brightness);

        output.WriteLine($"{folder}: of {sounds.Count}, {byTimbre} by timbre and {byBrightness} by brightness");
        Assert.True(byTimbre > byBrightness + (0.1 * sounds.Count), $"{byTimbre} against {byBrightness}");

        int SameFamily(Likeness match) =>
            sounds.Count(sound => Nearest(sound.Path, match).Split(separator)[0] == Path.GetFileName(sound.Path).Split(separator)[0]);
    }

    [Theory]
    [InlineData(44_100, 1e-25, 0)]
    [InlineData(44_100, 1e25, 0)]
    [InlineData(96_000, 1, 0)]
    [InlineData(32_000, 0.1, 0.5)]
    public void Level_rate_and_leading_silence_move_the_fingerprint_little(int rate, double gain, double silence)
    {
        byte[] plain = Pluck(44_100, 1, 0, decay: 0.1);

        Assert.InRange(Metric.All[^1].Distance(plain, Pluck(rate, gain, silence, decay: 0.1)), 0, 0.5);
        Assert.InRange(Metric.All[^1].Distance(plain, Pluck(rate, gain, silence, decay: 0.02)), 2, 20);
    }

    [Fact]
    public void The_distance_is_euclidean_up_to_the_largest_bytes()
    {
        byte[] low = new byte[Fingerprint.Length], high = [.. Enumerable.Repeat<byte>(255, Fingerprint.Length)];

        Assert.Equal(Math.Sqrt(48 * 255 * 255) / 20, Metric.All[^1].Distance(low, high), 1e-4);
    }

    [Theory]
    [InlineData(20_000)]
    [InlineData(3_000_000)]
    public void The_waveform_of_a_fade_in_is_a_ramp(int length)
    {
        float[] samples = [.. Enumerable.Range(0, length).Select(n => (n % 2 == 0 ? 0.3f : -0.3f) * n / length)];

        byte[] waveform = Measurement.Of(() => samples.AsSource(), null, null, Token)[WaveformMeasure.Bytes]!;

        Assert.All(waveform.Index(), point => Assert.Equal(255.0 * (point.Index + 1) / 128, point.Item, 1.0));
    }

    private static byte[] Pluck(int rate, double gain, double silence, double decay)
    {
        float[] samples =
        [
            .. new float[(int)(silence * rate)],
            .. Enumerable.Range(0, rate).Select(n => (double)n / rate)
                .Select(t => (float)(gain * Math.Exp(-t / decay) * Enumerable.Range(1, 20).Sum(k => double.SinPi(2 * 220 * k * t) / k))),
        ];
        return Measurement.Of(() => samples.AsSource(rate), null, null, Token)[FingerprintMeasure.Bytes]!;
    }

    private string Nearest(string path, Likeness match) => Path.GetFileName(
        library.Catalogue.Search(new() { Like = library.Catalogue.Describe(path, Token), Match = match, Limit = 1 }, Token).Sounds[0].Path);
}
