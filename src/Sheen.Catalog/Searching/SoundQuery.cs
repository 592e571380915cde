namespace Sheen.Catalog;

/// <summary>
/// What <see cref="Catalogue.Search(SoundQuery, CancellationToken)"/> looks for. An empty query finds every readable sound.
/// </summary>
public sealed record SoundQuery
{
    /// <summary>
    /// Plain text, split at spaces. Each word must be found in the file's name, its folders from the indexed one down, its description,
    /// its tags or its kind. Case, accents, plurals and hyphens do not count, and "kick" finds "BD". Matches in the name come first.
    /// </summary>
    public string? Words { get; init; }

    /// <summary>Keeps to the sounds in and under this folder.</summary>
    public string? Folder { get; init; }

    /// <summary>Keeps to sounds of any of these kinds, such as <c>kick</c>.</summary>
    public IReadOnlyList<string> Kinds { get; init; } = [];

    /// <summary>Keeps to sounds in any of these keys, such as <c>C</c>, <c>F#m</c> or <c>Bb minor</c>.</summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>Keeps to sounds that have all of these tags.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>Each must hold. A sound without a value is in no range.</summary>
    public IReadOnlyList<ValueRange> Ranges { get; init; } = [];

    /// <summary>Puts the sounds nearest to this one first, and leaves it out itself. See <see cref="Catalogue.Describe"/>.</summary>
    public Sound? Like { get; init; }

    /// <summary>Scales, such as <c>warmth</c>, on which a sound must lie a <see cref="Step"/> or more above <see cref="Like"/>.</summary>
    public IReadOnlyList<string> More { get; init; } = [];

    /// <summary>Scales on which a sound must lie a <see cref="Step"/> or more below <see cref="Like"/>.</summary>
    public IReadOnlyList<string> Less { get; init; } = [];

    /// <summary>For <see cref="More"/> and <see cref="Less"/>, in points. The default of 5 can be heard.</summary>
    public double Step { get; init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value)); } = 5;

    /// <summary>What <see cref="Like"/> compares.</summary>
    public Likeness Match { get; init; }

    /// <summary>
    /// Keeps to sounds that are brighter than this one. Unless another order is asked for, the nearest in brightness come first.
    /// </summary>
    public Sound? BrighterThan { get; init; }

    /// <summary>
    /// Keeps to sounds that are darker than this one. Unless another order is asked for, the nearest in brightness come first.
    /// </summary>
    public Sound? DarkerThan { get; init; }

    /// <summary>
    /// <c>path</c> or a column as in <see cref="ValueRange"/>. Sounds without a value come last, and equal ones in
    /// the order of their paths. With <see cref="Like"/>, it orders the nearest sounds that <see cref="Limit"/> has picked.
    /// </summary>
    public string? SortBy { get; init; }

    /// <summary>Turns the order round.</summary>
    public bool Descending { get; init; }

    /// <summary>How many sounds to pass over.</summary>
    public int Offset { get; init => field = value < 0 ? throw new ArgumentOutOfRangeException(nameof(value)) : value; }

    /// <summary>The most sounds to return, or null for all.</summary>
    public int? Limit { get; init => field = value < 0 ? throw new ArgumentOutOfRangeException(nameof(value)) : value; }

    /// <summary>Finds the files that could not be read, in place of those that could.</summary>
    public bool Failed { get; init; }

    /// <summary>
    /// Keeps to sounds that are there more than once, in whatever format and at whatever level, and puts them together.
    /// See <see cref="Sound.Group"/>. It does not go with <see cref="Like"/> or <see cref="SortBy"/>.
    /// </summary>
    public bool Duplicates { get; init; }

    /// <summary>Groups that are to be shown, and so count for <see cref="SearchResult.Outdated"/>.</summary>
    internal Measures Shown { get; init; }
}

/// <summary>The sense in which two sounds are alike.</summary>
public enum Likeness
{
    /// <summary>Spectral shape and envelope, whatever the level, sample rate and encoding.</summary>
    Timbre,

    /// <summary>Brightness alone.</summary>
    Brightness,
}
