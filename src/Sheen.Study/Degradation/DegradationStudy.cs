using Sheen.Audio;
using static System.FormattableString;
using static Sheen.Study.ResultTable;

namespace Sheen.Study;

internal sealed record DegradedScore(Degradation Degradation, double? ClarityDb, string? Written, string? Note);

/// <summary>A file's scores in the order of <see cref="Degradation.All"/>, or the reason why it has none.</summary>
internal sealed record DegradedFile(string Path, IReadOnlyList<DegradedScore> Scores, string? Error)
{
    public double? this[Degradation degradation] => Scores.FirstOrDefault(score => score.Degradation == degradation)?.ClarityDb;
}

/// <summary>Section 3.4 of Parker and Fenton: how clarity answers to noise, reverberation and clipping.</summary>
internal sealed class DegradationStudy
{
    /// <param name="files">The sounds. One that fails does not stop the others.</param>
    /// <param name="options">The clarity model.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="folder">Where to write the degraded sounds, if anywhere.</param>
    /// <param name="overwrite">Whether they may replace existing files.</param>
    public DegradationStudy(
        IReadOnlyList<FoundPath> files, AnalysisOptions options, Workers workers, string? folder = null, bool overwrite = false)
    {
        options = options with { MaxThreads = 1 };
        var stems = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        HashSet<string> inputs = [.. files.Select(file => AudioPaths.RealPath(file.Path))];
        Files = [.. files.Select(Degrade)];

        DegradedFile Degrade(FoundPath file, int index)
        {
            string name = Path.GetFileNameWithoutExtension(file.Path);
            string stem = Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? name : $"{name}-{n}").First(stems.Add);
            Workers own =
                workers with { OnProgress = (done, total) => workers.OnProgress?.Invoke((index * total) + done, files.Count * total) };
            try
            {
                var sound = file.Error is null
                    ? new DegradableSound(file.Path, workers.Cancellation)
                    : throw new AudioException(file.Error);
                return new DegradedFile(file.Path, own.Map(Degradation.All, degradation => Score(sound, degradation, stem)), null);
            }
            catch (Exception exception) when (exception is FileFailureException || FileErrors.IsExpected(exception))
            {
                return new DegradedFile(file.Path, [], FileErrors.Describe(exception));
            }
        }

        DegradedScore Score(DegradableSound sound, Degradation degradation, string stem)
        {
            string? written = folder is null ? null
                : Path.Combine(
                    folder, degradation.Level == 0 ? $"{stem}-untouched.wav" : $"{stem}-{degradation.Name}-{degradation.Level}.wav");
            if (written is not null)
            {
                FileErrors.Naming(written, () => sound.Write(
                    degradation,
                    inputs.Contains(AudioPaths.RealPath(written))
                        ? throw new AudioException("this is one of the inputs; write to another folder")
                        : written,
                    overwrite));
            }

            using AudioSource source = sound.Open(degradation);
            Analysis analysis = Analyzer.Analyze(source, Measures.Clarity, options, workers.Cancellation);
            analysis.Explain(Cause.Source, sound.Note);
            return new DegradedScore(degradation, analysis.ClarityDb, written, analysis.Note);
        }
    }

    public IReadOnlyList<DegradedFile> Files { get; }

    public double? Median(Degradation degradation) => MedianOf(Files.Select(file => file[degradation]));

    public StudyReport ToReport()
    {
        Field[] treatment =
            [Text("degradation", "Degradation"), Whole("level", "Level"), Number("amount", "Amount", 0), Text("unit", "")];
        static Cell[] Treatment(Degradation degradation) =>
            [degradation.Name, Count(degradation.Level), Count(degradation.Amount), degradation.Unit];
        var scores = new ResultTable(
            "scores",
            "Clarity of each version",
            [
                Field.Path, .. treatment, Number("clarity_db", "Clarity dB", 2) with { Priority = Field.Essential },
                Number("change_db", "Change dB", 2),
                Hidden("masking_score_db"), Hidden("written", FieldKind.Path), Field.Note,
            ],
            [
                .. Files.SelectMany(file => file.Error is not null
                    ? [[file.Path, .. new Cell[8], file.Error]]
                    : file.Scores.Select(Cell[] (score) =>
                    [
                        file.Path, .. Treatment(score.Degradation), score.ClarityDb, score.ClarityDb - file[default],
                        -score.ClarityDb, score.Written, score.Note,
                    ])),
            ])
        { Shown = Files.Count == 1 ? Degradation.All.Count : 0 };
        var medians = new ResultTable(
            "medians",
            "Medians over the files",
            [
                .. treatment, Number("clarity_db", "Clarity dB", 2), Number("change_db", "Change dB", 2) with { Priority = 6 },
                Whole("fell", "Files that fell"), Whole("n", "of"),
            ],
            [
                .. Degradation.All.Select(Cell[] (degradation) =>
                [
                    .. Treatment(degradation), Median(degradation), MedianOf(Changes(degradation).Cast<double?>()),
                    Count(Changes(degradation).Count(change => change < 0)), Count(Changes(degradation).Length),
                ]),
            ])
        { Shown = Files.Count == 1 ? 0 : Degradation.All.Count };
        return new StudyReport([.. Findings()], [scores, medians]);
    }

    private static double? MedianOf(IEnumerable<double?> values) =>
        values.OfType<double>().ToArray() is { Length: > 0 } defined ? Signal.Quantile.Of(defined, 0.5) : null;

    private double[] Changes(Degradation degradation) => [.. Files.Select(file => file[degradation] - file[default]).OfType<double>()];

    private IEnumerable<string> Findings()
    {
        if (Median(default) is not double untouched)
        {
            yield return Files.All(file => file.Error is not null)
                ? "No file could be scored."
                : "No file has a clarity score, which needs at least 1 s of sound.";
            yield break;
        }

        yield return Invariant($"{(Files.Count == 1 ? "Clarity" : "Median clarity")} untouched: {untouched:0.00} dB. Higher is clearer.");
        foreach (Degradation strongest in Degradation.Kinds.Select(kind => new Degradation(kind, Degradation.Levels)))
        {
            double[] changes = Changes(strongest);
            if (Median(strongest) is double median)
            {
                yield return Invariant($"With the strongest {strongest.Name}: {median:0.00} dB")
                    + (Files.Count == 1 ? "." : $", lower for {changes.Count(change => change < 0)} of {changes.Length} files.");
            }
        }
    }
}
