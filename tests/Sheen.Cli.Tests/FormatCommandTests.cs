using System.Diagnostics;

namespace Sheen.Tests;

/// <summary>What the readers do that shows only from outside the process.</summary>
public sealed class FormatCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_bundled_decoder_prints_nothing_about_a_damaged_file()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "the decoder's Windows build cannot be silenced");
        byte[] bytes = File.ReadAllBytes(Encode("a.m4a", "aac"));
        bytes.AsSpan(bytes.Length / 2, 1000).Clear();
        File.WriteAllBytes(folder["a.m4a"], bytes);
        ToolResult result = SheenCommand.Run("analyze", folder["a.m4a"], "--format", "json").Succeeded();
        Assert.Contains("damaged", result.Rows()[0].Text("note"));
        Assert.Equal("", result.Error);
    }

    [Fact]
    public void Without_ffmpeg_a_rare_codec_is_named_and_the_usual_ones_are_read()
    {
        ProcessStartInfo start = SheenCommand.Start(
            "analyze", Encode("a.wav", "adpcm_yamaha"), Encode("a.mp3", "libmp3lame"), "--format", "json");
        start.Environment["PATH"] = folder.Root;
        ToolResult result = Tool.Run(start);
        Assert.Equal(["error", "ok"], result.Rows().Select(row => row.Text("status")));
        Assert.Contains("Yamaha ADPCM, which Sheen reads only through ffmpeg", result.Error);
    }

    [Theory]
    [InlineData("analyze", "kit")]
    [InlineData("shape", "kit", "out", "--by", "1")]
    public void A_walk_says_what_it_passed_over_if_that_may_be_audio(params string[] arguments)
    {
        Directory.CreateDirectory(folder["kit"]);
        File.Copy(Path.Combine(Repository.Root, "samples", "snare.wav"), folder["kit/a.wav"]);
        File.WriteAllText(folder["kit/notes.txt"], "dry");
        Assert.DoesNotContain("Passed over", SheenCommand.RunIn(folder.Root, arguments).Succeeded().Error);
        File.Move(folder["kit/a.wav"], folder["kit/.38 special.wav"]);
        Assert.Contains("Passed over 1 hidden file or folder, 1 file that is not audio.", SheenCommand.RunIn(folder.Root, arguments).Error);
    }

    private string Encode(string name, string codec)
    {
        Tool.Run("ffmpeg", "-i", Path.Combine(Repository.Root, "samples", "mix-clear.flac"), "-c:a", codec, folder[name]).Succeeded();
        return folder[name];
    }
}
