using System.Diagnostics;
using Sheen.Audio;

namespace Sheen.Tests;

public sealed class SeparateCommandTests : IDisposable
{
    private static readonly string[] Parts = ["transient.wav", "steady.wav", "residual.wav"];
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void The_stems_keep_the_tags_and_what_they_lack_is_named()
    {
        temp.WriteWav("in.wav", Signals.White(5000));
        Tool.Run("ffmpeg", "-i", temp["in.wav"], "-metadata", "title=Take 4", "-metadata", "R128_TRACK_GAIN=9", temp["a.flac"]).Succeeded();
        Assert.Contains("lack the old loudness", SheenCommand.RunIn(temp.Root, "separate", "a.flac", "-o", "stems").Succeeded().Error);
        Assert.All(Parts, part => Assert.Equal("Take 4", FileText.Read(temp[$"stems/{part}"]).Text));
    }

    [Fact]
    public void The_stems_keep_the_format_and_sum_to_the_input()
    {
        float[] input = Signals.Interleave(Signals.Mix(0.1)[..50_000], Signals.White(50_000));
        temp.WriteWav("in.wav", input, 96_000, channels: 2);
        SheenCommand.RunIn(temp.Root, "separate", "in.wav", "-o", "stems").Succeeded();
        float[] sum = new float[input.Length];
        foreach (string part in Parts)
        {
            using var audio = AudioFile.Open(temp[$"stems/{part}"]);
            Assert.Equal((96_000, 2, SampleEncoding.Float32), (audio.Format.SampleRate, audio.Format.Channels, audio.Encoding));
            sum = [.. sum.Zip(audio.ReadAll(), (a, b) => a + b)];
        }

        Assert.Equal(input.Length, sum.Length);
        Assert.InRange(input.Zip(sum, (a, b) => Math.Abs(a - b)).Max(), 0, 5e-7);
    }

    [Fact]
    public void A_disk_that_takes_no_more_gives_a_message_and_leaves_nothing()
    {
        ProcessStartInfo sheen = SheenCommand.Start("separate", Path.Combine(Repository.Root, "samples", "pad.flac"), "-o", temp.Root);
        ToolResult result = Tool.Run(sheen.WithFileSizeLimit());
        Assert.Equal(1, result.ExitCode);
        Assert.Contains(".wav: the file would be too large", result.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(temp.Root));
    }

    [Fact]
    public void An_existing_stem_is_replaced_only_with_force_and_never_by_its_own_parts()
    {
        File.WriteAllText(temp["steady.wav"], "mine");
        ToolResult refused = SheenCommand.Run("separate", "samples/snare.wav", "-o", temp.Root);
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("--force", refused.Error, StringComparison.Ordinal);
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(temp.Root))));

        SheenCommand.Run("separate", "samples/snare.wav", "-o", temp.Root, "--force").Succeeded();
        byte[] steady = File.ReadAllBytes(temp["steady.wav"]);
        Assert.Equal(1, SheenCommand.Run("separate", temp["steady.wav"], "-o", temp.Root, "--force").ExitCode);
        Assert.Equal(steady, File.ReadAllBytes(temp["steady.wav"]));
    }
}
