using System.Globalization;
using System.Text;

namespace Sheen.Web;

/// <summary>
/// An SVG chart in data coordinates. Positions are percentages, so it takes any width while its text keeps its size.
/// A series number picks one of the page's colours; <see cref="Muted"/> is grey.
/// </summary>
internal sealed class Chart(string title, Axis x, Axis y)
{
    public const int Muted = -1;

    private const int Colours = 8;
    private readonly List<Html> stretched = [];
    private readonly List<Html> marks = [];

    /// <summary>Of the plotting area, in CSS pixels.</summary>
    public int Height { get; init; } = 220;

    /// <summary>The CSS class that sets <c>currentColor</c> for a series.</summary>
    public static string Colour(int series) => series < 0 ? "muted" : $"s{series % Colours}";

    public static Html Legend(IEnumerable<(int Series, string Name)> entries)
    {
        Html items = Html.Join(entries.Select(entry => Html.Of($"<li><i class=\"{Colour(entry.Series)}\"></i>{entry.Name}</li>")));
        return Html.Of($"<ul class=\"legend\">{items}</ul>");
    }

    /// <summary>A null value leaves a gap. What lies outside the axes is cut off.</summary>
    public Chart Line(IEnumerable<(double X, double? Y)> points, int series = 0, bool dashed = false, double width = 2)
    {
        var path = new StringBuilder();
        bool drawing = false;
        foreach (var (px, py) in points)
        {
            if (py is double value && double.IsFinite(value))
            {
                // A line of no length still shows as a dot, for a value with gaps on both sides.
                path.Append(CultureInfo.InvariantCulture, $"{(drawing ? 'L' : 'M')}{X(px):0.##} {Y(value):0.##}{(drawing ? "" : "h0")}");
            }

            drawing = py is double drawn && double.IsFinite(drawn);
        }

        stretched.Add(Html.Of($"<path class=\"line {Colour(series)}{(dashed ? " dashed" : "")}\" stroke-width=\"{width}\" d=\"{path}\"/>"));
        return this;
    }

    public Chart Segment(double x1, double y1, double x2, double y2, int series = Muted, bool dashed = false, double width = 1) =>
        Line([(x1, y1), (x2, y2)], series, dashed, width);

    /// <summary>Rectangles of one fill, which is a CSS class.</summary>
    public Chart Boxes(IEnumerable<(double Left, double Right, double Bottom, double Top)> boxes, string fill)
    {
        string path = string.Concat(boxes.Select(box => string.Create(
            CultureInfo.InvariantCulture,
            $"M{X(box.Left):0.##} {Y(box.Top):0.##}H{X(box.Right):0.##}V{Y(box.Bottom):0.##}H{X(box.Left):0.##}z")));
        stretched.Add(Html.Of($"<path class=\"boxes {fill}\" d=\"{path}\"/>"));
        return this;
    }

    /// <summary>A grid whose cells each have a CSS class, or none. Equal neighbours in a row are drawn as one.</summary>
    public Chart Cells(int columns, Func<int, double> columnEdge, int rows, Func<int, double> rowEdge, Func<int, int, string?> fill)
    {
        List<(string Fill, (double, double, double, double) Box)> boxes = [];
        for (int row = 0; row < rows; row++)
        {
            string?[] fills = [.. Enumerable.Range(0, columns).Select(column => fill(column, row))];
            for (int start = 0, end = 1; start < columns; end++)
            {
                if (end == columns || fills[end] != fills[start])
                {
                    boxes.AddRange(
                        fills[start] is string name ? [(name, (columnEdge(start), columnEdge(end), rowEdge(row), rowEdge(row + 1)))] : []);
                    start = end;
                }
            }
        }

        boxes.GroupBy(box => box.Fill, box => box.Box).ToList().ForEach(group => Boxes(group, group.Key));
        return this;
    }

    /// <summary>A frame around a part of the chart, with a label in its top left corner.</summary>
    public Chart Mark(double left, double right, double bottom, double top, string label, int series = Muted)
    {
        var (x0, x1, y0, y1) = (Inside(X(left)), Inside(X(right)), Inside(Y(top)), Inside(Y(bottom)));
        string colour = series == Muted ? "ink" : Colour(series), anchor = x0 > 80 ? "end" : "start";
        marks.Add(Html.Of($"""
            <rect class="mark {colour}" x="{x0:0.##}%" y="{y0:0.##}%" width="{x1 - x0:0.##}%" height="{y1 - y0:0.##}%" rx="2"/>
            <text class="label {colour}" x="{(x0 > 80 ? x1 : x0):0.##}%" y="{y0:0.##}%" dx="{(x0 > 80 ? -4 : 4)}" dy="13" font-size="12"
             text-anchor="{anchor}">{label}</text>
            """));
        return this;
    }

