using System.Diagnostics;
using System.Globalization;

namespace Sheen.Cli;

/// <summary>A bar for each curve, redrawn in place as live audio arrives.</summary>
internal sealed class LiveMeters(CurveReader reader) : IDisposable
{
    private const double LowestHz = 20, HighestHz = 20_000;
    private const int WidestBar = 60, TextCells = 23;

    private readonly Destination terminal = new(null);
    private long? drawnAt;

    public static string Line(Curve curve, double? value, int width)
    {
        int cells = Math.Clamp(width - TextCells - 1, 0, WidestBar);
        double share = value is not double number ? 0
            : curve.IsFrequency ? Math.Log(number / LowestHz) / Math.Log(HighestHz / LowestHz)
            : curve == Curve.Cobe || curve == Curve.Roughness ? number / 2
            : curve == Curve.Sharpness ? number / 5
            : number / 100;
        int filled = (int)Math.Round(Math.Clamp(share, 0, 1) * cells);
        string reading = value is null ? "–" : CurveSketch.Text(curve, value.Value);
        string line = $"{curve.Label,-11}{reading,11} {new string('█', filled)}{new string('░', cells - filled)}";
        return line[..Math.Min(line.Length, width - 1)];
    }

    public void Update()
    {
        if (drawnAt is null || Stopwatch.GetElapsedTime(drawnAt.Value).TotalMilliseconds >= 30)
        {
            Draw();
        }
    }

    public void Dispose()
    {
        if (drawnAt is not null)
        {
            Draw();
        }

        terminal.Dispose();
    }

    private void Draw()
    {
        terminal.Write(drawnAt is null ? "" : $"\r\e[{reader.Curves.Count + 1}A");
        for (int n = 0; n < reader.Curves.Count; n++)
        {
            terminal.WriteLine(Line(reader.Curves[n], reader.Values[n], Terminal.WindowWidth) + "\e[K");
        }

        terminal.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{reader.TimeSeconds,19:0.0} s\e[K"));
        terminal.Flush();
        drawnAt = Stopwatch.GetTimestamp();
    }
}
