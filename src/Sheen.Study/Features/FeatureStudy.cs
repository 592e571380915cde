using Sheen.Audio;
using static System.FormattableString;
using static Sheen.Study.ResultTable;

namespace Sheen.Study;

/// <summary>A sound's <see cref="SafeFeatures"/> before an effect and after it.</summary>
internal sealed record FeatureChange(string Name, double[] Before, double[] After, string? Note)
{
    public double this[int feature] => After[feature] - Before[feature];
}

/// <summary>Section 4.1 of Enderby and Stables: what an effect did to each sound, as rows for a <see cref="TimbreSpace"/>.</summary>
internal sealed class FeatureStudy
{
    private readonly string? term;

    /// <param name="before">A file, or a folder.</param>
    /// <param name="after">A file, or a folder whose files have the names of those in <paramref name="before"/>, in any format.</param>
    /// <param name="term">The word that the effect is meant to earn.</param>
    /// <param name="workers">The threads.</param>
    public FeatureStudy(string before, string after, string? term, Workers workers)
    {
        this.term = term;
        List<(string Name, FoundPath Before, FoundPath After)> pairs = Pair(before, after, workers.Cancellation);
        FoundPath[] files = [.. pairs.SelectMany(pair => new[] { pair.Before, pair.After }).Distinct()];
        var results = files.Zip(workers.Map(files, file => Measure(file, workers.Cancellation))).ToDictionary();
        Failures.AddRange(files.Where(file => results[file].Means is null).Select(file => file with { Error = results[file].Remark }));
        foreach (var (name, dry, wet) in pairs)
        {
            if ((results[dry], results[wet]) is ((double[] first, var firstNote), (double[] second, var secondNote)))
            {
                string undefined = string.Join(", ", SafeFeatures.Names.Where((_, i) => double.IsNaN(first[i] + second[i])));
                string?[] notes = [firstNote, secondNote, undefined.Length > 0 ? $"no frame defines {undefined}" : null];
                Changes.Add(new FeatureChange(name, first, second, string.Join("; ", notes.OfType<string>().Distinct())));
            }
        }
    }

    public List<FeatureChange> Changes { get; } = [];

    /// <summary>The files that could not be measured, or that have no partner.</summary>
    public List<FoundPath> Failures { get; } = [];

    /// <summary>The files before the effect that have no version after it.</summary>
    public int Unprocessed { get; private set; }

    /// <summary>A feature's mean over the sounds that define it on both sides; NaN if none does.</summary>
    public double MeanOf(int feature, Func<FeatureChange, double[]> side) =>
        Changes.Where(change => !double.IsNaN(change[feature])).Select(change => side(change)[feature]).DefaultIfEmpty(double.NaN)
            .Average();

    public StudyReport ToReport()
    {
        Field[] features = Array.ConvertAll(SafeFeatures.Names, name => Number(name, name));
        int[] all = [.. Enumerable.Range(0, features.Length)];
        var differences = new ResultTable(
            "differences",
            "After less before",
            [Field.Path with { Name = "name" }, Text("term", "Term"), .. features, Field.Note],
            [.. Changes.Select(Cell[] (change) => [change.Name, term, .. all.Select(feature => (Cell)change[feature]), change.Note])])
        { Shown = 0 };
        var means = new ResultTable(
            "means",
            "Each file's own means",
            [Field.Path with { Name = "name" }, Text("side", "Side"), .. features],
            [.. Changes.SelectMany(change => new[] { Own(change, "before", change.Before), Own(change, "after", change.After) })])
        { Shown = 0 };

        // The features span sixteen powers of ten, so no number of decimals suits a column.
        var summary = new ResultTable(
            "summary",
            Changes.Count > 1 ? "Features, as means over the sounds" : "Features",
            [Text("feature", "Feature"), Text("before", "Before"), Text("after", "After"), Text("change", "Change")],
            [
                .. all.Where(_ => Changes.Count > 0).Select(Cell[] (feature) =>
                {
                    (double first, double second) = (MeanOf(feature, change => change.Before), MeanOf(feature, change => change.After));
                    return [SafeFeatures.Names[feature], Short(first), Short(second), Short(second - first)];
                }),
            ])
        { Shown = features.Length };
        return new StudyReport([.. Findings()], [differences, means, summary]);

        static Cell[] Own(FeatureChange change, string side, double[] values) =>
            [change.Name, side, .. values.Select(value => (Cell)value)];

        static string? Short(double value) => double.IsNaN(value) ? null : Invariant($"{value: 0.000e+0;-0.000e+0}");
    }

    private static (double[]? Means, string? Remark) Measure(FoundPath file, CancellationToken cancellation)
    {
        try
        {
            using AudioFile audio = file.Error is null ? AudioFile.Open(file.Path) : throw new AudioException(file.Error);
            return (SafeFeatures.MeansOf(audio, cancellation), audio.Note);
        }
        catch (Exception exception) when (FileErrors.IsExpected(exception))
        {
            return (null, FileErrors.Describe(exception));
        }
    }

    private IEnumerable<string> Findings()
    {
        yield return $"{Changes.Count} {(Changes.Count == 1 ? "sound" : "sounds")} measured before and after."
            + (Unprocessed > 0 ? $" Files that have no version after the effect, left out: {Unprocessed}." : "");
        if (Changes.Count > 0)
        {
            yield return "Saved with -o FILE.csv, the differences go into 'sheen study space --project'"
                + (term is null ? ", which needs --term here to give distances." : ".");
        }
    }

    private List<(string Name, FoundPath Before, FoundPath After)> Pair(string before, string after, CancellationToken cancellation)
    {
        List<FoundPath> Find(string path) => AudioPaths.Find([path], cancellation) is { Count: > 0 } found ? found
            : throw new FileFailureException($"{path}: it holds no audio files; folders are searched by extension");
        string NameIn(string folder, FoundPath file) => Directory.Exists(folder)
            ? Path.GetRelativePath(folder, file.Path).Replace(Path.DirectorySeparatorChar, '/')
            : Path.GetFileName(file.Path);

        (List<FoundPath> dry, List<FoundPath> wet) = (Find(before), Find(after));
        if (!Directory.Exists(before) && dry is [FoundPath only])
        {
            return wet.ConvertAll(file => (NameIn(after, file), only, file));
        }

        // The effect's folder may lie inside the other one.
        dry = [.. dry.Except(AudioPaths.AreSame(before, after) ? [] : wet)];
        ILookup<string, FoundPath> byStem = dry.ToLookup(file => Path.ChangeExtension(NameIn(before, file), null), AudioPaths.Comparer);
        List<(string Name, FoundPath Before, FoundPath After)> pairs = [];
        foreach (FoundPath file in wet)
        {
            string name = NameIn(after, file);
            FoundPath[] partners = [.. byStem[Path.ChangeExtension(name, null)]];
            if ((partners is [FoundPath one] ? one : Array.Find(partners, other => NameIn(before, other) == name)) is FoundPath partner)
            {
                pairs.Add((name, partner, file));
                continue;
            }

            string problem = partners.Length == 0 ? $"no file in {before} has its name" : $"several files in {before} have its name";
            Failures.Add(file with { Error = file.Error ?? $"{problem}; give both versions one name, with any extension" });
        }

        Unprocessed = dry.Except(pairs.Select(pair => pair.Before)).Count();
        return pairs;
    }
}
