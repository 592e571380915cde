namespace Sheen.Audio;

/// <summary>A file's analysis, or the reason why it has none.</summary>
public sealed class FileAnalysis
{
    internal FileAnalysis(string path, Analysis? analysis, string? error) => (Path, Analysis, Error) = (path, analysis, error);

    /// <summary>The file, as it was named or found.</summary>
    public string Path { get; }

    /// <summary>Null if the file could not be read.</summary>
    public Analysis? Analysis { get; }

    /// <summary>Why the file could not be read, or null. The wording may change.</summary>
    public string? Error { get; }

    /// <summary>Measures many files at once, on all cores unless the options say otherwise. A bad file does not stop the others.</summary>
    /// <param name="paths">Files, and folders to search for audio.</param>
    /// <param name="measures">What to measure.</param>
    /// <param name="options">Further settings, or null for the defaults.</param>
    /// <param name="progress">Receives each result as soon as it and those before it are done, one at a time.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>A result for each file, in the order of <paramref name="paths"/>.</returns>
    public static IReadOnlyList<FileAnalysis> OfMany(
        IEnumerable<string> paths, Measures measures = Measures.Default, AnalysisOptions? options = null,
        IProgress<FileAnalysis>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(paths);
        List<FileAnalysis> results = [];
        ForEach(paths, measures, options, Deliver, cancellationToken);
        return results;

        void Deliver(FileAnalysis result)
        {
            results.Add(result);
            progress?.Report(result);
        }
    }

    /// <summary>The same without keeping the results.</summary>
    internal static void ForEach(
        IEnumerable<string> paths, Measures measures, AnalysisOptions? options, Action<FileAnalysis> deliver,
        CancellationToken cancellation)
    {
        var spare = new SpareThreads();
        int jobs = options?.MaxThreads ?? Environment.ProcessorCount;
        OrderedParallel.Run(AudioPaths.Find([.. paths], cancellation), jobs, Measure, (_, result) => deliver(result), spare);

        FileAnalysis Measure(FoundPath file) => Of(file, AudioFile.Open, audio =>
        {
            using var pass = new Pass(audio, options, spare);
            return pass.Run(MeasureList.Of(measures), null, cancellation);
        });
    }

    internal static FileAnalysis Of(string path, Measures measures, CancellationToken cancellation = default) =>
        Of(new FoundPath(path), AudioFile.Open, audio => Analyzer.Analyze(audio, measures, null, cancellation));

    /// <summary>Never throws for a bad file, so that one cannot stop a folder.</summary>
    internal static FileAnalysis Of(FoundPath file, Func<string, AudioFile> open, Func<AudioFile, Analysis> analyze)
    {
        try
        {
            using AudioFile? audio = file.Error is null ? open(file.Path) : null;
            return new FileAnalysis(file.Path, audio is null ? null : analyze(audio), file.Error);
        }
        catch (Exception exception) when (FileErrors.IsExpected(exception))
        {
            return new FileAnalysis(file.Path, null, FileErrors.Describe(exception));
        }
    }
}
