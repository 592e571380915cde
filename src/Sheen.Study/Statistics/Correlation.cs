using MathNet.Numerics.Distributions;

namespace Sheen.Study;

/// <summary>A correlation with its 95 % interval and its two-sided p-value. What cannot be told is NaN.</summary>
internal readonly record struct Correlation(double Value, double Low, double High, double P)
{
    public static readonly Correlation None = new(double.NaN, double.NaN, double.NaN, double.NaN);

    private const double NormalQuantile = 1.959964;

    /// <summary>With the interval of Fisher's z.</summary>
    public static Correlation Pearson(double[] x, double[] y) => Independent(LineFit.Of(x, y).R, x.Length, _ => 1);

    /// <summary>With the interval of Fisher's z, widened after Bonett and Wright (2000).</summary>
    public static Correlation Spearman(double[] x, double[] y) =>
        Independent(Agreement.Spearman(x, y), x.Length, rho => 1 + (rho * rho / 2));

    /// <summary>
    /// For pairs that share their sounds, and so hold less evidence than their number suggests: the jackknife of Fisher's z, which
    /// leaves out one sound at a time with all its pairs.
    /// </summary>
    public static Correlation OfPairs(double[] x, double[] y, (int First, int? Second)[] pairs, Func<double[], double[], double> correlate)
    {
        double value = correlate(x, y);
        double[] partial =
        [
            .. from sound in pairs.SelectMany(pair => new[] { pair.First, pair.Second }).Distinct()
               let kept = Enumerable.Range(0, x.Length).Where(i => pairs[i].First != sound && pairs[i].Second != sound).ToArray()
               select Math.Atanh(correlate(Array.ConvertAll(kept, i => x[i]), Array.ConvertAll(kept, i => y[i]))),
        ];
        int freedom = partial.Length - 1;
        double mean = partial.Average(), error = Math.Sqrt(partial.Sum(z => (z - mean) * (z - mean)) * freedom / partial.Length);
        if (!(error > 0))
        {
            return None with { Value = value };
        }

        double z = Math.Atanh(value), margin = StudentT.InvCDF(0, 1, freedom, 0.975) * error;
        return new(value, Math.Tanh(z - margin), Math.Tanh(z + margin), 2 * StudentT.CDF(0, 1, freedom, -Math.Abs(z) / error));
    }

    private static Correlation Independent(double value, int count, Func<double, double> widening)
    {
        double z = Math.Atanh(value), margin = NormalQuantile * Math.Sqrt(widening(value) / (count - 3));
        return double.IsFinite(z)
            ? new(value, Math.Tanh(z - margin), Math.Tanh(z + margin), Agreement.PValue(value, count))
            : None with { Value = value, P = Agreement.PValue(value, count) };
    }
}
