using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Sheen.Study;

namespace Sheen.Fit;

/// <summary>
/// Fits the word scales to the FM study, in which each rating is of a sound against the one that its listener started from.
/// The study of rated tones takes no part in the fit, and so tests brilliance on other listeners and other sounds.
/// </summary>
internal sealed class WordsFit
{
    /// <summary>So much that the weights stay near each trait's own correlation, which carries over to other sounds best.</summary>
    private const double Ridge = 1;

    /// <summary>The listeners' word for each of <see cref="WordScale.All"/>.</summary>
    private static readonly string[] Words = ["bright", "warm", "harsh", "deep", "hard"];

    private readonly Corpus.Row[] pairs, tones;
    private readonly string[] samples;
    private readonly Dictionary<string, Sound> sounds;

    public WordsFit(Corpus corpus)
    {
        (pairs, tones, samples) = (corpus.Table("listeners/fm/ratings.csv"), corpus.Table("ratings/ratings.csv"), corpus.Sounds("samples"));
        sounds = Corpus.Measure(
            [.. pairs.Concat(tones).Select(row => row.File()), .. pairs.Select(row => row.File("reference")), .. samples], Describe);
        Scales = [.. WordScale.All.Select((_, index) => Fit(index))];
        double[] ratings = [.. tones.Select(row => row.Number("rating"))];
        double[] Tones(Func<Sound, double> value) => [.. tones.Select(row => value(sounds[row.File()]))];
        Trials =
        [
            new("brilliance, tones", ratings, Tones(sound => Scales[0].Of(sound.Traits[0])), Tones(Brightness), Tones(Centroid)),
            .. Words.Select((word, index) => new Trial(
                $"{WordScale.All[index].Column.Name}, FM", Ratings(word), CrossValidate(index), Changes(Brightness), Changes(Centroid))),
        ];
    }

    /// <summary>The constants that <see cref="WordScale"/> should hold, in its order.</summary>
    public Formula[] Scales { get; }

    public Trial[] Trials { get; }

    public void Print()
    {
        foreach ((WordScale scale, Formula formula) in WordScale.All.Zip(Scales))
        {
            IEnumerable<string> terms = scale.Terms.Zip(formula.Weights, (term, weight) => $"{weight:+ 0.000;- 0.000} {term.Name}");
            Console.WriteLine($"{scale.Column.Name} = {formula.Offset:0.000} {string.Join(' ', terms)}");
        }

        Console.WriteLine("\n| Spearman's ρ | Scale | `brightness` | Centroid |\n|---|--:|--:|--:|");
        foreach (Trial trial in Trials)
        {
            Console.WriteLine(
                $"| {trial.Name} | {trial.Rho:0.000} | {trial.RhoOf(trial.Brightness):0.000} | {trial.RhoOf(trial.Centroid):0.000} |");
        }

        PrintMatrix("The scales, on the samples", index => [.. samples.Select(file => Scales[index].Of(sounds[file].Traits[index]))]);
        PrintMatrix("The scales, on FM", index => Changes(sound => Scales[index].Of(sound.Traits[index])));
        PrintMatrix("The listeners, on FM", index => Ratings(Words[index]));
    }

    private static double Brightness(Sound sound) => sound.Analysis.Brightness!.Value;

    private static double Centroid(Sound sound) => Math.Log(sound.Analysis.CentroidHz!.Value);

    private static Sound Describe(Pass pass)
    {
        ExcerptMean[] means = Array.ConvertAll(
            WordScale.All, scale => new ExcerptMean(pass, excerpt => Array.ConvertAll(scale.Terms, term => term.Trait(excerpt.Traits))));
        Analysis analysis = pass.Run([BrightnessMeasure.Declaration]);
        return new Sound(analysis, Array.ConvertAll(means, mean => mean.Finish()!));
    }

    private static void PrintMatrix(string title, Func<int, double[]> values)
    {
        Console.WriteLine($"\n{title}");
        for (int row = 0; row < Words.Length; row++)
        {
            IEnumerable<string> cells =
                Enumerable.Range(0, row).Select(column => $"{Agreement.Spearman(values(row), values(column)),6:0.00}");
            Console.WriteLine($"{Words[row],-6} {string.Concat(cells)}");
        }
    }

    private double[] Ratings(string word) => [.. pairs.Select(row => row.Number(word))];

    private double[] Changes(Func<Sound, double> value) =>
        [.. pairs.Select(row => value(sounds[row.File()]) - value(sounds[row.File("reference")]))];

    private double[] TraitChanges(Corpus.Row row, int scale) =>
        [.. sounds[row.File()].Traits[scale].Zip(sounds[row.File("reference")].Traits[scale], (after, before) => after - before)];

    /// <summary>Ridge regression on standardised traits, through zero: an unchanged sound is rated 0.</summary>
    private Formula Regress(int scale, Corpus.Row[] rows)
    {
        Matrix<double> traits = Matrix<double>.Build.DenseOfRowArrays(rows.Select(row => TraitChanges(row, scale)));
        Vector<double> ratings = Vector<double>.Build.DenseOfEnumerable(rows.Select(row => row.Number(Words[scale])));
        Matrix<double> gram = traits.TransposeThisAndMultiply(traits);
        gram.SetDiagonal(gram.Diagonal() * (1 + Ridge));
        return new Formula(0, [.. gram.Solve(traits.TransposeThisAndMultiply(ratings))]);
    }

    /// <summary>Each rating as foreseen by a fit without its listener.</summary>
    private double[] CrossValidate(int scale) =>
    [
        .. pairs.Select(
            row => Regress(scale, [.. pairs.Where(other => other["listener"] != row["listener"])]).Of(TraitChanges(row, scale))),
    ];

    /// <summary>Stretched so that the samples have their median at 50, and their 5th and 95th percentiles 60 apart.</summary>
    private Formula Fit(int scale)
    {
        Formula raw = Regress(scale, pairs);
        double[] scores = [.. samples.Select(file => raw.Of(sounds[file].Traits[scale]))];
        double stretch = 60 / (scores.QuantileCustom(0.95, QuantileDefinition.R7) - scores.QuantileCustom(0.05, QuantileDefinition.R7));
        return new Formula(50 - (stretch * scores.Median()), Array.ConvertAll(raw.Weights, weight => weight * stretch));
    }

    internal sealed record Formula(double Offset, double[] Weights)
    {
        public double Of(double[] traits) => Offset + Weights.Zip(traits, (weight, trait) => weight * trait).Sum();
    }

    /// <summary>Ratings beside a scale's values that were not fitted to them, and beside the older measures.</summary>
    internal sealed record Trial(string Name, double[] Ratings, double[] Scale, double[] Brightness, double[] Centroid)
    {
        public double Rho => RhoOf(Scale);

        public double RhoOf(double[] values) => Agreement.Spearman(values, Ratings);
    }

    private sealed record Sound(Analysis Analysis, double[][] Traits);
}
