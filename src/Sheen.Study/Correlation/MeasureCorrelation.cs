using Sheen.Audio;
using static System.FormattableString;
using static Sheen.Study.ResultTable;

namespace Sheen.Study;

/// <summary>One measure against the ratings, over the files that define it.</summary>
internal sealed record CorrelatedMeasure(string Name, string Label, string[] Files, double[] Values, double[] Ratings)
{
    public LineFit Line { get; } = LineFit.Of(Values, Ratings);

    public bool IsDefined => Values.Length >= RatedSounds.MinRows && !double.IsNaN(Line.R);

    public double R => IsDefined ? Line.R : double.NaN;

    public double Rho => IsDefined ? Agreement.Spearman(Values, Ratings) : double.NaN;
}

/// <summary>Table 2 of Parker and Fenton, for every measure of <see cref="Analyzer"/> and each of the three clarity models.</summary>
internal sealed class MeasureCorrelation
{
    private static readonly (ClarityModel Model, string Name)[] OtherClarityModels =
        [(ClarityModel.Layer3, "l3"), (ClarityModel.Layer3Linear, "l3-linear")];

    private static readonly Column[] Columns = Array.FindAll(MeasureList.Columns, column => column.Words is null);

    private readonly int files;

    public MeasureCorrelation(RatedSounds sounds, bool clarityLimit, Workers workers, List<string> warnings)
    {
        files = sounds.Count;
        var options = new AnalysisOptions { ClarityLimit = clarityLimit, MaxThreads = 1 };
        double?[][] values = sounds.Measure(workers, audio => Measure(audio, options, workers.Cancellation), warnings);
        IEnumerable<(string Name, string Label)> names = Columns.Select(column => (column.Name, column.Heading)).Concat(
            OtherClarityModels.Select(other => ($"clarity_{other.Name.Replace('-', '_')}_db", $"Clarity ({other.Name}) dB")));
        Measures =
        [
            .. names.Select((measure, index) =>
            {
                int[] defined = [.. Enumerable.Range(0, files).Where(file => values[file][index] is not null)];
                return new CorrelatedMeasure(
                    measure.Name,
                    measure.Label,
                    Array.ConvertAll(defined, file => sounds.Names[file]),
                    Array.ConvertAll(defined, file => values[file][index]!.Value),
                    Array.ConvertAll(defined, file => sounds.Ratings[file]));
            }).OrderByDescending(measure => Math.Abs(measure.Rho)),
        ];
    }

    /// <summary>The strongest rank correlation first.</summary>
    public IReadOnlyList<CorrelatedMeasure> Measures { get; }

    public StudyReport ToReport()
    {
        CorrelatedMeasure best = Measures[0];
        int tested = Measures.Count(measure => measure.IsDefined);
        var table = new ResultTable(
            "measures",
            "Measures, by the strength of ρ",
            [
                Text("measure", "Measure"), Number("n", "Files", 0),
                Number("r", "r"), Number("r_p", "p", 4), Number("rho", "ρ") with { Priority = Field.Essential },
                Number("rho_p", "p", 4), Field.Note,
            ],
            [
                .. Measures.Select(Cell[] (measure) =>
                [
                    measure.Name, Count(measure.Values.Length), measure.R, Agreement.PValue(measure.R, measure.Values.Length),
                    measure.Rho, Agreement.PValue(measure.Rho, measure.Values.Length), NoteOn(measure),
                ]),
            ]);
        string[] findings = tested == 0 ? ["No measure tells these files apart."] :
        [
            Invariant($"Closest to the ratings: {best.Name}, with ρ {best.Rho:0.000} and r {best.R:0.000} on {best.Values.Length} files."),
            Invariant($"The p-values are not corrected: with {tested} measures, p < {0.05 / tested:0.0000} keeps the overall risk at 5 %."),
        ];
        return new StudyReport(findings, [table]);
    }

    private static (Analysis, double?[]) Measure(AudioFile audio, AnalysisOptions options, CancellationToken cancellation)
    {
        using var pass = new Pass(audio, options);
        OtherClarity[] others = Array.ConvertAll(OtherClarityModels, other => pass.Add(new OtherClarity(pass, other.Model)));
        Analysis analysis = pass.Run(MeasureList.Of(Sheen.Measures.Everything), null, cancellation);
        return (analysis, [.. Columns.Select(column => analysis[column]), .. others.Select(other => other.ClarityDb)]);
    }

    private string? NoteOn(CorrelatedMeasure measure) =>
        measure.Values.Length < RatedSounds.MinRows ? "too few files define it; 'sheen analyze' says why"
        : !measure.IsDefined ? "it, or the rating, is the same for all the files that define it"
        : measure.Values.Length < files ? "the files that do not define it are left out"
        : null;

    /// <summary>A further clarity model on the same pass, whose score stays out of the shared result.</summary>
    private sealed class OtherClarity(Pass pass, ClarityModel model) : IMeter, IDisposable
    {
        private readonly ClarityMeter meter = new(pass, pass.Options with { ClarityModel = model });

        public double? ClarityDb { get; private set; }

        public void Add(AudioBlock block) => meter.Add(block);

        public void Finish(Analysis analysis)
        {
            var own = new Analysis(analysis.Format, analysis.Frames, isSilent: false);
            meter.Finish(own);
            ClarityDb = own.ClarityDb;
        }

        public void Dispose() => meter.Dispose();
    }
}
