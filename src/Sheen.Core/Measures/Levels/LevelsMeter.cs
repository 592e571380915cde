using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>The <c>levels</c> columns.</summary>
internal sealed class LevelsMeter : IMeter
{
    private readonly TruePeakMeter truePeak;
    private readonly LoudnessRange range = new();
    private readonly IntegratedLoudness loudness;
    private readonly Clipping clipping;
    private readonly double[] sums;
    private readonly double[] squares;
    private double products;
    private float peak;

    public LevelsMeter(AudioFormat format, Clipping clipping)
    {
        this.clipping = clipping;
        truePeak = new TruePeakMeter(format.Channels);
        loudness = new IntegratedLoudness(format) { OnStep = range.AddStep };
        (sums, squares) = (new double[format.Channels], new double[format.Channels]);
    }

    public void Add(AudioBlock block)
    {
        peak = Math.Max(peak, block.Peak);
        loudness.Add(block);
        for (int channel = 0; channel < sums.Length; channel++)
        {
            ReadOnlySpan<float> samples = block.Channel(channel);
            truePeak.Add(channel, samples);
            var (sum, square, product) = Moments(samples, block.Channel(0));
            sums[channel] += sum;
            squares[channel] += square;
            products += channel == 1 ? product : 0;
        }
    }

    public void Finish(Analysis analysis)
    {
        analysis[LevelsMeasure.TruePeak] = 20 * Math.Log10(truePeak.Peak);
        analysis[LevelsMeasure.Crest] = 20 * Math.Log10(peak / Math.Sqrt(squares.Average() / analysis.Frames));
        analysis[LevelsMeasure.Clipped] = clipping.Total;
        analysis[LevelsMeasure.DcOffset] = sums.MaxBy(Math.Abs) / analysis.Frames;
        analysis[LevelsMeasure.Range] = range.Lu;
        if (range.Lu is null)
        {
            var (cause, why) = range.HasWindow ? (Cause.TooQuiet, "under the gate of -70 LUFS") : (Cause.TooShort, "shorter than 3 s");
            analysis.Explain(cause, $"no loudness range: {why}", LevelsMeasure.Range);
        }

        analysis[LevelsMeasure.Correlation] = Correlation(analysis.Frames);
        if (analysis.StereoCorrelation is null)
        {
            string why = sums.Length == 1 ? "one channel" : "the left or right channel is silent";
            analysis.Explain(Cause.Undefined, $"no stereo correlation: {why}", LevelsMeasure.Correlation);
        }
    }

    /// <summary>Σ x, Σ x² and Σ x·y, in double precision so that no level overflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Sum, double Square, double Product) Moments(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
    {
        Vector<double> sum = default, square = default, product = default;
        int n = 0;
        for (; n <= x.Length - Vector<float>.Count; n += Vector<float>.Count)
        {
            Vector.Widen(x.VectorAt(n), out Vector<double> x0, out Vector<double> x1);
            Vector.Widen(y.VectorAt(n), out Vector<double> y0, out Vector<double> y1);
            (sum, square, product) = (sum + (x0 + x1), square + ((x0 * x0) + (x1 * x1)), product + ((x0 * y0) + (x1 * y1)));
        }

        var total = (Sum: Vector.Sum(sum), Square: Vector.Sum(square), Product: Vector.Sum(product));
        for (; n < x.Length; n++)
        {
            total = (total.Sum + x[n], total.Square + ((double)x[n] * x[n]), total.Product + ((double)x[n] * y[n]));
        }

        return total;
    }

    /// <summary>Pearson's, so that an offset on both channels does not pass for likeness.</summary>
    private double? Correlation(long frames)
    {
        double Variance(int channel) => squares[channel] - (sums[channel] * sums[channel] / frames);
        return sums.Length > 1 && Variance(0) > 1e-12 * squares[0] && Variance(1) > 1e-12 * squares[1]
            ? Math.Clamp((products - (sums[0] * sums[1] / frames)) / (Math.Sqrt(Variance(0)) * Math.Sqrt(Variance(1))), -1, 1)
            : null;
    }
}
