using Sheen.Signal;

namespace Sheen.Comparing;

/// <summary>
/// How a sound's level moves from one 5 ms to the next, in its first 20 minutes. That movement survives equalisers, compressors,
/// codecs and an inverted channel, so two versions of a piece can be aligned by it.
/// </summary>
internal sealed class Outline(AudioFormat format) : IMeter
{
    private const int StepsPerSecond = 200;
    private const int MostSteps = 20 * 60 * StepsPerSecond;
    private const int TrendSteps = 10;

    // So that one edge, such as the start after a silence, cannot outweigh the music, however steady that is.
    private const float LargestMoveDb = 6, LargestOverMeanMove = 4;
    private const double LeastCorrelation = 0.45;

    // The whole signal, which the bass leads, and its slope, which the treble leads.
    private readonly List<double> whole = [], slope = [];
    private readonly float[] differences = new float[AudioBlock.MaxFrames];
    private float[][] moves = [[], []];
    private double energy, slopeEnergy;

    private int Steps => moves[0].Length;

    public void Add(AudioBlock block)
    {
        for (int done = 0, count; done < block.Frames && whole.Count < MostSteps; done += count)
        {
            long stepEnd = (whole.Count + 1L) * format.SampleRate / StepsPerSecond;
            count = (int)Math.Min(block.Frames - done, stepEnd - block.Start - done);
            for (int channel = 0; channel < format.Channels; channel++)
            {
                ReadOnlySpan<float> samples = block.Channel(channel).Slice(done, count);
                samples[1..].CopyTo(differences);
                Kernels.AddScaled(samples[..^1], -1, differences.AsSpan(0, count - 1));
                energy += Kernels.SumOfSquares(samples);
                slopeEnergy += Kernels.SumOfSquares(differences.AsSpan(0, count - 1));
            }

            if (block.Start + done + count == stepEnd)
            {
                whole.Add(energy);
                slope.Add(slopeEnergy);
                energy = slopeEnergy = 0;
            }
        }
    }

    public void Finish(Analysis analysis) => moves = [Moves(whole), Moves(slope)];

    /// <summary>How many seconds later the music comes here than in the reference, or null if they are not the same piece.</summary>
    public double? DelayAfter(Outline reference)
    {
        int shorter = Math.Min(Steps, reference.Steps);
        if (shorter < 4 * TrendSteps)
        {
            return null;
        }

        float[] products = CrossCorrelation(reference);
        float At(int lag) => products[lag & (products.Length - 1)];

        // The two must share a third of the shorter one.
        int best = 0;
        for (int lag = (shorter / 3) - reference.Steps; lag <= Steps - (shorter / 3); lag++)
        {
            best = At(lag) > At(best) ? lag : best;
        }

        int start = Math.Max(0, best), count = Math.Min(Steps, reference.Steps + best) - start;
        double own = moves.Sum(move => Kernels.SumOfSquares(move.AsSpan(start, count)));
        double other = reference.moves.Sum(move => Kernels.SumOfSquares(move.AsSpan(start - best, count)));
        double curvature = At(best - 1) - (2 * At(best)) + At(best + 1);
        double steps = best + (curvature < 0 ? (At(best - 1) - At(best + 1)) / (2 * curvature) : 0);

        // A short stretch correlates by chance. Under a millisecond is within the method's error.
        bool same = At(best) > Math.Max(LeastCorrelation, Math.Min(0.9, 8 / Math.Sqrt(count))) * Math.Sqrt(own * other);
        return !same ? null : Math.Abs(steps) < 0.2 ? 0 : steps / StepsPerSecond;
    }

    private static float[] Moves(List<double> energies)
    {
        double floor = (1e-7 * energies.DefaultIfEmpty().Average()) + double.Epsilon;
        double Energy(int step) => energies[Math.Clamp(step, 0, energies.Count - 1)];
        double[] levels = new double[energies.Count];
        for (int step = 0; step < levels.Length; step++)
        {
            levels[step] = 10 * Math.Log10(Energy(step - 1) + (2 * Energy(step)) + Energy(step + 1) + floor);
        }

        float[] result = new float[levels.Length];
        for (int step = 0; step < levels.Length; step++)
        {
            double trend = 0;
            for (int near = step - TrendSteps; near <= step + TrendSteps; near++)
            {
                trend += levels[Math.Clamp(near, 0, levels.Length - 1)];
            }

            result[step] = (float)(levels[step] - (trend / ((2 * TrendSteps) + 1)));
        }

        float largest = Math.Min(LargestMoveDb, LargestOverMeanMove * result.Sum(Math.Abs) / Math.Max(1, result.Length));
        return Array.ConvertAll(result, move => Math.Clamp(move, -largest, largest));
    }

    private float[] CrossCorrelation(Outline reference)
    {
        var fft = new RealFft((int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(Steps + reference.Steps)));
        float[] padded = new float[fft.Size], sumRe = new float[fft.Bins], sumIm = new float[fft.Bins];
        foreach (var (own, other) in moves.Zip(reference.moves))
        {
            var (re, im) = Transform(own);
            var (otherRe, otherIm) = Transform(other);
            for (int bin = 0; bin < fft.Bins; bin++)
            {
                sumRe[bin] += (re[bin] * otherRe[bin]) + (im[bin] * otherIm[bin]);
                sumIm[bin] += (im[bin] * otherRe[bin]) - (re[bin] * otherIm[bin]);
            }
        }

        fft.Inverse(sumRe, sumIm, padded);
        return padded;

        (float[] Re, float[] Im) Transform(float[] values)
        {
            Array.Clear(padded);
            values.CopyTo(padded, 0);
            float[] re = new float[fft.Bins], im = new float[fft.Bins];
            fft.Forward(padded, re, im);
            return (re, im);
        }
    }
}
