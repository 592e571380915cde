using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using Sheen.Cli;

namespace Sheen.Tests;

public sealed class TrackCommandTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private static readonly string[] RawInput = ["track", "-", "--raw", "f32", "--rate", "44100"];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_file_gives_a_row_every_10_ms_with_all_columns_and_none_in_silence()
    {
        File.WriteAllBytes(folder["a.wav"], Wav([.. Signals.Sine(440, 1), .. new float[22_050]]));
        JsonElement[] rows = SheenCommand.Run("track", folder["a.wav"], "--measures", "all", "--format", "json").Succeeded().Rows();
        string[] columns =
            ["time_s", "cobe", "ebf_hz", "balance_hz", "brightness", "centroid_hz", "pitch_hz", "cobe_pitch_hz", "zcr_pitch_hz"];
        Assert.Equal(
            [.. columns, "loudness_sone", "sharpness_acum", "roughness_asper"], rows[0].EnumerateObject().Select(column => column.Name));
        Assert.Equal(Enumerable.Range(1, 150).Select(n => (double?)(n / 100.0)), rows.Select(row => row.Number("time_s")));
        Assert.All(columns.Where(name => name is not "centroid_hz" && name.EndsWith("_hz", StringComparison.Ordinal)), name =>
            Assert.Equal(440, Assert.NotNull(rows[80].Number(name)), 4.0));
        Assert.All(columns[1..], name => Assert.Null(rows[110].Number(name)));
    }

    [Fact]
    public void A_file_a_WAV_stream_and_bare_samples_give_the_same_rows()
    {
        float[] samples = Signals.Mix(0.01)[..44_100];
        File.WriteAllBytes(folder["a.wav"], Wav(samples));
        SheenCommand.Run("track", folder["a.wav"], "-o", folder["a.csv"]).Succeeded();
        string expected = File.ReadAllText(folder["a.csv"]);
        Assert.StartsWith("time_s,cobe,ebf_hz,balance_hz", expected);
        Assert.Equal(expected, Tool.Run(SheenCommand.Start("track", "-", "--format", "csv"), Wav(samples)).Succeeded().Output);
        Assert.Equal(expected, Tool.Run(SheenCommand.Start([.. RawInput, "--format", "csv"]), Bytes(samples)).Succeeded().Output);
    }

    [Fact]
    public void Bare_samples_that_have_a_header_draw_a_warning()
    {
        float[] samples = Signals.Sine(400, 0.1);
        string[] arguments = ["track", "-", "--raw", "s16", "--rate", "44100"];
        Assert.Contains("header (WAV)", Tool.Run(SheenCommand.Start(arguments), Wav(samples)).Succeeded().Error);
        Assert.Equal("", Tool.Run(SheenCommand.Start(arguments), Bytes(samples)).Succeeded().Error);
    }

    [Fact]
    public void The_settings_reach_the_trackers()
    {
        // A peak envelope reads a sixth of the rate for this sine, and a single pass is plain CoBE.
        float[] samples = [.. Signals.Sine(11_025, 0.5), .. Signals.Sine(11_025, 0.5, amplitude: 0.01)];
        string[] flags = ["--measures", "cobe,cobe-pitch", "--envelope", "peak", "--passes", "1", "--gate", "-30", "--interval", "250",
            "--response", "50"];
        JsonElement[] rows = Tool.Run(SheenCommand.Start([.. RawInput, .. flags, "--format", "json"]), Bytes(samples)).Succeeded().Rows();
        Assert.Equal(4, rows.Length);
        Assert.Equal(7350, Assert.NotNull(rows[1].Number("ebf_hz")), 10.0);
        Assert.Equal(rows[1].Number("ebf_hz"), rows[1].Number("cobe_pitch_hz"));
        Assert.Null(rows[3].Number("ebf_hz"));
    }

    [Theory]
    [InlineData("csv", true)]
    [InlineData("table", false)]
    public async Task A_row_from_a_pipe_comes_before_any_later_audio_is_sent(string format, bool raw)
    {
        using Process process = Live([.. raw ? RawInput : RawInput[..2], "--measures", "all", "--format", format]);
        Stream input = process.StandardInput.BaseStream;
        input.Write(raw ? [] : Wav([], claimedBytes: uint.MaxValue));
        for (int row = 1; row <= 5; row++)
        {
            input.Write(Bytes(Signals.Sine(400, 0.01)));
            input.Flush();
            string line = row == 1 ? (await NextLine(process), await NextLine(process)).Item2 : await NextLine(process);
            Assert.Equal(row / 100.0, double.Parse(line.Trim().Split(',', ' ')[0], CultureInfo.InvariantCulture));
        }

        input.Close();
        Assert.True(process.WaitForExit(Patience));
        Assert.Equal(0, process.ExitCode);
    }

    [Fact]
    public async Task A_closed_output_pipe_ends_the_program_quietly()
    {
        using Process process = Live([.. RawInput, "--format", "csv"]);
        process.StandardInput.BaseStream.Write(Bytes(Signals.Sine(400, 0.001)));
        process.StandardInput.BaseStream.Flush();
        await NextLine(process);
        process.StandardOutput.Close();
        process.StandardInput.BaseStream.Write(Bytes(Signals.Sine(400, 0.1)));
        process.StandardInput.BaseStream.Flush();
        Assert.True(process.WaitForExit(Patience));
        Assert.Equal((0, ""), (process.ExitCode, await process.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken)));
    }

    [Fact]
    public async Task Interrupting_a_live_take_closes_its_output_properly_even_while_no_audio_comes()
    {
        string shell = Tool.Find("sh");
        using Process process = Live([.. RawInput, "--format", "json"]);
        process.StandardInput.BaseStream.Write(Bytes(Signals.Sine(400, 0.05)));
        process.StandardInput.BaseStream.Flush();
        string start = await NextLine(process) + await NextLine(process);
        Tool.Run(new ProcessStartInfo(shell, ["-c", $"kill -TERM {process.Id}"])).Succeeded();
        Assert.True(process.WaitForExit(Patience));
        string rest = await process.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        Assert.Equal((130, 5), (process.ExitCode, JsonSerializer.Deserialize<JsonElement[]>(start + rest)!.Length));
    }

    [Theory]
    [InlineData("--raw needs --rate", "--raw", "s16")]
    [InlineData("go with --raw", "--rate", "44100")]
    [InlineData("--rate must be from 4000", "--raw", "s16", "--rate", "44")]
    [InlineData("--interval must be from", "--interval", "0")]
    [InlineData("--response must be from", "--response", "NaN")]
    [InlineData("--passes must be from", "--passes", "99")]
    [InlineData("choose from cobe, balance", "--measures", "clarity")]
    public void Wrong_usage_says_what_to_do(string message, params string[] flags)
    {
        ToolResult result = SheenCommand.Run(["track", "-", .. flags]);
        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error);
    }

    [Fact]
    public void A_bad_file_is_named_and_leaves_no_output()
    {
        File.WriteAllBytes(folder["nan.wav"], Wav([.. Signals.Sine(440, 0.5), float.NaN]));
        ToolResult result = SheenCommand.Run("track", folder["nan.wav"], "-o", folder["out.csv"]);
        Assert.Equal(1, result.ExitCode);
        Assert.Contains("nan.wav: a sample at 0.5 s is NaN", result.Error);
        Assert.Equal([folder["nan.wav"]], Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void A_sketch_fits_the_terminal_and_shows_low_gap_and_high()
    {
        float[] samples = [.. Signals.Sine(200, 2), .. new float[88_200], .. Signals.Sine(800, 2)];
        var overview = CurveOverview.Of(new CurveReader(samples.AsSource(), CurveGroups.Pitch), CurveSketch.Points);
        string[] lines = [.. CurveSketch.Lines(overview, width: 62, colour: false)];
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 61));
        Assert.Matches(@"^Pitch +800\.\d Hz ┤ {24}[▇█]{13}$", lines[1]);
        Assert.Matches(@"^ +200\.0 Hz ┤▁{13} {11}█{13}$", lines[3]);
        Assert.Matches("^ +0 s +6 s$", lines[4]);
    }

    [Fact]
    public void A_live_meter_is_logarithmic_and_empty_under_the_gate()
    {
        Assert.Equal($"EBF            2000 Hz {new string('█', 40)}{new string('░', 20)}", LiveMeters.Line(Curve.Ebf, 2000, width: 100));
        Assert.Equal("EBF                  – ░░░░░░", LiveMeters.Line(Curve.Ebf, null, width: 30));
    }

    private static Process Live(string[] arguments)
    {
        ProcessStartInfo start = SheenCommand.Start(arguments);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        return Process.Start(start)!;
    }

    private static async Task<string> NextLine(Process process) =>
        await Task.Run(process.StandardOutput.ReadLine).WaitAsync(Patience) ?? throw new EndOfStreamException(
            process.StandardError.ReadToEnd());

    private static byte[] Bytes(float[] samples) => MemoryMarshal.AsBytes(samples.AsSpan()).ToArray();

    /// <summary>Mono, 32-bit float, 44.1 kHz.</summary>
    private static byte[] Wav(float[] samples, uint? claimedBytes = null)
    {
        uint size = claimedBytes ?? (uint)(4 * samples.Length);
        uint[] format = [16, 0x0001_0003, 44_100, 4 * 44_100, 0x0020_0004];
        return
        [
            .. "RIFF"u8, .. BitConverter.GetBytes(claimedBytes ?? (size + 36)), .. "WAVEfmt "u8,
            .. format.SelectMany(BitConverter.GetBytes),
            .. "data"u8, .. BitConverter.GetBytes(size), .. Bytes(samples),
        ];
    }
}
