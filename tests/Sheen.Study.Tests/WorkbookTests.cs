using System.IO.Compression;
using Sheen.Study;

namespace Sheen.Tests;

public sealed class WorkbookTests : IDisposable
{
    private const string Header = """<row r="2"><c r="B2" t="s"><v>0</v></c><c r="C2" t="inlineStr"><is><t>rating</t></is></c></row>""";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Cells_read_as_a_spreadsheet_shows_them()
    {
        InputTable table = Read(Book(Header + """
            <row r="4"><c r="B4" t="s"><v>1</v></c><c r="C4" s="2"><f>1+0.234</f><v>1.234</v></c><c r="F4"><v>9</v></c></row>
            <row><c/><c t="e"><v>#N/A</v></c><c t="str"><f>"0,5"</f><v>0,5</v></c></row>
            <row r="6"><c r="B6" t="b"><v>1</v></c><c r="C6" s="1"><v>45415</v></c></row>
            <row r="7"><c r="C7"><f>AVERAGE(C4:C6)</f><v/></c></row>
            <row r="8"><c r="C8" t="str"><f>""</f><v></v></c></row>
            </sheetData><mergeCells><mergeCell ref="B6:B7"/></mergeCells><sheetData>
            """));
        Assert.Equal([(4, "café 1.wav"), (5, "#N/A"), (6, "TRUE"), (7, "TRUE")], table.Rows.Select(row => (row.Number, row[1])));
        Assert.Equal([1.234, 0.5], table.Rows.Take(2).Select(row => table.Number(row, 2)));
        Assert.Contains("row 6: its rating '2024-05-03' is not a number", Fixtures.Failure(() => table.Number(table.Rows[2], 2)));
        Assert.Contains("'=AVERAGE(C4:C6)' is not a number", Fixtures.Failure(() => table.Number(table.Rows[3], 2)));
    }

    [Fact]
    public void The_sheet_with_the_table_is_found_and_two_such_must_be_told_apart()
    {
        static string Sheet(int rating) => Header + $"""<row r="3"><c r="C3"><v>{rating}</v></c></row>""";
        Assert.Equal("7", Read(Book("", Sheet(7))).Rows[0][2]);
        string both = Book(Sheet(1), Sheet(2));
        Assert.EndsWith(
            "the sheets 'S0' and 'S1' each hold such a table; choose one, as in 't.xlsx#S0'", Fixtures.Failure(() => Read(both)));
        Assert.Equal("2", Read(both + "#s1").Rows[0][2]);
        Assert.Contains("no such sheet; choose from 'S0', 'S1'", Fixtures.Failure(() => Read(both + "#S2")));
    }

    [Fact]
    public void A_workbook_past_a_limit_is_refused()
    {
        Assert.Contains("unpacks to 20 MB", Fixtures.Failure(() => Read(Book(new string(' ', 20 << 20)))));
        string wide = string.Concat(Enumerable.Range(1, 700).Select(row => $"""<row r="{row}"><c r="XFD{row}"><v>1</v></c></row>"""));
        Assert.Contains("spans more than 10,000,000 cells", Fixtures.Failure(() => Read(Book(wide))));
        using (FileStream file = File.OpenWrite(folder["t.xlsx"]))
        {
            file.SetLength(33 << 20);
        }

        Assert.Contains("larger than 32 MB", Fixtures.Failure(() => Read(folder["t.xlsx"])));
    }

    [Fact]
    public void A_sheet_that_understates_its_size_is_not_unpacked_past_it()
    {
        byte[] bytes = File.ReadAllBytes(Book(Header + new string(' ', 20 << 20)));

        // The sheet is the last entry of the central directory, whose record has the unpacked size at byte 24.
        BitConverter.GetBytes(5000).CopyTo(bytes, bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24);
        File.WriteAllBytes(folder["t.xlsx"], bytes);
        Assert.Contains("damaged", Fixtures.Failure(() => Read(folder["t.xlsx"])));
    }

    [Fact]
    public void Damage_anywhere_gives_a_table_or_a_message()
    {
        byte[] good = File.ReadAllBytes(Book(Header));
        int refused = Enumerable.Range(0, good.Length).Count(place =>
        {
            File.WriteAllBytes(folder["t.xlsx"], [.. good[..place], (byte)~good[place], .. good[(place + 1)..]]);
            Exception? thrown = Record.Exception(() => Read(folder["t.xlsx"]));
            Assert.True(thrown is null or Audio.FileFailureException, $"byte {place}: {thrown}");
            return thrown is not null;
        });
        Assert.InRange(refused, good.Length / 4, good.Length);
    }

    private static InputTable Read(string path) => InputTable.Read(path, "file", "rating");

    /// <summary>A workbook with these sheets' rows, as ECMA-376 lays it out.</summary>
    private string Book(params string[] sheets)
    {
        static string Link(string id, string type, string target) =>
            $"""<Relationship Id="{id}" Type="http://x/{type}" Target="{target}"/>""";
        string Each(Func<int, string> part) => string.Concat(sheets.Select((_, i) => part(i)));
        (string Name, string Xml)[] parts =
        [
            ("_rels/.rels", $"<Relationships>{Link("a", "officeDocument", "xl/book.xml")}</Relationships>"),
            ("xl/_rels/book.xml.rels", $"<Relationships>{Link("a", "sharedStrings", "/xl/strings.xml")}{Link("b", "styles", "styles.xml")}"
                + $"{Each(i => Link($"s{i}", "worksheet", $"{i}.xml"))}</Relationships>"),
            ("xl/book.xml", $"""<workbook xmlns:r="r"><sheets>{Each(i => $"""<sheet name="S{i}" r:id="s{i}"/>""")}</sheets></workbook>"""),
            ("xl/strings.xml",
                "<sst><si><t>File</t></si><si><r><t>café</t></r><r><t> </t></r><r><t>1.wav</t></r><rPh><t>x</t></rPh></si></sst>"),
            ("xl/styles.xml", """
                <styleSheet><numFmts><numFmt numFmtId="164" formatCode="d\.m"/><numFmt numFmtId="165" formatCode="[Red]0.0&quot; dB&quot;"/>
                </numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>
                """),
            .. sheets.Select((rows, i) => ($"xl/{i}.xml", $"<worksheet><sheetData>{rows}</sheetData></worksheet>")),
        ];
        using var archive = new ZipArchive(File.Create(folder["t.xlsx"]), ZipArchiveMode.Create);
        foreach (var (name, xml) in parts)
        {
            using var writer = new StreamWriter(archive.CreateEntry(name).Open());
            writer.Write(xml);
        }

        return folder["t.xlsx"];
    }
}
