using System.Text.Json;

namespace Sheen.Tests;

/// <summary>Hearing, words and kind, from the command line.</summary>
public sealed class HearingCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Analyze_and_track_take_the_level_and_the_field()
    {
        // At -20 dBFS this is 60 dB SPL, which has 4 sone. A diffuse field adds 3 dB at this pitch.
        string tone = Tones.Write(folder["tone.wav"], seconds: 1, amplitude: 0.1);
        Assert.Equal(4, Rows("analyze", tone, "--measures", "hearing", "--spl", "80")[0].Number("loudness_sone")!.Value, 0.2);
        Assert.Equal(4, Rows("track", tone, "--measures", "hearing", "--spl", "80")[80].Number("loudness_sone")!.Value, 0.2);
        JsonElement diffuse = Rows("analyze", tone, "--measures", "hearing", "--spl", "77", "--field", "diffuse")[0];
        Assert.Equal(4, diffuse.Number("loudness_sone")!.Value, 0.2);
    }

    [Fact]
    public void A_sound_too_loud_and_too_short_has_both_reasons_in_its_note()
    {
        JsonElement row = Rows("analyze", Tones.Write(folder["tone.wav"]), "--measures", "hearing", "--spl", "160")[0];
        Assert.Equal(("ok", null, null), (row.Text("status"), row.Number("loudness_sone"), row.Number("roughness_asper")));
        Assert.Matches("too loud for ISO 532-1.*shorter than 200 ms", row.Text("note"));
    }

    [Theory]
    [InlineData("analyze samples --measures hearing --spl 161", "0 to 160")]
    [InlineData("track samples/snare.wav --measures hearing --spl -1", "0 to 160")]
    [InlineData("analyze samples --measures hearing --field room", "free, diffuse")]
    [InlineData("shape samples/snare.wav never.wav --scale fuzz --by 8", "brightness, brilliance, warmth, harshness, depth, hardness")]
    [InlineData("shape samples/snare.wav never.wav --scale warmth --centroid 900", "only for brightness")]
    public void Wrong_usage_names_what_is_allowed(string line, string expected)
    {
        ToolResult result = SheenCommand.Run(line.Split(' '));
        Assert.Equal(2, result.ExitCode);
        Assert.Contains(expected, result.Error);
    }

    [Fact]
    public void Shaping_by_a_word_reports_what_analyze_then_finds()
    {
        JsonElement row = Rows("shape", "samples/snare.wav", folder["out.wav"], "--scale", "warmth", "--to", "45")[0];
        Assert.Equal(45, row.Number("warmth")!.Value, 0.5);
        Assert.Equal(row.Number("warmth"), Rows("analyze", folder["out.wav"], "--measures", "words")[0].Number("warmth"));
    }

    [Fact]
    public void A_word_out_of_reach_says_so_and_fails()
    {
        ToolResult result = SheenCommand.Run("shape", "samples/snare.wav", folder["out.wav"], "--scale", "depth", "--to", "400");
        Assert.Equal(1, result.ExitCode);
        Assert.Matches(@"reached depth \d+\.\d, not 400\.0", result.Error);
    }

    [Fact]
    public void The_projects_own_samples_get_their_kinds() => Assert.Equal(
        ["kick", "snare", "hihat", "loop"],
        Rows("analyze", "samples/kick.wav", "samples/snare.wav", "samples/hat.wav", "samples/mix-clear.flac", "--measures", "kind")
            .Select(row => row.Text("kind")));

    private static JsonElement[] Rows(params string[] arguments) => SheenCommand.Run([.. arguments, "--format", "json"]).Succeeded().Rows();
}
