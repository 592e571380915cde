namespace Sheen;

/// <summary>Audio that is read from start to end, in blocks of interleaved samples whose full scale is 1.</summary>
/// <remarks>
/// A file or samples in memory that were analysed before, or read to their end, start again for the next analysis or effect.
/// A pipe cannot, and throws <see cref="InvalidOperationException"/>.
/// </remarks>
public abstract class AudioSource : IDisposable
{
    private bool taken;

    /// <summary>The sample rate and channel layout.</summary>
    public abstract AudioFormat Format { get; }

    /// <summary>How many frames the source claims to hold, if it says. Good for a progress bar; a damaged file holds fewer.</summary>
    public virtual long? ExpectedFrames => null;

    /// <summary>What a user should know about the audio read so far, such as that the file is cut short.</summary>
    public virtual string? Note => null;

    /// <summary>Reads interleaved samples that are already in memory, without copying them first.</summary>
    /// <exception cref="ArgumentException">The samples are not a whole number of frames.</exception>
    public static AudioSource FromSamples(ReadOnlyMemory<float> samples, AudioFormat format) => new MemorySource(samples, format);

    /// <summary>Reads the next frames. It may return fewer than fit, as a pipe does.</summary>
    /// <param name="samples">Receives interleaved samples. It must have room for at least one frame.</param>
    /// <returns>The number of frames read, which is 0 only at the end.</returns>
    /// <exception cref="AudioException">The audio cannot be decoded.</exception>
    public abstract int Read(Span<float> samples);

    /// <summary>Closes the source.</summary>
    public void Dispose()
    {
        Dispose(true);
        GC.SuppressFinalize(this);
    }

    /// <summary>The first read of a pass over the sound.</summary>
    internal int ReadFirst(Span<float> samples)
    {
        _ = taken && Rewind();
        taken = true;
        int frames = Read(samples);
        return frames == 0 && Rewind() ? Read(samples) : frames;
    }

    /// <summary>Goes back to the first frame. False for a caller's own source, which stays where the caller has put it.</summary>
    internal virtual bool Rewind() => false;

    /// <summary>Releases what the source holds.</summary>
    protected virtual void Dispose(bool disposing)
    {
    }

    private sealed class MemorySource : AudioSource
    {
        private readonly ReadOnlyMemory<float> all;
        private ReadOnlyMemory<float> remaining;

        public MemorySource(ReadOnlyMemory<float> samples, AudioFormat format)
        {
            ArgumentNullException.ThrowIfNull(format);
            if (samples.Length % format.Channels != 0)
            {
                throw new ArgumentException(
                    $"{samples.Length} samples are not whole frames of {format.Channels} channels.", nameof(samples));
            }

            remaining = all = samples;
            Format = format;
            ExpectedFrames = samples.Length / format.Channels;
        }

        public override AudioFormat Format { get; }

        public override long? ExpectedFrames { get; }

        public override int Read(Span<float> samples)
        {
            int frames = Math.Min(samples.Length, remaining.Length) / Format.Channels;
            remaining.Span[..(frames * Format.Channels)].CopyTo(samples);
            remaining = remaining[(frames * Format.Channels)..];
            return frames;
        }

        internal override bool Rewind()
        {
            remaining = all;
            return true;
        }
    }
}
