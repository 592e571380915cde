using Sheen.Audio;

namespace Sheen.Tests;

/// <summary>Files that other programs encode, short ones above all, where decoders lose or add samples.</summary>
public sealed class CodecTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("a.flac", "flac -s -f -0 IN -o OUT", "FLAC")]
    [InlineData("a.flac", "flac -s -f --lax -l 32 -b 16384 -m IN -o OUT", "FLAC")]
    [InlineData("a.oga", "flac -s -f --ogg IN -o OUT", "FLAC")]
    [InlineData("a.m4a", "ffmpeg -i IN -c:a alac OUT", "ALAC")]
    [InlineData("a.caf", "ffmpeg -i IN -c:a alac OUT", "ALAC")]
    [InlineData("a.caf", "sndfile-convert -alac16 IN OUT", "ALAC")]
    [InlineData("a.caf", "ffmpeg -i IN -c:a pcm_f32le OUT", "PCM")]
    [InlineData("a.caf", "sndfile-convert -pcm24 IN OUT", "PCM")]
    [InlineData("a.w64", "sndfile-convert -pcm24 IN OUT", "PCM")]
    [InlineData("a.rf64", "sndfile-convert IN OUT", "PCM")]
    [InlineData("a.wav", "sndfile-convert -pcm24 -endian=big IN OUT", "PCM")]
    [InlineData("a.aiff", "sndfile-convert -pcm24 -endian=little IN OUT", "PCM")]
    [InlineData("a.au", "sndfile-convert IN OUT", "PCM")]
    [InlineData("a.wv", "ffmpeg -i IN OUT", "WavPack")]
    public void Lossless_files_give_back_every_sample(string name, string command, string codec) => Check.Each([1, 857, 20_001], frames =>
    {
        float[] samples = Peers.Notes(frames, 2);
        Decoded audio = Decoded.From(folder.Encode(name, command, samples, 2));
        Peers.AssertSamples(samples, audio.Samples);
        Assert.Equal((codec, 48_000, null), (audio.Codec, audio.Format.SampleRate, audio.Note));
    });

    [Theory]
    [InlineData("oggenc -Q IN -o OUT", 1)]
    [InlineData("oggenc -Q -q 8 IN -o OUT", 2)]
    [InlineData("ffmpeg -i IN OUT", 2)]
    public void Vorbis_has_exactly_the_samples_of_oggdec(string command, int channels)
    {
        Tool.Find("oggdec");
        Check.Each([1, 100, 128, 857, 2048, 5000, 12_345, 20_000, 48_000, 49_000, 100_001], frames =>
        {
            string path = folder.Encode("a.ogg", command, Peers.Notes(frames, channels), channels);
            Decoded audio = Decoded.From(path);
            Peers.AssertSamples(Peers.Shorts(Tool.Run("oggdec", "-Q", "-R", "-o", "-", path).Bytes), audio.Samples, 1.0 / 32_768);
            Assert.Equal((frames, frames, null), (audio.Frames, audio.ExpectedFrames, audio.Note));
        });
    }

    [Theory]
    [InlineData("a.mp3", "lame --quiet -b 192 IN OUT", "MP3")]
    [InlineData("a.mp3", "lame --quiet -V 2 --tt Title --add-id3v2 IN OUT", "MP3")]
    [InlineData("a.mp3", "ffmpeg -i IN OUT", "MP3")]
    [InlineData("a.opus", "opusenc --quiet IN OUT", "Opus")]
    [InlineData("a.m4a", "ffmpeg -i IN -b:a 192k OUT", "AAC")]
    [InlineData("a.m4a", "ffmpeg -i IN -b:a 192k -movflags faststart OUT", "AAC")]
    public void Lossy_files_are_gapless(string name, string command, string codec) => Check.Each([100, 857, 5000, 60_001], frames =>
    {
        float[] samples = Peers.Notes(frames);
        Decoded audio = Decoded.From(folder.Encode(name, command, samples));
        Assert.Equal((codec, frames, frames, null), (audio.Codec, audio.Frames, audio.ExpectedFrames, audio.Note));
        Assert.Equal(SampleEncoding.Lossy, audio.Encoding);

        // A shift of 20 samples would leave this much of the 76 Hz tone.
        Assert.InRange(RelativeError(samples, audio.Samples), 0, 0.2);
    });

    [Theory]
    [InlineData("a.mp3", "lame --quiet -t IN OUT")]
    [InlineData("a.mp3", "lame --quiet -t --resample 8 IN OUT")]
    [InlineData("a.mp2", "twolame --quiet IN OUT")]
    [InlineData("a.aac", "ffmpeg -i IN -aac_pns 0 OUT")]
    [InlineData("a.wav", "ffmpeg -i IN -c:a libmp3lame OUT")]
    [InlineData("a.wav", "ffmpeg -i IN -c:a pcm_alaw OUT")]
    [InlineData("a.caf", "ffmpeg -i IN -c:a pcm_mulaw OUT")]
    [InlineData("a.caf", "ffmpeg -i IN -c:a adpcm_ima_qt OUT")]
    [InlineData("a.wav", "ffmpeg -i IN -ar 8000 -c:a libgsm_ms OUT")]
    [InlineData("a.wav", "ffmpeg -i IN -c:a adpcm_yamaha OUT")]
    [InlineData("a.ogg", "ffmpeg -i IN -ar 16000 -c:a libspeex OUT")]
    [InlineData("a.webm", "ffmpeg -i IN OUT")]
    public void Files_that_state_no_exact_length_agree_with_ffmpeg(string name, string command) => Check.Each([2500, 30_000], frames =>
    {
        string path = folder.Encode(name, command, Peers.Notes(frames));
        Decoded audio = Decoded.From(path);
        Peers.AssertSamples(Peers.Ffmpeg(path), audio.Samples, name == "a.mp2" ? 2.0 / 32_768 : 1e-5);
        Assert.Null(audio.Note);
    });

    [Fact]
    public void An_mp3_of_two_frames_and_no_header_is_read()
    {
        string path = folder.Encode("a.mp3", "lame --quiet -t IN OUT", Peers.Notes(857));
        Decoded audio = Decoded.From(path);
        Assert.Equal(2 * 1152, audio.Frames);

        // LAME's delay and the decoder's add up to 1,105 samples.
        Assert.InRange(RelativeError(Peers.Notes(857), audio.Samples[1105..]), 0, 0.2);
    }

    [Theory]
    [InlineData("a.wav", "-ms-adpcm", 1)]
    [InlineData("a.wav", "-ms-adpcm", 2)]
    [InlineData("a.wav", "-ima-adpcm", 2)]
    [InlineData("a.w64", "-ima-adpcm", 1)]
    public void Adpcm_agrees_with_libsndfile(string name, string option, int channels)
    {
        string path = folder.Encode(name, $"sndfile-convert {option} IN OUT", Peers.Notes(10_000, channels), channels);
        Peers.AssertSamples(Peers.Sndfile(path)!, Decoded.From(path).Samples);
    }

    [Theory]
    [InlineData("a.flac", "flac -s --channel-map=none IN -o OUT", 0x3F)]
    [InlineData("a.ogg", "oggenc -Q -q 8 IN -o OUT", 0x3F)]
    [InlineData("a.opus", "ffmpeg -i IN OUT", 0x3F)]
    [InlineData("a.m4a", "ffmpeg -i IN OUT", 0)]
    [InlineData("a.m4a", "ffmpeg -i IN -c:a alac OUT", 0)]
    [InlineData("a.caf", "ffmpeg -i IN OUT", 0x3F)]
    [InlineData("a.flac", "ffmpeg -i IN -af channelmap=0|1|2|3|4|5:6.0 OUT", 0x707)]
    public void Surround_channels_come_in_wav_order(string name, string command, long mask)
    {
        float[] samples = Peers.Notes(24_000, 6);
        Decoded audio = Decoded.From(folder.Encode(name, command, samples, 6));
        Assert.Equal(mask, audio.Format.ChannelMask);

        // Lossy codecs filter channel 3, the LFE.
        Assert.All([0, 1, 2, 4, 5], channel => Assert.InRange(
            RelativeError([.. samples.Where((_, n) => n % 6 == channel)], [.. audio.Samples.Where((_, n) => n % 6 == channel)]), 0, 0.3));
    }

    [Fact]
    public void An_apple_layout_in_film_order_is_put_in_wav_order()
    {
        string path = folder.Encode("a.caf", "ffmpeg -i IN OUT", [1 / 8f, 2 / 8f, 3 / 8f, 4 / 8f, 5 / 8f, 6 / 8f], 6);
        byte[] bytes = File.ReadAllBytes(path);

        // kAudioChannelLayoutTag_MPEG_5_1_C is L C R Ls Rs LFE.
        Decoded audio = Decoded.From(bytes.With(bytes.AsSpan().IndexOf("chan"u8) + 12, [0, 123, 0, 6]));
        Assert.Equal([1 / 8f, 3 / 8f, 2 / 8f, 6 / 8f, 4 / 8f, 5 / 8f], audio.Samples);
        Assert.Equal(0x3F, audio.Format.ChannelMask);
    }

    [Fact]
    public void Aac_in_caf_loses_its_priming_and_padding()
    {
        float[] samples = Peers.Notes(5000);
        byte[] adts = File.ReadAllBytes(folder.Encode("a.aac", "ffmpeg -i IN -b:a 192k OUT", samples));
        List<byte[]> packets = [];
        for (int at = 0, size; at < adts.Length; at += size)
        {
            size = ((adts[at + 3] & 3) << 11) | (adts[at + 4] << 3) | (adts[at + 5] >> 5);
            packets.Add(adts[(at + 7)..(at + size)]);
        }

        static HeaderBuilder Fields() => new(bigEndian: true);
        static byte[] Chunk(string id, HeaderBuilder body) => Fields().Tag(id).U64(body.ToArray().Length).Bytes(body.ToArray()).ToArray();
        byte[] caf =
        [
            .. "caff"u8, 0, 1, 0, 0,
            .. Chunk("desc", Fields().U64(BitConverter.DoubleToInt64Bits(48_000)).Tag("aac ").U64(0).U32(1024).U32(1).U32(0)),
            .. Chunk("kuki", Fields().Bytes(Convert.FromHexString(
                "038080802200000004808080144015001800000000000000000005808080021188068080800102"))),
            .. Chunk("pakt", Fields().U64(packets.Count).U64(5000).U32(1024).U32((1024 * packets.Count) - 6024)
                .Bytes([.. packets.SelectMany(packet => new[] { (byte)(128 | (packet.Length >> 7)), (byte)(packet.Length & 127) })])),
            .. Chunk("data", Fields().U32(0).Bytes([.. packets.SelectMany(packet => packet)])),
        ];
        Decoded audio = Decoded.From(caf);
        Assert.Equal((5000, null), (audio.Frames, audio.Note));
        Assert.InRange(RelativeError(samples, audio.Samples), 0, 0.2);
    }

    [Fact]
    public void Chained_ogg_files_are_read_link_after_link()
    {
        byte[] first = File.ReadAllBytes(folder.Encode("a.ogg", "oggenc -Q -s 1 IN -o OUT", Peers.Notes(857)));
        byte[] second = File.ReadAllBytes(folder.Encode("b.ogg", "oggenc -Q -s 2 IN -o OUT", Peers.Notes(70_000)));
        float[] expected = Peers.Shorts(Tool.Run("oggdec", "-Q", "-R", "-o", "-", folder["a.ogg"], folder["b.ogg"]).Bytes);
        Peers.AssertSamples(expected, Decoded.From([.. first, .. second]).Samples, 1.0 / 32_768);
    }

    [Theory]
    [InlineData("a.ogg", "oggenc -Q IN -o OUT")]
    [InlineData("a.mp3", "lame --quiet IN OUT")]
    [InlineData("a.aac", "ffmpeg -i IN OUT")]
    [InlineData("a.flac", "flac -s -f IN -o OUT")]
    public void A_change_from_stereo_to_mono_is_refused(string name, string command)
    {
        byte[] stereo = File.ReadAllBytes(folder.Encode(name, command, Peers.Notes(20_000, 2), 2));
        byte[] mono = File.ReadAllBytes(folder.Encode(name, command, Peers.Notes(20_000)));
        Assert.Contains("channels changes from 2 to 1", Assert.Throws<AudioException>(() => Decoded.From([.. stereo, .. mono])).Message);
    }

    [Theory]
    [InlineData("a.mp3")]
    [InlineData("a.ac3")]
    public void A_change_of_channels_inside_mp4_is_left_to_ffmpeg(string name)
    {
        byte[] stereo = File.ReadAllBytes(folder.Encode(name, "ffmpeg -i IN OUT", Peers.Notes(600_000, 2), 2));
        File.WriteAllBytes(folder[name], [.. stereo, .. File.ReadAllBytes(folder.Encode(name, "ffmpeg -i IN OUT", Peers.Notes(20_000)))]);
        Tool.Run("ffmpeg", "-i", folder[name], "-c", "copy", folder["a.mp4"]).Succeeded();
        Peers.AssertSamples(Peers.Ffmpeg(folder["a.mp4"]), Decoded.From(folder["a.mp4"]).Samples);
    }

    [Fact]
    public void Of_several_tracks_the_first_sound_is_read()
    {
        const string Command =
            "ffmpeg -f lavfi -i color=d=1 -i IN -f lavfi -i sine=d=1 -map 0 -map 1 -map 2 -c:v mpeg4 -c:a alac -ac:a:1 2 "
            + "-disposition:a:0 0 -disposition:a:1 default OUT";
        Peers.AssertSamples(Peers.Notes(5000), Decoded.From(folder.Encode("a.mp4", Command, Peers.Notes(5000))).Samples);
    }

    [Fact]
    public void More_channels_than_the_bundled_decoder_can_take_are_left_to_ffmpeg()
    {
        string path = folder.Encode("a.ogg", "oggenc -Q IN -o OUT", Peers.Notes(60_000, 10), 10);
        Peers.AssertSamples(Peers.Ffmpeg(path), Decoded.From(path).Samples);
    }

    [Fact]
    public void Free_format_mp3_is_refused_by_name()
    {
        string path = folder.Encode("a.mp3", "lame --quiet --freeformat -b 200 IN OUT", Peers.Notes(20_000));
        Assert.Contains("free-format MP3", Assert.Throws<AudioException>(() => Decoded.From(path)).Message);
    }

    [Fact]
    public void The_length_that_itunes_notes_is_kept()
    {
        // A muxer's own edit list would say the same, so the note gives a length of its own.
        byte[] file = File.ReadAllBytes(folder.Encode("a.m4a", "ffmpeg -i IN OUT", Peers.Notes(5000)));
        static byte[] Box(string type, byte[] body) =>
            new HeaderBuilder(bigEndian: true).U32(8 + body.Length).Tag(type).Bytes(body).ToArray();
        byte[] note = Box("----", [
            .. Box("mean", [0, 0, 0, 0, .. "com.apple.iTunes"u8]), .. Box("name", [0, 0, 0, 0, .. "iTunSMPB"u8]),
            .. Box("data", [0, 0, 0, 1, 0, 0, 0, 0, .. " 00000000 00000400 000001CC 0000000000001234 00000000"u8])]);
        int moov = file.AsSpan().LastIndexOf("moov"u8);
        byte[] tags = Box("udta", Box("meta", [0, 0, 0, 0, .. Box("ilst", note)]));
        Assert.Equal(0x1234, Decoded.From([.. file[..(moov - 4)], .. Box("moov", [.. file[(moov + 4)..], .. tags])]).Frames);
    }

    [Theory]
    [InlineData("a.wav", "ffmpeg -i IN -c:a pcm_s24le OUT")]
    [InlineData("a.wav", "ffmpeg -i IN -c:a adpcm_ms OUT")]
    [InlineData("a.wav", "ffmpeg -i IN -c:a libmp3lame OUT")]
    [InlineData("a.wav", "ffmpeg -i IN -c:a adpcm_yamaha OUT")]
    [InlineData("a.aiff", "ffmpeg -i IN OUT")]
    [InlineData("a.flac", "ffmpeg -i IN OUT")]
    [InlineData("a.ogg", "ffmpeg -i IN OUT")]
    [InlineData("a.mp3", "ffmpeg -i IN OUT")]
    [InlineData("a.m4a", "ffmpeg -i IN OUT")]
    public void A_pipe_read_a_frame_at_a_time_gives_the_same_samples(string name, string command)
    {
        string path = folder.Encode(name, command, Peers.Notes(30_000, 2), 2);
        using var audio = AudioFile.Open(new Pipe(File.ReadAllBytes(path)));
        List<float> samples = [];
        for (float[] room = new float[3]; audio.Read(room) == 1;)
        {
            samples.AddRange(room[..2]);
        }

        Peers.AssertSamples(Decoded.From(path).Samples, [.. samples]);
    }

    [Theory]
    [InlineData("wav")]
    [InlineData("w64")]
    [InlineData("aiff")]
    [InlineData("caf")]
    [InlineData("flac")]
    public void What_ffmpeg_wrote_to_a_pipe_is_read_to_its_end(string format)
    {
        float[] samples = Peers.Notes(10_000);
        File.WriteAllBytes(folder["a.wav"], WavBytes.Pcm16(samples));
        Decoded audio = Decoded.From(Tool.Run("ffmpeg", "-i", folder["a.wav"], "-f", format, "-").Succeeded().Bytes);
        Peers.AssertSamples(samples, audio.Samples);
        Assert.Null(audio.Note);
    }

    [Theory]
    [InlineData("a.flac", "flac -s IN -o OUT")]
    [InlineData("a.mp3", "lame --quiet IN OUT")]
    [InlineData("a.wav", "sndfile-convert IN OUT")]
    public void Tags_before_and_after_the_audio_change_nothing(string name, string command)
    {
        byte[] plain = File.ReadAllBytes(folder.Encode(name, command, Peers.Notes(20_000)));
        byte[] picture = WavBytes.Int16(Signals.White(8192));
        Decoded audio = Decoded.From([.. "ID3"u8, 3, 0, 0, 0, 1, 0, 0, .. picture, .. plain, .. "TAG"u8, .. picture[..125]]);
        Peers.AssertSamples(Decoded.From(plain).Samples, audio.Samples);
        Assert.Null(audio.Note);
    }

    [Fact]
    public void The_content_decides_the_format_whatever_the_name()
    {
        File.Move(folder.Encode("a.ogg", "oggenc -Q IN -o OUT", Peers.Notes(480)), folder["=[dry] café.wav"]);
        Decoded audio = Decoded.From(folder["=[dry] café.wav"]);
        Assert.Equal(("Vorbis", 480), (audio.Codec, audio.Frames));
    }

    [Theory]
    [InlineData("a.flac", "ffmpeg -i IN -sample_fmt s32 OUT", "24-bit")]
    [InlineData("a.m4a", "ffmpeg -i IN -c:a alac OUT", "16-bit")]
    [InlineData("a.m4a", "ffmpeg -i IN -c:a alac -sample_fmt s32p OUT", "24-bit")]
    [InlineData("a.caf", "sndfile-convert -alac20 IN OUT", "20-bit")]
    [InlineData("a.aifc", "ffmpeg -i IN -c:a pcm_f64be OUT", "64-bit float")]
    [InlineData("a.wav", "ffmpeg -i IN -c:a pcm_u8 OUT", "8-bit")]
    [InlineData("a.wav", "ffmpeg -i IN -c:a pcm_mulaw OUT", "lossy")]
    public void The_stored_encoding_is_reported(string name, string command, string encoding) =>
        Assert.Equal(encoding, Decoded.From(folder.Encode(name, command, Peers.Notes(1000))).Encoding.ToString());

    private static double RelativeError(float[] expected, float[] actual) =>
        Math.Sqrt(expected.Zip(actual, (a, b) => Math.Pow(a - b, 2)).Sum() / expected.Sum(a => (double)a * a));
}
