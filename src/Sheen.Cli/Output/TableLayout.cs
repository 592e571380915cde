using System.Globalization;
using System.Text;

namespace Sheen.Cli;

/// <summary>Chooses the columns that fit a width, and draws the lines.</summary>
internal sealed class TableLayout
{
    private const int Gap = 2;
    private const int WidestBar = 20;
    private const int NarrowestBar = 8;
    private const int ComfortableText = 24;
    private const int NarrowestText = 8;
    private const string Eighths = " ▏▎▍▌▋▊▉";

    // From deep red through amber to pale yellow, in the 256-colour palette.
    private static readonly int[] BarColours = [88, 124, 130, 166, 172, 208, 214, 220, 221];

    private readonly List<Slot> slots = [];
    private readonly StringBuilder line = new();
    private readonly int? width;
    private readonly bool colour;

    public TableLayout(IReadOnlyList<Field> fields, List<Cell[]> rows, int? width, bool colour)
    {
        (this.width, this.colour) = (width, colour);
        for (int i = 0; i < fields.Count; i++)
        {
            // A column with nothing in it, such as clarity for a folder of one-shots, is left to its footnote.
            if (fields[i].Priority != Field.Hidden && (rows.Count == 0 || rows.Exists(row => !row[i].IsEmpty)))
            {
                int cells = rows.Count == 0 ? Math.Max(NarrowestText, fields[i].Widest) : 0;
                rows.ForEach(row => cells = Math.Max(cells, Terminal.Cells(Text(fields[i], row[i]))));
                int heading =
                    Math.Min(Terminal.Cells(fields[i].Heading), fields[i].Kind == FieldKind.Path ? Math.Max(cells, 40) : int.MaxValue);
                slots.Add(new Slot(fields[i], i) { Cells = Math.Max(cells, heading), BarCells = fields[i].Bar is null ? 0 : WidestBar });
            }
        }

        NarrowBars(NarrowestBar + 4);
        NarrowTexts(ComfortableText);
        NarrowBars(NarrowestBar);

        // The first of the weightiest numbers is what the table is about.
        Slot? subject = slots.Where(slot => slot.Field.Kind == FieldKind.Number).MaxBy(slot => slot.Field.Priority);
        while (Excess > 0 && slots.FindAll(slot => slot.Field.Priority < Field.Essential && slot != subject) is { Count: > 0 } optional)
        {
            slots.Remove(Enumerable.Reverse(optional).MinBy(slot => slot.Field.Priority)!);
        }

        NarrowTexts(NarrowestText);
        NarrowBars(0);
    }

    private int Excess =>
        width is int limit ? slots.Sum(slot => slot.Cells + Gap + (slot.BarCells > 0 ? slot.BarCells + 1 : 0)) - Gap - limit : 0;

    public string Heading()
    {
        slots.ForEach(slot => Append(slot, Terminal.Printable(slot.Field.Heading), null));
        return Styled("1", EndLine());
    }

    public string Line(ReadOnlySpan<Cell> row)
    {
        foreach (Slot slot in slots)
        {
            Append(slot, Text(slot.Field, row[slot.Index]), row[slot.Index].Number);
        }

        return EndLine();
    }

    /// <summary>Wrapped at spaces to the table's width.</summary>
    public string Footnote(string text)
    {
        var wrapped = new StringBuilder();
        int used = 0;
        foreach (string word in Terminal.Printable(text).Split(' '))
        {
            string separator = used == 0 ? "" : used + 1 + Terminal.Cells(word) > width ? "\n    " : " ";
            used = (separator.Length > 1 ? 4 : used + separator.Length) + Terminal.Cells(word);
            wrapped.Append(separator).Append(word);
        }

        return Styled("2", wrapped.ToString());
    }

    private static string Text(Field field, Cell cell) =>
        cell.Number is double number ? Fixed(Math.Round(number, field.Decimals) + 0.0, field.Decimals)
        : cell.Text is string text ? Terminal.Printable(text)
        : field.Kind == FieldKind.Number ? "-" : "";

    /// <summary>A double's fixed format takes long arithmetic, which tells on a long curve. A decimal has the same digits.</summary>
    private static string Fixed(double rounded, int decimals)
    {
        double units = Math.Round(Math.Abs(rounded) * double.Exp10(decimals));
        return units < int.MaxValue
            ? new decimal((int)units, 0, 0, rounded < 0, (byte)decimals).ToString(CultureInfo.InvariantCulture)
            : rounded.ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }

    private void Append(Slot slot, string text, double? value)
    {
        bool isNumber = slot.Field.Kind == FieldKind.Number;
        text = isNumber ? text : Terminal.Shorten(text, slot.Cells);
        int padding = Math.Max(0, slot.Cells - Terminal.Cells(text));
        line.Append(' ', isNumber ? padding : 0).Append(text).Append(' ', isNumber ? 0 : padding).Append(Bar(slot, value)).Append(' ', Gap);
    }

    private string EndLine()
    {
        while (line.Length > 0 && char.IsWhiteSpace(line[^1]))
        {
            line.Length--;
        }

        string text = line.ToString();
        line.Clear();
        return text;
    }

    private string Bar(Slot slot, double? value)
    {
        if (slot.BarCells == 0 || value is null || slot.Field.Bar is not var (empty, full))
        {
            return new string(' ', slot.BarCells == 0 ? 0 : slot.BarCells + 1);
        }

        double share = Math.Clamp((value.Value - empty) / (full - empty), 0, 1);
        int eighths = Math.Max(1, (int)Math.Round(share * slot.BarCells * 8));
        string bar = (new string('█', eighths / 8) + Eighths[eighths % 8]).TrimEnd();
        return $" {Styled($"38;5;{BarColours[(int)(share * (BarColours.Length - 1))]}", bar)}{new string(' ', slot.BarCells - bar.Length)}";
    }

    private string Styled(string style, string text) => colour ? $"\e[{style}m{text}\e[0m" : text;

    private void NarrowBars(int least) => slots.ForEach(slot => slot.BarCells = Narrowed(slot.BarCells, least));

    private void NarrowTexts(int least) =>
        slots.ForEach(slot => slot.Cells = slot.Field.Kind == FieldKind.Number ? slot.Cells : Narrowed(slot.Cells, least));

    private int Narrowed(int cells, int least) => Math.Min(cells, Math.Max(least, cells - Excess));

    private sealed record Slot(Field Field, int Index)
    {
        public int Cells { get; set; }

        public int BarCells { get; set; }
    }
}
