using System.Text;
using Sheen.Audio;

namespace Sheen.Cli;

/// <summary>Where a command's text goes: standard output, or a file that takes its name only at <see cref="Commit"/>.</summary>
internal sealed class Destination : IDisposable
{
    private const int FlushAtLetters = 1 << 15;
    private readonly StringBuilder pending = new();
    private readonly PendingFile? file;
    private readonly Stream stream;
    private readonly string name;

    /// <param name="path">Null or "-" for standard output.</param>
    public Destination(string? path)
    {
        path = path == "-" ? null : path;
        if (path is not null && AudioFile.HasAudioExtension(path))
        {
            throw new UsageException($"-o is for this command's text, and '{path}' is no name for that; try one such as results.csv");
        }

        if (path is not null && FileErrors.Naming(path, () => HoldsBinaryData(path)))
        {
            throw new UsageException($"'{path}' holds audio or other data that is not text, so it is not replaced; choose another name");
        }

        name = path ?? "standard output";
        file = path is null ? null : FileErrors.Naming(path, () => new PendingFile(path, overwrite: true));
        stream = file?.Stream ?? StandardOutput.Open();
        IsTerminal = path is null && Terminal.IsOutput;
        HasColour = path is null && Terminal.HasColour;
        Width = path is null ? Terminal.OutputWidth : null;
    }

    public bool IsTerminal { get; }

    public bool HasColour { get; }

    /// <summary>In character cells, or null where lines may be of any length.</summary>
    public int? Width { get; }

    public void Write(string text)
    {
        if (pending.Append(text).Length >= FlushAtLetters)
        {
            Flush();
        }
    }

    public void WriteLine(string line) => Write(line + "\n");

    /// <summary>For a binary format, at once.</summary>
    public void Write(ReadOnlyMemory<byte> bytes) => FileErrors.Naming(name, () => stream.Write(bytes.Span));

    public void Flush()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(pending.ToString());
        pending.Clear();
        if (IsTerminal)
        {
            Messages.AboveStatus(() => stream.Write(bytes));
        }
        else
        {
            FileErrors.Naming(name, () => stream.Write(bytes));
        }
    }

    public void Commit()
    {
        Flush();
        FileErrors.Naming(name, () => file?.Commit());
    }

    public void Dispose() => file?.Dispose();

    /// <summary>Audio, video and catalogues have a zero byte near their start, whatever they are called. UTF-8 text has none.</summary>
    /// <remarks>Parquet has them too, but is one of the outputs.</remarks>
    private static bool HoldsBinaryData(string path)
    {
        if ((OperatingSystem.IsWindows() && PendingFile.IsDevice(path))
            || new FileInfo(AudioPaths.RealPath(path)) is not { Exists: true, Length: > 0 } existing)
        {
            return false;
        }

        Span<byte> start = stackalloc byte[4096];
        using FileStream stream = existing.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return start[..stream.Read(start)].Contains((byte)0) && !start.StartsWith(ParquetRowWriter.Magic);
    }
}
