using Sheen.Signal;

namespace Sheen.Study;

/// <summary>One frame's amplitudes with their frequencies: all of them, or only the peaks, with zeros between.</summary>
internal sealed class SafeSpectrum(double[] amplitudes, double[] hz)
{
    public const int Bins = SafeFeatures.FrameLength / 2;

    /// <summary>Stands for zero under a logarithm.</summary>
    public const double Least = 2e-42;

    private const double BinHz = (double)SafeFeatures.SampleRate / SafeFeatures.FrameLength;
    private const double PeakShare = 0.1, HarmonicReach = 0.2, RollOffShare = 0.45;

    private static readonly double[] Frequencies = [.. Enumerable.Range(1, Bins).Select(bin => bin * BinHz)];

    public double[] Amplitudes => amplitudes;

    public int Partials => amplitudes.Count(amplitude => amplitude != 0);

    /// <summary>Quirk: the lowest bin's amplitude sits in the place of the highest, and leaves a zero in its own.</summary>
    public static SafeSpectrum Of(ReadOnlySpan<float> frame)
    {
        float[] re = new float[Bins + 1], im = new float[Bins + 1];
        RealFft.ForThisThread(frame.Length).Forward(frame, re, im);
        double[] amplitudes = new double[Bins];
        for (int bin = 1; bin < Bins; bin++)
        {
            amplitudes[bin == 1 ? Bins - 1 : bin - 1] = Math.Sqrt(((double)re[bin] * re[bin]) + ((double)im[bin] * im[bin])) / frame.Length;
        }

        return new SafeSpectrum(amplitudes, Frequencies);
    }

    public static double Tonality(double flatness) => Math.Min(1, 10 * Math.Log10(flatness > 0 ? flatness : Least) / -60);

    /// <summary>The local maxima of at least a tenth of the largest amplitude, each at the top of the parabola through it.</summary>
    public SafeSpectrum Peaks()
    {
        double least = PeakShare * amplitudes.Max();
        double[] heights = new double[Bins], places = new double[Bins];
        for (int bin = 1; bin < Bins - 1; bin++)
        {
            (double below, double top, double above) = (amplitudes[bin - 1], amplitudes[bin], amplitudes[bin + 1]);
            if (top >= least && top > Math.Max(below, above))
            {
                double offset = (below - above) / (2 * (below - (2 * top) + above));
                (heights[bin], places[bin]) = (top - ((below - above) * offset / 4), hz[bin] + (offset * BinHz));
            }
        }

        return new SafeSpectrum(heights, places);
    }

    /// <summary>The peaks that lie near a multiple of the fundamental. Quirk: without a fundamental, all of them.</summary>
    public SafeSpectrum Harmonics(double fundamental) => fundamental == 0 ? this : new(
        [.. amplitudes.Select((amplitude, bin) =>
            Math.Abs((hz[bin] / fundamental) - HarmonicOf(bin, fundamental)) > HarmonicReach ? 0 : amplitude)],
        hz);

    /// <summary>
    /// Centroid, variance, standard deviation, skewness, kurtosis, and the irregularities of Jensen and of Krimphoff.
    /// Quirk: skewness and kurtosis are not divided by the sum of the amplitudes, so they move with the level.
    /// </summary>
    public double[] Shape()
    {
        double total = amplitudes.Sum(), centroid = total == 0 ? 0 : Sum(0, Bins, bin => hz[bin] * amplitudes[bin]) / total;
        double second = 0, third = 0, fourth = 0;
        for (int bin = 0; bin < Bins; bin++)
        {
            double away = hz[bin] - centroid, weighted = away * away * amplitudes[bin];
            (second, third, fourth) = (second + weighted, third + (weighted * away), fourth + (weighted * away * away));
        }

        double variance = second / total, deviation = Math.Sqrt(variance);
        double steps = Sum(0, Bins - 1, bin => Square(amplitudes[bin] - amplitudes[bin + 1]));
        return
        [
            centroid, variance, deviation, third / (variance * deviation), (fourth / Square(variance)) - 3,
            steps / Sum(0, Bins - 1, bin => Square(amplitudes[bin])), Unevenness(amplitudes),
        ];
    }

    /// <summary>Quirk: its "decibels" are of the natural logarithm.</summary>
    public double Smoothness() => Unevenness(Array.ConvertAll(amplitudes, amplitude => 20 * Math.Log(amplitude > 0 ? amplitude : Least)));

    public double RollOff()
    {
        int bins = 0;
        for (double wanted = RollOffShare * amplitudes.Sum(), sum = 0; sum < wanted; bins++)
        {
            sum += amplitudes[bins];
        }

        return bins * BinHz;
    }

    /// <summary>
    /// Quirk: both means stop where the product leaves the normal range of a double, after a few dozen bins, and still divide by all the
    /// bins. So the result is in the thousands, where a flatness would be under 1.
    /// </summary>
    public double Flatness()
    {
        double product = 1, sum = 0;
        foreach (double amplitude in amplitudes.Where(amplitude => amplitude != 0).TakeWhile(_ => !double.IsSubnormal(product)))
        {
            (product, sum) = (product * amplitude, sum + amplitude);
        }

        return sum == 0 ? 0 : Math.Pow(product, 1.0 / Bins) / (sum / Bins);
    }

    public double Crest() => amplitudes.Max() / amplitudes.Average();

    public double Slope() => LineFit.Of(hz, amplitudes).Slope / amplitudes.Sum();

    /// <summary>The shares of the first harmonic, of the next three, and of the rest.</summary>
    public double[] Tristimulus(double fundamental)
    {
        double total = amplitudes.Sum();
        return [Share(1, 1), Share(2, 4), Share(5, double.PositiveInfinity)];

        double Share(double first, double last) =>
            total == 0 ? 0 : SumOfHarmonics(fundamental, number => number >= first && number <= last) / total;
    }

    public double Inharmonicity(double fundamental) =>
        2 * Sum(0, Bins, bin => Math.Abs(hz[bin] - (HarmonicOf(bin, fundamental) * fundamental)) * Square(amplitudes[bin]))
        / (fundamental * Sum(0, Bins, bin => Square(amplitudes[bin])));

    /// <summary>Odd harmonics over even ones, and 0 without either.</summary>
    public double Parity(double fundamental) => SumOfHarmonics(fundamental, double.IsEvenInteger) is > 0 and double even
        ? SumOfHarmonics(fundamental, double.IsOddInteger) / even
        : 0;

    private static double Square(double value) => value * value;

    /// <summary>How far the values lie from the means of three neighbours, in all.</summary>
    private static double Unevenness(double[] values) =>
        Sum(1, Bins - 1, bin => Math.Abs(values[bin] - ((values[bin - 1] + values[bin] + values[bin + 1]) / 3)));

    private static double Sum(int first, int end, Func<int, double> term)
    {
        double sum = 0;
        for (int bin = first; bin < end; bin++)
        {
            sum += term(bin);
        }

        return sum;
    }

    private double HarmonicOf(int bin, double fundamental) => fundamental == 0 ? 0 : Math.Floor((hz[bin] / fundamental) + 0.5);

    private double SumOfHarmonics(double fundamental, Func<double, bool> counts) =>
        Sum(0, Bins, bin => amplitudes[bin] != 0 && counts(HarmonicOf(bin, fundamental)) ? amplitudes[bin] : 0);
}
