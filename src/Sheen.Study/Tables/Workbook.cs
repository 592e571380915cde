using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using static System.FormattableString;

namespace Sheen.Study;

/// <summary>
/// The cells of an .xlsx file (ECMA-376), as the text that a CSV file would hold. Time and memory are bounded by the limits here.
/// </summary>
internal sealed partial class Workbook : IDisposable
{
    public const int MaxMegabytes = 32, MaxUnpackedMegabytes = 256, MaxRatio = 100, MaxCells = 10_000_000;

    /// <summary>Up to here any ratio is harmless.</summary>
    private const int SmallMegabytes = 8;
    private const int LastDate = 2_958_465;

    private readonly ZipArchive archive;
    private string[] strings = [];
    private bool[] dateStyles = [];
    private long cells, letters;

    private Workbook(Stream file) => archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes is [0x50, 0x4B, 3, 4, ..];

    /// <summary>The sheets that are not hidden, or only the one of this name.</summary>
    /// <exception cref="IOException">The file is no workbook, is damaged, or is past a limit.</exception>
    public static List<(string Name, List<InputRow> Rows)> Read(Stream file, string? wanted)
    {
        try
        {
            using Workbook book = file.Length <= MaxMegabytes << 20 ? new(file) : throw TooLarge($"is larger than {MaxMegabytes} MB");

            // A part that unpacks to more than it declares is cut off there, so the declared sizes can be trusted.
            double megabytes = book.archive.Entries.Sum(entry => (double)(ulong)entry.Length) / (1 << 20);
            return megabytes > Math.Clamp((double)file.Length * MaxRatio / (1 << 20), SmallMegabytes, MaxUnpackedMegabytes)
                ? throw TooLarge(Invariant(
                    $"unpacks to {megabytes:N0} MB, and the limit is {MaxRatio} times its size or {MaxUnpackedMegabytes} MB"))
                : book.Sheets(wanted);
        }
        catch (Exception exception) when (exception is InvalidDataException or XmlException or NotSupportedException)
        {
            throw Damaged();
        }
    }

    public void Dispose() => archive.Dispose();

    private static IOException TooLarge(string how) => new($"this workbook {how}; save the sheet as CSV");

    private static IOException Damaged() => new("this is a workbook that is damaged; open it in a spreadsheet and save it again");

    /// <summary>The column from 0 and the row from 1, of a place such as <c>AB12</c>.</summary>
    private static (int Column, int Row) PlaceOf(string name) => Place().Match(name) is { Success: true } place
        ? (place.Groups[1].Value.Aggregate(0, (column, letter) => (26 * column) + letter - 'A' + 1) - 1, Whole(place.Groups[2].Value) ?? 0)
        : throw Damaged();

    private static int? Whole(string? text) => int.TryParse(text, NumberStyles.None, null, out int number) ? number : null;

    /// <summary>What the current element holds, without its phonetic guides. A formula counts only where it has no value.</summary>
    private static string TextOf(XmlReader xml)
    {
        List<string> parts = [];
        string inside = "", formula = "";
        bool phonetic = false;
        for (int depth = xml.Depth, open = xml.IsEmptyElement ? 0 : 1; open > 0 && xml.Read() && xml.Depth > depth;)
        {
            phonetic = xml.LocalName == "rPh" ? xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement : phonetic;
            inside = xml.NodeType switch
            {
                XmlNodeType.Element => xml.IsEmptyElement ? "" : xml.LocalName,
                XmlNodeType.EndElement => "",
                _ => inside,
            };
            if (xml.HasValue && !phonetic && inside is "t" or "v")
            {
                parts.Add(xml.Value);
            }

            formula = xml.HasValue && inside == "f" ? "=" + xml.Value : formula;
        }

        return parts.Count > 0 ? InputRow.Tidy(XmlConvert.DecodeName(string.Concat(parts))) : formula;
    }

    [GeneratedRegex("^([A-Z]{1,3})([0-9]{1,7})$")]
    private static partial Regex Place();

    /// <summary>The parts of a number format that are only printed: quotes, colours and escaped letters.</summary>
    [GeneratedRegex("""("[^"]*"|\[[^\]\[]*\]|[\\_*].)""")]
    private static partial Regex Literal();

    private List<(string, List<InputRow>)> Sheets(string? wanted)
    {
        string main = Links("").Find(link => link.Type == "officeDocument").Target
            ?? throw new IOException("this is a workbook or an archive, but not .xlsx; save its sheet as .xlsx or CSV");
        var links = Links(main);
        strings = [.. Elements(links.Find(link => link.Type == "sharedStrings").Target).Where(xml => xml.LocalName == "si").Select(TextOf)];
        dateStyles = DateStyles(links.Find(link => link.Type == "styles").Target);
        var targets = links.Where(link => link.Type == "worksheet").ToLookup(link => link.Id, link => link.Target);
        var sheets = Elements(main).Where(xml => xml.LocalName == "sheet").Select(xml => (
            Name: xml.GetAttribute("name") ?? "",
            IsShown: xml.GetAttribute("state") is null or "visible",
            Part: targets[xml.GetAttribute("id", xml.LookupNamespace("r")) ?? IdOf(xml)].FirstOrDefault())).ToList();
        var chosen = sheets.FindAll(sheet => wanted?.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase) ?? sheet.IsShown);
        return wanted is not null && chosen.Count == 0
            ? throw new IOException($"it has no such sheet; choose from {string.Join(", ", sheets.Select(sheet => $"'{sheet.Name}'"))}")
            : [.. chosen.Where(sheet => sheet.Part is not null).DistinctBy(sheet => sheet.Part)
                .Select(sheet => (sheet.Name, Rows(sheet.Part!)))];

