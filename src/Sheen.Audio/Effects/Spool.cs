using System.Runtime.InteropServices;

namespace Sheen.Audio;

/// <summary>Samples that wait in a stream between two passes, where making them again would cost more.</summary>
internal sealed class Spool(AudioFormat format, Stream stream) : AudioSource
{
    public override AudioFormat Format => format;

    public override long? ExpectedFrames => stream.Length / (sizeof(float) * format.Channels);

    public void Write(ReadOnlySpan<float> samples) => stream.Write(MemoryMarshal.AsBytes(samples));

    public override int Read(Span<float> samples)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(samples[..(samples.Length - (samples.Length % Format.Channels))]);
        return stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) / (sizeof(float) * Format.Channels);
    }

    internal override bool Rewind() => stream.Seek(0, SeekOrigin.Begin) == 0;

    protected override void Dispose(bool disposing)
    {
        stream.Dispose();
        base.Dispose(disposing);
    }
}
