using Sheen.Audio;
using Sheen.Signal;

namespace Sheen.Tests;

/// <summary>Common sense about the word scales, on real sounds. Run with <c>-showLiveOutput</c> to see the figures.</summary>
public sealed class WordsOnRecordingsTests(ITestOutputHelper log) : IDisposable
{
    private readonly TempFolder folder = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private static string[] Samples => Directory.GetFiles(Repository.Shared("data/samples"), "*.flac");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void In_every_kit_each_kick_is_deeper_than_each_hi_hat() => Assert.All(
        Repository.SharedTable("data/drums/kinds.csv").GroupBy(row => row["kit"]), kit =>
        {
            // That one is a hi-hat mixed with a bass drum.
            double[] Depths(string kind) =>
            [
                .. kit.Where(row => row["kind"] == kind && !row["file"].Contains("Hat_Cl_Bs", StringComparison.Ordinal))
                    .Select(row => Clip.Of(Repository.Shared($"data/drums/{row["file"]}")).Words().Depth!.Value),
            ];
            Assert.True(Depths("kick").DefaultIfEmpty(1000).Min() > Depths("hihat").DefaultIfEmpty(-1000).Max());
        });

    [Fact]
    public void A_struck_sound_is_harder_than_the_same_sound_faded_in()
    {
        string[] struck = ["bd_", "sn_", "drum_", "tabla_"];
        double[] drops = [.. Samples.Where(path => struck.Any(Path.GetFileName(path).StartsWith)).Select(Clip.Of).Select(clip =>
        {
            double length = 0.1 * clip.Format.SampleRate * clip.Format.Channels;
            Clip faded = clip with { Samples = [.. clip.Samples.Select((sample, n) => (float)(sample * Math.Min(1, n / length)))] };
            return clip.Words().Hardness!.Value - faded.Words().Hardness!.Value;
        }).Order()];
        log.WriteLine($"{drops.Count(drop => drop > 0)} of {drops.Length} are softer, by a median of {drops[drops.Length / 2]:0.0} points");
        Assert.InRange(drops.Count(drop => drop > 0), 0.9 * drops.Length, drops.Length);
    }

    [Theory]
    [InlineData(Exciter.Warm, Word.Warmth)]
    [InlineData(Exciter.Harsh, Word.Harshness)]
    public void The_exciter_raises_its_word_on_nine_notes_in_ten(double amount, Word word)
    {
        string[] notes = Directory.GetFiles(Repository.Shared("data/notes"), "*.flac");
        int raised = notes.Count(path =>
        {
            AudioEffects.Excite(path, folder["out.wav"], amount, new() { Overwrite = true }, Token);
            return Clip.Of(folder["out.wav"]).Score(word) > Clip.Of(path).Score(word);
        });
        log.WriteLine($"{word}: raised on {raised} of {notes.Length}");
        Assert.InRange(raised, 0.9 * notes.Length, notes.Length);
    }

    [Theory]
    [InlineData("gain")]
    [InlineData("polarity")]
    [InlineData("silence")]
    [InlineData("48000")]
    [InlineData("96000")]
    public void What_is_not_timbre_moves_a_scale_by_under_a_point(string change)
    {
        (Analysis Before, Analysis After)[] pairs =
            [.. Samples.Select(Clip.Of).Select(clip => (clip.Words(), Changed(clip, change).Words()))];
        Assert.All(WordsMeasure.Declaration.Columns, column =>
        {
            double[] moves = [.. pairs.Select(pair => Math.Abs(pair.After[column]!.Value - pair.Before[column]!.Value)).Order()];
            double usual = moves[(int)Math.Ceiling(0.95 * (moves.Length - 1))];
            log.WriteLine($"{change}, {column.Name}: {usual:0.000} at the 95th percentile, {moves[^1]:0.000} at most");
            Assert.InRange(usual, 0, 1);
        });
    }

