using System.Text.Json;
using System.Text.RegularExpressions;

namespace Sheen.Tests;

public sealed class TrackFilesTests : IDisposable
{
    private readonly TempFolder folder = new();

    public TrackFilesTests()
    {
        File.Copy(Path.Combine(Repository.Root, "samples", "kick.wav"), folder["in/a&b.wav"]);
        File.Copy(Path.Combine(Repository.Root, "samples", "hat.wav"), folder["in/sub/hat.wav"]);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_file_has_the_rows_that_it_has_alone_and_one_that_fails_stops_no_other()
    {
        File.WriteAllText(folder["in/broken.wav"], "<html>");
        ToolResult result = Run("track", "gone.wav", "in", "--format", "csv");
        string[] paths = [Path.Join("in", "a&b.wav"), Path.Join("in", "sub", "hat.wav")];
        IEnumerable<string> Alone(string path) => Run("track", path, "--format", "csv").Output.TrimEnd().Split('\n').Skip(1);
        Assert.Equal(
            ["path,time_s,cobe,ebf_hz,balance_hz", .. paths.SelectMany(path => Alone(path).Select(line => $"{path},{line}"))],
            result.Output.TrimEnd().Split('\n'));
        Assert.Equal(1, result.ExitCode);
        Assert.All(["gone.wav: no such file", "broken.wav: "], message => Assert.Contains(message, result.Error));
    }

    [Theory]
    [InlineData("in/sub")]
    [InlineData("in/sub/hat.wav", "--with-path")]
    public void A_folder_of_one_file_has_the_column_too(params string[] arguments)
    {
        JsonElement[] rows = Run(["track", .. arguments, "--format", "json"]).Succeeded().Rows();
        Assert.EndsWith("hat.wav", rows[0].Text("path"));
        Assert.Contains("hat.wav  ", Run(["track", .. arguments]).Output);
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(7, 27)]
    public void The_page_has_a_line_for_each_curve_of_each_file(int more, int charts)
    {
        Array.ForEach([.. Enumerable.Range(0, more)], i => File.Copy(folder["in/sub/hat.wav"], folder[$"in/{i}.wav"]));
        Run("track", "in", "-o", "curves.html").Succeeded();
        string page = File.ReadAllText(folder["curves.html"]);
        Assert.Equal((charts, 3 * (2 + more)), (Regex.Count(page, "<figure"), Regex.Count(page, "class=\"line s\\d\"[^>]* d=\"M")));
        Assert.Contains("a&amp;b.wav", page);
        Assert.DoesNotContain("NaN", page);
    }

    [Fact]
    public void Standard_input_goes_alone() => Assert.Equal(2, Run("track", "-", "in").ExitCode);

    private ToolResult Run(params string[] arguments) => SheenCommand.RunIn(folder.Root, arguments);
}
