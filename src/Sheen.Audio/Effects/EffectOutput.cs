namespace Sheen.Audio;

/// <summary>Where an effect's result goes.</summary>
internal interface IEffectOutput
{
    /// <summary>How the samples will be stored.</summary>
    SampleEncoding Encoding { get; }

    /// <summary>The input's, which is carried over.</summary>
    Metadata Metadata => new();

    /// <summary>Names of the parts of it that are not.</summary>
    IReadOnlyCollection<string> Dropped => [];

    Spool CreateSpool();

    /// <summary>Throws away what has been written, and returns what takes the samples.</summary>
    Action<Span<float>> Begin();

    void Commit();
}

/// <summary>A caller's buffer, which the caller keeps fixed. It is its own spool, since each sample is read before it is written.</summary>
internal sealed unsafe class BufferOutput(AudioFormat format, float* samples, long length) : IEffectOutput
{
    public SampleEncoding Encoding => SampleEncoding.Float32;

    public Spool CreateSpool() =>
        new(format, new UnmanagedMemoryStream((byte*)samples, length * sizeof(float), length * sizeof(float), FileAccess.ReadWrite));

    public Action<Span<float>> Begin()
    {
        Spool spool = CreateSpool();
        return block => spool.Write(block);
    }

    public void Commit()
    {
    }
}

internal sealed class FileOutput : IEffectOutput, IDisposable
{
    private readonly Func<AudioWriter> open;
    private readonly AudioFormat format;
    private readonly string spoolFolder;
    private AudioWriter? writer;

    /// <summary>Claims the file at once, so that a bad name fails before any work is done.</summary>
    public FileOutput(AudioFile input, string inputPath, string path, EffectOptions options)
    {
        Metadata = input.CanRewind
            ? input.ReadMetadata()
            : throw new AudioException("an effect reads its input twice, so it needs a file, not a pipe");
        open = () => AudioPaths.AreSame(inputPath, path)
            ? throw new AudioException("this is the input, which is never replaced; choose another name")
            : AudioWriter.Create(path, input.Format, options.EncodingFor(input.Encoding), options.Overwrite, Metadata);
        writer = OutputException.Guard(open);
        (format, Encoding, Dropped) = (input.Format, writer.Encoding, writer.Dropped);
        spoolFolder = Path.GetDirectoryName(AudioPaths.RealPath(path))!;
    }

    public SampleEncoding Encoding { get; }

    public Metadata Metadata { get; }

    public IReadOnlyCollection<string> Dropped { get; }

    /// <summary>Beside the output, since the system's temporary folder may live in memory.</summary>
    public Spool CreateSpool() => OutputException.Guard(() =>
    {
        var file = new ScratchFile(spoolFolder, FileOptions.DeleteOnClose);
        if (!OperatingSystem.IsWindows())
        {
            // Without a name it cannot outlive the process, however that ends.
            File.Delete(file.Name);
        }

        return new Spool(format, file);
    });

    public Action<Span<float>> Begin()
    {
        Dispose();
        writer = OutputException.Guard(open);
        return OutputException.Guard(writer.Write);
    }

    public void Commit() => OutputException.Guard(() =>
    {
        writer!.Commit();
        return true;
    });

    public void Dispose()
    {
        writer?.Dispose();
        writer = null;
    }
}
