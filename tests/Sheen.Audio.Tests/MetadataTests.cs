using System.Text;
using Sheen.Audio;
using static Sheen.Tests.WavBytes;

namespace Sheen.Tests;

public sealed class MetadataTests : IDisposable
{
    private const string Title = "Trống ♪ drone";

    private static readonly string[] Outputs = ["out.wav", "out.aiff", "out.flac"];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("a.wav", "")]
    [InlineData("a.aiff", "-write_id3v2 1")]
    [InlineData("a.flac", "")]
    [InlineData("a.mp3", "-id3v2_version 3")]
    [InlineData("a.mp3", "-id3v2_version 4 -write_id3v1 1")]
    [InlineData("a.ogg", "")]
    [InlineData("a.oga", "-c:a flac")]
    [InlineData("a.opus", "")]
    [InlineData("a.m4a", "")]
    [InlineData("a.caf", "")]
    [InlineData("a.wv", "")]
    public void Tags_that_ffmpeg_wrote_are_found_and_reach_every_format(string name, string flags)
    {
        Ffmpeg(["-metadata", $"title={Title}", "-metadata", "artist=Anyone", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)],
            name);
        Assert.Equal(["Anyone", Title], FileText.Read(folder[name]).Text.Split('\n').Order());
        Assert.All(Outputs, output =>
        {
            Assert.Null(Shape(folder[name], output).Dropped);
            string probed = Encoding.UTF8.GetString(Tool.Run("ffprobe", "-v", "error", "-show_format", folder[output]).Succeeded().Bytes);
            Assert.Contains($"={Title}\n", probed);
            Assert.Contains("=Anyone\n", probed);
        });
    }

    [Theory]
    [InlineData("a.mp3")]
    [InlineData("a.m4a")]
    [InlineData("a.flac")]
    public void A_cover_reaches_every_format(string name)
    {
        Tool.Run("ffmpeg", "-v", "error", "-f", "lavfi", "-i", "testsrc=s=200x200", "-frames:v", "1", folder["cover.png"]).Succeeded();
        Ffmpeg(["-i", folder["cover.png"], "-map", "0", "-map", "1", "-c:v", "copy", "-disposition:v", "attached_pic"], name);
        Assert.All(Outputs, output =>
        {
            Shape(folder[name], output);
            Assert.Equal(
                File.ReadAllBytes(folder["cover.png"]),
                Tool.Run("ffmpeg", "-v", "error", "-i", folder[output], "-an", "-c", "copy", "-f", "image2pipe", "-").Succeeded().Bytes);
        });
    }

    [Fact]
    public void Loops_markers_and_the_root_note_go_round_all_three_formats()
    {
        byte[] cue = [.. U32(1), .. U32(9), .. U32(0), .. "data"u8, .. new byte[8], .. U32(77)];
        string input = Wav(Sampler((0, 100, 499), (1, 600, 899)), Chunk("cue ", cue), List("adtl", "labl", [.. U32(9), .. "hit\0"u8]));
        Assert.Null(Shape(input, "1.aiff").Dropped);
        Assert.Null(Shape(folder["1.aiff"], "2.flac").Dropped);
        Assert.Null(Shape(folder["2.flac"], "3.wav").Dropped);

        // AIFF's loops end before their second marker, and WAV's with their last frame.
        byte[] instrument = [.. "INST"u8, 0, 0, 0, 20, 45, 0, 0, 127, 1, 127, 0, 0, 0, 1, 0, 2, 0, 3, 0, 2, 0, 4, 0, 5];
        Assert.True(Holds("1.aiff", instrument) && Holds("1.aiff", [0, 3, 0, 0, 500 >> 8, 500 & 255]));
        Assert.True(Holds("2.flac", "LOOPLENGTH=400"u8.ToArray()));
        Assert.True(Holds("3.wav", Sampler((0, 100, 499), (1, 600, 899))));
        using var audio = AudioFile.Open(folder["3.wav"]);
        Assert.Contains(new Marker(77, "hit"), audio.ReadMetadata().Markers);
        Tool.Run("flac", "-st", folder["2.flac"]).Succeeded();
    }

    [Fact]
    public void What_an_output_cannot_hold_is_named()
    {
        string input = Wav(Sampler((0, 0, 99), (0, 100, 199), (0, 200, 299)), Chunk("Zxyz", [1]), Chunk("JUNK", [0]), Chunk("cart", [1]));
        Assert.Equal("the output lacks the chunk 'Zxyz'", Shape(input, "out.wav").Dropped);
        Assert.Matches("loops .* 'Zxyz'.* 'cart'", Shape(input, "out.aiff").Note);
    }

    [Fact]
    public void A_loop_is_found_after_odd_data_without_its_pad_byte()
    {
        byte[] data = Chunk("data", [.. Enumerable.Range(0, 1001).Select(n => (byte)n)])[..^1];
        File.WriteAllBytes(folder["in.wav"], Riff(Chunk("fmt ", Format(1, 1, 48_000, 8)), data, Sampler((0, 100, 499))));
        Shape(folder["in.wav"], "out.wav");
        Assert.True(Holds("out.wav", Sampler((0, 100, 499))));
    }

    [Fact]
    public void Old_loudness_figures_are_dropped_and_the_rest_stays()
    {
        byte[] bext = new byte[602].With(0, [.. "Take 1"u8]).With(346, U16(2)).With(412, U16(-2300));
        const string Kept = "<BWFXML><NOTE>Door &amp; bell</NOTE></BWFXML>";
        string xml = Kept.Insert(8, "<LOUDNESS><LOUDNESS_VALUE>-23</LOUDNESS_VALUE></LOUDNESS><BWF_MAX_TRUE_PEAK_LEVEL/>");
        string input = Wav(Chunk("bext", bext), Chunk("iXML", Encoding.UTF8.GetBytes(xml)));
        Assert.Equal("Take 1\nDoor & bell", FileText.Read(input).Text);
        Assert.Contains("loudness", Shape(input, "out.wav").Dropped);
        Assert.True(Holds("out.wav", bext.With(412, [.. Enumerable.Repeat(U16(0x7FFF), 5).SelectMany(unset => unset)])));
        Assert.True(Holds("out.wav", Chunk("iXML", Encoding.UTF8.GetBytes(Kept))));

        Ffmpeg(["-metadata", "REPLAYGAIN_TRACK_GAIN=-7 dB", "-metadata", "MOOD=calm"], "gain.flac");
        Assert.Contains("loudness", Shape(folder["gain.flac"], "out.flac").Dropped);
        Assert.True(Holds("out.flac", "MOOD=calm"u8.ToArray()) && !Holds("out.flac", "REPLAYGAIN"u8.ToArray()));
    }

    [Fact]
    public void Tempo_and_key_come_from_acid_and_from_tags()
    {
        byte[] Acid(int flags) => Chunk("acid", [.. U32(flags), .. U16(58), .. new byte[14], .. BitConverter.GetBytes(93.5f)]);
        Assert.Equal(new FileText("", 93.5, "A#"), FileText.Read(Wav(Acid(2))));
        Assert.Equal(new FileText("", null, null), FileText.Read(Wav(Acid(1))));
        Ffmpeg(["-metadata", "TBPM=128", "-metadata", "TKEY=Ebm"], "a.mp3");
        Assert.Equal(new FileText("", 128, "D#m"), FileText.Read(folder["a.mp3"]));
    }

    [Theory]
    [InlineData("A#m", "Bb minor", "a♯m", "3A", "8m")]
    [InlineData("C", "C", "c maj", "8B", "1d")]
    [InlineData(null, "", "o", "Dog", "13A")]
    public void A_key_has_one_spelling(string? key, params string[] spellings) =>
        Assert.All(spellings, spelling => Assert.Equal(key, FileText.ParseKey(spelling)));

    private static byte[] List(string kind, string id, byte[] body) =>
        Chunk("LIST", [.. Encoding.ASCII.GetBytes(kind), .. Chunk(id, body)]);

    private static byte[] Sampler(params (int Kind, int First, int Last)[] loops) => Chunk("smpl",
    [
        .. ((int[])[0, 0, 20_833, 45, 0, 0, 0, loops.Length, 0]).SelectMany(field => U32(field)),
        .. loops.SelectMany(loop => (int[])[0, loop.Kind, loop.First, loop.Last, 0, 0]).SelectMany(field => U32(field)),
    ]);

    private bool Holds(string name, byte[] bytes) => File.ReadAllBytes(folder[name]).AsSpan().IndexOf(bytes) >= 0;

    private string Wav(params byte[][] chunks)
    {
        File.WriteAllBytes(
            folder["in.wav"], Riff([Chunk("fmt ", Format(1, 1, 48_000, 16)), Chunk("data", Int16(Peers.Notes(4800))), .. chunks]));
        return folder["in.wav"];
    }

    private void Ffmpeg(string[] flags, string name) =>
        Tool.Run("ffmpeg", ["-v", "error", "-i", Wav(), .. flags, folder[name]]).Succeeded();

    private ShapeResult Shape(string input, string name) =>
        AudioEffects.Shape(input, folder[name], ShapeTarget.By(0), new() { Overwrite = true }, TestContext.Current.CancellationToken);
}
