using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen.Shaping;

/// <summary>
/// A filter of any gain curve, by fast convolution. Its phase is minimal, like an analogue equaliser's: it does not ring before an attack,
/// and it undoes such an equaliser in phase as well.
/// </summary>
internal sealed class MatchFilter : IShapingFilter
{
    private const double ShortestSeconds = 0.18;

    private readonly RealFft fft;
    private readonly float[] responseRe, responseIm, re, im, work;
    private readonly float[][] inputs, outputs;
    private int filled;

    public MatchFilter(AudioFormat format, Func<double, double> gainDb)
    {
        LatencyFrames = (int)BitOperations.RoundUpToPowerOf2((uint)(ShortestSeconds * format.SampleRate));
        fft = new RealFft(2 * LatencyFrames);
        (responseRe, responseIm, re, im) = (new float[fft.Bins], new float[fft.Bins], new float[fft.Bins], new float[fft.Bins]);
        work = new float[fft.Size];
        inputs = [.. Enumerable.Range(0, format.Channels).Select(_ => new float[fft.Size])];
        outputs = [.. Enumerable.Range(0, format.Channels).Select(_ => new float[LatencyFrames])];
        Design(bin => gainDb((double)bin * format.SampleRate / fft.Size));
    }

    /// <summary>One block, which is also the length of the response.</summary>
    public int LatencyFrames { get; }

    public void Process(Span<float> samples)
    {
        int channels = inputs.Length;
        for (int count; (count = Math.Min(samples.Length / channels, LatencyFrames - filled)) > 0; samples = samples[(count * channels)..])
        {
            for (int channel = 0; channel < channels; channel++)
            {
                Kernels.ExtractChannel(samples, channel, channels, inputs[channel].AsSpan(LatencyFrames + filled, count));
                Kernels.InsertChannel(outputs[channel].AsSpan(filled, count), channel, channels, samples);
            }

            filled = (filled + count) % LatencyFrames;
            for (int channel = 0; channel < channels && filled == 0; channel++)
            {
                Convolve(inputs[channel], outputs[channel]);
            }
        }
    }

    /// <summary>Folding the cepstrum onto its causal half gives the logarithm of the response with minimal phase.</summary>
    private void Design(Func<int, double> gainDb)
    {
        for (int bin = 0; bin < fft.Bins; bin++)
        {
            re[bin] = (float)(gainDb(bin) * Math.Log(10) / 20);
        }

        fft.Inverse(re, im, work);
        Kernels.Scale(work.AsSpan(1, LatencyFrames - 1), 2, work.AsSpan(1));
        work.AsSpan(LatencyFrames + 1).Clear();
        fft.Forward(work, re, im);
        for (int bin = 0; bin < fft.Bins; bin++)
        {
            (re[bin], im[bin]) = (MathF.Exp(re[bin]) * MathF.Cos(im[bin]), MathF.Exp(re[bin]) * MathF.Sin(im[bin]));
        }

        fft.Inverse(re, im, work);
        Kernels.Multiply(Windows.Hann(LatencyFrames)[(LatencyFrames / 2)..], work.AsSpan(LatencyFrames / 2, LatencyFrames / 2));
        work.AsSpan(LatencyFrames).Clear();
        fft.Forward(work, responseRe, responseIm);
    }

    /// <summary>Overlap and save: the input holds the block before and the new one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Convolve(float[] input, float[] output)
    {
        fft.Forward(input, re, im);
        for (int bin = 0; bin < re.Length; bin++)
        {
            (re[bin], im[bin]) =
                ((re[bin] * responseRe[bin]) - (im[bin] * responseIm[bin]), (re[bin] * responseIm[bin]) + (im[bin] * responseRe[bin]));
        }

        fft.Inverse(re, im, work);
        work.AsSpan(LatencyFrames).CopyTo(output);
        input.AsSpan(LatencyFrames).CopyTo(input);
    }
}
