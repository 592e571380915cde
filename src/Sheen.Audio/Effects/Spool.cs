using System.Runtime.InteropServices;

namespace Sheen.Audio;

/// <summary>Samples that wait in a stream between two passes, where making them again would cost more.</summary>
internal sealed class Spool(AudioFormat format, Stream stream) : AudioSource
{
    private readonly Stream writer = stream is ScratchFile ? ScratchFile.InEvenPieces(stream) : stream;
    private long written;

    public override AudioFormat Format => format;

    public override long? ExpectedFrames => written / format.Channels;

    public void Write(ReadOnlySpan<float> samples)
    {
        writer.Write(MemoryMarshal.AsBytes(samples));
        written += samples.Length;
    }

    public override int Read(Span<float> samples)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(samples[..(samples.Length - (samples.Length % Format.Channels))]);
        return stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) / (sizeof(float) * Format.Channels);
    }

    internal override bool Rewind() => OutputException.Guard(() => writer.Seek(0, SeekOrigin.Begin)) == 0;

    protected override void Dispose(bool disposing)
    {
        stream.Dispose();
        base.Dispose(disposing);
    }
}
