using System.Buffers;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// Walks through a source in checked blocks. Every block but the last has the same size, whatever the source hands over at a time,
/// so no result depends on that.
/// </summary>
internal sealed class AudioBlock(AudioSource source) : IDisposable
{
    public const int MaxFrames = 8192;

    private readonly int channels = source.Format.Channels;
    private readonly float[] interleaved = ArrayPool<float>.Shared.Rent(MaxFrames * source.Format.Channels);
    private float[]? planar;
    private bool ended;

    /// <summary>How many frames came before this block.</summary>
    public long Start { get; private set; }

    public int Frames { get; private set; }

    /// <summary>The largest magnitude in this block.</summary>
    public float Peak { get; private set; }

    public ReadOnlySpan<float> Interleaved => interleaved.AsSpan(0, Frames * channels);

    /// <summary>The channels one after another.</summary>
    public ReadOnlySpan<float> Planar => (planar ?? interleaved).AsSpan(0, Frames * channels);

    public ReadOnlySpan<float> Channel(int channel) => Planar.Slice(channel * Frames, Frames);

    /// <summary>Moves to the next block. False at the end, where <see cref="Start"/> is the source's length.</summary>
    /// <exception cref="AudioException">A sample is NaN or infinite.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool ReadNext(CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        Start += Frames;
        for (Frames = 0; Frames < MaxFrames && !ended;)
        {
            Span<float> room = interleaved.AsSpan(Frames * channels, (MaxFrames - Frames) * channels);
            int read = Start + Frames == 0 ? source.ReadFirst(room) : source.Read(room);
            Frames += read;
            ended = read == 0;
        }

        Peak = Kernels.Peak(Interleaved);
        if (!float.IsFinite(Peak))
        {
            throw NotFinite();
        }

        if (channels > 1)
        {
            planar ??= ArrayPool<float>.Shared.Rent(MaxFrames * channels);
            for (int channel = 0; channel < channels; channel++)
            {
                Kernels.ExtractChannel(Interleaved, channel, channels, planar.AsSpan(channel * Frames, Frames));
            }
        }

        return Frames > 0;
    }

    public void Dispose()
    {
        ArrayPool<float>.Shared.Return(interleaved);
        if (planar is not null)
        {
            ArrayPool<float>.Shared.Return(planar);
        }
    }

    private AudioException NotFinite()
    {
        int index = Array.FindIndex(interleaved, sample => !float.IsFinite(sample));
        return AudioException.NotFinite(interleaved[index], Start + (index / channels), source.Format);
    }
}
