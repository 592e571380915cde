using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Sheen.Audio;
using Sheen.Catalog;

namespace Sheen.Web;

/// <summary>
/// Any sound as a 32-bit float WAV file, which every browser plays. It is decoded as it is read, so playing starts at once, and its length
/// is known from the catalogue, so a player can seek in it. More than two channels are mixed into one.
/// </summary>
internal sealed class PlayableWav : Stream
{
    private const int BlockFrames = 4096;

    private readonly string path;
    private readonly int sourceChannels;
    private readonly int channels;
    private readonly byte[] header;
    private readonly float[] block;
    private AudioFile? audio;

    // The decoded block, as a range of the bytes after the header.
    private long blockStart;
    private int blockBytes;

    public PlayableWav(Sound sound)
    {
        AudioFormat format = sound.Analysis!.Format;
        (path, sourceChannels, channels) = (sound.Path, format.Channels, format.Channels > 2 ? 1 : format.Channels);
        int frameBytes = channels * sizeof(float);
        long frames = Math.Min(sound.Analysis.Frames, (uint.MaxValue - 256) / frameBytes);
        using var start = new MemoryStream();
        AudioWriter.CreateWav(start, new AudioFormat(format.SampleRate, channels), SampleEncoding.Float32, frames).Dispose();
        header = start.ToArray();
        Length = header.Length + (frames * frameBytes);
        block = new float[BlockFrames * sourceChannels];
    }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; }

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (Position >= Length)
        {
            return 0;
        }

        ReadOnlySpan<byte> ready = Position < header.Length ? header.AsSpan((int)Position) : DecodedFrom(Position - header.Length);
        int count = (int)Math.Min(Math.Min(ready.Length, buffer.Length), Length - Position);
        ready[..count].CopyTo(buffer);
        Position += count;
        return count;
    }

    /// <summary>A seek far into a long file decodes all that comes before, and the listener may have moved on by then.</summary>
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        while (Position < Length && blockStart + blockBytes < Position - header.Length)
        {
            cancellationToken.ThrowIfCancellationRequested();
            DecodeNext();
        }

        return ValueTask.FromResult(Read(buffer.Span));
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + origin switch { SeekOrigin.Current => Position, SeekOrigin.End => Length, _ => 0 };

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        audio?.Dispose();
        base.Dispose(disposing);
    }

    private ReadOnlySpan<byte> DecodedFrom(long offset)
    {
        if (offset < blockStart)
        {
            audio?.Dispose();
            (audio, blockStart, blockBytes) = (null, 0, 0);
        }

        while (offset >= blockStart + blockBytes)
        {
            DecodeNext();
        }

        return MemoryMarshal.AsBytes(block.AsSpan())[(int)(offset - blockStart)..blockBytes];
    }

    private void DecodeNext()
    {
        int frames = (audio ??= AudioFile.Open(path)).Read(block);
        if (frames == 0)
        {
            throw new AudioException("the file changed while it was playing");
        }

        for (int frame = 0; frame < frames && channels != sourceChannels; frame++)
        {
            block[frame] = TensorPrimitives.Sum<float>(block.AsSpan(frame * sourceChannels, sourceChannels)) / sourceChannels;
        }

        (blockStart, blockBytes) = (blockStart + blockBytes, frames * channels * sizeof(float));
    }
}
