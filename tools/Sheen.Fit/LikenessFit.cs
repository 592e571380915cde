using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Sheen.Study;
using Part = Sheen.LikenessMeasure.Part;

namespace Sheen.Fit;

/// <summary>Fits one weight to each part of the <see cref="Portrait"/>, so that distances follow nine listening tests.</summary>
internal sealed class LikenessFit
{
    /// <summary>Pulls the weights towards equal shares. The studies' tones hardly differ in length, yet a library's sounds do.</summary>
    private const double Ridge = 3;

    /// <summary>The first part's steps, which set the size of all.</summary>
    private const double StepsPerDb = 1;

    private readonly Study[] studies;

    public LikenessFit(Corpus corpus)
    {
        studies = [.. corpus.Folders("listeners/pairs").Select(name => Read(name, corpus.Table($"listeners/pairs/{name}/ratings.csv")))];
        Parts = Fit(studies);
        Trials = [.. studies.Select(study => Try(study, Fit([.. studies.Where(other => other != study)])))];
    }

    /// <summary>What <see cref="LikenessMeasure.Parts"/> should hold.</summary>
    public Part[] Parts { get; }

    /// <summary>Spearman's ρ on each study: of the stored bytes with weights fitted to the others, and of the older fingerprint.</summary>
    public (string Study, double Rho, double OlderRho)[] Trials { get; }

    public void Print()
    {
        Array.ForEach(Parts, part => Console.WriteLine($"{part.Name}: {part.Steps:0.00} steps"));
        Console.WriteLine("\n| Study left out | Likeness | Older fingerprint |\n|---|--:|--:|");
        Array.ForEach(Trials, trial => Console.WriteLine($"| {trial.Study} | {trial.Rho:0.000} | {trial.OlderRho:0.000} |"));
        Console.WriteLine($"| Mean | {Trials.Average(trial => trial.Rho):0.000} | {Trials.Average(trial => trial.OlderRho):0.000} |");
    }

    private static Study Read(string name, Corpus.Row[] rows)
    {
        Dictionary<string, Sound> sounds = Corpus.Measure(rows.SelectMany(row => new[] { row.File("a"), row.File("b") }), pass =>
        {
            Portrait portrait = pass.FrontEnd<Portrait>();
            byte[] older = pass.Run([FingerprintMeasure.Declaration])[FingerprintMeasure.Bytes]!;
            return new Sound(portrait.Finish()!, older);
        });
        return new Study(
            name, [.. rows.Select(row => (sounds[row.File("a")], sounds[row.File("b")]))],
            [.. rows.Select(row => row.Number("dissimilarity"))]);
    }

    private static (string, double, double) Try(Study study, Part[] parts)
    {
        double Rho(Func<Sound, byte[]> bytes) => Agreement.Spearman(
            [.. study.Pairs.Select(pair => bytes(pair.A).Zip(bytes(pair.B), (a, b) => Math.Pow(a - b, 2)).Sum())], study.Ratings);
        return (study.Name, Rho(sound => LikenessMeasure.Encode(sound.Portrait, parts)), Rho(sound => sound.Older));
    }

    /// <summary>Regresses the squared rating on each part's squared distance. Each study is standardised first.</summary>
    private static Part[] Fit(Study[] studies)
    {
        int count = LikenessMeasure.Parts.Length;
        Vector<double> usual = studies.Select(study => study.Squares.ColumnSums() / study.Ratings.Length).Aggregate((a, b) => a + b);
        Vector<double> equal = Vector<double>.Build.Dense(count, 1.0 / count), shares = equal;
        for (int round = 0; round < 2; round++)
        {
            (Matrix<double> gram, Vector<double> moments) = (Ridge * Matrix<double>.Build.DenseIdentity(count), Ridge * equal);
            foreach (Study study in studies)
            {
                Matrix<double> squares = study.Squares.MapIndexed((_, part, square) => square / usual[part]);
                Vector<double> means = squares.ColumnSums() / squares.RowCount;
                Vector<double> ratings = Vector<double>.Build.Dense(study.Ratings).PointwisePower(2);
                squares = squares.MapIndexed((_, part, square) => square - means[part]) / (squares * shares).PopulationStandardDeviation();
                gram += squares.TransposeThisAndMultiply(squares) / squares.RowCount;
                moments += squares.TransposeThisAndMultiply(ratings / ratings.PopulationStandardDeviation()) / squares.RowCount;
            }

            shares = gram.Solve(moments).PointwiseMaximum(0).Normalize(1);
        }

        Vector<double> steps = shares.PointwiseDivide(usual).PointwiseSqrt();

        // A part in which the studies' tones are all alike would get a weight that swamps the rest in a library. Its byte limits that.
        return [.. LikenessMeasure.Parts.Select(
            (part, i) => part with { Steps = Math.Min(StepsPerDb * steps[i] / steps[0], byte.MaxValue / (part.Highest - part.Lowest)) })];
    }

    private sealed record Sound(double[] Portrait, byte[] Older);

    private sealed class Study(string name, (Sound A, Sound B)[] pairs, double[] ratings)
    {
        public string Name => name;

        public (Sound A, Sound B)[] Pairs => pairs;

        public double[] Ratings => ratings;

        /// <summary>Each pair's squared distance in each part.</summary>
        public Matrix<double> Squares => field ??= Matrix<double>.Build.Dense(pairs.Length, LikenessMeasure.Parts.Length, (pair, part) =>
            Enumerable.Range(LikenessMeasure.Parts[..part].Sum(before => before.Count), LikenessMeasure.Parts[part].Count)
                .Sum(i => Math.Pow(pairs[pair].A.Portrait[i] - pairs[pair].B.Portrait[i], 2)));
    }
}
