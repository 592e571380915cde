using System.Globalization;

namespace Sheen.Cli;

/// <summary>A file's curves on a terminal, three lines each, between their lowest and highest values.</summary>
internal static class CurveSketch
{
    /// <summary>Several for each column of a wide terminal.</summary>
    public const int Points = 4096;

    private const int Height = 3, LabelCells = 11, NumberCells = 11, Margin = LabelCells + NumberCells + 2;
    private const string Eighths = " ▁▂▃▄▅▆▇█";

    public static void Draw(string name, CurveOverview overview, bool spaced)
    {
        using var terminal = new Destination(null);
        int width = Math.Max(terminal.Width ?? 80, Margin + 16);
        terminal.WriteLine(Terminal.Shorten(Terminal.Printable(name), width));
        foreach (string line in Lines(overview, width, terminal.HasColour))
        {
            terminal.WriteLine(line);
        }

        terminal.Write(spaced ? "\n" : "");
        terminal.Commit();
    }

    public static IEnumerable<string> Lines(CurveOverview overview, int width, bool colour)
    {
        int columns = width - Margin - 1;
        foreach (Curve curve in overview.Curves)
        {
            yield return "";
            double?[] points = overview.Points(curve, columns);
            if (points.Min() is not double lowest || points.Max() is not double highest)
            {
                string reason = overview.Count == 0 ? "shorter than one interval"
                    : curve == Curve.Pitch ? "no pitch"
                    : curve == Curve.Roughness ? "shorter than 200 ms"
                    : curve.Group == CurveGroups.Loudness ? "too quiet or too loud at this level (--spl)"
                    : "under the gate";
                yield return $"{curve.Label,-LabelCells}{reason}";
                continue;
            }

            int[] heights = Array.ConvertAll(points, point => point is double value ? Eighth(curve, value, lowest, highest) : 0);
            for (int line = Height - 1; line >= 0; line--)
            {
                string bars = string.Concat(heights.Select(height => Eighths[Math.Clamp(height - (8 * line), 0, 8)])).TrimEnd();
                string label = line == Height - 1 ? curve.Label : "";
                string number = line == Height - 1 ? Text(curve, highest) : line == 0 ? Text(curve, lowest) : "";
                bars = colour ? $"\e[38;5;214m{bars}\e[0m" : bars;
                yield return $"{label,-LabelCells}{number,NumberCells} {(number.Length > 0 ? '┤' : '│')}{bars}";
            }
        }

        string end = string.Create(CultureInfo.InvariantCulture, $"{overview.DurationSeconds:0.##} s");
        yield return new string(' ', Margin) + "0 s" + end.PadLeft(columns - 3);
    }

    public static string Text(Curve curve, double value) =>
        $"{value.ToString($"F{curve.Decimals}", CultureInfo.InvariantCulture)} {curve.Unit}".TrimEnd();

    /// <summary>The lowest value still shows, as one eighth, so that only a gap is blank. A steady curve lies flat in the middle.</summary>
    private static int Eighth(Curve curve, double value, double lowest, double highest)
    {
        double share = Text(curve, lowest) == Text(curve, highest) ? 0.5
            : curve.IsFrequency ? Math.Log(value / lowest) / Math.Log(highest / lowest)
            : (value - lowest) / (highest - lowest);
        return 1 + (int)Math.Round(share * ((8 * Height) - 1));
    }
}
