using System.Globalization;

namespace Sheen.Catalog;

/// <summary>Which version of each measure a row holds.</summary>
/// <param name="Number">The row's <c>analysis_version</c>.</param>
/// <param name="Text">As in the table <c>analyses</c>: "brightness=1 clarity=2".</param>
internal sealed record MeasureVersions(int Number, string Text)
{
    public const string OfFormat1 = "brightness=1 clarity=1 loudness=1 spectral=1 tracking=1 fingerprint=1 waveform=1";

    /// <summary>A failure that the file's content did not cause, such as a missing permission. Every run tries it again.</summary>
    public static MeasureVersions Unsettled { get; } = new(0, "");

    /// <summary>
    /// Measures are only added and versions only rise, so their sum tells releases apart and in order. That of format 1 is 7.
    /// </summary>
    public static MeasureVersions Current { get; } = new(
        Schema.Measures.Sum(measure => measure.Version) + FileFacts.Version - 6,
        $"{string.Join(' ', Schema.Measures.Select(Entry))} {FileFacts.Name}={FileFacts.Version}");

    public static Dictionary<int, MeasureVersions> ReadAll(Database database) => database
        .List("SELECT analysis_version, measures FROM analyses", [], row => new MeasureVersions((int)row.Integer(0), row.Text(1)))
        .ToDictionary(versions => versions.Number);

    /// <summary>Whether the measure is there as this Sheen takes it.</summary>
    public bool IsCurrent(Measure measure) => IsCurrent(measure.Name);

    public bool IsCurrent(string name) => EntryOf(name) == Current.EntryOf(name);

    /// <summary>Whether the measure is there in any version.</summary>
    public bool Has(Measure measure) => EntryOf(measure.Name) is not null;

    private static string Entry(Measure measure) => $"{measure.Name}={measure.Version.ToString(CultureInfo.InvariantCulture)}";

    private string? EntryOf(string name) => Array.Find(Text.Split(' '), entry => entry.StartsWith(name + "=", StringComparison.Ordinal));
}
