using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// The fine structure of a sound's first moments, which third octaves blur: whether it rings or hisses, and how grainy its treble is.
/// This tells a tambourine from a hi-hat, and that from a shaker.
/// </summary>
internal sealed class FirstHit(AudioFormat format) : IListener, IDisposable
{
    private const double KeptSeconds = 1, HitSeconds = 0.35, GrainSeconds = 0.005, TrebleHz = 2000, OnsetShare = 0.05;

    /// <summary>Each band is judged in this many parts, so that its slope does not pass for a peak.</summary>
    private const int Parts = 3;

    private static readonly (double Start, double End)[] Moments = [(0, 0.03), (0.02, 0.08), (0.06, 0.2)];
    private static readonly double[] Edges = [150, 1000, 3000, 7000, 12_000];

    private readonly SampleBuffer kept = new();
    private int channel = -1;

    /// <summary>Keeps a second of the channel that is loudest at first, from where that block has its onset.</summary>
    public void Add(AudioBlock block)
    {
        int start = 0;
        if (channel < 0 && block.Peak > 0)
        {
            for (channel = 0; Kernels.Peak(block.Channel(channel)) < block.Peak;)
            {
                channel++;
            }

            start = OnsetOf(block.Channel(channel));
        }

        if (channel >= 0)
        {
            kept.Append(block.Channel(channel).Slice(start, Math.Min(block.Frames - start, Frames(KeptSeconds) - kept.Length)));
        }
    }

    public List<double> Finish()
    {
        Kernels.Scale(kept.Samples, 1 / Math.Max(1e-30f, Kernels.Peak(kept.Samples)), kept.Samples);
        kept.Extend(Frames(HitSeconds)).Clear();
        Span<float> hit = kept.Samples.Slice(OnsetOf(kept.Samples), Frames(HitSeconds));
        List<double> values = [];
        double floor = 1e-6 * Kernels.SumOfSquares(hit);
        foreach ((double start, double end) in Moments)
        {
            AddPeakiness(hit[Frames(start)..], Frames(end - start), floor, values);
        }

        AddGrain(hit, values);
        KeepTreble(hit);
        AddGrain(hit, values);
        return values;
    }

    public void Dispose() => kept.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int OnsetOf(ReadOnlySpan<float> samples)
    {
        int onset = 0;
        for (double least = OnsetShare * Kernels.Peak(samples); Math.Abs(samples[onset]) < least;)
        {
            onset++;
        }

        return onset;
    }

    private int Frames(double seconds) => (int)(seconds * format.SampleRate);

    /// <summary>One pole. The offset keeps it out of the slow denormal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepTreble(Span<float> samples)
    {
        float low = 0, keep = (float)Math.Exp(-Math.Tau * TrebleHz / format.SampleRate), take = 1 - keep;
        foreach (ref float sample in samples)
        {
            low = float.MultiplyAddEstimate(keep, low, (take * sample) + 1e-12f);
            sample -= low;
        }
    }

    /// <summary>For each band, ln of its power over the square of its mean magnitude: 0.24 for noise, and more for partials.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPeakiness(ReadOnlySpan<float> samples, int length, double floor, List<double> values)
    {
        RealFft fft = RealFft.ForThisThread((int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(256, length)));
        using var buffer = new SampleBuffer();
        Span<float> window = buffer.Extend(fft.Size + fft.Bins)[..fft.Size], powers = buffer.Samples[fft.Size..];
        for (int n = 0; n < window.Length; n += Vector<float>.Count)
        {
            // A trapezium over the moment, and zeros after it.
            Vector<float> at = Vector<float>.Indices + new Vector<float>(n);
            Vector<float> ramp = Vector.MinNative(at + Vector<float>.One, new Vector<float>(length) - at) * (4f / length);
            window.SetVector(n, Vector.ClampNative(ramp, Vector<float>.Zero, Vector<float>.One));
        }

        powers.Fill((float)floor);
        fft.AddPower(samples, window, powers);
        Kernels.SquareRoot(powers, powers);
        for (int band = 1; band < Edges.Length; band++)
        {
            int Bin(double part) =>
                Math.Min(fft.Bins, (int)(double.Lerp(Edges[band - 1], Edges[band], part / Parts) * fft.Size / format.SampleRate));
            double sum = 0;
            for (int part = 0; part < Parts; part++)
            {
                ReadOnlySpan<float> magnitudes = powers[Bin(part)..Bin(part + 1)];
                double mean = Kernels.Sum(magnitudes) / magnitudes.Length;
                sum += mean > 0 ? Math.Log(Kernels.SumOfSquares(magnitudes) / magnitudes.Length / (mean * mean)) : 0;
            }

            values.Add(Math.Log(0.1 + (sum / Parts)));
        }
    }

    /// <summary>Of grains of 5 ms: their kurtosis, how much each differs from its neighbours, and the first one's share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddGrain(ReadOnlySpan<float> hit, List<double> values)
    {
        int length = Frames(GrainSeconds);
        Span<float> levels = stackalloc float[hit.Length / length];
        double kurtosis = 0, unevenness = 0, weight = 1e-30;
        for (int grain = 0; grain < levels.Length; grain++)
        {
            (double squares, double fourths) = PowersOf(hit.Slice(grain * length, length));
            levels[grain] = (float)Math.Sqrt(squares);
            kurtosis += levels[grain] * Math.Log(length * fourths / (squares * squares));
        }

        for (int grain = 1; grain < levels.Length - 1; grain++)
        {
            unevenness += Math.Abs(levels[grain] - Math.Sqrt(levels[grain - 1] * levels[grain + 1]));
            weight += levels[grain - 1];
        }

        values.AddRange(kurtosis / Kernels.Sum(levels), Math.Log(0.01 + (unevenness / weight)), levels[0] / Kernels.Peak(levels));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Squares, double Fourths) PowersOf(ReadOnlySpan<float> grain)
    {
        // Its square is still a normal number.
        const float Floor = 1e-18f;
        Vector<float> squares = default, fourths = default;
        int n = 0;
        for (; n <= grain.Length - Vector<float>.Count; n += Vector<float>.Count)
        {
            Vector<float> square = Vector.MultiplyAddEstimate(grain.VectorAt(n), grain.VectorAt(n), new(Floor));
            (squares, fourths) = (squares + square, fourths + (square * square));
        }

        (double Squares, double Fourths) sums = (Vector.Sum(squares), Vector.Sum(fourths));
        foreach (double sample in grain[n..])
        {
            sums = (sums.Squares + (sample * sample), sums.Fourths + (sample * sample * sample * sample));
        }

        return sums;
    }
}
