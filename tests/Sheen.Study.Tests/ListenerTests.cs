using Sheen.Study;

namespace Sheen.Tests;

public sealed class ListenerTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Unscreened_means_are_the_published_ratings()
    {
        var test = new ListeningTest(ResponseSheet.Read(Repository.Shared("data/ratings/responses.csv")), ScreeningRule.None);
        var expected = Repository.SharedTable("data/ratings/ratings.csv");
        Assert.Equal(expected.Select(row => row["file"]), test.Files.Select(file => file.Sound.File));
        Assert.All(expected.Zip(test.Files), pair =>
        {
            Assert.Equal(pair.First.Number("rating"), pair.Second.Mean, 0.00005);
            Assert.Equal(pair.First.Number("sd"), pair.Second.Deviation, 0.00005);
        });
    }

    [Fact]
    public void The_judges_of_Shrout_and_Fleiss_give_their_icc_as_a_panel_and_as_repeats()
    {
        int[][] judges = [[9, 6, 8, 7, 10, 6], [2, 1, 4, 1, 5, 2], [5, 3, 6, 2, 6, 4], [8, 2, 8, 6, 9, 7]];
        string[] Rows(Func<int, string> who) =>
            [.. judges.SelectMany((ratings, judge) => ratings.Select((rating, file) => $"{file},{who(judge)},{rating}"))];
        Assert.Equal(0.62, Test(ScreeningRule.None, ["file,listener,response", .. Rows(judge => $"{judge}")]).PanelIcc!.Value.Value, 0.005);
        ListeningTest repeats = Test(ScreeningRule.None, ["file,listener,response", .. Rows(_ => "one")]);
        Assert.Equal(0.62, repeats.Listeners[0].Icc!.Value.Value, 0.005);
        Assert.Equal(6, repeats.Files[0].Mean);
    }

    [Theory]
    [InlineData("None", "")]
    [InlineData("Pearce", "erratic")]
    [InlineData("Parker", "shifting erratic")]
    [InlineData("Agreement", "contrary erratic")]
    public void Each_rule_removes_whom_it_should(string rule, string removed)
    {
        IEnumerable<string> Rows(string listener, Func<int, int, int> answer) =>
            from repeat in Enumerable.Range(0, 2)
            from file in Enumerable.Range(0,
                10)
            select $"{file},{listener},{repeat},{answer(file, repeat)}";
        ListeningTest test = Test(Enum.Parse<ScreeningRule>(rule), [
            "file,listener,repeat,response",
            .. Enumerable.Range(0, 12).SelectMany(n => Rows($"good{n}", (file, repeat) => (10 * file) + ((file + n + repeat) % 3))),
            .. Rows("shifting", (file, repeat) => (10 * file) + (50 * repeat)),
            .. Rows("contrary", (file, _) => 90 - (10 * file)),
            .. Rows("erratic", (file, repeat) => 90 - (10 * file) + (60 * repeat))]);
        Assert.Equal(
            removed, string.Join(' ', test.Listeners.Where(listener => listener.Removal is not null).Select(listener => listener.Name)));
        Assert.Equal(15 - removed.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length, test.Files[0].Scores.Length);
        Assert.Equal(2500, test.Listeners[12].MeanSquareDifference);
    }

    [Fact]
    public void Part_two_puts_pages_on_one_scale_and_a_repeated_page_only_checks()
    {
        ListeningTest test = Test(ScreeningRule.None, [
            "part,page,listener,file,response",
            "1,bass,A,b1,0", "1,bass,A,b2,25", "1,bass,A,b3,100", "1,Drums,a,d1,0", "1,drums,a,d2,50", "1,drums,a,d3,100",
            "1,bass,A,b1,10", "1,bass,A,b2,35", "1,bass,A,b3,90", "1,bass,A,b4,",
            "2,,A,b1,10", "2,,A,b3,50", "2,,A,d1,40", "2,,A,d3,100"]);
        Assert.Equal([10, 20, 50, 40, 70, 100], test.Files.Select(file => Math.Round(file.Mean, 9)));
        Assert.Equal((100, 1), (Assert.Single(test.Listeners).MeanSquareDifference, test.Sheet.Empty));
    }

    [Theory]
    [InlineData("file,listener,response|a,1,2|b,1,x", "row 3: its response 'x' is not a number")]
    [InlineData("file,listener,response|a,1,2|b,1,3|Total,2,5", "row 4: 'Total' looks like a summary")]
    [InlineData("file,listener,response|a,1,2|b,,3", "row 3: its listener is empty")]
    [InlineData("file,listener,response|a,1,2|b,1,2", "rows 2 to 3: every response is the same")]
    [InlineData("file,listener,response|a,1,2|a,2,3", "rows 2 to 3: too few rows")]
    [InlineData("file,listener,response,repeat|a,1,2,1|b,1,3,1|a,1,4,1", "row 4: it has the same listener, file and repeat as row 2")]
    [InlineData("file,listener,response,part|a,1,2,1|b,1,3,3", "row 3: its part is '3'")]
    [InlineData("file,listener,response,part|a,1,2,1|b,1,3,1|a,1,3,2", "no column 'page'")]
    [InlineData("file,listener,response,part,page|a,1,2,1,x|b,1,3,1,x|a,1,3,2", "page 'x' cannot be rescaled")]
    public void A_fault_is_named(string lines, string message) =>
        Assert.Contains(message, Fixtures.Failure(() => Test(ScreeningRule.None, lines.Split('|'))));

    private ListeningTest Test(ScreeningRule rule, string[] lines) => new(ResponseSheet.Read(folder.Table("responses.csv", lines)), rule);
}
