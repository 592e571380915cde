namespace Sheen.Catalog;

/// <summary>An audio file with what was measured in it.</summary>
public sealed class Sound
{
    internal Sound(string path) => Path = path;

    /// <summary>The file's full path.</summary>
    public string Path { get; }

    /// <summary>Every measure, or null if the file could not be read.</summary>
    public Analysis? Analysis { get; internal init; }

    /// <summary>Why the file could not be read. The wording may change.</summary>
    public string? Error { get; internal init; }

    /// <summary>
    /// In the results of a search with <see cref="SoundQuery.Like"/>, how far this sound is from the reference: 0 for the same timbre and
    /// about 11 for two unrelated sounds, or with <see cref="Likeness.Brightness"/> the difference in brightness.
    /// </summary>
    public double? Distance { get; internal set; }

    /// <summary>In the results of a search for <see cref="SoundQuery.Duplicates"/>, a number from 1 that its copies share.</summary>
    public int? Group { get; internal set; }

    /// <summary>The user's own marks, in alphabetical order. See <see cref="Catalogue.Tag"/>.</summary>
    public IReadOnlyList<string> Tags { get; internal init; } = [];

    /// <summary>The text inside the file, such as a BWF description or an ID3 title.</summary>
    public string? Description => Facts.Description;

    /// <summary>In beats a minute, from the file's metadata or name. It is never guessed from the audio.</summary>
    public double? TempoBpm => Facts.TempoBpm;

    /// <summary>From the file's metadata or name, spelled with sharps: "F#m" for minor, and "F#" for major or a root alone.</summary>
    public string? Key => Facts.Key;

    internal SoundId Id => SoundId.Of(Path);

    /// <summary>What to call a sound that lies in a temporary file, whose own name means nothing.</summary>
    internal string? TemporaryName { get; set; }

    internal string Name => TemporaryName ?? System.IO.Path.GetFileName(Path);

    internal FileStamp Stamp { get; init; }

    internal MeasureVersions Versions { get; init; } = MeasureVersions.Current;

    internal FileFacts Facts { get; init; }

    /// <summary>While indexing: the path whose row gave this sound its measures, which may be its own.</summary>
    internal string? MovedFrom { get; init; }

    /// <summary>Null for a silent or unreadable file.</summary>
    internal byte[]? Waveform => Analysis?[WaveformMeasure.Bytes];

    /// <summary>See <see cref="Folders.Label"/>. Empty for a sound from outside the catalogue.</summary>
    internal string FolderLabel { get; init; } = "";
}
