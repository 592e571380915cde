namespace Sheen.Tests;

public sealed class ReportCommandTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void The_sentence_states_the_differences_between_the_check_signals()
    {
        temp.WriteWav("white.wav", Signals.White());
        temp.WriteWav("mix.wav", Signals.Mix(0.01));
        SheenCommand.RunIn(temp.Root, "report", "white.wav", "mix.wav", "--clarity-model", "l2", "-o", "report.html").Succeeded();
        string page = File.ReadAllText(temp["report.html"]);

        // 81.816 - 80.603, 11.0052 - 0.5904 and 20.1641 - 1.6422.
        Assert.Contains(
            "Beside white.wav, mix.wav is 1.2 points darker, 10.4 dB clearer and 18.5 LU quieter.", page, StringComparison.Ordinal);
        Assert.DoesNotMatch("https?:|NaN|Infinity", page.Split("<script")[0]);
    }

    [Fact]
    public void Silent_tiny_and_missing_files_do_not_stop_the_page()
    {
        temp.WriteWav("silent.wav", new float[50_000]);
        temp.WriteWav("none.wav", []);
        temp.WriteWav("tick.wav", [1]);
        ToolResult result =
            SheenCommand.RunIn(temp.Root, "report", "silent.wav", "missing.wav", "none.wav", "tick.wav", "-o", "report.html");
        Assert.Equal(1, result.ExitCode);
        Assert.Contains("missing.wav: no such file", result.Error, StringComparison.Ordinal);
        string page = File.ReadAllText(temp["report.html"]);
        Assert.Contains("silent.wav is silent", page, StringComparison.Ordinal);
        Assert.DoesNotMatch("NaN|Infinity", page.Split("<script")[0]);
        Assert.Contains("with the model mix", page, StringComparison.Ordinal);
    }
}