        static string IdOf(XmlReader xml)
        {
            while (xml.MoveToNextAttribute() && xml.LocalName != "id")
            {
            }

            return xml.Value;
        }
    }

    /// <summary>What a part refers to, each with the name of its entry in the archive.</summary>
    private List<(string Id, string Type, string? Target)> Links(string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        return
        [
            .. Elements($"{folder}_rels/{part[folder.Length..]}.rels").Where(xml => xml.LocalName == "Relationship").Select(xml => (
                xml.GetAttribute("Id") ?? "",
                xml.GetAttribute("Type")?.Split('/')[^1] ?? "",
                xml.GetAttribute("Target") is ['/', .. var rooted] ? rooted : folder + xml.GetAttribute("Target"))),
        ];
    }

    /// <summary>The reader, at the start of each element in turn. A part that is missing has none.</summary>
    private IEnumerable<XmlReader> Elements(string? part)
    {
        if (part is not null && archive.GetEntry(part) is ZipArchiveEntry entry)
        {
            using var xml = new XmlTextReader(entry.Open()) { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };
            while (xml.Read())
            {
                if (xml.NodeType == XmlNodeType.Element)
                {
                    yield return xml.Depth < 100 ? xml : throw Damaged();
                }
            }
        }
    }

    /// <summary>
    /// A spreadsheet turns a typed "3.5" or "3/5" into a date, and stores its day number, which must not pass for a rating.
    /// </summary>
    private bool[] DateStyles(string? part)
    {
        HashSet<int?> dates = [.. Enumerable.Range(14, 9).Concat(Enumerable.Range(27, 10)).Concat([45, 46, 47]).Select(id => (int?)id)];
        List<bool> styles = [];
        string section = "";
        foreach (XmlReader xml in Elements(part))
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            if ((section, xml.LocalName) is ("numFmts", "numFmt")
                && Literal().Replace(xml.GetAttribute("formatCode") ?? "", "")
                    .Any(letter => char.ToLowerInvariant(letter) is 'd' or 'm' or 'y' or 'h'))
            {
                dates.Add(Whole(xml.GetAttribute("numFmtId")) ?? -1);
            }
            else if ((section, xml.LocalName) is ("cellXfs", "xf"))
            {
                styles.Add(dates.Contains(Whole(xml.GetAttribute("numFmtId"))));
            }
        }

        return [.. styles];
    }

    private List<InputRow> Rows(string part)
    {
        Dictionary<int, List<string>> rows = [];
        int row = 0, column = 0;
        foreach (XmlReader xml in Elements(archive.GetEntry(part) is null ? throw Damaged() : part))
        {
            if (xml.LocalName == "row")
            {
                (row, column) = (Whole(xml.GetAttribute("r")) ?? row + 1, 0);
            }
            else if (xml.LocalName == "c")
            {
                column = xml.GetAttribute("r") is string place ? PlaceOf(place).Column : column;
                Put(row, column++, CellOf(xml));
            }
            else if (xml.LocalName == "mergeCell" && xml.GetAttribute("ref")?.Split(':') is [string from, string to])
            {
                // A name that is merged down over its rows belongs to each of them.
                (int left, int top) = PlaceOf(from);
                string name = rows.GetValueOrDefault(top)?.ElementAtOrDefault(left) ?? "";
                for (int below = top + 1, bottom = PlaceOf(to).Row; below <= bottom && rows.ContainsKey(below); below++)
                {
                    Put(below, left, name);
                }
            }
        }

        return [.. rows.OrderBy(entry => entry.Key).Select(entry => new InputRow(entry.Key, [.. entry.Value])).Where(row => row.HasData)];

        void Put(int row, int column, string text)
        {
            List<string> own = rows.GetValueOrDefault(row) ?? [];
            int added = text.Length == 0 ? 0 : Math.Max(0, column + 1 - own.Count);
            if ((cells += Math.Max(1, added)) > MaxCells || (letters += text.Length) > MaxUnpackedMegabytes << 20)
            {
                throw TooLarge(cells > MaxCells ? Invariant($"spans more than {MaxCells:N0} cells") : "holds too much text");
            }

            if (text.Length > 0)
            {
                own.AddRange(Enumerable.Repeat("", added));
                (own[column], rows[row]) = (text, own);
            }
        }
    }

    private string CellOf(XmlReader xml)
    {
        (string? type, int style) = (xml.GetAttribute("t"), Whole(xml.GetAttribute("s")) ?? 0);
        return (type, TextOf(xml)) switch
        {
            (_, "") or ("str", ['=', ..]) => "",
            ("s", var index) => strings.ElementAtOrDefault(Whole(index) ?? -1) ?? throw Damaged(),
            ("b", var truth) => truth == "0" ? "FALSE" : "TRUE",
            (null or "n", var text) when double.TryParse(text, CultureInfo.InvariantCulture, out double number) =>
                dateStyles.ElementAtOrDefault(style) && number is >= 0 and < LastDate
                    ? DateTime.FromOADate(number).ToString(double.IsInteger(number) ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture)
                    : NumberStyle.Unmistakable(number),
            (_, var text) => text,
        };
    }
}
