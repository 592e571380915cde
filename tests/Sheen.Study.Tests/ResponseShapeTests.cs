using MiniExcelLibs;
using Sheen.Study;

namespace Sheen.Tests;

public sealed class ResponseShapeTests : IDisposable
{
    private const string Long =
        "file,listener,response|a.wav,Ann,NA|a.wav,Bo,2|a.wav,SD,4|b.wav,Ann,1.125|b.wav,Bo,|b.wav,SD,3|c.wav,Ann,7|c.wav,Bo,8|c.wav,SD,9";

    private const string Config = """
        testId: demo
        pages:
            - type: generic
              id: welcome
              content: Note: this is not YAML
            -
              - random
              - type: mushra
                reference: "audio/ref 1.wav"
                stimuli:
                    C1: audio/one.wav # the codec
                id: t1
              - id: t2
                type: mushra
                content: |
                    - id: mentioned in a text
                stimuli:
                    C1: 'audio/two.wav'
                reference: audio/ref2.wav
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Long)]
    [InlineData("file,Ann,Bo,SD|a.wav,NA,2,4|b.wav,1.125,,3|c.wav,7,8,9")]
    [InlineData("Stimulus,kind,Ann,Bo,SD|a.wav,low,n/a,2,4|b.wav,low,1.125,-,3|c.wav,high,7,8,9|Mean,,4,5,5.3")]
    [InlineData("Pilot|Listener,Ann|,Ann,Bo,SD|a.wav,#N/A,2,4|b.wav,1.125,NaN,3|c.wav,7,8,9")]
    [InlineData("listener,a.wav,b.wav,c.wav|Ann,,1.125,7|Bo,2,NA,8|SD,4,3,9")]
    [InlineData("Participant ID,years,a.wav,b.wav,c.wav,mean|Ann,31,,1.125,7,4|Bo,45,2,NA,8,5|SD,28,4,3,9,5.3")]
    [InlineData(",a.wav,b.wav,c.wav|Ann,,1.125,7|Bo,2,NA,8|SD,4,3,9")]
    public void Every_shape_gives_the_same_result_as_text_and_as_a_workbook(string lines)
    {
        IEnumerable<Dictionary<string, object?>> cells = lines.Split('|').Select(line => Enumerable.Range(0, 6).ToDictionary(
            column => $"{column}",
            column => line.Split(',').ElementAtOrDefault(column) is var cell && cell != "NaN" && double.TryParse(cell, out double number)
                ? number
                : (object?)cell));
        MiniExcel.SaveAs(folder["t.xlsx"], cells.ToList(), printHeader: false);
        Assert.All([Test(lines), new ListeningTest(ResponseSheet.Read(folder["t.xlsx"]), ScreeningRule.None)], test =>
        {
            Assert.Equal([("a.wav", 3), ("b.wav", 2.0625), ("c.wav", 8)], test.Files.Select(file => (file.Sound.File, file.Mean)));
            Assert.Equal(2, test.Sheet.Empty);
            Assert.Equal(
                Test(Long).ToReport().Tables.SelectMany(table => table.Rows), test.ToReport().Tables.SelectMany(table => table.Rows));
        });
    }

    [Fact]
    public void A_wide_table_of_short_rows_costs_what_is_written_in_it()
    {
        const int Side = 2000;
        IEnumerable<int> numbers = Enumerable.Range(0, Side);
        File.WriteAllLines(folder["t.csv"], ["file" + string.Concat(numbers.Select(n => $",P {n}")), .. numbers.Select(n => $"{n}.wav,5")]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        var sheet = ResponseSheet.Read(folder["t.csv"]);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 32 << 20);
        Assert.Equal((Side, Side * (Side - 1L)), (sheet.Responses.Count, sheet.Empty));
    }

    [Fact]
    public void A_row_or_a_column_that_comes_again_is_a_repeat() => Assert.All(
        ["file,Ann,ann|a.wav,1,3|b.wav,5,5", "file,Ann|a.wav,1|b.wav,5|a.wav,3|b.wav,5", "listener,a,b,a,b|Ann,1,5,3,5"],
        lines => Assert.Equal(2, Assert.Single(Test(lines).Listeners).MeanSquareDifference));

    [Fact]
    public void A_column_that_is_on_another_scale_is_pointed_out() => Assert.Contains(
        "Check 'pitch': it runs from 220 to 440, and most columns from 1 to 6.",
        Test("file,p1,p2,p3,p4,pitch|a.wav,1,2,1,1,220|b.wav,5,6,6,4,440").ToReport().Findings);

    [Fact]
    public void Any_space_is_a_space_and_another_spelling_is_pointed_out()
    {
        ListeningTest test = Test("file,listener,response|a 1,x,1|A\u00A01,y,2|a 1,z,3|b,x,4|b,y,5|b,z,6|b.,w,7");
        Assert.Equal([2, 5, 7], test.Files.Select(file => file.Mean));
        Assert.Contains("Check the spelling of what only one listener rated: 'b.'.", test.ToReport().Findings);
    }

    [Fact]
    public void A_pair_is_the_same_in_either_order_and_a_file_against_a_reference_is_not()
    {
        const string Rows = "|x.wav,y.wav,1,2|y.wav,x.wav,2,4|x.wav,z.wav,1,9";
        ResultTable pairs = Test("sound1,sound2,listener,dissimilarity" + Rows).ToReport().Tables[0];
        Assert.Equal(["a", "b", "rating"], pairs.Fields.Take(3).Select(field => field.Name));
        Assert.Equal(
            ["x.wav y.wav 3", "x.wav z.wav 9"], pairs.Rows.Select(row => string.Join(' ', row[..3].Select(cell => cell.MachineText))));
        Assert.Equal([2, 4, 9], Test("file,reference,listener,brighter" + Rows).Files.Select(file => file.Mean));
    }

    [Theory]
    [InlineData("session_uuid", "u1", "u2")]
    [InlineData("age", "30", "30")]
    public void WebMushra_gives_sessions_pages_files_and_its_screening(string column, string first, string second)
    {
        Array.ForEach(["ref 1", "ref2", "one", "two"], name => folder.Wav($"audio/{name}.wav", [0]));
        File.WriteAllText(folder["configs/demo.yaml"], Config);
        string[] stimuli = ["t1,reference", "t1,C1", "t1,anchor35", "t2,C1", "t2,reference"];
        string path = folder.Table("results/demo/mushra.csv", [
            $"session_test_id,{column},trial_id,rating_stimulus,rating_score,rating_time,rating_comment",
            .. stimuli.Zip([100, 60, 10, 40, 90], (stimulus, score) => $"demo,{first},{stimulus},{score},5000,"),
            .. stimuli.Zip([89, 80, 20, 50, 100], (stimulus, score) => $"demo,{second},{stimulus},{score},7000,\"hard, this\"")]);
        Assert.Equal(
            [("t1/reference", 94.5), ("t1/C1", 70), ("t1/anchor35", 15), ("t2/C1", 45), ("t2/reference", 95)],
            new ListeningTest(ResponseSheet.Read(path), ScreeningRule.None).Files.Select(file => (file.Sound.File, file.Mean)));
        var screened = new ListeningTest(ResponseSheet.Read(path, config: folder["configs/demo.yaml"]), ScreeningRule.Mushra);
        Assert.Equal(
            [("audio/ref 1.wav", 100), ("audio/one.wav", 60), ("audio/two.wav", 40), ("audio/ref2.wav", 90)],
            screened.ToReport(folder.Root).Tables[0].Rows.Select(row => (row[0].Text, row[1].Number!.Value)));
        Assert.Contains(
            "has no page 't1'", Fixtures.Failure(() => ResponseSheet.Read(path, config: folder.Table("other.yaml", "pages:"))));
    }

    [Theory]
    [InlineData("x,p,q|one,1,2|two,3,4", "no column is headed 'file' or 'listener'")]
    [InlineData("file,rating,sd|a.wav,1,2|b.wav,3,4", "no column is headed 'listener'")]
    [InlineData("listener,response|Ann,1|Bo,3", "no column is headed 'file'")]
    [InlineData("listener,track,x|Ann,a.wav,1|Ann,b.wav,3", "its files seem to be in 'track'")]
    [InlineData("file,listener,warm,bright|a.wav,Ann,1,2", "choose with --column from warm, bright")]
    [InlineData(",a.wav,b.wav|a.wav,0,2|b.wav,2,0", "both its rows and its columns are files")]
    [InlineData("file,Ann,Bo|a.wav,1,2|b.wav,3,four", "row 3: its Bo 'four' is not a number")]
    [InlineData("session_test_id,trial_id,choice_answer|demo,t1,correct", "only mushra.csv, lms.csv and lss.csv")]
    public void An_ambiguous_table_is_refused_with_the_cause(string lines, string message) =>
        Assert.Contains(message, Fixtures.Failure(() => Test(lines)));

    private ListeningTest Test(string lines) => new(ResponseSheet.Read(folder.Table("t.csv", lines.Split('|'))), ScreeningRule.None);
}
