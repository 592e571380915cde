using System.Text;
using Sheen.Study;

namespace Sheen.Tests;

public sealed class TableTests : IDisposable
{
    private const string Clean = "file,rating\na.wav,1.5\nb.wav,-2\nsub/c.wav,3.125\ncafé.wav,40\n";

    private readonly TempFolder folder = new();

    public TableTests() => Array.ForEach(["a.wav", "b.wav", "sub/c.wav", "café.wav"], name => folder.Wav(name, Signals.White(100)));

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Clean)]
    [InlineData("file;rating\r\na.wav;1,5\r\nb.wav;-2\r\nsub\\c.wav;3,125\r\ncafé.wav;40")]
    [InlineData("file,rating,sd\na.wav,\"1,5\",0.5\nb.wav,-2,0.5\nsub/c.wav,\"3,125\",0.5\ncafé.wav,40,0.5")]
    [InlineData("sep=,\nfile,rating\na.wav,\"1,5\"\nb.wav,−2\nsub/c.wav,\"3,125\"\ncafé.wav,4E1\n")]
    [InlineData(
        "Test one, \"pilot\"; day 2\t\n\t\n RATING \tFile Name\t\t\n1.5\tA.WAV\n\t\n-2\tb.wav\n\n3.125\tSUB/c.wav\n40\tCafé.wav\t\n\t\n")]
    [InlineData(
        ",,\n,file,rating,remark\r,a.wav,1.5,\"two\nlines\"\r# seen\r,b.wav,-2\r,file,rating,remark\r,sub/c.wav,3.125\r,café.wav,+40.\r")]
    public void Tables_as_spreadsheets_save_them_read_like_clean_ones(string text) => Assert.All(
        [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false), Encoding.Latin1],
        encoding =>
        {
            File.WriteAllText(folder["t.csv"], encoding == Encoding.Latin1 ? text.Replace('−', '-') : text, encoding);
            Assert.Equal([1.5, -2, 3.125, 40], RatedSounds.Read(folder["t.csv"]).Ratings);
        });

    [Theory]
    [InlineData("1.234", "2", 1.234)]
    [InlineData("1,234", "2", 1.234)]
    [InlineData("1,234", "5,678.9", 1234.0)]
    [InlineData("1.234", "5.678,9", 1234.0)]
    [InlineData("1 234,5", "2", 1234.5)]
    [InlineData("1'234.5", "2", 1234.5)]
    [InlineData("-4,8E-06", "2", -4.8e-6)]
    [InlineData("1.234", "0,5", null)]
    [InlineData("1,234", "0.5", null)]
    [InlineData("1,2,3", "2", null)]
    [InlineData("NaN", "2", null)]
    [InlineData("1e999", "2", null)]
    public void The_other_cells_tell_decimals_from_thousands(string cell, string other, double? expected) =>
        Assert.Equal(expected, new NumberStyle([cell, other], semicolons: true).Parse(cell, out _));

    [Theory]
    [InlineData("b.wav,-2", "gone.wav,-2", "row 3: gone.wav: no such file")]
    [InlineData("b.wav,-2", "\n\nb.wav,high", "row 5: its rating 'high' is not a number")]
    [InlineData("b.wav,-2", "b.wav,NA", "ends at row 5 with too few rows (3)")]
    [InlineData("b.wav,-2", ",-2", "row 3: its file is empty")]
    [InlineData(Clean, "file\trating\n1\ta.wav\t1\n2\tb.wav\t2", "row.names = FALSE")]
    [InlineData("b.wav,-2", "b.wav,2,5", "row 3: it has 3 cells under 2 headings")]
    [InlineData("b.wav,-2", "./a.wav,2", "row 3: ./a.wav: row 2 rates it too")]
    [InlineData("b.wav,-2", "b.wav,\"2", "row 3: a quote is opened and never closed")]
    [InlineData("b.wav,-2\n", "", "ends at row 4 with too few rows (3)")]
    [InlineData("file,rating", "take,rating", "no column is headed 'file'")]
    [InlineData(Clean, "file,warm,dull\na.wav,1,2", "no column is headed 'rating'; choose with --column from warm, dull")]
    [InlineData("file,rating", "file,rating,Rating", "row 1: two columns are headed 'rating'")]
    [InlineData(Clean, "file,rating\na.wav,3\nb.wav,3\nsub/c.wav,3\ncafé.wav,3", "rows 2 to 5: every rating is 3")]
    [InlineData(Clean, "", "the table is empty")]
    [InlineData(Clean, "PK\u0003\u0004", "this is a workbook")]
    public void A_fault_is_named_with_its_row(string good, string bad, string message) =>
        Assert.Contains(message, Fixtures.Failure(() => RatedSounds.Read(folder.Table("t.csv", Clean.Replace(good, bad)))));

    [Fact]
    public void Silent_and_unreadable_files_are_named_with_their_rows()
    {
        folder.Wav("b.wav", new float[100]);
        File.WriteAllText(folder["café.wav"], "<html>");
        var sounds = RatedSounds.Read(folder.Table("t.csv", Clean));
        Assert.EndsWith(
            "row 3: b.wav: the file is silent; remove its row (also failing: row 5)", Fixtures.Failure(
                () => new MetricValues(sounds, new(), [])));
    }
}
