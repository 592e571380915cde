using System.Text.Json;

namespace Sheen.Tests;

/// <summary><c>sheen compare</c> and <c>sheen masking</c>.</summary>
public sealed class MixCommandTests : IDisposable
{
    private const string Clear = "samples/mix-clear.flac";
    private const string Muddy = "samples/mix-muddy.flac";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Compare_gives_its_columns_and_goes_on_after_a_file_that_fails()
    {
        ToolResult result = SheenCommand.Run("compare", Clear, "gone.wav", Clear, Muddy, "--format", "json");
        Assert.Equal(1, result.ExitCode);
        Assert.Contains("gone.wav: no such file", result.Error);
        JsonElement[] rows = result.Rows();
        Assert.Equal(
            ["path", "finding", "amount", "unit", "low_hz", "high_hz", "start_s", "end_s", "text"],
            rows[0].EnumerateObject().Select(column => column.Name));
        Assert.All(rows, row => Assert.Equal(Muddy, row.Text("path")));

        // Its low-pass is the only filter. Its reverberation must not pass for an equaliser.
        Assert.Equal(20_000, Assert.Single(rows, row => row.Text("finding") == "band").Number("high_hz"));
        Assert.InRange(rows.Single(row => row.Text("finding") == "clarity").Number("amount")!.Value, -20, -1);
    }

    [Fact]
    public void People_get_whole_sentences_however_narrow_the_terminal()
    {
        var start = SheenCommand.Start("compare", Clear, Clear, Muddy);
        start.Environment["COLUMNS"] = "40";
        string output = Tool.Run(start).Succeeded().Output;
        Assert.StartsWith($"{Clear}: no findings\n", output);
        Assert.Matches(@"less\s+clear,\s+most\s+between[\d\s.]+k?Hz", output.Replace("and", "", StringComparison.Ordinal));
        Assert.All(output.Split('\n'), line => Assert.InRange(line.Length, 0, 40));
    }

    [Fact]
    public void A_silent_reference_is_named()
    {
        ToolResult result = SheenCommand.Run("compare", folder.WriteWav("hush.wav", new float[1000]), Clear);
        Assert.Equal((1, ""), (result.ExitCode, result.Output));
        Assert.Contains("hush.wav: the reference is silent", result.Error);
    }

    [Fact]
    public void The_mix_model_is_l3_linear_with_the_limit_and_analyze_keeps_l2()
    {
        static double? Clarity(params string[] flags) =>
            SheenCommand.Run(["analyze", Clear, "--format", "json", .. flags]).Succeeded().Rows()[0].Number("clarity_db");
        Assert.Equal(Clarity("--clarity-model", "l3-linear", "--clarity-limit"), Clarity("--clarity-model", "mix"));
        Assert.Equal(Clarity("--clarity-model", "l2"), Clarity());
    }

    [Fact]
    public void Masking_finds_the_pad_in_the_sample_stems_without_a_stem_that_fails_part_way()
    {
        string broken = folder.WriteWav("broken.wav", Signals.White(200_000));
        byte[] bytes = File.ReadAllBytes(broken);
        File.WriteAllBytes(broken, [.. bytes[..^4], .. BitConverter.GetBytes(float.NaN)]);
        ToolResult result = SheenCommand.Run("masking", broken, "samples/stems", "--format", "json");
        Assert.Equal(1, result.ExitCode);
        Assert.Contains("broken.wav: a sample at", result.Error);
        JsonElement row = Assert.Single(result.Rows());
        Assert.Equal(
            ["path", "by", "low_hz", "high_hz", "start_s", "end_s", "hidden", "text"], row.EnumerateObject().Select(column => column.Name));
        Assert.Equal(("lead.flac", "pad.flac"), (Path.GetFileName(row.Text("path")), Path.GetFileName(row.Text("by"))));
        Assert.EndsWith("from 0:04 to 0:08", row.Text("text"));
    }

    [Fact]
    public void The_masking_page_has_a_matrix_and_a_map_for_each_stem()
    {
        SheenCommand.Run("masking", "samples/stems", folder.WriteWav("b&ll.wav", new float[10]), "-o", folder["masking.html"]).Succeeded();
        string page = File.ReadAllText(folder["masking.html"]);
        Assert.Equal(5, page.Split("<figure").Length - 1);
        Assert.All(["class=\"matrix", "pad hides lead", "b&amp;ll (silent)"], part => Assert.Contains(part, page));
        Assert.DoesNotContain("NaN", page);
    }

    [Theory]
    [InlineData(1, "at least two stems")]
    [InlineData(65, "up to 64 stems")]
    public void Too_few_stems_or_too_many_are_wrong_usage(int count, string message)
    {
        Enumerable.Range(0, count).ToList().ForEach(i => Tones.Write(folder[$"{i}.wav"]));
        ToolResult result = SheenCommand.Run("masking", folder.Root);
        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error);
    }
}
