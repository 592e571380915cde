using System.Globalization;

namespace Sheen.Audio;

/// <summary>What a file says of itself that a search can use.</summary>
/// <param name="Text">Its descriptions, tags and marker names, one to a line, without repeats. It may be empty.</param>
/// <param name="Bpm">Its stated tempo.</param>
/// <param name="Key">Its stated key or root, with sharps: <c>C</c>, <c>F#m</c>.</param>
internal sealed record FileText(string Text, double? Bpm, string? Key)
{
    public const int MaxLength = 4000;

    private static readonly string[] Notes = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];

    /// <summary>Reads no audio. A file that is damaged, or is not audio, has no text.</summary>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static FileText Read(string path)
    {
        using var input = new ByteReader(AudioFile.OpenStream(path), leaveOpen: false);
        return Of(MetadataReader.Read(input));
    }

    public static FileText Of(Metadata metadata)
    {
        IEnumerable<string> Values(params string[] names) => metadata.Tags.Where(tag => names.Contains(tag.Name)).Select(tag => tag.Value);
        IEnumerable<string> lines = metadata.Tags.Where(IsForPeople).Select(tag => tag.Value)
            .Concat(metadata.Markers.Select(marker => marker.Name))
            .Where(line => line.Any(char.IsLetter))
            .Select(line => string.Concat(line.Take(MaxLength / 4).Select(letter => char.IsControl(letter) ? ' ' : letter)));
        string text = string.Join('\n', lines.Distinct(StringComparer.OrdinalIgnoreCase));
        return new FileText(
            string.Concat(text[..Math.Min(text.Length, MaxLength)].EnumerateRunes()),
            Values("BPM", "TEMPO", "MUSICALTEMPO").Select(ParseTempo).FirstOrDefault(bpm => bpm is not null),
            Values("INITIALKEY", "INITIAL KEY", "KEY", "INKEY", "KEY SIGNATURE").Select(ParseKey).FirstOrDefault(key => key is not null));
    }

    public static string NoteName(int midiNote) => Notes[midiNote % 12];

    /// <summary>Takes "Bb minor", "A#m" and the DJs' wheels, "3A" and "8m", which are all A#m.</summary>
    public static string? ParseKey(string text)
    {
        text = text.Replace('♯', '#').Replace('♭', 'b').Replace(" ", "", StringComparison.Ordinal);
        if (text.Length > 1 && int.TryParse(text[..^1], NumberStyles.None, null, out int hour) && hour is >= 1 and <= 12)
        {
            char wheel = char.ToLowerInvariant(text[^1]);
            int major = 7 * (wheel is 'a' or 'b' ? hour + 4 : hour - 1);
            return wheel is 'a' or 'm' ? NoteName(major + 9) + "m" : wheel is 'b' or 'd' ? NoteName(major) : null;
        }

        int note = text.Length == 0 ? -1 : Array.IndexOf(Notes, text[..1].ToUpperInvariant());
        int shift = text is [_, '#', ..] ? 1 : text is [_, 'b', ..] ? 11 : 0;
        return note < 0 ? null : text[(shift == 0 ? 1 : 2)..] switch
        {
            "M" => NoteName(note + shift),
            var mode when mode.ToUpperInvariant() is "" or "MAJ" or "MAJOR" => NoteName(note + shift),
            var mode when mode.ToUpperInvariant() is "M" or "MIN" or "MINOR" => NoteName(note + shift) + "m",
            _ => null,
        };
    }

    private static double? ParseTempo(string text) =>
        double.TryParse(text.TrimEnd(" BPMbpm".ToCharArray()).Replace(',', '.'), CultureInfo.InvariantCulture, out double bpm)
        && bpm is >= 10 and <= 999 ? bpm : null;

    /// <summary>Not identifiers, programs' own data, lyrics or legal lines, which would match searches that they do not answer.</summary>
    private static bool IsForPeople(Tag tag) =>
        tag.Name is not ("LYRICS" or "COPYRIGHT" or "LICENSE" or "ENCODEDBY" or "ISRC" or "DATE" or "INITIALKEY" or "CUESHEET"
            or "COVERART")
        && !((string[])["MUSICBRAINZ", "ACOUSTID", "SERATO", "TRAKTOR", "ITUN"])
            .Any(start => tag.Name.StartsWith(start, StringComparison.Ordinal));
}
