using System.Text.Json;

namespace Sheen.Tests;

public sealed class StudyCommandTests : IDisposable
{
    private static readonly string[] DarkToBright =
        ["bass.flac", "kick.wav", "pad.flac", "pluck.flac", "snare-dark.wav", "bell.flac", "hat.wav"];

    private readonly TempFolder folder = new();

    public StudyCommandTests()
    {
        string[] names = [.. DarkToBright.Select(name => name.Replace("bell", "b&ll"))];
        foreach (var (name, copy) in DarkToBright.Zip(names))
        {
            File.Copy(Path.Combine(Repository.Root, "samples", name), folder[$"test/{copy}"]);
        }

        File.WriteAllLines(folder["test/responses.csv"], [
            "file,listener,response", .. names.SelectMany(
                (name, rank) => new[] { $"{name},<i>,{10 * rank}", $"{name},b,{(10 * rank) + 2}" })]);
        File.WriteAllLines(folder["test/ratings.csv"], ["file,rating", .. names.Select((name, rank) => $"{name},{rank}")]);
        File.WriteAllLines(folder["words.csv"], [
            "term,group,x,y", .. Enumerable.Range(0, 12)
                .Select(n => $"{(n % 2 == 0 ? "<i>" : "dark")},eq,{n * n % 7},{n + (9 * (n % 2))}")]);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Responses_become_ratings_then_a_model_then_a_column_of_analyze()
    {
        Run("study", "listeners", "test/responses.csv", "-o", "results/ratings.csv").Succeeded();
        Assert.StartsWith("../test/bass.flac,1,", File.ReadAllLines(folder["results/ratings.csv"])[1]);
        JsonElement[] fitted =
            Run("study", "metrics", "results/ratings.csv", "--save", "m.json", "--table", "predictions", "--format", "json").Rows();
        JsonElement[] rows = Run("analyze", "test/bass.flac", "test/hat.wav", "--model", "m.json", "--format", "json").Succeeded().Rows();
        Assert.Equal([fitted[0].Number("fitted"), fitted[^1].Number("fitted")], rows.Select(row => row.Number("model")));
        Assert.Equal(1, rows[0].Number("model")!.Value, 10.0);
        Assert.Equal(61, rows[1].Number("model")!.Value, 10.0);
    }

    [Fact]
    public void The_main_table_of_metrics_has_every_candidate_whatever_the_jobs()
    {
        ToolResult result = Run("study", "metrics", "test/ratings.csv", "--validate", "test/ratings.csv", "--format", "json", "--jobs", "3")
            .Succeeded();
        Assert.Equal(8484, result.Rows().Select(row => row.Text("metric")).Distinct().Count());
        Assert.Equal(result.Rows()[0].Number("rmse"), result.Rows()[0].Number("validation_rmse"));
        Assert.Contains("Cross-validated", result.Error);
        Assert.Equal(result.Output,
            Run("study", "metrics", "test/ratings.csv", "--validate", "test/ratings.csv", "--format", "json", "--jobs", "1").Output);
    }

    [Fact]
    public void Correlate_finds_that_brightness_orders_the_samples() => Assert.Equal(
        1, Run("study", "correlate", "test/ratings.csv", "--format", "json").Rows()
            .Single(row => row.Text("measure") == "brightness").Number("rho"));

    [Fact]
    public void A_narrow_terminal_keeps_the_column_that_orders_the_measures()
    {
        var start = SheenCommand.Start("study", "correlate", folder["test/ratings.csv"]);
        start.Environment["COLUMNS"] = "40";
        string heading = Tool.Run(start).Succeeded().Output.Split('\n')
            .Single(line => line.Contains("Measure  ", StringComparison.Ordinal));
        Assert.Contains("ρ", heading);
        Assert.InRange(heading.Length, 1, 41);
    }

    [Fact]
    public void Projected_rows_have_a_name_a_term_and_a_distance()
    {
        JsonElement[] rows = Run("study", "space", "words.csv", "--project", "words.csv", "--format", "json").Succeeded().Rows();
        Assert.Equal(("#2", "dark"), (rows[1].Text("name"), rows[1].Text("term")));

        // The squared distances of a group's n rows from their own mean add up to (n - 1) for each dimension.
        Assert.Equal(2 * 5 * 2, rows.Sum(row => Math.Pow(row.Number("distance")!.Value, 2)), 0.001);
    }

    [Fact]
    public void Features_go_straight_into_space_and_a_missing_one_is_mentioned()
    {
        Run("study", "features", "test/pad.flac", "test", "--term", "dark", "-o", "effect.csv").Succeeded();
        JsonElement[] rows = Run("study", "space", "effect.csv", "--project", "effect.csv", "--format", "json").Succeeded().Rows();
        Assert.Equal(6 * 5, rows.Sum(row => Math.Pow(row.Number("distance")!.Value, 2)), 0.001);
        Run("study", "features", "test/pad.flac", "test", "-o", "figure.html").Succeeded();
        Assert.DoesNotContain("NaN", File.ReadAllText(folder["figure.html"]));

        File.WriteAllLines(folder["gaps.csv"], ["term,x,y", "dark,NA,10", "dark,1.91666666666667,10"]);
        ToolResult gaps = Run("study", "space", "words.csv", "--project", "gaps.csv", "--format", "json").Succeeded();
        Assert.Equal(gaps.Rows()[1].Number("distance"), gaps.Rows()[0].Number("distance"));
        Assert.Contains("first in row 2", gaps.Error);
    }

    [Theory]
    [InlineData("listeners", "test/responses.csv", "&lt;i&gt;")]
    [InlineData("metrics", "test/ratings.csv", "b&amp;ll")]
    [InlineData("correlate", "test/ratings.csv", "b&amp;ll")]
    [InlineData("space", "words.csv", "&lt;i&gt;")]
    [InlineData("degrade", "test/b&ll.flac", "b&amp;ll")]
    public void Each_method_prints_an_overview_and_draws_its_figure(string method, string input, string escaped)
    {
        Assert.DoesNotContain("NaN", Run("study", method, input).Succeeded().Output);
        Run("study", method, input, "-o", "figure.html").Succeeded();
        string page = File.ReadAllText(folder["figure.html"]);
        Assert.All(["<svg", "<table", escaped], part => Assert.Contains(part, page));
        Assert.All(["NaN", "Infinity", "<i>"], part => Assert.DoesNotContain(part, page));
    }

    [Fact]
    public void Degrade_goes_on_after_a_file_that_fails()
    {
        ToolResult result = Run("study", "degrade", "gone.wav", "test/pluck.flac", "--format", "json");
        Assert.Equal((1, 1 + 22), (result.ExitCode, result.Rows().Length));
        Assert.Contains("gone.wav: no such file", result.Error);
    }

    [Theory]
    [InlineData(2, "choose a method", "study")]
    [InlineData(2, "would be overwritten", "study", "listeners", "test/responses.csv", "-o", "test/../test/responses.csv")]
    [InlineData(2, "ends in .json", "study", "metrics", "test/ratings.csv", "--save", "test/responses.csv")]
    [InlineData(2, "--metric does not know", "study", "metrics", "test/ratings.csv", "--metric", "best")]
    [InlineData(2, "needs --project", "study", "space", "words.csv", "--table", "projected")]
    [InlineData(1, "gone.csv: no such file", "study", "correlate", "gone.csv")]
    [InlineData(1, "needs repeats", "study", "listeners", "test/responses.csv", "--screen", "parker")]
    [InlineData(1, "words.csv: this is not a Sheen model", "analyze", "test", "--model", "words.csv")]
    public void Mistakes_get_a_message_and_harm_nothing(int status, string message, params string[] arguments)
    {
        string before = File.ReadAllText(folder["test/responses.csv"]);
        ToolResult result = Run(arguments);
        Assert.Contains(message, result.Error);
        Assert.Equal((status, "", before), (result.ExitCode, result.Output, File.ReadAllText(folder["test/responses.csv"])));
    }

    private ToolResult Run(params string[] arguments) => SheenCommand.RunIn(folder.Root, arguments);
}
