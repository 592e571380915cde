using Sheen.Audio;
using Sheen.Study;

namespace Sheen.Tests;

public sealed class MetricTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_candidates_are_those_of_table_1()
    {
        Metric[] all = [.. Metric.All()];
        Assert.Equal(8484, all.DistinctBy(metric => metric.Name).Count());
        Assert.Equal(
            [168, 1512, 756, 6048],
            all.CountBy(metric => metric.Ratio == RatioKind.None ? (int)metric.Centroid : metric.Centroid == CentroidKind.None ? 3 : 4)
                .Select(kind => kind.Value));
    }

    [Theory]
    [InlineData(31.623, -39.4, -3.0)]
    [InlineData(100, -19.1, -0.3)]
    [InlineData(1000, 0, 0)]
    [InlineData(3981, 1.0, -0.8)]
    [InlineData(15_849, -6.6, -8.5)]
    public void Weightings_follow_the_table_of_IEC_61672(double hz, double a, double c)
    {
        Assert.Equal(a, 20 * Math.Log10(Weighting.A.Gain(hz)), 0.051);
        Assert.Equal(c, 20 * Math.Log10(Weighting.C.Gain(hz)), 0.051);
    }

    [Fact]
    public void Scales_pass_through_their_anchors()
    {
        Assert.Equal(1000, FrequencyScale.Mel.Of(1000), 0.05);
        Assert.Equal(15.62, FrequencyScale.Erb.Of(1000), 0.005);
        Assert.Equal(4800, FrequencyScale.Cents.Of(440), 1e-9);
    }

    [Fact]
    public void Every_metric_agrees_with_smoothing_each_bin_by_the_definition()
    {
        Spectrum spectrum = LongTermSpectrum.Of(Signals.Mix(0.001)[..9000].AsSource(sampleRate: 13_000));
        float[] magnitudes = spectrum.Magnitudes.ToArray();
        double[] hz = [.. magnitudes.Select((_, bin) => bin * spectrum.BinHz)];
        foreach (var metrics in Metric.All().GroupBy(metric => (metric.Weighting, metric.BandsPerOctave)))
        {
            double[] weighted = [.. magnitudes.Select((value, bin) => value * metrics.Key.Weighting.Gain(hz[bin]))];
            double[] x = metrics.Key.BandsPerOctave is int width
                ? [.. weighted.Select((_, bin) => GaussianMean(weighted, bin, width))]
                : weighted;
            BandSums sums = BandSummer.Sum(spectrum, metrics.Key.Weighting, metrics.Key.BandsPerOctave);
            var known = new Dictionary<(double, FrequencyScale?), double>();
            double Sum(double fromHz, FrequencyScale? scale = null) => known.TryGetValue((fromHz, scale), out double sum) ? sum
                : known[(fromHz, scale)] = Enumerable.Range(0, x.Length).Where(bin => hz[bin] > 20 && hz[bin] >= fromHz)
                    .Sum(bin => x[bin] * (scale?.Of(hz[bin]) ?? 1));
            foreach (Metric metric in metrics)
            {
                double crossover = metric.CrossoverHz ?? 0, from = metric.Centroid == CentroidKind.High ? crossover : 0;
                double expected = (metric.Centroid == CentroidKind.None ? 1 : Sum(from, metric.Scale) / Sum(from))
                    * (metric.Ratio == RatioKind.None
                        ? 1
                        : Sum(crossover) / (Sum(0) - (metric.Ratio == RatioKind.HighToLow ? Sum(crossover) : 0)));
                Assert.Equal(1, (metric.Log ? Math.Pow(10, metric.Evaluate(sums)) : metric.Evaluate(sums)) / expected, 0.001);
            }
        }
    }

    [Fact]
    public void The_published_line_gives_the_check_values_of_brightness()
    {
        var model = new SavedModel(Metric.Published, -95.9388, 44.5552);
        Assert.Equal(81.816, model.Predict(LongTermSpectrum.Of(Signals.White().AsSource()))!.Value, 0.01);
        Assert.Equal(80.603, model.Predict(LongTermSpectrum.Of(Signals.Mix(0.01).AsSource()))!.Value, 0.01);
    }

    [Fact]
    public void A_crossover_past_half_the_rate_gives_no_value() => Assert.Null(
        new SavedModel(Metric.Named("scfc:6000:hertz:unweighted:unsmoothed")!, 0, 1)
            .Predict(LongTermSpectrum.Of(Signals.White(999).AsSource(8000))));

    [Fact]
    public void The_search_finds_the_metric_that_made_the_ratings()
    {
        var truth = new SavedModel(Metric.Named("log(scfc*ratio1):1250:mel:a:1/2")!, 7, -3);
        MetricValues Rated(string name, int seed) => Measure(folder.Table(name, [
            "file,rating",
            .. Enumerable.Range(seed, 9)
                .Select(n => (Path: folder.Wav($"{n}.wav", Chord(n)), Rating: truth.Predict(LongTermSpectrum.Of(Chord(n).AsSource()))))
                .Select(sound => $"{sound.Path},{sound.Rating!.Value.Text()}")]));
        var search = new MetricSearch(Rated("a.csv", 1), Rated("b.csv", 100));
        Assert.Equal(truth.Metric, search.Model.Metric);
        Assert.Equal(7, search.Model.Intercept, 1e-6);
        Assert.Equal(-3, search.Model.Slope, 1e-6);
        Assert.Equal(-1, search.Ranking[0].Training!.Value.Rho, 1e-9);
        Assert.Equal(0, search.Chosen.CrossValidated.Rmse, 1e-6);
        Assert.Equal(0, search.Ranking[0].Validation!.Value.Rmse, 1e-6);
    }

    [Fact]
    public void A_held_out_rating_takes_no_part_in_its_own_prediction()
    {
        float[] noise = Signals.White(8, seed: 5);
        string[] rows = [.. noise.Select((rating, n) => $"{folder.Wav($"{n}.wav", Chord(n))},{((double)rating).Text()}")];
        var search = new MetricSearch(Measure(folder.Table("all.csv", ["file,rating", .. rows])));
        Assert.All([0, 3, 7], left =>
        {
            SavedModel without =
                new MetricSearch(Measure(folder.Table("rest.csv", ["file,rating", .. rows[..left], .. rows[(left + 1)..]]))).Model;
            Assert.Equal(without.Predict(LongTermSpectrum.Of(Chord(left).AsSource()))!.Value, search.Chosen.HeldOut[left], 1e-6);
        });
        Assert.True(search.Chosen.CrossValidated.Rmse > search.Ranking[0].Training!.Value.Rmse);
    }

    [Fact]
    public void On_listeners_ratings_the_published_metric_has_rho_077()
    {
        var search = new MetricSearch(Measure(Repository.Shared("data/ratings/ratings.csv")), wanted: Metric.Published);
        Assert.Equal(0.77, search[search.Chosen].Training!.Value.Rho, 0.005);
    }

    [Fact]
    public void On_listeners_ratings_brightness_has_rho_077()
    {
        var study = new MeasureCorrelation(RatedSounds.Read(Repository.Shared("data/ratings/ratings.csv")), new(), new(), []);
        Assert.Equal(0.77, study.ByColumn[0].Single(measure => measure.Name == "brightness").Rho.Value, 0.005);
    }

    [Fact]
    public void Correlation_takes_in_all_three_clarity_models()
    {
        string[] rows = [.. new[] { 0.1, 0.01, 0.001, 0.5 }.Select((noise, n) => $"{folder.Wav($"{n}.wav", Signals.Mix(noise))},{n}")];
        var study = new MeasureCorrelation(RatedSounds.Read(folder.Table("t.csv", ["file,rating", .. rows])), new(), new(), []);
        Assert.All([("clarity_db", 11.0052), ("clarity_l3_db", 22.0970), ("clarity_l3_linear_db", 16.8913)], expected =>
            Assert.Equal(expected.Item2, study.ByColumn[0].Single(measure => measure.Name == expected.Item1).Values[1], 0.03));
    }

    [Fact]
    public void Copies_of_one_sound_have_no_model()
    {
        string table = folder.Table(
            "t.csv", ["file,rating", .. Enumerable.Range(0, 5).Select(n => $"{folder.Wav($"{n}.wav", Chord(1))},{n}")]);
        Assert.Contains("the same spectrum", Fixtures.Failure(() => new MetricSearch(Measure(table))));
    }

    [Fact]
    public void Every_saved_metric_loads_again() => Assert.All(Metric.All().Where((_, index) => index % 997 == 0), metric =>
    {
        var model = new SavedModel(metric, 1 / 3.0, -1e-7);
        Assert.Equal(model, SavedModel.Load(folder.Table("m.json", model.ToJson(4, default, new Agreement(double.NaN, 0, 0)))));
    });

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "version 2, and this Sheen reads up to 1")]
    [InlineData("sheen-model", "other", "not a Sheen model")]
    [InlineData("{", "[", "not a Sheen model")]
    [InlineData("\"slope\": 2", "\"slope\": \"2\"", "'slope' is missing or not a number")]
    [InlineData(":500:", ":501:", "is not known")]
    public void A_model_that_cannot_be_used_is_refused(string good, string bad, string message)
    {
        string json = new SavedModel(Metric.Published, 1, 2).ToJson(4, default, default).Replace(good, bad);
        Assert.Contains(message, Assert.Throws<FileFailureException>(() => SavedModel.Load(folder.Table("m.json", json))).Message);
    }

    private static MetricValues Measure(string table) => new(RatedSounds.Read(table), new Workers(2), []);

    /// <summary>Twelve tones at seeded frequencies from 100 Hz to 12 kHz.</summary>
    private static float[] Chord(int seed)
    {
        float[][] tones =
        [
            .. Signals.White(12, (uint)(7919 * (seed + 1))).Select(u => Signals.Sine(1100 * Math.Pow(11, u), 0.1, amplitude: 0.05)),
        ];
        return [.. tones[0].Select((_, n) => tones.Sum(tone => tone[n]))];
    }

    private static double GaussianMean(double[] values, int centre, int bandsPerOctave)
    {
        double sigma = centre / (Math.PI * bandsPerOctave), sum = 0, weights = 0;
        for (int bin = Math.Max(0, (int)(centre - (9 * sigma))); bin < Math.Min(values.Length, centre + 1 + (9 * sigma)); bin++)
        {
            double z = (bin - centre) / sigma, weight = Math.Exp(-z * z / 2);
            (sum, weights) = (sum + (weight * values[bin]), weights + weight);
        }

        return sum / weights;
    }
}
