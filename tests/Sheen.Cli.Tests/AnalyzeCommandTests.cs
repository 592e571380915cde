using System.Diagnostics;
using System.Text.Json;

namespace Sheen.Tests;

public sealed class AnalyzeCommandTests : IDisposable
{
    private const double WhiteBrightness = 81.816;
    private static readonly float[] White = Signals.White().Scaled(0.5);
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic", "1")]
    [InlineData("DOTNET_EnableAVX", "0")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    public void The_reference_values_hold_with_any_vector_instructions(string variable, string value)
    {
        Dictionary<string, JsonElement> Analyze(string measure, IEnumerable<string> files)
        {
            ProcessStartInfo start = SheenCommand.Start(["analyze", "--measures", measure, "--format", "json", .. files]);
            (start.WorkingDirectory, start.Environment[variable]) = (Repository.Shared("data"), value);
            return Tool.Run(start).Succeeded().Rows().ToDictionary(row => row.Text("path")!.Replace('\\', '/'));
        }

        var brightness = Analyze("brightness", ["samples", "music"]);
        Assert.All(Repository.SharedTable("data/expected/brightness.csv"), row =>
            Assert.Equal(row.Number("brightness"), brightness[row["file"]].Number("brightness")!.Value, 0.1));

        var loops = Repository.SharedTable("data/expected/clarity.csv")[..3];
        var clarity = Analyze("clarity", loops.Select(row => row["file"]));
        Assert.All(loops, row => Assert.Equal(row.Number("l2"), clarity[row["file"]].Number("clarity_db")!.Value, 0.05));
    }

    [Fact]
    public void The_samples_give_a_table_with_a_bar_and_one_footnote_for_all_one_shots()
    {
        string[] lines = SheenCommand.Run("analyze", "samples", "--sort", "brightness").Succeeded().Output.Split('\n');
        Assert.Matches(@"^File in samples.\s+Length s\s+Brightness\s+Centroid Hz\s+Clarity dB\s+Loudness LUFS$", lines[0]);
        Assert.Contains("bass.flac", lines[1], StringComparison.Ordinal);
        Assert.Matches(@"^hat\.wav .* █+.* \[1\]$", lines[14]);
        Assert.Single(lines, line => line.Contains("shorter than 1 s", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(60)]
    [InlineData(30)]
    public void A_table_fits_the_terminal_and_keeps_the_brightness(int width)
    {
        temp.WriteWav("a very long name that goes on and on, as sample packs like them 太鼓 \e[31m.wav".Replace(
            "\e", OperatingSystem.IsWindows() ? "" : "\e"), White);
        temp.WriteWav("short.wav", White[..100]);
        ProcessStartInfo start = SheenCommand.Start("analyze", temp.Root, "--measures", "all");
        start.Environment["COLUMNS"] = $"{width}";
        string table = Tool.Run(start).Succeeded().Output;
        Assert.All(table.Split('\n'), line => Assert.InRange(line.Sum(letter => letter is >= '\u4E00' and <= '\u9FFF' ? 2 : 1), 0, width));
        Assert.Contains("81.8", table, StringComparison.Ordinal);
        Assert.DoesNotContain('\e', table);
    }

    [Theory]
    [InlineData("loudness", "Loudness LUFS")]
    [InlineData("sample_rate", "Rate Hz")]
    public void A_narrow_table_keeps_the_column_that_it_is_sorted_by(string column, string heading)
    {
        ProcessStartInfo start = SheenCommand.Start("analyze", "samples/pad.flac", "--sort", column);
        start.Environment["COLUMNS"] = "40";
        Assert.Contains(heading, Tool.Run(start).Succeeded().Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_columns_are_those_of_the_contract_in_every_machine_format()
    {
        string[] columns =
        [
            "path", "status", "duration_s", "sample_rate", "channels", "brightness", "centroid_hz", "high_ratio", "clarity_db",
            "loudness_lufs", "peak_dbfs", "spread_hz", "rolloff_hz", "flatness", "slope_db_per_octave", "above_1500_ratio", "ebf_hz",
            "balance_hz", "pitch_hz", "true_peak_dbtp", "loudness_range_lu", "crest_db", "clipped_samples", "stereo_correlation",
            "dc_offset", "brilliance", "warmth", "harshness", "depth", "hardness", "loudness_sone", "loudness_max_sone",
            "loudness_stationary_sone", "sharpness_acum", "roughness_asper", "kind", "kind_confidence", "note",
        ];
        temp.WriteWav("white.wav", White);
        foreach (string output in new[] { "out.CSV", "out.json", "out.jsonl" })
        {
            ProcessStartInfo start = SheenCommand.Start("analyze", "white.wav", "--measures", "all", "-o", output);
            (start.WorkingDirectory, start.Environment["LC_ALL"]) = (temp.Root, "de_DE.UTF-8");
            Assert.Empty(Tool.Run(start).Succeeded().Output);
        }

        string[] csv = File.ReadAllLines(temp["out.CSV"]);
        Assert.Equal(columns, csv[0].Split(','));
        Assert.Matches(@"^white\.wav,ok,10,44100,1,81\.81\d{1,2},", csv[1]);
        JsonElement row = Assert.Single(JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(temp["out.json"]))!);
        Assert.Equal(columns, row.EnumerateObject().Select(property => property.Name));
        Assert.Null(row.Number("pitch_hz"));
        Assert.Contains("pitch", row.Text("note"), StringComparison.Ordinal);
        Assert.Equal(row.GetRawText(), Assert.Single(File.ReadAllLines(temp["out.jsonl"])));
    }

    [Fact]
    public void Ordinary_inputs_that_trip_other_tools_give_the_right_result()
    {
        float[] zeros = new float[White.Length];
        temp.WriteWav("opposed.wav", Signals.Interleave(White, White.Scaled(-1)), channels: 2);
        temp.WriteWav("rear.wav", Signals.Interleave(zeros, zeros, zeros, zeros, White, White), channels: 6);
        temp.WriteWav("quiet.wav", White.Scaled(1e-5));
        temp.WriteWav("over.wav", White.Scaled(32_768));
        temp.WriteWav("[dry] café.WAV", White);
        temp.WriteWav("@take.wav", White);
        byte[] wav = File.ReadAllBytes(temp["@take.wav"]);
        Array.Clear(wav, 4, 4);
        Array.Clear(wav, wav.AsSpan().IndexOf("data"u8) + 4, 4);
        File.WriteAllBytes(temp["unsized.wav"], wav);

        string[] names = [.. Directory.GetFiles(temp.Root).Select(path => Path.GetFileName(path))];
        JsonElement[] rows = SheenCommand.RunIn(temp.Root, ["analyze", "--format", "json", .. names]).Succeeded().Rows();
        Assert.Equal(names, rows.Select(row => row.Text("path")));
        Assert.All(rows, row => Assert.Equal(("ok", 10), (row.Text("status"), row.Number("duration_s"))));
        Assert.All(rows, row => Assert.Equal(WhiteBrightness, row.Number("brightness")!.Value, 0.005));
    }

    [Fact]
    public void Bad_files_are_error_rows_and_the_rest_are_still_done()
    {
        File.WriteAllBytes(temp["a-empty.wav"], []);
        File.WriteAllText(temp["b-page.mp3"], "<!DOCTYPE html><html><body>Not found</body></html>");
        temp.WriteWav("c-nan.wav", [0, float.NaN]);
        temp.WriteWav("d-silent.wav", new float[1000]);
        temp.WriteWav("e-cut.wav", White);
        File.WriteAllBytes(temp["e-cut.wav"], File.ReadAllBytes(temp["e-cut.wav"])[..^882_000]);

        ToolResult result = SheenCommand.Run("analyze", temp.Root, temp["missing.wav"], "--format", "json");
        JsonElement[] rows = result.Rows();
        Assert.Equal(1, result.ExitCode);
        Assert.Equal(["error", "error", "error", "silent", "ok", "error"], rows.Select(row => row.Text("status")));
        Assert.All(rows.Zip(["empty", "HTML", "NaN", "zero", "cut short", "no such file"]), pair =>
            Assert.Contains(pair.Second, pair.First.Text("note"), StringComparison.Ordinal));
        Assert.Equal([null, null, null, null, 82, null],
            rows.Select(row => row.Number("brightness") is double value ? Math.Round(value) : (double?)null));
        Assert.Equal(5, rows[4].Number("duration_s"));
        Assert.Contains("b-page.mp3: ", result.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_can_come_from_standard_input()
    {
        ToolResult result =
            Tool.Run(SheenCommand.Start("analyze", "-", "--format", "json"), File.ReadAllBytes(temp.WriteWav("white.wav", White)));
        Assert.Equal(WhiteBrightness, result.Succeeded().Rows()[0].Number("brightness")!.Value, 0.005);
    }

    [Fact]
    public void A_name_cannot_run_as_a_formula()
    {
        string[] names = ["=1+1.wav", "+x, y.wav", "-1.wav"];
        Array.ForEach(names, name => temp.WriteWav(name, White[..100]));
        string[] lines = SheenCommand.RunIn(temp.Root, ["analyze", "--format", "csv", "--", .. names]).Succeeded().Output.Split('\n');
        Assert.Equal(["./=1+1.wav", "\"./+x, y.wav\"", "./-1.wav"],
            lines[1..4].Select(line => line[..line.IndexOf(",ok,", StringComparison.Ordinal)]));
    }

    [Fact]
    public void Sorting_puts_empty_values_last_and_jobs_change_nothing()
    {
        double?[] Clarities(params string[] flags) =>
            [.. SheenCommand.Run(["analyze", "samples", "--format", "json", .. flags]).Succeeded().Rows().Select(
                row => row.Number("clarity_db"))];

        double?[] plain = Clarities("--jobs", "1");
        Assert.Equal(plain, Clarities("--jobs", "7"));
        Assert.Equal(plain.OrderBy(value => value ?? 99), Clarities("--sort", "clarity_db"));
        Assert.Equal(plain.OrderByDescending(value => value ?? -99), Clarities("--sort", "clarity", "--desc"));
    }

    [Theory]
    [InlineData("--clarity-model l3", 12.4629)]
    [InlineData("--clarity-model l3-linear", 6.8814)]
    [InlineData("--clarity-limit", 2.4553)]
    public void The_clarity_flags_choose_their_variant(string flags, double expected)
    {
        temp.WriteWav("mix.wav", Signals.Mix(0.1));
        JsonElement row = SheenCommand.Run(["analyze", temp.Root, "--format", "json", .. flags.Split(' ')]).Succeeded().Rows()[0];
        Assert.Equal(expected, row.Number("clarity_db")!.Value, 0.03);
    }

    [Fact]
    public void An_interruption_keeps_the_rows_so_far_as_valid_json()
    {
        temp.WriteWav("white.wav", White);
        string[] paths = [.. Enumerable.Repeat("white.wav", 3000)];
        ProcessStartInfo start = SheenCommand.Start(["analyze", "--format", "json", .. paths]);
        (start.WorkingDirectory, start.RedirectStandardOutput, start.RedirectStandardError) = (temp.Root, true, true);
        string kill = Tool.Find("kill");
        using var process = Process.Start(start)!;
        string first = process.StandardOutput.ReadLine()!;

        // A shell that starts the tests in the background makes them ignore Ctrl-C. Sheen treats both signals alike.
        Tool.Run(new ProcessStartInfo(kill, ["-TERM", $"{process.Id}"])).Succeeded();
        JsonElement[] rows = JsonSerializer.Deserialize<JsonElement[]>(first + process.StandardOutput.ReadToEnd())!;
        process.WaitForExit();
        Assert.Equal(130, process.ExitCode);
        Assert.InRange(rows.Length, 1, paths.Length - 1);
    }
}
