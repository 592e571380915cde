using Sheen.Audio;
using static Sheen.Tests.WavBytes;

namespace Sheen.Tests;

/// <summary>Files as taggers, recorders and other encoders leave them.</summary>
public sealed class OrdinaryFileTests : IDisposable
{
    private static readonly byte[] Id3v1 = [.. "TAGSnare"u8, .. new byte[119], 0xFF];
    private static readonly byte[] Id3v2 = [.. "ID3"u8, 3, 0, 0, 0, 0, 0, 15, .. "TIT2"u8, 0, 0, 0, 5, 0, 0, 0, .. "Song"u8];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("a.caf")]
    [InlineData("a.m4a")]
    public void Alac_frames_of_millions_of_samples_are_damage(string name)
    {
        byte[] file = File.ReadAllBytes(folder.Encode(name, "ffmpeg -i IN -c:a alac OUT", Peers.Notes(3000)));
        int box = file.AsSpan().IndexOf("\0\0\0$alac"u8);
        (file[box], file[box + 13]) = (0xFF, 0xFB);
        Assert.Contains("impossible length", Assert.Throws<AudioException>(() => Decoded.From(file)).Message);
    }

    [Theory]
    [InlineData("a.wav", "ffmpeg -i IN OUT")]
    [InlineData("a.aiff", "ffmpeg -i IN OUT")]
    [InlineData("a.caf", "ffmpeg -i IN OUT")]
    [InlineData("a.au", "ffmpeg -i IN OUT")]
    [InlineData("a.flac", "flac -s IN -o OUT")]
    [InlineData("a.mp3", "lame --quiet IN OUT")]
    [InlineData("a.aac", "ffmpeg -i IN OUT")]
    [InlineData("a.m4a", "ffmpeg -i IN OUT")]
    [InlineData("a.ogg", "oggenc -Q IN -o OUT")]
    [InlineData("a.wma", "ffmpeg -i IN OUT")]
    [InlineData("a.wv", "wavpack -q IN -o OUT")]
    [InlineData("a.ac3", "ffmpeg -i IN OUT")]
    [InlineData("a.tta", "ffmpeg -i IN OUT")]
    public void Tags_and_padding_around_the_audio_change_nothing(string name, string command)
    {
        byte[] file = File.ReadAllBytes(folder.Encode(name, command, Peers.Notes(30_000)));
        byte[] item = [.. U32(3000), .. U32(2), .. "Blob\0"u8, .. file[^3000..]];
        byte[] Ape(long flags) => [.. "APETAGEX"u8, .. U32(2000), .. U32(item.Length + 32), .. U32(1), .. U32(flags), .. new byte[8]];
        Decoded plain = Decoded.From(file);
        byte[][] variants =
        [
            [.. file, .. Id3v1], [.. file, .. Ape(0xA000_0000), .. item, .. Ape(0x8000_0000), .. Id3v1], [.. Id3v2, .. file],
            [.. Id3v2, .. new byte[300_000], .. Id3v2, .. file], [.. new byte[1000], .. file], [.. file, .. new byte[5000]],
        ];

        // To ffmpeg, zeros after AC-3 are a damaged frame.
        Assert.All(name == "a.ac3" ? variants[..^1] : variants, variant =>
        {
            Decoded audio = Decoded.From(variant);
            Assert.Null(audio.Note);
            Peers.AssertSamples(plain.Samples, audio.Samples);
        });
    }

    [Fact]
    public void A_tag_after_audio_of_no_stated_length_is_not_heard() =>
        Assert.Equal(Peers.Notes(500), Decoded.From([.. Pcm16(Peers.Notes(500)).With(DataSizeAt, U32(-1)), .. Id3v1]).Samples);

    [Theory]
    [InlineData("a.au", "ffmpeg -i IN -c:a pcm_s32be OUT", 32)]
    [InlineData("a.au", "ffmpeg -i IN -c:a pcm_s24be OUT", 24)]
    [InlineData("a.wv", "ffmpeg -i IN -sample_fmt s32p -bits_per_raw_sample 32 OUT", 32)]
    [InlineData("a.wv", "wavpack -q IN -o OUT", 16)]
    [InlineData("a.mov", "ffmpeg -i IN -c:a pcm_s32le OUT", 32)]
    [InlineData("a.mka", "ffmpeg -i IN -c:a pcm_s32le OUT", 32)]
    [InlineData("a.mka", "ffmpeg -i IN -c:a flac -sample_fmt s32 OUT", 24)]
    [InlineData("a.avi", "ffmpeg -i IN -c:a pcm_s24le OUT", 24)]
    [InlineData("a.tta", "ffmpeg -i IN OUT", 16)]
    public void The_depth_is_the_files_own(string name, string command, int bits)
    {
        Decoded audio = Decoded.From(folder.Encode(name, command, Peers.Notes(3000)));
        Assert.Equal(SampleEncoding.Integer(bits), audio.Encoding);
        Assert.Equal(Peers.Notes(3000), audio.Samples);
    }

    [Theory]
    [InlineData("a.au", "pcm_f32be")]
    [InlineData("a.wv", "wavpack -sample_fmt fltp")]
    [InlineData("a.mka", "pcm_f32le")]
    public void Float_samples_stay_float(string name, string codec) => Assert.Equal(
        SampleEncoding.Float32, Decoded.From(folder.Encode(name, $"ffmpeg -i IN -c:a {codec} OUT", Peers.Notes(3000))).Encoding);

    [Theory]
    [InlineData("a.ac3")]
    [InlineData("a.eac3")]
    [InlineData("a.ts")]
    [InlineData("a.m2ts")]
    [InlineData("a.mpg")]
    [InlineData("a.avi")]
    [InlineData("a.flv")]
    [InlineData("a.voc")]
    [InlineData("a.sox")]
    [InlineData("a.ircam")]
    public void What_ffmpeg_reads_is_read_and_walked(string name)
    {
        string path = folder.Encode(name, "ffmpeg -i IN OUT", Peers.Notes(44_100), rate: 44_100);
        Decoded audio = Decoded.From(path);
        Assert.Null(audio.Note);
        Assert.Equal(Path.GetExtension(name) is not (".voc" or ".sox" or ".ircam"), audio.Encoding.IsLossy);
        Peers.AssertSamples(Peers.Ffmpeg(path), audio.Samples);
        Assert.Contains(new FoundPath(path), AudioPaths.Find([folder.Root], TestContext.Current.CancellationToken));
    }

    [Theory]
    [InlineData("a.wv", "6.0", 0x707)]
    [InlineData("a.flac", "6.0", 0x707)]
    [InlineData("a.caf", "6.0", 0x707)]
    [InlineData("a.aiff", "6.0", 0x707)]
    [InlineData("a.mka", "quad", 0x33)]
    [InlineData("a.m4a", "4.0", 0x107)]
    [InlineData("a.aac", "4.0", 0x107)]
    [InlineData("pcm.mov", "3.1", 0xF)]
    [InlineData("alac.m4a", "4.0", 0x107)]
    public void The_layout_counts_in_every_container(string name, string layout, long mask)
    {
        string codec = name.Split('.')[0] switch { "pcm" => "-c:a pcm_s16le ", "alac" => "-c:a alac ", _ => "" };
        string path = folder.Encode(name, $"ffmpeg -i IN -af aformat=channel_layouts={layout} {codec}OUT", Peers.Notes(9000));
        Assert.Equal(mask, Decoded.From(path).Format.ChannelMask);
        if (name == "a.flac")
        {
            Assert.Equal(mask, Decoded.From(Tool.Run("flac", "-sc", "--ogg", path).Succeeded().Bytes).Format.ChannelMask);
        }
    }

    [Theory]
    [InlineData("out.wav")]
    [InlineData("out.aiff")]
    [InlineData("out.flac")]
    public void A_recorders_tracks_are_all_as_loud_and_stay_tracks(string output)
    {
        // BS.1770: a 997 Hz sine at full scale in one front channel reads -3.01 LUFS.
        float[] sine = Signals.Sine(997, 1, 48_000, amplitude: 0.1), none = new float[sine.Length];
        byte[] tracks = Chunk("iXML", [.. "<BWFXML><TRACK_LIST><TRACK><NAME>Boom</NAME></TRACK></TRACK_LIST></BWFXML>"u8]);
        foreach (int track in (int[])[3, 4])
        {
            float[] samples = Signals.Interleave([.. Enumerable.Range(0, 6).Select(channel => channel == track ? sine : none)]);
            File.WriteAllBytes(folder["in.wav"], Riff(Chunk("fmt ", Format(1, 6, 48_000, 16)), Chunk("data", Int16(samples)), tracks));
            AudioEffects.Shape(
                folder["in.wav"], folder[output], ShapeTarget.By(0), new() { Overwrite = true }, TestContext.Current.CancellationToken);
            Assert.All(["in.wav", output], name => Assert.Equal(-23.01, Lufs(folder[name]), 0.02));
        }
    }

    [Theory]
    [InlineData("he-aac-gapless.m4a", 2)]
    [InlineData("he-aac-mono.m4a", 1)]
    [InlineData("he-aac-v2-right.m4a", 2)]
    public void He_aac_has_its_true_channels_in_mp4_and_bare(string name, int channels)
    {
        string path = Repository.Shared($"cases/files/{name}");
        Tool.Run("ffmpeg", "-v", "error", "-i", path, "-c", "copy", folder["a.aac"]).Succeeded();
        Assert.All([path, folder["a.aac"]], file =>
        {
            Decoded audio = Decoded.From(file);
            Assert.Equal((44_100, channels), (audio.Format.SampleRate, audio.Format.Channels));
            Assert.Equal(Peers.Ffmpeg(file).Max(), audio.Samples.Max(), 1e-4);
        });
    }

    [Fact]
    public void He_aac_starts_with_its_source_but_for_the_decoders_delay()
    {
        float[] audio = [.. Decoded.From(Repository.Shared("cases/files/he-aac-gapless.m4a")).Samples.Where((_, n) => n % 2 == 0)];
        float[] source =
            [.. Decoded.From(Repository.Shared("data/samples/loop_safari.flac")).Samples.Chunk(2).Take(40_000).Select(pair => pair.Sum())];
        Assert.Equal(88_200, audio.Length);
        Assert.InRange(Enumerable.Range(0, 5000).MaxBy(lag => Signal.Kernels.Dot(source, audio.AsSpan(lag))), 0, 963);
    }

    private static double Lufs(string path) =>
        FileAnalysis.Of(path, Measures.Loudness, TestContext.Current.CancellationToken).Analysis!.LoudnessLufs!.Value;
}
