using Sheen.Cli;

namespace Sheen.Tests;

public sealed class UsageTests
{
    [Theory]
    [InlineData("analize samples", "did you mean 'analyze'")]
    [InlineData("analyze", "PATH is missing")]
    [InlineData("analyze samples --sotr x", "did you mean '--sort'")]
    [InlineData("analyze samples --measures warmth", "choose from brightness")]
    [InlineData("analyze samples --sort flatness", "--measures to include spectral")]
    [InlineData("analyze samples --format xml", "choose from table")]
    [InlineData("analyze samples --jobs 0", "from 1")]
    [InlineData("analyze samples --jobs many", "needs a number")]
    [InlineData("analyze samples --sort", "needs a value")]
    [InlineData("analyze samples -o samples/kick.wav", "results.csv")]
    [InlineData("analyze ", "PATH is empty")]
    [InlineData("separate samples/kick.wav -o ", "--output is empty")]
    [InlineData("analyze samples -o rows.xlsx", "use .csv")]
    [InlineData("report samples/kick.wav -o report.pdf", ".html")]
    [InlineData("shape samples/kick.wav out.wav --by 1,5", "decimal point")]
    [InlineData("shape samples/kick.wav -o out.wav --by 1", "without -o")]
    [InlineData("separate samples/kick.wav", "--output")]
    public void Wrong_usage_ends_with_status_2_and_the_way_out(string line, string hint)
    {
        ToolResult result = SheenCommand.Run(line.Split(' '));
        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(hint, result.Error, StringComparison.Ordinal);
        Assert.Contains("--help", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_command_has_help_with_examples() =>
        Assert.All(CommandList.CreateRoot().Subcommands, command =>
            Assert.Contains($"sheen {command.Name} ", SheenCommand.Run(command.Name, "--help").Succeeded().Output.Split("Examples:")[1],
                StringComparison.Ordinal));

    [Fact]
    public void The_help_lists_every_command_under_its_job()
    {
        string help = SheenCommand.Run("--help").Succeeded().Output;

        Assert.Matches(@"Check a mix:\s+compare .*\s+masking ", help);
        Assert.All(CommandList.CreateRoot().Subcommands, command => Assert.Matches($@"\n  {command.Name} +\w", help));
    }

    [Fact]
    public void The_version_is_plain() => Assert.Matches(@"^\d+\.\d+\.\d+$", SheenCommand.Run("--version").Succeeded().Output.Trim());

    [Fact]
    public void The_progress_line_has_the_time_left_and_fits()
    {
        Assert.EndsWith(
            "250/1,000  30 s left", Progress.Line("Analysing", 250, 1000, 0.25, TimeSpan.FromSeconds(10), 80), StringComparison.Ordinal);
        Assert.Equal(19, Progress.Line("Analysing", 250, 1000, 0.25, TimeSpan.FromSeconds(10), 20).Length);
    }
}
