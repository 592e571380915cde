using Sheen.Signal;

namespace Sheen.Clarity;

/// <summary>One excerpt as it arrives, and its way to the mono signal at 44.1 kHz that the model takes.</summary>
internal sealed class ExcerptAudio(AudioFormat format, long startFrame) : IDisposable
{
    public const int Seconds = 10;

    private const double CancellingShare = 0.1;

    // Ten seconds of 64 channels at 768 kHz would take 2 GB. Past this, only the channel that starts strongest is kept beside the mean.
    private const long MaxKeptSamples = 8 << 20;

    private readonly SampleBuffer mean = new();
    private readonly SampleBuffer[] kept = SampleBuffer.Many(KeptChannels(format));
    private readonly double[] energies = new double[format.Channels];
    private int? keptChannel;

    public int Frames => mean.Length;

    public int Room => (Seconds * format.SampleRate) - Frames;

    /// <summary>The memory that a whole excerpt takes, with the pool's rounding up.</summary>
    public static long Bytes(AudioFormat format) =>
        (2L * sizeof(float) * Seconds * format.SampleRate * (1 + KeptChannels(format)))
        + (format.SampleRate == MaskingModel.SampleRate ? 0 : 2 << 20);

    public void Append(AudioBlock block, int offset, int count)
    {
        Span<float> sum = mean.Extend(count);
        Kernels.Scale(block.Channel(0).Slice(offset, count), 1f / format.Channels, sum);
        for (int channel = 0; channel < format.Channels && kept.Length > 0; channel++)
        {
            ReadOnlySpan<float> samples = block.Channel(channel).Slice(offset, count);
            Kernels.AddScaled(samples, channel == 0 ? 0 : 1f / format.Channels, sum);
            energies[channel] += Kernels.SumOfSquares(samples);
        }

        keptChannel ??= block.Peak > 0 && kept.Length == 1 ? Strongest() : null;
        for (int i = 0; i < kept.Length; i++)
        {
            kept[i].Append(block.Channel(keptChannel ?? i).Slice(offset, count));
        }
    }

    public ClarityExcerpt Score(AnalysisOptions options)
    {
        bool cancel = kept.Length > 0 && Kernels.SumOfSquares(mean.Samples) < CancellingShare * energies.Average() / format.Channels;
        Span<float> mono = (cancel ? kept[kept.Length == 1 ? 0 : Strongest()] : mean).Samples;
        using var resampled = new SampleBuffer();
        if (format.SampleRate != MaskingModel.SampleRate)
        {
            var resampler = Resampler.For(format.SampleRate, MaskingModel.SampleRate);
            resampler.Resample(mono, resampled.Extend(resampler.OutputLength(mono.Length)));
            mono = resampled.Samples;
        }

        ClarityExcerpt excerpt =
            ExcerptScorer.ForThisThread(options.ClarityModel).Score(mono, (double)startFrame / format.SampleRate, options);
        excerpt.ChannelsCancel = cancel;
        return excerpt;
    }

    public void Dispose() => SampleBuffer.Release([mean, .. kept]);

    private static int KeptChannels(AudioFormat format) =>
        format.Channels == 1 ? 0 : (long)Seconds * format.SampleRate * format.Channels <= MaxKeptSamples ? format.Channels : 1;

    private int Strongest() => Array.IndexOf(energies, energies.Max());
}
