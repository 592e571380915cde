using System.Text;

namespace Sheen.Tests;

public sealed class TagCommandTests : IDisposable
{
    private const string Awkward = "=SUM(1,2) \"<b>\" [red]";

    private readonly TempFolder folder = new();

    public TagCommandTests()
    {
        Tones.Write(folder["kit/a.wav"], 200);
        Tones.Write(folder["kit/b.wav"], 4000);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Tags_go_out_as_text_and_find_their_moved_files_in_another_catalogue()
    {
        Run("tag", "kit/a.wav", "--add", Awkward, "--add", "gone").Succeeded();
        Run("tag", "kit", "--remove", "gone").Succeeded();
        Run("tag", "-o", "tags.csv").Succeeded();
        Assert.Contains(Awkward, Run("search", "--tag", Awkward).Output);
        File.Delete(folder["sounds.db"]);
        Directory.Move(folder["kit"], folder["moved"]);

        Run("index", "moved").Succeeded();
        Assert.Contains("Added 1 tag", Run("tag", "--import", "tags.csv").Error);

        Assert.Contains(",\"'=SUM(1,2)", File.ReadAllText(folder["tags.csv"]));
        Assert.Equal([Awkward, null], Run("search", "--show", "tags", "--format", "json").Rows().Select(row => row.Text("tags")));
    }

    [Fact]
    public void A_spreadsheets_table_is_imported_whole_or_not_at_all()
    {
        Run("index", "kit").Succeeded();
        File.WriteAllText(folder["good.csv"], "File;Tag\r\nkit/b.wav;h\u00f6her\r\n", Encoding.Unicode);
        File.WriteAllText(folder["bad.csv"], $"path,tag\nkit/a.wav,fine\nkit/a.wav,{new string('x', 65)}\n");

        Assert.Contains("row 3: a tag may have at most 64", Run("tag", "--import", "bad.csv").Error);
        Run("tag", "--import", "good.csv").Succeeded();

        Assert.Equal("h\u00f6her", Run("tag", "--format", "json").Rows().Single().Text("tag"));
    }

    [Fact]
    public void A_missing_file_fails_and_the_others_are_tagged()
    {
        ToolResult result = Run("tag", "kit/none.wav", "kit/b.wav", "--add", "x");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("none.wav", result.Error);
        Assert.EndsWith("b.wav", Run("search", "--tag", "x", "--paths").Output.Trim());
    }

    [Fact]
    public void A_file_that_was_renamed_since_the_index_shows_and_loses_its_tags()
    {
        Run("tag", "kit/a.wav", "--add", "old").Succeeded();
        File.Move(folder["kit/a.wav"], folder["kit/c.wav"]);

        Assert.Matches(@"c\.wav +old", Run("tag", "kit/c.wav").Succeeded().Output);
        Run("tag", "kit/c.wav", "--remove", "old").Succeeded();
        Assert.Contains("No tags", Run("tag").Error);
    }

    [Fact]
    public void A_tag_given_without_add_is_a_missing_file()
    {
        Run("index", "kit").Succeeded();
        ToolResult result = Run("tag", "kit/a.wav", "favourite");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("favourite: no such file", result.Error);
    }

    [Theory]
    [InlineData("tag", "--add", "x")]
    [InlineData("tag", "kit/a.wav", "--add", "12345678901234567890123456789012345678901234567890123456789012345")]
    [InlineData("search", "--more", "warmth")]
    [InlineData("search", "--like", "kit/a.wav", "--more", "cowbell")]
    [InlineData("search", "--key", "H")]
    [InlineData("search", "--kind", "banjo")]
    [InlineData("search", "--duplicates", "--sort", "path")]
    public void Wrong_usage_is_refused_before_a_catalogue_is_made(params string[] arguments)
    {
        Assert.Equal(2, Run(arguments).ExitCode);
        Assert.False(File.Exists(folder["sounds.db"]));
    }

    private ToolResult Run(params string[] arguments) => SheenCommand.RunIn(folder[""], [.. arguments, "--db", "sounds.db"]);
}
