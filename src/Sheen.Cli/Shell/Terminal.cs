using System.Runtime.CompilerServices;
using System.Text;
using Spectre.Console;

namespace Sheen.Cli;

/// <summary>What the standard streams are attached to, and text that is safe to show there.</summary>
internal static class Terminal
{
    private static readonly Lazy<bool> Escapes = new(() =>
        Environment.GetEnvironmentVariable("TERM") != "dumb" && (!OperatingSystem.IsWindows() || PrepareWindowsConsole()));

    public static bool IsOutput => !Console.IsOutputRedirected;

    /// <summary>Whether standard error can show a line that is redrawn.</summary>
    public static bool CanRedrawMessages => !Console.IsErrorRedirected && Escapes.Value;

    public static bool HasColour => IsOutput && Escapes.Value && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    /// <summary>In character cells: COLUMNS if it is set, else the window's, or null when the output is a file or a pipe.</summary>
    public static int? OutputWidth =>
        int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out int columns) && columns > 0 ? columns
        : IsOutput ? WindowWidth : null;

    public static int WindowWidth => Console.WindowWidth is > 0 and int width ? width : 80;

    /// <summary>A file's name may hold line breaks or escape sequences, which must not act.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? '\uFFFD' : letter)) : text;

    /// <summary>East Asian letters take two cells, and combining accents none.</summary>
    public static int Cells(string text) => Ascii.IsValid(text) ? text.Length : WideCells(text);

    /// <summary>Cuts a path from the left, and a bare name from the middle, since names tend to differ at their ends.</summary>
    public static string Shorten(string text, int cells)
    {
        if (Cells(text) <= cells)
        {
            return text;
        }

        List<string> letters = [.. text.EnumerateRunes().Select(rune => rune.ToString())];
        int used = 0, headCells = Path.GetFileName(text).Length < text.Length ? 0 : cells / 3;
        string head = string.Concat(letters.TakeWhile(letter => (used += Cells(letter)) <= headCells));
        used = Cells(head) + 1;
        return head + "…" + string.Concat(Enumerable.Reverse(letters).TakeWhile(letter => (used += Cells(letter)) <= cells).Reverse());
    }

    // Kept apart, so that a run with plain names never loads Spectre.Console.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WideCells(string text) => text.GetCellWidth();

    /// <summary>Asking Spectre.Console also switches escape sequences on.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool PrepareWindowsConsole() => AnsiConsole.Profile.Capabilities.Ansi;
}
