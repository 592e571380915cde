using System.Numerics;
using Sheen.Signal;

namespace Sheen.Comparing;

/// <summary>A stem in the masking model's form: mono, at its rate, in 16-bit units, and silent for ever after its end.</summary>
internal sealed class StemInput : IDisposable
{
    public const int ChunkSeconds = 2;
    public const float FullScale = 32_768;

    private const int Rate = CriticalBandMasking.SampleRate;
    private const double CancellingShare = 0.1;

    private readonly AudioBlock block;
    private readonly AudioFormat format;
    private readonly SampleBuffer mono = new();
    private readonly Resampler? resampler;

    // What the resampler sees on each side of a chunk. It is a whole number of frames at both rates.
    private readonly int margin;
    private bool ended;

    public StemInput(AudioSource source)
    {
        (block, format) = (new AudioBlock(source), source.Format);
        if (format.SampleRate != Rate)
        {
            int period = format.SampleRate / (int)BigInteger.GreatestCommonDivisor(format.SampleRate, Rate);
            resampler = Resampler.For(format.SampleRate, Rate);
            margin = period * (int)Math.Ceiling(0.02 * format.SampleRate / period);
            mono.Extend(margin).Clear();
        }
    }

    /// <summary>The length, once the end has been met.</summary>
    public double? Seconds => ended ? (double)block.Start / format.SampleRate : null;

    public bool HasSound { get; private set; }

    /// <summary>Fills the target with the next <see cref="ChunkSeconds"/>.</summary>
    public void Read(Span<float> target, CancellationToken cancellation)
    {
        int chunk = ChunkSeconds * format.SampleRate, wanted = chunk + (2 * margin);
        while (mono.Length < wanted && !ended)
        {
            ended = !block.ReadNext(cancellation);
            HasSound |= block.Peak > 0;
            Fold(mono.Extend(block.Frames));
        }

        mono.Extend(Math.Max(0, wanted - mono.Length)).Clear();
        ReadOnlySpan<float> samples = mono.Samples[..wanted];
        if (Kernels.Peak(samples) == 0)
        {
            target.Clear();
        }
        else if (resampler is null)
        {
            samples.CopyTo(target);
        }
        else
        {
            using SampleBuffer input = new(), output = new();
            input.Append(samples);
            resampler.Resample(input.Samples, output.Extend(resampler.OutputLength(wanted)));
            output.Samples.Slice(resampler.OutputLength(margin), target.Length).CopyTo(target);
        }

        mono.Discard(chunk);
    }

    public void Dispose()
    {
        block.Dispose();
        mono.Dispose();
    }

    /// <summary>The mean of the channels or, where they cancel, the strongest.</summary>
    private void Fold(Span<float> target)
    {
        target.Clear();
        (int Channel, double Energy) strongest = default;
        for (int channel = 0; channel < format.Channels; channel++)
        {
            Kernels.AddScaled(block.Channel(channel), FullScale / format.Channels, target);
            double energy = format.Channels > 1 ? Kernels.SumOfSquares(block.Channel(channel)) : 0;
            strongest = energy > strongest.Energy ? (channel, energy) : strongest;
        }

        if (Kernels.SumOfSquares(target) < CancellingShare * strongest.Energy * Math.Pow(FullScale / format.Channels, 2))
        {
            Kernels.Scale(block.Channel(strongest.Channel), FullScale, target);
        }
    }
}