    [Theory]
    [InlineData(Word.Brilliance)]
    [InlineData(Word.Warmth)]
    [InlineData(Word.Harshness)]
    [InlineData(Word.Depth)]
    [InlineData(Word.Hardness)]
    public void Shape_lands_within_a_point_and_one_lu_on_nine_samples_in_ten(Word word) => Assert.All([8, -8], change =>
    {
        int landed = Samples.Count(path =>
        {
            ShapeResult result = AudioEffects.Shape(path, folder["o.wav"], ShapeTarget.By(word, change), new() { Overwrite = true }, Token);
            Analysis written = FileAnalysis.Of(folder["o.wav"], Measures.Words | Measures.Loudness, cancellation: Token).Analysis!;
            double miss = Math.Abs(written[WordScale.All[(int)word].Column]!.Value - Clip.Of(path).Score(word) - change);
            Assert.Equal(miss <= 0.5, result.Reached);
            double lu = Math.Abs(written.LoudnessLufs!.Value + result.TurnedDownDb - result.Before.LoudnessLufs!.Value);
            if (miss > 1 || lu > 1)
            {
                log.WriteLine($"{Path.GetFileName(path)}: {miss:0.0} points and {lu:0.0} LU off at {result.Setting:0} dB");
            }

            return miss <= 1 && lu <= 1;
        });
        log.WriteLine($"{word} by {change}: {landed} of {Samples.Length} landed");
        Assert.InRange(landed, 0.9 * Samples.Length, Samples.Length);
    });

    [Fact]
    public void A_machines_sound_is_nearest_to_its_kind_at_least_as_often_as_by_the_older_fingerprint()
    {
        var sounds = Repository.SharedTable("data/machines/kinds.csv").Select(row =>
        {
            using var audio = AudioFile.Open(Repository.Shared($"data/machines/{row["file"]}"));
            using var pass = new Pass(audio);
            Analysis analysis = pass.Run([LikenessMeasure.Declaration, FingerprintMeasure.Declaration], null, Token);
            return (Label: row["label"], Machine: row["machine"], Analysis: analysis);
        }).ToArray();

        // One machine's sounds are near copies, so the harder test looks only at the other machines.
        Assert.All([false, true], elsewhere =>
        {
            int SameKind(ByteColumn bytes) => sounds.Count(sound => sound.Label == sounds
                .Where(other => other.Analysis != sound.Analysis && !(elsewhere && other.Machine == sound.Machine))
                .MinBy(other => other.Analysis[bytes]!.Zip(sound.Analysis[bytes]!, (a, b) => (a - b) * (a - b)).Sum()).Label);
            (int likeness, int older) = (SameKind(LikenessMeasure.Bytes), SameKind(FingerprintMeasure.Bytes));
            log.WriteLine($"{(elsewhere ? "other" : "all")} machines: {likeness} of {sounds.Length}, and {older} by the older fingerprint");
            Assert.InRange(likeness, older, sounds.Length);
        });
    }

    private static Clip Changed(Clip clip, string change)
    {
        (int rate, int channels) = (clip.Format.SampleRate, clip.Format.Channels);
        return change switch
        {
            "gain" => clip with { Samples = clip.Samples.Scaled(0.013) },
            "polarity" => clip with { Samples = clip.Samples.Scaled(-1) },
            "silence" => clip with { Samples = [.. new float[31_337 * channels], .. clip.Samples, .. new float[2 * rate * channels]] },
            _ => clip.At(int.Parse(change, System.Globalization.CultureInfo.InvariantCulture)),
        };
    }

    private sealed record Clip(float[] Samples, AudioFormat Format)
    {
        public static Clip Of(string path)
        {
            using var audio = AudioFile.Open(path);
            return new Clip(audio.ReadAll(), audio.Format);
        }

        public Analysis Words() => Analyzer.Analyze(AudioSource.FromSamples(Samples, Format), Measures.Words);

        public double Score(Word word) => Words()[WordScale.All[(int)word].Column]!.Value;

        public Clip At(int rate)
        {
            var resampler = Resampler.For(Format.SampleRate, rate);
            float[] before = new float[Samples.Length / Format.Channels], after = new float[resampler.OutputLength(before.Length)];
            float[] samples = new float[after.Length * Format.Channels];
            for (int channel = 0; channel < Format.Channels; channel++)
            {
                Kernels.ExtractChannel(Samples, channel, Format.Channels, before);
                resampler.Resample(before, after);
                Kernels.InsertChannel(after, channel, Format.Channels, samples);
            }

            return new Clip(samples, new AudioFormat(rate, Format.Channels));
        }
    }
}