    /// <summary>A labelled bar over a stretch of the x axis, in a lane counted from the top. Lanes that do not fit are left out.</summary>
    public Chart Bar(double left, double right, int lane, string label, int series, string tooltip)
    {
        var (x0, x1, top) = (Inside(X(left)), Inside(X(right)), 15 + (19 * lane));
        marks.Add(top > Height / 2 ? default : Html.Of($"""
            <g class="{Colour(series)}"><title>{tooltip}</title>
            <rect class="shade" x="{x0:0.##}%" y="{top}" width="{x1 - x0:0.##}%" height="{Height - top}"/>
            <rect class="boxes" x="{x0:0.##}%" y="{top}" width="{x1 - x0:0.##}%" height="2"/>
            <text class="label" x="{(x0 + x1) / 2:0.##}%" y="{top - 3}" font-size="11" text-anchor="middle">{label}</text></g>
            """));
        return this;
    }

    public Chart Point(double px, double py, int series = 0, string? tooltip = null, double radius = 3.5, double opacity = 0.85)
    {
        Html tip = tooltip is null ? default : Html.Of($"<title>{tooltip}</title>");
        marks.Add(Html.Of($"""
            <circle class="{Colour(series)}" cx="{X(px):0.##}%" cy="{Y(py):0.##}%"
             r="{radius:0.#}" opacity="{opacity:0.##}">{tip}</circle>
            """));
        return this;
    }

    /// <summary>Text whose anchor is <c>start</c>, <c>middle</c> or <c>end</c>, moved right and down by CSS pixels.</summary>
    public Chart Text(
        double px, double py, string text, int series = Muted, string anchor = "middle", double dx = 0, double dy = 0, double size = 12)
    {
        marks.Add(Html.Of($"""
            <text class="label {Colour(series)}" x="{X(px):0.##}%" y="{Y(py):0.##}%" dx="{dx:0.#}" dy="{dy + (size / 3):0.#}"
             font-size="{size:0.#}" text-anchor="{anchor}">{text}</text>
            """));
        return this;
    }

    public Html ToHtml()
    {
        IEnumerable<Html> grid =
            x.Ticks.Select(tick => Html.Of($"<line x1=\"{X(tick.Value):0.##}%\" x2=\"{X(tick.Value):0.##}%\" y2=\"100%\"/>"))
            .Concat(y.Ticks.Select(tick => Html.Of($"<line y1=\"{Y(tick.Value):0.##}%\" y2=\"{Y(tick.Value):0.##}%\" x2=\"100%\"/>")));
        IEnumerable<Html> xTicks = x.Ticks.Select(tick =>
            Html.Of($"<text x=\"{X(tick.Value):0.##}%\" y=\"100%\" dy=\"17\" text-anchor=\"middle\">{tick.Text}</text>"));
        IEnumerable<Html> yTicks = y.Ticks.Select(tick =>
            Html.Of($"<text x=\"-7\" y=\"{Y(tick.Value):0.##}%\" dy=\"4\" text-anchor=\"end\">{tick.Text}</text>"));
        int margin = 12 + (7 * Math.Max(3, y.Ticks.Select(tick => tick.Text.Length).DefaultIfEmpty().Max()));
        return Html.Of($"""
            <figure class="chart"><figcaption>{title}</figcaption><div class="unit">{y.Label}</div>
            <div class="plot" style="padding-left:{margin}px">
            <svg width="100%" height="{Height}" role="img" aria-label="{title}: {y.Label} by {x.Label}">
            <g class="grid">{Html.Join(grid)}</g><g class="ticks">{Html.Join(xTicks)}{Html.Join(yTicks)}</g>
            <svg class="area" viewBox="0 0 100 100" preserveAspectRatio="none">{Html.Join(stretched)}</svg>{Html.Join(marks)}
            </svg></div><div class="unit x">{x.Label}</div></figure>

            """);
    }

    private static double Inside(double percent) => Math.Clamp(percent, 0, 100);

    private double X(double value) => x.Percent(value);

    private double Y(double value) => 100 - y.Percent(value);
}
