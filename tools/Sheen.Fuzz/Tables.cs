using System.IO.Compression;
using System.Text;

namespace Sheen.Fuzz;

/// <summary>Listening tests' tables in every shape that is read.</summary>
internal static class Tables
{
    public const string Mushra = "session_test_id,age,trial_id,rating_stimulus,rating_score\nt,30,one,reference,100\nt,30,one,C1,40\n";

    /// <summary>Each part is its name, a colon and its text. Damage to a packed workbook would seldom get as far as the XML.</summary>
    private const string Parts = """
        _rels/.rels:<R><Relationship Id="1" Type="x/officeDocument" Target="xl/book.xml"/></R>
        xl/book.xml:<workbook xmlns:r="r"><sheet name="Test" r:id="1"/><sheet name="Old" state="hidden" r:id="1"/></workbook>
        xl/_rels/book.xml.rels:<R><Relationship Id="1" Type="worksheet" Target="/s"/><Relationship Type="styles" Target="/f"/>
         <Relationship Type="sharedStrings" Target="/t"/></R>
        t:<sst><si><t>file</t></si><si><r><t>rat</t></r><r><t>ing</t></r><rPh><t>x</t></rPh></si><si><t>a_x0020_b.wav</t></si></sst>
        f:<s><numFmts><numFmt numFmtId="164" formatCode="[Red]d\.m"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></s>
        s:<w><row r="1"><c r="A1" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><t>listener</t></is></c></row>
         <row><c t="s"><v>2</v></c><c><f>1+1</f><v>2.5E1</v></c><c r="C2" t="b"><v>1</v></c><c r="AB2" s="1"><v>45000.5</v></c></row>
         <row r="3"><c r="B3"><v>7</v></c><c t="str"><v>Kim</v></c></row><mergeCell ref="A2:A3"/></w>
        """;

    public static void Write(Func<string, string> at)
    {
        File.WriteAllText(at("plain.csv"), "file,listener,rating\na.wav,1,50.5\n\"b, c.wav\",2,-1e2\n");
        File.WriteAllText(at("titled.csv"), "Test\r\n\r\nFile;Rating\r\nä.wav;1.234,5\r\n# none\r\nb.wav;7,5\r\n", Encoding.Unicode);
        File.WriteAllText(at("by-file.csv"), "file\tAnna\tKim\na.wav\t1\t2\nb.wav\t\t4\n");
        File.WriteAllText(at("by-listener.csv"), "listener,a.wav,b.wav\nAnna,1,2\nKim,3,4\n");
        File.WriteAllText(at("results.csv"), Mushra);
        File.WriteAllText(
            at("test.yaml"), "pages:\n  - type: mushra\n    id: one\n    reference: a.wav\n    stimuli:\n      C1: 'b.wav'\n");
        File.WriteAllText(at("book.parts"), Parts);
        File.WriteAllBytes(at("book.xlsx"), Pack(Encoding.UTF8.GetBytes(Parts)));
    }

    public static byte[] Pack(byte[] parts)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (string part in Encoding.Latin1.GetString(parts).Replace("\n ", "", StringComparison.Ordinal).Split('\n'))
            {
                if (part.Split(':', 2) is [[_, ..] name, string text])
                {
                    ZipArchiveEntry entry = archive.CreateEntry(name);
                    entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
                    using Stream content = entry.Open();
                    content.Write(Encoding.Latin1.GetBytes(text));
                }
            }
        }

        return packed.ToArray();
    }
}
