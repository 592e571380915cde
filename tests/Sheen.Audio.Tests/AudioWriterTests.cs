using CsCheck;
using Sheen.Audio;
using static Sheen.Tests.WavBytes;

namespace Sheen.Tests;

public sealed class AudioWriterTests : IDisposable
{
    private static readonly AudioFormat Mono = new(44_100, 1);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("a.wav")]
    [InlineData("a.AIFF")]
    [InlineData("a.flac")]
    public void Ffmpeg_decodes_every_integer_depth_to_the_samples_written(string name)
    {
        Tool.Find("ffmpeg");
        Check.Each([(8, 1), (12, 2), (16, 1), (16, 2), (20, 3), (24, 2), (24, 6), (32, 2)], ((int Bits, int Channels) kind) =>
        {
            float[] samples = OnGrid(Peers.Notes(9001, kind.Channels).Scaled(1.9876543), kind.Bits);
            string path = Write(name, samples, SampleEncoding.Integer(kind.Bits), new AudioFormat(44_100, kind.Channels));
            Peers.AssertSamples(samples, Peers.Ffmpeg(path));
            Decoded audio = Decoded.From(path);
            Peers.AssertSamples(samples, audio.Samples);
            Assert.Equal((kind.Bits, 44_100, 9001), (audio.Encoding.Bits, audio.Format.SampleRate, audio.ExpectedFrames));
        });
    }

    [Theory]
    [InlineData("a.wav", 32)]
    [InlineData("a.wav", 64)]
    [InlineData("a.aiff", 32)]
    [InlineData("a.aiff", 64)]
    public void Float_samples_are_kept_past_full_scale(string name, int bits)
    {
        float[] samples = Signals.White(40_001).Scaled(3);
        string path = Write(name, samples, new SampleEncoding(SampleKind.Float, bits));
        Peers.AssertSamples(samples, Peers.Ffmpeg(path));
        Peers.AssertSamples(samples, Decoded.From(path).Samples);
    }

    [Fact]
    public void Any_flac_file_passes_the_reference_test_and_reads_back()
    {
        Tool.Find("flac");
        var cases = Gen.Select(
            Gen.OneOf(Gen.Int[1, 40], Gen.Int[4090, 4100], Gen.Int[1, 13_000]),
            Gen.OneOf(1, 2, 2, 5, 8),
            Gen.OneOf(8, 12, 15, 16, 20, 24, 32),
            Gen.OneOf(4000, 44_100, 35_467, 352_800, 768_000),
            Gen.Int[0, 5]);
        var random = new PCG(1, 2);
        for (int round = 0; round < 150; round++)
        {
            (int frames, int channels, int bits, int rate, int kind) = cases.Generate(random, null, out _);
            float[] noise = Signals.White(frames * channels, (uint)round);
            float[] samples = OnGrid(
                kind switch
                {
                    0 => noise,
                    1 => [.. noise.Select(value => value > 0.998 ? 0.99f : 0)],
                    2 => [.. noise.Select((_, n) => ((n / channels) + n) % 2 == 0 ? 1f : -1f)],
                    3 => OnGrid(Peers.Notes(frames, channels), 6),
                    4 => [.. noise.Select((value, n) => (float)(0.9 * Math.Sin(n / channels * 0.003)) + (value * 1e-4f))],
                    _ => new float[noise.Length],
                },
                bits);
            string path = Write("a.flac", samples, SampleEncoding.Integer(bits), new AudioFormat(rate, channels));
            Tool.Run("flac", "-t", "-s", "--warnings-as-errors", path).Succeeded();
            Assert.Contains(File.ReadAllBytes(path)[26..42], md5 => md5 != 0);
            Peers.AssertSamples(samples, Decoded.From(path).Samples);
        }
    }

    [Theory]
    [InlineData("music/hungarian-dance.ogg", 16)]
    [InlineData("samples/loop_amen.flac", 16)]
    [InlineData("samples/ambi_choir.flac", 24)]
    public void Flac_compresses_within_one_percent_of_the_reference_encoder(string name, int bits)
    {
        Decoded audio = Decoded.From(Repository.Shared($"data/{name}"));
        float[] samples = audio.Samples.Scaled(0.9);
        string ours = Write("ours.flac", samples, SampleEncoding.Integer(bits), audio.Format);
        Tool.Run("flac", "-s", "-5", "--no-padding", "--no-seektable", ours, "-o", folder["reference.flac"]).Succeeded();
        Assert.InRange((double)new FileInfo(ours).Length / new FileInfo(folder["reference.flac"]).Length, 0.9, 1.01);
    }

    [Theory]
    [InlineData("a.wav")]
    [InlineData("a.aiff")]
    [InlineData("a.flac")]
    public void An_unusual_layout_survives(string name)
    {
        var format = new AudioFormat(48_000, 4, 0x107);
        string path = Write(name, Peers.Notes(100, 4), SampleEncoding.Int16, format);
        Assert.Equal(format, Decoded.From(path).Format);
        Assert.Contains("4.0", Tool.Run("ffprobe", "-show_entries", "stream=channel_layout", path).Output);
    }

    [Theory]
    [InlineData("a.wav")]
    [InlineData("a.aiff")]
    [InlineData("a.flac")]
    public void A_file_without_samples_reads_back_empty(string name) =>
        Assert.Empty(Decoded.From(Write(name, [], SampleEncoding.Int16)).Samples);

    [Fact]
    public void Dither_is_triangular_white_and_keeps_what_is_under_one_step()
    {
        float[] samples = [.. Enumerable.Repeat(0.3f / 32_768, 400_000)];
        double[] errors =
        [
            .. Decoded.From(Write("a.wav", samples, SampleEncoding.Int16)).Samples.Select(value => (value * 32_768.0) - 0.3),
        ];

        // Rounding adds 1/12 of a step squared, and triangular dither 2/12.
        Assert.Equal(0, errors.Average(), 0.005);
        Assert.Equal(0.25, errors.Average(error => error * error), 0.005);
        Assert.All([1, 2, 8], lag => Assert.Equal(0, errors.Zip(errors.Skip(lag), (a, b) => a * b).Average(), 0.003));
    }

    [Fact]
    public void Deep_files_and_silence_get_no_dither()
    {
        float[] samples = Signals.White(1000).Scaled(0.5);
        Peers.AssertSamples(samples, Decoded.From(Write("a.wav", samples, SampleEncoding.Int24)).Samples, 0.5 / (1 << 23));
        Assert.Equal(new float[1000], Decoded.From(Write("a.wav", new float[1000], SampleEncoding.Int16)).Samples);
    }

    [Theory]
    [InlineData("a.wav")]
    [InlineData("a.flac")]
    public void The_file_is_the_same_for_any_block_size_and_can_be_foreseen(string name)
    {
        float[] samples = Signals.White(40_000).Scaled(0.1);
        byte[] atOnce = File.ReadAllBytes(Write(name, samples, SampleEncoding.Int16));
        using var writer = AudioWriter.Create(folder[name], Mono, SampleEncoding.Int16, overwrite: true);
        Array.ForEach([.. samples.Chunk(37)], block => writer.Write(block));
        writer.Commit();
        Assert.Equal(atOnce, File.ReadAllBytes(folder[name]));
        new Quantizer(16).Round(samples);
        Peers.AssertSamples(samples, Decoded.From(atOnce).Samples);
    }

    [Fact]
    public void Samples_past_full_scale_are_clipped_and_counted()
    {
        using var writer = AudioWriter.Create(folder["a.wav"], Mono, SampleEncoding.Int16);
        writer.Write([2, -2, 0.5f, -1]);
        writer.Commit();
        Assert.Equal(2, writer.ClippedSamples);
        Assert.Equal([32_767 / 32_768f, -1, 0.5f, -1], Decoded.From(folder["a.wav"]).Samples);
    }

    [Fact]
    public void Loop_points_and_markers_go_from_wav_to_wav()
    {
        byte[][] kept =
            [Chunk("bext", new byte[603]), Chunk("smpl", [.. U32(60), .. U32(99)]), Chunk("cue ", U32(0)), Chunk("acid", U32(7))];
        float[] samples = OnGrid(Peers.Notes(101), 8);
        byte[] data = Chunk("data", [.. samples.Select(sample => (byte)((sample * 128) + 128))]);
        byte[] format = Chunk("fmt ", Format(1, 1, 8000, 8));
        File.WriteAllBytes(folder["in.wav"], Riff(kept[0], format, kept[1], Chunk("PEAK", new byte[16]), data, kept[2], kept[3]));
        using var input = AudioFile.Open(folder["in.wav"]);
        using var writer = AudioWriter.Create(folder["out.wav"], input.Format, input.Encoding, metadata: input.ReadMetadata());
        writer.Write(input.ReadAll());
        writer.Commit();
        Assert.Equal(Riff(format, kept[0], data, kept[1], kept[2], kept[3]), File.ReadAllBytes(folder["out.wav"]));
    }

    [Fact]
    public void A_wav_file_that_outgrows_riff_becomes_rf64()
    {
        float[] samples = Signals.White(600_000);
        using (FileStream stream = File.Create(folder["a.wav"]))
        {
            var encoder = new WavEncoder(stream, Mono, SampleEncoding.Float32, [new(Family.Riff, "smpl", [1, 2])], riffLimit: 1_500_000);
            Array.ForEach([.. samples.Chunk(10_000)], block => encoder.Write(block));
            encoder.Finish();
        }

        Assert.Equal("RF64"u8, File.ReadAllBytes(folder["a.wav"]).AsSpan(0, 4));
        Peers.AssertSamples(samples, Peers.Ffmpeg(folder["a.wav"]));
        using var audio = AudioFile.Open(folder["a.wav"]);
        Assert.Equal("smpl", Assert.Single(audio.ReadMetadata().Chunks).Id);
        Peers.AssertSamples(samples, audio.ReadAll());
    }

    [Theory]
    [InlineData(true, null)]
    [InlineData(false, 500L)]
    [InlineData(false, null)]
    public void Wav_goes_to_a_stream(bool canSeek, long? frames)
    {
        float[] samples = Peers.Notes(500);
        byte[] expected = Pcm16(samples, 1, 44_100);
        byte[] written = new byte[expected.Length];
        using var writer = AudioWriter.CreateWav(
            canSeek ? new MemoryStream(written) : new Pipe(written), Mono, SampleEncoding.Int16, frames);
        writer.Write(samples);
        writer.Commit();
        Assert.Equal(canSeek || frames > 0 ? expected : expected.With(4, U32(-1)).With(DataSizeAt, U32(-1)), written);
    }

    [Fact]
    public void Without_a_commit_the_old_file_stays_and_nothing_else()
    {
        File.WriteAllText(folder["a.flac"], "old");
        Assert.ThrowsAny<IOException>(() => AudioWriter.Create(folder["a.flac"], Mono, SampleEncoding.Int16));
        using (var writer = AudioWriter.Create(folder["a.flac"], Mono, SampleEncoding.Int16, overwrite: true))
        {
            writer.Write(Signals.White(100_000));
        }

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void After_a_failed_write_nothing_can_be_committed()
    {
        using var writer = AudioWriter.CreateWav(new MemoryStream(new byte[1000]), Mono, SampleEncoding.Int16);
        Assert.Throws<NotSupportedException>(() => writer.Write(new float[1000]));
        Assert.Throws<ObjectDisposedException>(writer.Commit);
    }

    [Theory]
    [InlineData("a.mp3", 1, ".mp3 is a lossy format, which Sheen does not write; use .wav, .aiff or .flac")]
    [InlineData("a", 1, "no extension")]
    [InlineData("a.flac", 9, "at most 8 channels")]
    public void What_cannot_be_written_is_refused_before_a_file_is_made(string name, int channels, string message)
    {
        var format = new AudioFormat(44_100, channels);
        Assert.Contains(
            message, Assert.Throws<AudioException>(() => AudioWriter.Create(folder[name], format, SampleEncoding.Int16)).Message);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    private static float[] OnGrid(float[] samples, int bits)
    {
        double scale = Math.Pow(2, bits - 1);
        return [.. samples.Select(sample => (float)(Math.Floor(Math.Min(sample, 0.999) * scale) / scale))];
    }

    private string Write(string name, float[] samples, SampleEncoding encoding, AudioFormat? format = null)
    {
        File.Delete(folder[name]);
        using var writer = AudioWriter.Create(folder[name], format ?? Mono, encoding);
        writer.Write(samples);
        writer.Commit();
        return folder[name];
    }
}
