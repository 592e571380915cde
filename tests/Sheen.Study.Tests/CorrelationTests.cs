using MathNet.Numerics.Distributions;
using Sheen.Study;

namespace Sheen.Tests;

public sealed class CorrelationTests : IDisposable
{
    private static readonly int[] LevelsDb = [-6, -7, -10, -16, -31];

    private readonly TempFolder folder = new();

    public CorrelationTests() =>
        Array.ForEach(LevelsDb, db => folder.Wav($"{-db}.wav", Signals.Sine(441, 0.2, amplitude: Math.Pow(10, db / 20.0))));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Intervals_are_those_of_SciPy_and_of_the_formula_of_Bonett_and_Wright()
    {
        double[] x = [1, 2, 3, 4, 5, 6, 7, 8], y = [2, 1, 4, 3, 7, 9, 5, 20];
        (Correlation r, Correlation rho) = (Correlation.Pearson(x, y), Correlation.Spearman(x, y));
        Assert.Equal([0.7897, 0.1916, 0.9601, 0.0197, 0.8810, 0.3340, 0.9841],
            new[] { r.Value, r.Low, r.High, r.P, rho.Value, rho.Low, rho.High }.Select(value => Math.Round(value, 4)));
    }

    [Fact]
    public void Pairs_of_unrelated_sounds_are_not_called_significant_more_often_than_chance()
    {
        var normal = new Normal(new Random(1));
        (int, int?)[] pairs = [.. from a in Enumerable.Range(0, 14) from b in Enumerable.Range(0, a) select (a, (int?)b)];
        double[] Distances() => Between([.. normal.Samples().Take(14)]);
        double[] Between(double[] places) => Array.ConvertAll(pairs, pair => Math.Abs(places[pair.Item1] - places[pair.Item2!.Value]));
        var trials = Enumerable.Range(0, 1000).Select(_ => (X: Distances(), Y: Distances())).ToList();
        Assert.InRange(trials.Count(trial => Correlation.OfPairs(trial.X, trial.Y, pairs, (a, b) => LineFit.Of(a, b).R).P < 0.05), 10, 75);
        Assert.InRange(trials.Count(trial => Correlation.Pearson(trial.X, trial.Y).P < 0.05), 100, 1000);
    }

    [Theory]
    [InlineData("file,reference,rating", new[] { 1.0, -4, 9, -15 })]
    [InlineData("a,b,dissimilarity", new[] { 1.0, 4, 9, 15 })]
    public void A_reference_gives_signed_differences_and_a_pair_their_size(string header, double[] expected)
    {
        string path = folder.Table("t.csv", header, "6.wav,7.wav,1", "10.wav,6.wav,2", "7.wav,16.wav,3", "31.wav,16.wav,4");
        CorrelatedMeasure[] measures = new MeasureCorrelation(RatedSounds.Read(path), new(), new(), []).ByColumn[0];
        Assert.Equal(expected, measures.Single(measure => measure.Name == "peak_dbfs").Values.Select(db => Math.Round(db, 3)));
        Assert.Contains(measures, measure => measure is { Name: "likeness_distance", Values.Length: 4 });
    }

    [Fact]
    public void Each_of_several_columns_keeps_its_own_rows_and_listeners_are_averaged()
    {
        string path = folder.Table(
            "t.csv", "file,listener,loud,soft,remark", "6.wav,1,9,1,x", "6.wav,2,7,NA", "7.wav,1,6,", "10.wav,1,5,2", "16.wav,1,3,3",
            "31.wav,1,1,4", "gone.wav,1,NA,NA");
        List<string> warnings = [];
        var study = new MeasureCorrelation(RatedSounds.ReadSeveral(path), new(), new(), warnings);
        CorrelatedMeasure[] peaks = Array.ConvertAll(study.ByColumn, own => own.Single(measure => measure.Name == "true_peak_dbtp"));
        Assert.Equal([("loud", 1.0), ("soft", -1)], peaks.Select(peak => (peak.Column, Math.Round(peak.Rho.Value, 9))));
        Assert.Equal([[8, 6, 5, 3, 1], [1, 2, 3, 4]], peaks.Select(peak => peak.Ratings));
        Assert.Collection(warnings, left => Assert.EndsWith("row 8.", left), mean => Assert.Contains("6 rows were averaged into 5", mean));
        Assert.Equal(["soft", "loud"], RatedSounds.ReadSeveral(path, "soft, LOUD").Columns.Select(column => column.Name));
        Assert.All(["warmth", "sharpness_acum", "clarity_mix_db"], name => Assert.Contains(study.ByColumn[0], own => own.Name == name));
    }

    [Fact]
    public void A_reference_column_that_names_no_audio_changes_nothing() => Assert.Equal(
        Design.Single,
        RatedSounds.Read(folder.Table("t.csv", ["file,rating,reference", .. LevelsDb.Select(db => $"{-db}.wav,{db},Grey 1977")])).Design);
}
