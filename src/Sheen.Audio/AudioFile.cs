namespace Sheen.Audio;

/// <summary>
/// An audio file, read from start to end: WAV, AIFF, FLAC, MP3, Ogg Vorbis, Opus, AAC, ALAC or CAF. The content decides the
/// format, not the name. Channels come in WAV order.
/// </summary>
/// <example>
/// <code>
/// using var audio = AudioFile.Open("snare.wav");
/// float[] block = new float[4096 * audio.Format.Channels];
/// int frames = audio.Read(block);
/// </code>
/// </example>
public sealed class AudioFile : AudioSource
{
    private readonly ByteReader input;
    private readonly Func<ByteReader, Decoder> openDecoder;
    private Decoder decoder;
    private bool moved;
    private bool disposed;

    private AudioFile(ByteReader input, Func<ByteReader, Decoder> openDecoder) =>
        (this.input, this.openDecoder, decoder) = (input, openDecoder, openDecoder(input));

    /// <inheritdoc/>
    public override AudioFormat Format => decoder.Format;

    /// <inheritdoc/>
    public override long? ExpectedFrames => decoder.ExpectedFrames;

    /// <inheritdoc/>
    public override string? Note => decoder.Note;

    /// <summary>How the file stores its samples.</summary>
    internal SampleEncoding Encoding => decoder.Encoding;

    /// <summary>The codec's everyday name, such as <c>PCM</c>, <c>FLAC</c> or <c>MP3</c>.</summary>
    internal string Codec => decoder.Codec;

    internal bool CanRewind => input.CanRewind;

    /// <summary>Opens a file and reads its header.</summary>
    /// <exception cref="AudioException">The file is not audio, is damaged, or is past the limits of <see cref="AudioFormat"/>.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The file may not be read.</exception>
    public static AudioFile Open(string path) => Open(OpenStream(path));

    /// <summary>Reads a file from a stream's current position. From a pipe, a WAV file's samples are handed over as they arrive.</summary>
    /// <param name="stream">The file's bytes. It need not be seekable.</param>
    /// <param name="leaveOpen">Whether the stream stays open when the file is disposed of, or fails to open.</param>
    /// <exception cref="AudioException">
    /// The bytes are not audio, are damaged, or are past the limits of <see cref="AudioFormat"/>.
    /// </exception>
    public static AudioFile Open(Stream stream, bool leaveOpen = false) => Open(stream, leaveOpen, FormatDetector.Open);

    /// <summary>Reads bare little-endian samples, such as <see cref="SampleEncoding.Int16"/>, as they arrive.</summary>
    internal static AudioFile OpenRaw(Stream stream, AudioFormat format, SampleEncoding encoding, bool leaveOpen = false)
    {
        var layout = new PcmLayout(encoding.IsFloat ? PcmKind.Float : PcmKind.Signed, encoding.Bits / 8, BigEndian: false);
        return Open(stream, leaveOpen, input => new PcmDecoder(input, format, layout, byteCount: null));
    }

    internal static FileStream OpenStream(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    /// <summary>Whether a name is that of an audio file.</summary>
    internal static bool HasAudioExtension(ReadOnlySpan<char> path) => Extensions.IsAudio(path);

    /// <summary>For bare samples, before any is read: the format whose header they begin with, if they do.</summary>
    internal string? HeaderAhead() => FormatDetector.NameOf(input.Peek(12));

    /// <summary>The file's loops, markers, tags and pictures. A pipe gives none.</summary>
    internal Metadata ReadMetadata() => MetadataReader.Read(input);

    /// <inheritdoc/>
    public override int Read(Span<float> samples)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        int channels = Format.Channels;
        if (samples.Length < channels)
        {
            throw new ArgumentException($"There must be room for one frame of {channels} samples.", nameof(samples));
        }

        int frames = decoder.Read(samples[..(samples.Length - (samples.Length % channels))]);
        moved |= frames > 0;
        if (decoder.ChannelOrder is int[] order)
        {
            AppleLayout.Reorder(samples[..(frames * channels)], order);
        }

        return frames;
    }

    internal override bool Rewind()
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        if (moved)
        {
            input.Seek(CanRewind ? 0 : throw new InvalidOperationException("This audio came from a pipe and has been read already."));
            Decoder old = decoder;
            (decoder, moved) = (openDecoder(input), false);
            old.Dispose();
            return Format == old.Format ? true : throw Refusal.Changed();
        }

        return true;
    }

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        if (disposing && !disposed)
        {
            disposed = true;
            decoder.Dispose();
            input.Dispose();
        }

        base.Dispose(disposing);
    }

    private static AudioFile Open(Stream stream, bool leaveOpen, Func<ByteReader, Decoder> openDecoder)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var input = new ByteReader(stream, leaveOpen);
        try
        {
            return new AudioFile(input, openDecoder);
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }
}
