using System.Globalization;
using System.Text.RegularExpressions;

namespace Sheen.Study;

/// <summary>
/// Reads numbers with a decimal point or a decimal comma. In <c>1,234</c> or <c>1.234</c> the mark could also group thousands,
/// so the column's other cells decide, or else the table's, and where they cannot the number is refused.
/// </summary>
internal sealed partial class NumberStyle(IEnumerable<string> cells, bool semicolons, NumberStyle? wider = null)
{
    private readonly Lazy<HashSet<(char Decimal, bool Grouped)>> seen = new(() =>
        [.. cells.Select(Tidy).Where(cell => !Ambiguous().IsMatch(cell)).Select(MarksOf).OfType<(char, bool)>()]);

    /// <param name="cell">The text.</param>
    /// <param name="problem">Why there is no number, to follow the text in a message.</param>
    public double? Parse(string cell, out string problem)
    {
        string text = Tidy(cell);
        char? mark = Ambiguous().IsMatch(text) ? Resolve(text[^4]) : MarksOf(text)?.Decimal ?? '.';
        problem = mark is null
            ? "could have decimals or thousands; write all numbers with a decimal point and no grouping"
            : "is not a number";
        if (mark is null || (text.AsSpan().ContainsAny('.', ',') && MarksOf(text) is null))
        {
            return null;
        }

        text = mark == '.' ? text.Replace(",", "") : text.Replace(".", "").Replace(',', '.');
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && Math.Abs(number) < 1e100
            ? number
            : null;
    }

    public static bool LooksLikeNumber(string cell) => Tidy(cell) is { Length: > 0 } text
        && (MarksOf(text) is not null
            || (double.TryParse(text, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)))
        && text.Any(char.IsAsciiDigit);

    /// <summary>A number's text, which reads the same beside any other cells.</summary>
    public static string Unmistakable(double number) =>
        number.ToString("G15", CultureInfo.InvariantCulture) is var text && Ambiguous().IsMatch(text) ? text + "0" : text;

    private static string Tidy(string cell) => SpacedThousands().Replace(cell.TrimStart('\'').Replace('−', '-'), "");

    private static (char Decimal, bool Grouped)? MarksOf(string text) =>
        PlainDecimal().IsMatch(text) ? (text.Contains('.') ? '.' : ',', false)
        : GroupedByCommas().IsMatch(text) ? ('.', true)
        : GroupedByPoints().IsMatch(text) ? (',', true)
        : null;

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Ambiguous();

    [GeneratedRegex(@"^[-+]?[0-9]*[.,][0-9]*([eE][-+]?[0-9]+)?$")]
    private static partial Regex PlainDecimal();

    [GeneratedRegex(@"^[-+]?[0-9]{1,3}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex GroupedByCommas();

    [GeneratedRegex(@"^[-+]?[0-9]{1,3}(\.[0-9]{3})+(,[0-9]*)?$")]
    private static partial Regex GroupedByPoints();

    [GeneratedRegex(@"(?<=[0-9])[ \u00A0\u202F\u2009'’](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex SpacedThousands();

    /// <summary>The decimal mark of a number such as <c>1,234</c>, or null if there is no telling.</summary>
    private char? Resolve(char mark)
    {
        char other = mark == '.' ? ',' : '.';
        bool ownSeen = seen.Value.Any(style => style.Decimal == mark);
        return seen.Value.Count == 0 && wider is not null ? wider.Resolve(mark)
            : seen.Value.Contains((other, true)) && !ownSeen ? other
            : seen.Value.Any(style => style.Decimal == other) ? null
            : ownSeen || mark == '.' || semicolons ? mark
            : null;
    }
}
