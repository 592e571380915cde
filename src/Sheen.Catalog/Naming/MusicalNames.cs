using System.Globalization;
using System.Text.RegularExpressions;
using Sheen.Audio;

namespace Sheen.Catalog;

/// <summary>Tempos and keys as people write them in the names of files.</summary>
internal static partial class MusicalNames
{
    private const string Key = "(?<root>[A-G])(?<shift>[#♯b♭])?([ _-]?(?<mode>(?i:major|minor|maj|min)|m)[79]?)?";

    /// <summary>As <see cref="FileText.Key"/> spells them: "F#m" is minor, and "F#" is major or a root alone.</summary>
    public static string[] Keys { get; } = [.. Enumerable.Range(0, 24).Select(i => FileText.NoteName(i) + (i < 12 ? "" : "m"))];

    /// <summary>A bare number counts only in a loop that it divides into whole bars, since most numbers in names count takes.</summary>
    public static double? TempoIn(string name, double seconds)
    {
        if (MarkedTempo().Match(name) is { Success: true } marked)
        {
            return Tempo(marked.Groups["tempo"].ValueSpan);
        }

        return BareNumber().Matches(name).Select(match => Tempo(match.ValueSpan)).FirstOrDefault(
            tempo => tempo is >= 60 and <= 200 && seconds * tempo.Value / 240 is var bars and >= 0.99
                && Math.Abs(bars - Math.Round(bars)) < 0.005 && int.IsPow2((int)Math.Round(bars)));
    }

    /// <summary>A lone letter counts only beside a tempo or the word "key", since "Snare A" is a take.</summary>
    public static string? KeyIn(string name, bool hasTempo)
    {
        Match[] found = KeyInName().Matches(name).ToArray();
        Match? key = Array.FindLast(found, match => match.Groups["mode"].Success || match.Groups["key"].Success)
            ?? Array.FindLast(found, match => match.Groups["shift"].Success || hasTempo);
        return key is null ? null : FileText.ParseKey($"{key.Groups["root"]}{key.Groups["shift"]}{key.Groups["mode"]}");
    }

    private static double? Tempo(ReadOnlySpan<char> text) =>
        double.Parse(text, CultureInfo.InvariantCulture) is >= 20 and <= 400 and double tempo ? tempo : null;

    [GeneratedRegex(
        @"(?<![0-9])(?<tempo>[0-9]{2,3}(\.[0-9]{1,3})?)[ _-]?bpm|bpm[ _-]?(?<tempo>[0-9]{2,3})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex MarkedTempo();

    [GeneratedRegex("(?<![0-9])[1-9][0-9]{1,2}(?![0-9])")]
    private static partial Regex BareNumber();

    [GeneratedRegex($@"(?<![\p{{L}}0-9#'])(?<key>(?i:key)[ _-]?)?{Key}(?![\p{{L}}0-9#'])")]
    private static partial Regex KeyInName();
}
