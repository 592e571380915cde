namespace Sheen.Audio;

/// <summary>
/// Writes WAV, AIFF or FLAC in blocks. The file appears only at <see cref="Commit"/>: disposing of the writer before that leaves
/// nothing behind, and whatever was there untouched.
/// </summary>
/// <example>
/// <code>
/// using var writer = AudioWriter.Create("take.flac", new AudioFormat(48_000, 2), bits: 24);
/// writer.Write(samples);
/// writer.Commit();
/// </code>
/// </example>
public sealed class AudioWriter : IDisposable
{
    private const int BlockSamples = 1 << 14;

    private readonly PendingFile? file;
    private readonly Stream stream;
    private readonly IEncoder encoder;
    private readonly Quantizer? quantizer;
    private readonly int[] integers;
    private bool closed;

    private AudioWriter(PendingFile? file, Stream stream, IEncoder encoder, AudioFormat format, SampleEncoding encoding)
    {
        (this.file, this.stream, this.encoder, Format, Encoding) = (file, stream, encoder, format, encoding);
        quantizer = encoding.IsInteger ? new Quantizer(encoding.Bits, format.Channels) : null;
        integers = encoding.IsInteger ? new int[BlockSamples] : [];
    }

    private enum Container
    {
        Wav,
        Aiff,
        Flac,
    }

    /// <summary>The rate and channels.</summary>
    public AudioFormat Format { get; }

    /// <summary>What the file stores. A lossy encoding becomes 24-bit, and so does float in FLAC.</summary>
    internal SampleEncoding Encoding { get; }

    /// <summary>How many samples were past full scale, or not numbers, in an integer format.</summary>
    public long ClippedSamples => quantizer?.ClippedSamples ?? 0;

    /// <summary>Names of the metadata that the file does not get.</summary>
    internal IReadOnlyCollection<string> Dropped { get; private init; } = [];

    /// <summary>Starts a file, whose extension chooses the format.</summary>
    /// <param name="path">Where the file will be. Missing folders are made.</param>
    /// <param name="format">The rate and channels.</param>
    /// <param name="bits">16, which is dithered; 24; or 32 for floating point, which FLAC stores as 24.</param>
    /// <param name="overwrite">Whether an existing file may be replaced.</param>
    /// <exception cref="IOException">The format cannot be written, the file exists, or its folder cannot be written.</exception>
    public static AudioWriter Create(string path, AudioFormat format, int bits = 24, bool overwrite = false)
    {
        ArgumentNullException.ThrowIfNull(format);
        return Create(path, format, SampleEncoding.Chosen(bits), overwrite);
    }

    /// <summary>The same with any encoding, of which the nearest that the format has is used.</summary>
    internal static AudioWriter Create(
        string path, AudioFormat format, SampleEncoding encoding, bool overwrite = false, Metadata? metadata = null)
    {
        Container container = ContainerOf(path) ?? throw NotWritable(path);
        if (container == Container.Flac && format.Channels > FlacFormat.MaxChannels)
        {
            throw new AudioException($"FLAC holds at most {FlacFormat.MaxChannels} channels, not {format.Channels}; write .wav or .aiff");
        }

        encoding = Nearest(container, encoding);
        metadata ??= new();
        var dropped = new SortedSet<string>(metadata.Unkept, StringComparer.Ordinal);
        var file = new PendingFile(path, overwrite);
        try
        {
            Stream stream = ScratchFile.InEvenPieces(file.Stream);
            IEncoder encoder = container switch
            {
                Container.Wav => new WavEncoder(stream, format, encoding, RiffMetadata.ForWav(metadata, format.SampleRate, dropped)),
                Container.Aiff => new AiffEncoder(stream, format, encoding, AiffMetadata.ForAiff(metadata, dropped)),
                _ => new FlacEncoder(stream, format, encoding.Bits, XiphMetadata.ForFlac(metadata, format, dropped)),
            };
            return new AudioWriter(file, stream, encoder, format, encoding) { Dropped = dropped };
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Starts a WAV file on a stream, which stays open.</summary>
    /// <param name="stream">Receives the file.</param>
    /// <param name="format">The rate and channels.</param>
    /// <param name="encoding">The wanted encoding.</param>
    /// <param name="frames">The length, for the header on a stream that cannot seek. Without it, that header says "to the end".</param>
    internal static AudioWriter CreateWav(Stream stream, AudioFormat format, SampleEncoding encoding, long? frames = null)
    {
        encoding = Nearest(Container.Wav, encoding);
        return new AudioWriter(null, stream, new WavEncoder(stream, format, encoding, [], frames), format, encoding);
    }

    internal static bool CanWrite(string path) => ContainerOf(path) is not null;

    /// <summary>Why a file of this name cannot be written, and which ones can.</summary>
    internal static AudioException NotWritable(string path)
    {
        string extension = Path.GetExtension(path);
        string cause = extension.ToUpperInvariant() switch
        {
            "" => "the name has no extension to choose the format by",
            ".MP3" or ".MP2" or ".OGG" or ".OGA" or ".OPUS" or ".M4A" or ".M4B" or ".AAC" or ".WMA" =>
                $"{extension} is a lossy format, which Sheen does not write",
            _ => $"Sheen does not write {extension} files",
        };
        return new AudioException($"{cause}; use .wav, .aiff or .flac");
    }

    /// <summary>Adds whole frames of interleaved samples. The file is the same however they are split into blocks.</summary>
    public void Write(ReadOnlySpan<float> samples)
    {
        ObjectDisposedException.ThrowIf(closed, this);
        if (samples.Length % Format.Channels != 0)
        {
            throw new ArgumentException($"{samples.Length} samples are not whole frames of {Format.Channels} channels.", nameof(samples));
        }

        // A write that fails leaves a gap, so nothing more may be written or committed.
        closed = true;
        while (!samples.IsEmpty)
        {
            int count = Math.Min(samples.Length, BlockSamples - (BlockSamples % Format.Channels));
            if (quantizer is null)
            {
                ((PcmEncoder)encoder).Write(samples[..count]);
            }
            else
            {
                quantizer.Quantize(samples[..count], integers);
                encoder.Write(integers.AsSpan(0, count));
            }

            samples = samples[count..];
        }

        closed = false;
    }

    /// <summary>Completes the file and moves it into its place.</summary>
    public void Commit()
    {
        ObjectDisposedException.ThrowIf(closed, this);
        closed = true;
        encoder.Finish();
        stream.Flush();
        file?.Commit();
    }

    /// <summary>Closes the writer, and throws away a file that was not committed.</summary>
    public void Dispose()
    {
        closed = true;
        (encoder as IDisposable)?.Dispose();
        file?.Dispose();
    }

    private static Container? ContainerOf(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".WAV" or ".WAVE" or ".BWF" => Container.Wav,
        ".AIF" or ".AIFF" or ".AIFC" => Container.Aiff,
        ".FLAC" => Container.Flac,
        _ => null,
    };

    private static SampleEncoding Nearest(Container container, SampleEncoding wanted) =>
        wanted.IsInteger ? SampleEncoding.Integer(Math.Clamp(wanted.Bits, 8, 32))
        : wanted.IsLossy || container == Container.Flac ? SampleEncoding.Int24
        : wanted.Bits == 64 ? SampleEncoding.Float64
        : SampleEncoding.Float32;
}
