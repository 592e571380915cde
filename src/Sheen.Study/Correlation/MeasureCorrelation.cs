using Sheen.Audio;

namespace Sheen.Study;

/// <summary>One measure against one column of ratings, over the files or pairs that have both.</summary>
internal sealed record CorrelatedMeasure(
    string Column, string Name, string Label, string[] Files, double[] Values, double[] Ratings, Correlation R, Correlation Rho)
{
    public bool IsDefined => !double.IsNaN(R.Value);
}

/// <summary>Table 2 of Parker and Fenton, for every measure of <see cref="Analyzer"/> and each of the clarity models.</summary>
internal sealed class MeasureCorrelation
{
    private static readonly (ClarityModel Model, bool Limit, string Name)[] OtherClarityModels =
        [(ClarityModel.Layer3, false, "l3"), (ClarityModel.Layer3Linear, false, "l3-linear"), (ClarityModel.Layer3Linear, true, "mix")];

    private static readonly Column[] Columns = Array.FindAll(MeasureList.Columns, column => column.Words is null);

    public MeasureCorrelation(RatedSounds sounds, AnalysisOptions options, Workers workers, List<string> warnings)
    {
        Sounds = sounds;
        var measured = sounds.Measure(workers, audio => Measure(audio, options with { MaxThreads = 1 }, workers.Cancellation), warnings);
        string of = sounds.Design switch { Design.Reference => "Change in ", Design.Pair => "Difference in ", _ => "" };
        List<(string Name, string Label, double[] Values)> measures =
        [
            .. Columns.Select(column => (column.Name, column.Heading))
                .Concat(OtherClarityModels.Select(other => ($"clarity_{other.Name.Replace('-', '_')}_db", $"Clarity ({other.Name}) dB")))
                .Select((measure, i) =>
                    (measure.Item1, of + measure.Item2, sounds.ValuesOf(file => measured[file].Values[i] ?? double.NaN))),
        ];
        if (sounds.Design != Design.Single)
        {
            double[] distances =
                Array.ConvertAll(sounds.Items, item => Distance(measured[item.File].Likeness, measured[item.Other!.Value].Likeness));
            measures.Add(("likeness_distance", "Distance, as in search --like", distances));
        }

        ByColumn = Array.ConvertAll(sounds.Columns, column => measures
            .Select(measure => Correlate(column, measure.Name, measure.Label, measure.Values))
            .OrderByDescending(measure => Math.Abs(measure.Rho.Value)).ToArray());
    }

    public RatedSounds Sounds { get; }

    /// <summary>For each column of ratings, the measures, with the strongest rank correlation first.</summary>
    public CorrelatedMeasure[][] ByColumn { get; }

    private static double Distance(byte[]? first, byte[]? second) => first is null || second is null ? double.NaN
        : Math.Sqrt(first.Zip(second, (a, b) => (a - b) * (a - b)).Sum()) / LikenessMeasure.StepsPerUnitDistance;

    private static (Analysis, (double?[] Values, byte[]? Likeness)) Measure(
        AudioFile audio, AnalysisOptions options, CancellationToken cancellation)
    {
        using var pass = new Pass(audio, options);
        OtherClarity[] others = Array.ConvertAll(OtherClarityModels, other => pass.Add(new OtherClarity(
            pass, options with { ClarityModel = other.Model, ClarityLimit = other.Limit || options.ClarityLimit })));
        Analysis analysis = pass.Run([.. MeasureList.Of(Measures.Everything), LikenessMeasure.Declaration], null, cancellation);
        double?[] values = [.. Columns.Select(column => analysis[column]), .. others.Select(other => other.ClarityDb)];
        return (analysis, (values, analysis[LikenessMeasure.Bytes]));
    }

    private CorrelatedMeasure Correlate(RatingColumn column, string name, string label, double[] values)
    {
        int[] both = [.. Enumerable.Range(0, Sounds.Count).Where(i => !double.IsNaN(values[i] + column.Values[i]))];
        (double[] x, double[] y) = (Array.ConvertAll(both, i => values[i]), Array.ConvertAll(both, i => column.Values[i]));
        (int, int?)[] pairs = Array.ConvertAll(both, i => Sounds.Items[i]);
        var (r, rho) = both.Length < RatedSounds.MinRows || double.IsNaN(LineFit.Of(x, y).R) ? (Correlation.None, Correlation.None)
            : Sounds.Design != Design.Pair ? (Correlation.Pearson(x, y), Correlation.Spearman(x, y))
            : (Correlation.OfPairs(x, y, pairs, (a, b) => LineFit.Of(a, b).R), Correlation.OfPairs(x, y, pairs, Agreement.Spearman));
        return new CorrelatedMeasure(column.Name, name, label, Array.ConvertAll(both, i => Sounds.Names[i]), x, y, r, rho);
    }

    /// <summary>A further clarity model on the same pass, whose score stays out of the shared result.</summary>
    private sealed class OtherClarity(Pass pass, AnalysisOptions options) : IMeter, IDisposable
    {
        private readonly ClarityMeter meter = new(pass, options);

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
