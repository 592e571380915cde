using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sheen.Signal;

/// <summary>
/// The largest magnitude of the wave between and at its samples, by fourfold oversampling as in ITU-R BS.1770-4 annex 2.
/// The sound is taken to be silent beyond its ends. It allocates only when it is made, and any block size gives the same result.
/// </summary>
internal sealed class TruePeakMeter(int channels)
{
    // Twice the standard's example filter, which keeps the interpolation within 0.1 dB up to 0.42 of the rate.
    private const int Taps = 24;
    private const int Pairs = Taps / 2;
    private const int Kept = Taps - 1;
    private const int Chunk = 512;

    private static readonly (float Half, float Even, float Odd)[] Weights = Design();
    private static readonly float LargestGain = Weights.Sum(tap => 2 * Math.Max(Math.Abs(tap.Half), Math.Abs(tap.Even)));

    private readonly float[] histories = new float[channels * Kept];
    private readonly float[] work = new float[Kept + Chunk + Vector<float>.Count];
    private float peak;

    /// <summary>The true peak of all channels so far, where full scale is 1. More samples may follow.</summary>
    public float Peak
    {
        get
        {
            float result = peak;
            for (int channel = 0; channel < channels; channel++)
            {
                History(channel).CopyTo(work);
                work.AsSpan(Kept, Kept).Clear();
                result = Math.Max(result, Between(Kept));
            }

            return result;
        }
    }

    public static float Of(ReadOnlySpan<float> interleaved, int channels)
    {
        var meter = new TruePeakMeter(channels);
        meter.AddInterleaved(interleaved);
        return meter.Peak;
    }

    public void AddInterleaved(ReadOnlySpan<float> frames)
    {
        for (int count; (count = Math.Min(Chunk, frames.Length / channels)) > 0; frames = frames[(count * channels)..])
        {
            for (int channel = 0; channel < channels; channel++)
            {
                Kernels.ExtractChannel(frames, channel, channels, work.AsSpan(Kept, count));
                Advance(channel, count);
            }
        }
    }

    /// <summary>Adds the next samples of one channel.</summary>
    public void Add(int channel, ReadOnlySpan<float> samples)
    {
        for (int count; (count = Math.Min(Chunk, samples.Length)) > 0; samples = samples[count..])
        {
            samples[..count].CopyTo(work.AsSpan(Kept));
            Advance(channel, count);
        }
    }

    /// <summary>
    /// The point halfway has a symmetric filter, and those at one and three quarters mirror each other. So all three come from the sums and
    /// differences of sample pairs, and the larger of the two quarters is |even part| + |odd part|.
    /// </summary>
    private static (float Half, float Even, float Odd)[] Design()
    {
        double[] taps = KaiserSinc.LowPass((4 * Taps) + 1, cutoff: 0.125, beta: 5);
        var weights = new (float, float, float)[Pairs];
        for (int pair = 0; pair < Pairs; pair++)
        {
            double early = taps[(4 * pair) + 1], late = taps[(4 * pair) + 3];
            weights[pair] = ((float)(4 * taps[(4 * pair) + 2]), (float)(2 * (early + late)), (float)(2 * (early - late)));
        }

        return weights;
    }

    private Span<float> History(int channel) => histories.AsSpan(channel * Kept, Kept);

    private void Advance(int channel, int count)
    {
        History(channel).CopyTo(work);
        float largest = Kernels.Peak(work.AsSpan(0, Kept + count));

        // Most of a sound lies too far under its peak for any point between samples to reach it.
        if (1.01f * LargestGain * largest > peak)
        {
            peak = Math.Max(Math.Max(peak, largest), Between(count));
        }

        work.AsSpan(count, Kept).CopyTo(History(channel));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Between(int count)
    {
        ReadOnlySpan<float> samples = work;
        ReadOnlySpan<(float Half, float Even, float Odd)> weights = Weights;
        Vector<float> largest = default;
        for (int start = 0; start < count; start += Vector<float>.Count)
        {
            Vector<float> half = default, even = default, odd = default;
            for (int pair = 0; pair < weights.Length; pair++)
            {
                Vector<float> before = samples.VectorAt(start + pair), after = samples.VectorAt(start + Kept - pair);
                half = Vector.MultiplyAddEstimate(before + after, new(weights[pair].Half), half);
                even = Vector.MultiplyAddEstimate(before + after, new(weights[pair].Even), even);
                odd = Vector.MultiplyAddEstimate(before - after, new(weights[pair].Odd), odd);
            }

            Vector<float> wanted = Vector.AsVectorSingle(Vector.LessThan(Vector<int>.Indices, new(count - start)));
            largest = Vector.MaxNative(largest, Vector.MaxNative(Vector.Abs(half), Vector.Abs(even) + Vector.Abs(odd)) & wanted);
        }

        float result = 0;
        for (int lane = 0; lane < Vector<float>.Count; lane++)
        {
            result = Math.Max(result, largest[lane]);
        }

        return result;
    }
}
