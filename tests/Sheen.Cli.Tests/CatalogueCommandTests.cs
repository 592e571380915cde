using System.Text.Json;

namespace Sheen.Tests;

public sealed class CatalogueCommandTests(CatalogueCommandTests.IndexedSamples samples)
    : IClassFixture<CatalogueCommandTests.IndexedSamples>
{
    private static readonly string Samples = Path.Combine(Repository.Root, "samples");

    [Fact]
    public void Search_gives_the_rows_of_analyze()
    {
        string[] options =
            ["--measures", string.Join(',', MeasureList.Of(Catalog.Schema.Groups).Select(m => m.Name)), "--format", "csv", "--sort",
                "clarity", "--desc"];

        Assert.Equal(SheenCommand.Run(["analyze", Samples, .. options]).Succeeded().Output, Search(options).Output);
    }

    [Fact]
    public void This_but_darker_finds_the_darker_snare()
    {
        JsonElement row =
            Search("--like", "samples/snare.wav", "--darker-than", "samples/snare.wav", "--limit", "1", "--format", "json").Rows().Single();

        Assert.Equal(Path.Combine(Samples, "snare-dark.wav"), row.Text("path"));
        Assert.True(row.Number("distance") > 0);
    }

    [Fact]
    public void A_range_may_be_negative_and_brings_its_column_along()
    {
        JsonElement[] all = Search("--measures", "all", "--format", "json").Rows();

        JsonElement[] steep = Search("--slope", "-100..-6", "--format", "json").Rows();

        Assert.NotEmpty(steep);
        Assert.Equal(all.Select(Slope).Where(slope => slope <= -6), steep.Select(Slope));

        static double? Slope(JsonElement row) => row.Number("slope_db_per_octave");
    }

    [Fact]
    public void Paths_come_alone_for_pipes_and_playlists()
    {
        using var folder = new TempFolder();
        string expected = $"{Path.Combine(Samples, "snare-dark.wav")}\n{Path.Combine(Samples, "snare.wav")}\n";

        Search("snare", "-o", folder["list.m3u"]);

        Assert.Equal(expected, File.ReadAllText(folder["list.m3u"]));
        Assert.Equal(expected, Search("snare", "--paths").Output);
        Assert.Equal(expected.Replace('\n', '\0'), Search("snare", "-0").Output);
    }

    [Theory]
    [InlineData(0, "No sounds match", "search", "' OR 1=1; %*")]
    [InlineData(2, "--brightness needs a range", "search", "--brightness", "40-60")]
    [InlineData(2, "--match needs --like", "search", "--match", "brightness")]
    [InlineData(2, "--sort does not know 'colour'", "search", "--sort", "colour")]
    [InlineData(2, "--shard needs I/N", "index", "samples", "--shard", "0/3")]
    [InlineData(2, "PATH is empty", "index", "")]
    [InlineData(1, "nothing.wav: no such file", "search", "--like", "nothing.wav")]
    [InlineData(1, "samples: this is a folder", "search", "--like", "samples")]
    [InlineData(1, "nowhere: no such file", "index", "nowhere")]
    [InlineData(1, "LICENSE: this is not a Sheen catalogue", "merge", "LICENSE")]
    [InlineData(0, "Indexed 0 files, 14 unchanged", "index")]
    public void Each_outcome_has_its_status_and_message(int status, string message, params string[] arguments)
    {
        ToolResult result = SheenCommand.Run([.. arguments, "--db", samples.Catalogue]);

        Assert.Contains(message, result.Error);
        Assert.Equal((status, ""), (result.ExitCode, result.Output));
    }

    [Fact]
    public void The_output_cannot_replace_the_catalogue()
    {
        Assert.Equal(2, SheenCommand.Run("search", "--db", samples.Catalogue, "-o", samples.Catalogue).ExitCode);
        Assert.Contains("kick.wav", Search("kick").Output);
    }

    private ToolResult Search(params string[] arguments) =>
        SheenCommand.Run(["search", "--db", samples.Catalogue, .. arguments]).Succeeded();

    public sealed class IndexedSamples : IDisposable
    {
        private readonly TempFolder folder = new();

        public IndexedSamples() => SheenCommand.Run("index", "samples", "--db", Catalogue).Succeeded();

        public string Catalogue => folder["sounds.db"];

        public void Dispose() => folder.Dispose();
    }
}
