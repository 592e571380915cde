using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// Third-octave smoothing followed by the model's three sums. All of that is linear in the magnitudes, so each sum is one dot
/// product with a vector that depends only on the sample rate and the frame size.
/// </summary>
internal sealed class BrightnessWeights
{
    private const double SigmaPerBin = 1 / (3 * Math.PI);
    private const double ReachInSigmas = 7;

    private static readonly TableCache<BrightnessWeights> Cache = new(capacity: 32);

    private readonly float[] total;
    private readonly float[] high;
    private readonly float[] moment;

    private BrightnessWeights(int sampleRate, int frameSize)
    {
        int bins = (frameSize / 2) + 1;
        (total, high, moment) = (new float[bins], new float[bins], new float[bins]);
        double binHz = (double)sampleRate / frameSize;
        var (first, end) = BrightnessModel.AudibleBins(binHz, bins);
        int crossover = (int)Math.Ceiling(BrightnessModel.CrossoverHz / binHz);
        float[] row = new float[bins];
        for (int start = first, count; start < end; start += count)
        {
            // The smoothed spectrum bends little within half a σ, so two Gauss nodes stand for all the bins of such a run.
            count = Math.Min(Math.Max(1, (int)(start * SigmaPerBin / 2)), (start < crossover ? crossover : end) - start);
            double middle = start + ((count - 1) / 2.0), spread = Math.Sqrt(((count * count) - 1) / 12.0);
            foreach (double node in (ReadOnlySpan<double>)[middle - spread, middle + spread])
            {
                ReadOnlySpan<float> gaussian = Gaussian(node, row, out int from, out double sum);
                float share = (float)(count / 2.0 / sum);
                Kernels.AddScaled(gaussian, share, total.AsSpan(from));
                Kernels.AddScaled(gaussian, start >= crossover ? share : 0, high.AsSpan(from));
                Kernels.AddScaled(gaussian, share * (float)(node * binHz), moment.AsSpan(from));
            }
        }
    }

    public static BrightnessWeights For(int sampleRate, int frameSize) =>
        Cache.For(sampleRate, frameSize, () => new(sampleRate, frameSize));

    /// <summary>Σx, Σx from the crossover up, and Σf·x, where x is the smoothed spectrum over the audible bins.</summary>
    public (double Total, double High, double Moment) Sums(ReadOnlySpan<float> magnitudes) =>
        (Kernels.Dot(total, magnitudes), Kernels.Dot(high, magnitudes), Kernels.Dot(moment, magnitudes));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<float> Gaussian(double centre, Span<float> row, out int from, out double sum)
    {
        double sigma = centre * SigmaPerBin;
        from = (int)Math.Ceiling(centre - (ReachInSigmas * sigma));
        row = row[..(Math.Min(row.Length - 1, (int)(centre + (ReachInSigmas * sigma))) - from + 1)];

        // The ratio of neighbouring values changes by a constant factor, which saves an exponential for each bin.
        double z = (from - centre) / sigma, step = 1 / sigma, area = 0;
        double value = Math.Exp(-z * z / 2), ratio = Math.Exp(-step * (z + (step / 2))), factor = Math.Exp(-step * step);
        for (int i = 0; i < row.Length; i++, value *= ratio, ratio *= factor)
        {
            row[i] = (float)value;
            area += value;
        }

        sum = area;
        return row;
    }
}
