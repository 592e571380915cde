using System.Text;
using CsCheck;
using Sheen.Audio;

namespace Sheen.Tests;

public sealed class DamagedFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\n<!DOCTYPE html><html><title>404</title></html>", "HTML")]
    [InlineData("version https://git-lfs.example/spec/v1\n", "git lfs pull")]
    [InlineData("ffconcat version 1.0\nfile other.wav\n", "text")]
    [InlineData("MThd\0\0\0\u0006", "MIDI")]
    [InlineData("PK\u0003\u0004", "ZIP")]
    [InlineData("RIFF\0\0", "cut short")]
    [InlineData("RIFF\0\0\0\0WEBPVP8 ", "not a known audio format")]
    public void What_is_not_audio_is_named(string content, string cause) =>
        Assert.Contains(cause, Assert.Throws<AudioException>(() => Decoded.From(Encoding.ASCII.GetBytes(content))).Message);

    [Fact]
    public void Samples_without_a_header_are_not_taken_for_mp3() => Assert.All([Signals.White(200_000), Peers.Notes(200_000)], samples =>
        Assert.Throws<AudioException>(() => Decoded.From(WavBytes.Int16(samples))));

    [Theory]
    [InlineData("a.wav", "ffmpeg -i IN -c:a adpcm_ima_wav OUT")]
    [InlineData("a.wav", "ffmpeg -i IN -c:a libmp3lame OUT")]
    [InlineData("a.w64", "ffmpeg -i IN OUT")]
    [InlineData("a.aiff", "ffmpeg -i IN OUT")]
    [InlineData("a.caf", "ffmpeg -i IN OUT")]
    [InlineData("a.caf", "sndfile-convert -alac16 IN OUT")]
    [InlineData("a.flac", "flac -s IN -o OUT")]
    [InlineData("a.mp3", "lame --quiet IN OUT")]
    [InlineData("a.mp3", "lame --quiet -t IN OUT")]
    [InlineData("a.ogg", "oggenc -Q IN -o OUT")]
    [InlineData("a.opus", "opusenc --quiet IN OUT")]
    [InlineData("a.aac", "ffmpeg -i IN OUT")]
    [InlineData("a.m4a", "ffmpeg -i IN -movflags faststart OUT")]
    [InlineData("a.wv", "ffmpeg -i IN OUT")]
    public void A_file_cut_short_gives_its_start_and_a_note(string name, string command)
    {
        byte[] bytes = File.ReadAllBytes(folder.Encode(name, command, Peers.Notes(200_000)));
        float[] whole = Decoded.From(bytes).Samples;
        Decoded audio = Decoded.From(bytes[..((bytes.Length * 7 / 10) + 1)]);
        Assert.Contains("cut short", audio.Note);
        Assert.InRange(audio.Frames, 80_000, 145_000);

        // The packet that was cut may decode to anything.
        Peers.AssertSamples(whole[..(audio.Frames - 4096)], audio.Samples[..^4096]);
    }

    [Fact]
    public void An_mp4_file_that_lost_its_index_says_so()
    {
        byte[] bytes = File.ReadAllBytes(folder.Encode("a.m4a", "ffmpeg -i IN OUT", Peers.Notes(50_000)));
        Assert.Contains("cut short", Assert.Throws<AudioException>(() => Decoded.From(bytes[..(bytes.Length / 2)])).Message);
    }

    [Fact]
    public void A_header_without_its_audio_is_not_silence() =>
        Assert.Contains(
            "before any audio", Assert.Throws<AudioException>(() => Decoded.From(WavBytes.Pcm16(Peers.Notes(99))[..44])).Message);

    [Theory]
    [InlineData("a.flac", "flac -s IN -o OUT")]
    [InlineData("a.mp3", "lame --quiet IN OUT")]
    [InlineData("a.ogg", "oggenc -Q IN -o OUT")]
    [InlineData("a.opus", "opusenc --quiet IN OUT")]
    [InlineData("a.m4a", "ffmpeg -i IN OUT")]
    public void A_hole_in_the_middle_is_passed_over_with_a_note(string name, string command)
    {
        byte[] bytes = File.ReadAllBytes(folder.Encode(name, command, Peers.Notes(400_000)));
        Decoded audio = Decoded.From(bytes.With(bytes.Length / 2, new byte[1000]));
        Assert.Contains("damaged", audio.Note);
        Assert.InRange(audio.Frames, 300_000, 399_999);
    }

    [Theory]
    [InlineData("a.wav", "ffmpeg -i IN -c:a pcm_s24le OUT")]
    [InlineData("a.wav", "ffmpeg -i IN -c:a pcm_f32le -rf64 always OUT")]
    [InlineData("a.wav", "ffmpeg -i IN -c:a adpcm_ms OUT")]
    [InlineData("a.wav", "ffmpeg -i IN -c:a adpcm_ima_wav OUT")]
    [InlineData("a.w64", "ffmpeg -i IN OUT")]
    [InlineData("a.aiff", "ffmpeg -i IN OUT")]
    [InlineData("a.aifc", "ffmpeg -i IN -c:a adpcm_ima_qt OUT")]
    [InlineData("a.caf", "ffmpeg -i IN OUT")]
    [InlineData("a.caf", "ffmpeg -i IN -c:a alac OUT")]
    [InlineData("a.flac", "flac -s --no-padding -b 256 IN -o OUT")]
    [InlineData("a.mp3", "ffmpeg -i IN OUT")]
    [InlineData("a.aac", "ffmpeg -i IN OUT")]
    [InlineData("a.ogg", "oggenc -Q -s 1 IN -o OUT")]
    [InlineData("a.opus", "opusenc --quiet --serial 1 IN OUT")]
    [InlineData("a.m4a", "ffmpeg -i IN -movflags faststart OUT")]
    [InlineData("a.m4a", "ffmpeg -i IN -c:a alac -movflags faststart OUT")]
    public async Task Cut_and_corrupted_files_never_crash_hang_or_take_much_memory(string name, string command)
    {
        byte[] original = File.ReadAllBytes(folder.Encode(name, command, Peers.Notes(6000, 2), 2));
        Gen<int> place = Gen.OneOf(Gen.Int[0, 99], Gen.Int[0, 899], Gen.Int[0, original.Length]);
        Gen<byte[]> field = Gen.OneOf(
            Gen.Byte.Array[1, 4],
            Gen.OneOf<byte[]>([0], [0, 0, 0, 0], [255, 255], [255, 255, 255, 255], [127, 255, 255, 255], [255, 255, 255, 127]));
        var damage = Gen.Select(Gen.Select(place, field).Array[0, 4], Gen.OneOf(Gen.Const(original.Length), place), Gen.Int[0, 9]);
        var random = new PCG(1, 2);
        float[] block = new float[4096];
        await Task.Run(Corrupt, TestContext.Current.CancellationToken)
            .WaitAsync(TimeSpan.FromMinutes(5), TestContext.Current.CancellationToken);

        void Corrupt()
        {
            for (int round = 0; round < 400; round++)
            {
                ((int At, byte[] Bytes)[] edits, int length, int kind) = damage.Generate(random, null, out _);
                byte[] bytes = [.. edits.Aggregate<(int At, byte[] Bytes), byte[]>(
                    [.. original, .. new byte[1000]], (file, edit) => file.With(edit.At, edit.Bytes)).Take(length)];
                long before = GC.GetAllocatedBytesForCurrentThread();
                Exception? failure = Record.Exception(() => ReadToEnd(kind == 0 ? new Pipe(bytes) : new MemoryStream(bytes), block));
                Assert.True(failure is null or AudioException, $"round {round}: {failure}");
                Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10 << 20);
            }
        }
    }

    private static void ReadToEnd(Stream stream, float[] block)
    {
        using var audio = AudioFile.Open(stream);
        audio.ReadMetadata();
        for (long total = 0, frames; (frames = audio.Read(block)) > 0; total += frames)
        {
            Assert.InRange(total, 0, 10_000_000);
        }
    }
}
