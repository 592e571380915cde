using Sheen.Clarity;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// Splits a sound into transient, steady and residual parts, which sum to it: the separation behind the clarity score, at the sound's own
/// rate and on each channel. Memory does not grow with length.
/// </summary>
/// <example>
/// <code>
/// using var stems = new StemSeparator(audio);
/// while (stems.Read(transient, steady, residual) is > 0 and int frames) { … }
/// </code>
/// </example>
public sealed class StemSeparator : IDisposable
{
    private readonly AudioBlock block;
    private readonly AudioFormat format;
    private Separator[] channels = [];
    private bool ended;
    private bool disposed;

    /// <summary>Reads from a source, which stays the caller's to dispose.</summary>
    public StemSeparator(AudioSource source)
    {
        ArgumentNullException.ThrowIfNull(source);
        block = new AudioBlock(source);
        format = source.Format;
    }

    private int Ready => channels.Length == 0 ? 0 : channels[0].Residual.Length;

    /// <summary>
    /// Writes the next frames of each part, interleaved as the source is. Each span must have room for at least one frame.
    /// </summary>
    /// <returns>The number of frames, which is 0 only at the end.</returns>
    /// <exception cref="AudioException">The sound cannot be decoded, or a sample is NaN or infinite.</exception>
    public int Read(Span<float> transient, Span<float> steady, Span<float> residual)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        int room = Math.Min(transient.Length, Math.Min(steady.Length, residual.Length)) / format.Channels;
        if (room == 0)
        {
            throw new ArgumentException($"Each part needs room for one frame of {format.Channels} samples.");
        }

        while (Ready == 0 && !ended)
        {
            SplitNextBlock();
        }

        int frames = Math.Min(room, Ready);
        for (int channel = 0; channel < channels.Length; channel++)
        {
            Separator parts = channels[channel];
            Kernels.InsertChannel(parts.Transient.Samples[..frames], channel, channels.Length, transient);
            Kernels.InsertChannel(parts.Steady.Samples[..frames], channel, channels.Length, steady);
            Kernels.InsertChannel(parts.Residual.Samples[..frames], channel, channels.Length, residual);
            parts.Discard(frames);
        }

        return frames;
    }

    /// <summary>Returns the working memory.</summary>
    public void Dispose()
    {
        if (!disposed)
        {
            disposed = true;
            block.Dispose();
            Array.ForEach(channels, channel => channel.Dispose());
        }
    }

    private void SplitNextBlock()
    {
        ended = !block.ReadNext();
        if (channels.Length == 0 && !ended)
        {
            channels = [.. Enumerable.Range(0, format.Channels).Select(_ => new Separator(format.SampleRate))];
        }

        for (int channel = 0; channel < channels.Length; channel++)
        {
            channels[channel].Write(block.Channel(channel));
            if (ended)
            {
                channels[channel].Complete();
            }
        }
    }
}
