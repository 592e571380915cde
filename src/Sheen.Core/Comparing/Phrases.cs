using System.Globalization;
using static System.FormattableString;

namespace Sheen;

/// <summary>Amounts, bands and times as an engineer would say them.</summary>
internal static class Phrases
{
    /// <summary>A magnitude: to a half under 10, and whole from there.</summary>
    public static string Size(double value) =>
        (Math.Abs(value) < 10 ? Math.Max(0.5, Math.Round(2 * Math.Abs(value)) / 2) : Math.Round(Math.Abs(value)))
            .ToString(CultureInfo.InvariantCulture);

    public static string Hz(double hz) => TwoDigits(hz) is var round && round < 1000 ? Invariant($"{round} Hz")
        : Invariant($"{(hz < 10_000 ? round / 1000 : Math.Round(hz / 500) / 2)} kHz");

    /// <summary>Such as "between 200 and 420 Hz" or "between 700 Hz and 2.8 kHz".</summary>
    public static string Between(double lowHz, double highHz)
    {
        string[] low = Hz(lowHz).Split(' '), high = Hz(highHz).Split(' ');
        return low[0] == high[0] && low[1] == high[1] ? $"around {Hz(lowHz)}"
            : $"between {(low[1] == high[1] ? low[0] : Hz(lowHz))} and {Hz(highHz)}";
    }

    /// <summary>A band that may run on past either end of the spectrum.</summary>
    public static string Band(double lowHz, double highHz, bool openBelow, bool openAbove) => (openBelow, openAbove) switch
    {
        (true, true) => "at all frequencies",
        (true, false) => $"below {Hz(highHz)}",
        (false, true) => $"above {Hz(lowHz)}",
        _ => Between(lowHz, highHz),
    };

    public static string Passage(double startSeconds, double endSeconds) => Clock(startSeconds) == Clock(endSeconds)
        ? $"at {Clock(startSeconds)}"
        : $"from {Clock(startSeconds)} to {Clock(endSeconds)}";

    private static string Clock(double seconds) => (long)Math.Round(seconds) is var whole && whole < 3600
        ? Invariant($"{whole / 60}:{whole % 60:00}")
        : Invariant($"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}");

    private static double TwoDigits(double hz) => hz < 100 ? Math.Round(hz / 5) * 5 : hz < 1000 ? Math.Round(hz / 10) * 10
        : Math.Round(hz / 100) * 100;
}
