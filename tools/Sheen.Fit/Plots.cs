using System.Xml.Linq;

namespace Sheen.Fit;

/// <summary>The docs' pictures, as SVG files that need no style sheet.</summary>
internal static class Plots
{
    private const int Cell = 170, Side = 124, Left = 36, Top = 24, Rate = 48_000;
    private const string Blue = "#2563a8", Grey = "#777";
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>A column for each trial: the ratings against the scale, and under it against the older measures.</summary>
    public static XElement Words(WordsFit fit) => Grid(fit.Trials.Length,
    [
        .. fit.Trials.Select(trial => Scatter(trial, trial.Name, trial.Scale, Blue)),
        .. fit.Trials.Select(trial => Scatter(trial, "brightness", trial.Brightness, Grey)),
        .. fit.Trials.Select(trial => Scatter(trial, "ln centroid", trial.Centroid, Grey)),
    ]);

    /// <summary>A panel for each carrier: Sheen's roughness as a line, and Zwicker and Fastl's listeners as dots.</summary>
    public static XElement Roughness(Corpus corpus) => Grid(4, [.. corpus.Table("hearing/roughness.csv")
        .GroupBy(row => row.Number("carrier_hz")).Select(tones =>
        {
            double[] hz = [.. tones.Select(row => row.Number("modulation_hz"))];
            var panel = new Panel((0, hz.Max()), (0, 1.1));
            IEnumerable<string> line = hz.Select(rate => $"{panel.X(rate)},{panel.Y(Asper(tones.Key, rate))}");
            return panel.Draw(
                $"{tones.Key} Hz", "fmod, Hz", "asper",
                Element("polyline", ("points", string.Join(' ', line)), ("fill", "none"), ("stroke", Blue), ("stroke-width", 2)),
                panel.Dots(hz, tones.Select(row => row.Number("listeners_asper")), "#000"));
        })]);

    /// <summary>Of a fully modulated tone of 60 dB.</summary>
    private static double Asper(double carrierHz, double modulationHz)
    {
        float[] tone = [.. Enumerable.Range(0, Rate).Select(n => (double)n / Rate).Select(
            time => (float)(Math.Sqrt(0.5e-4 / 0.75) * (1 + double.SinPi(2 * modulationHz * time)) * double.SinPi(2 * carrierHz * time)))];
        return Analyzer.Analyze(AudioSource.FromSamples(tone, new AudioFormat(Rate, 1)), Measures.Hearing).RoughnessAsper!.Value;
    }

    private static XElement Scatter(WordsFit.Trial trial, string title, double[] values, string colour)
    {
        static (double, double) Ends(double[] numbers) => (Math.Floor(numbers.Min()), Math.Ceiling(numbers.Max()));
        var panel = new Panel(Ends(values), Ends(trial.Ratings));
        return panel.Draw(title, $"ρ = {trial.RhoOf(values):0.00}", "rating", panel.Dots(values, trial.Ratings, colour));
    }

    private static XElement Grid(int columns, XElement[] panels)
    {
        (int width, int height) = ((columns * Cell) + 8, (panels.Length + columns - 1) / columns * Cell);
        XElement svg = Element("svg", ("width", width), ("height", height), ("font-family", "sans-serif"), ("font-size", 11));
        svg.Add(Element("rect", ("width", width), ("height", height), ("fill", "#fff")));
        foreach ((int i, XElement panel) in panels.Index())
        {
            panel.SetAttributeValue("transform", $"translate({(i % columns * Cell) + Left} {(i / columns * Cell) + Top})");
            svg.Add(panel);
        }

        return svg;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement Text(object text, double x, double y, string anchor, string colour = Grey, int angle = 0)
    {
        XElement element = Element("text", ("transform", $"translate({x} {y}) rotate({angle})"), ("text-anchor", anchor), ("fill", colour));
        element.Add(text);
        return element;
    }

    private sealed class Panel((double Low, double High) x, (double Low, double High) y)
    {
        public double X(double value) => Math.Round(Side * (value - x.Low) / (x.High - x.Low));

        public double Y(double value) => Math.Round(Side * (y.High - value) / (y.High - y.Low));

        public XElement Dots(IEnumerable<double> xs, IEnumerable<double> ys, string colour) => Element(
            "path", ("d", string.Concat(xs.Zip(ys, (a, b) => $"M{X(a)} {Y(b)}h0"))), ("stroke", colour), ("stroke-width", 3),
            ("stroke-linecap", "round"));

        public XElement Draw(string title, string xLabel, string yLabel, params XElement[] marks) => new(
            Svg + "g", Element("rect", ("width", Side), ("height", Side), ("fill", "none"), ("stroke", "#ccc")), marks,
            Text(title, Side / 2, -6, "middle", "#000"), Text(xLabel, Side / 2, Side + 13, "middle", "#000"),
            Text(yLabel, -8, Side / 2, "middle", angle: -90), Text(x.Low, 0, Side + 13, "start"), Text(x.High, Side, Side + 13, "end"),
            Text(y.Low, -3, Side, "end"), Text(y.High, -3, 9, "end"));
    }
}
