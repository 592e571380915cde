namespace Sheen.Audio;

/// <summary>
/// An output that is written beside its place and renamed by <see cref="Commit"/>, so that a failure, a full disk or an
/// interruption leaves whatever was there untouched.
/// </summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string path;
    private readonly string? temporaryPath;
    private readonly bool overwrite;
    private bool committed;

    /// <exception cref="IOException">The file exists and may not be replaced, or its folder cannot be written.</exception>
    public PendingFile(string path, bool overwrite)
    {
        this.overwrite = overwrite;
        this.path = Path.GetFullPath(path);
        if (!(OperatingSystem.IsWindows() && IsDevice(this.path)) && Directory.Exists(this.path))
        {
            throw new AudioException(FileErrors.IsFolder);
        }

        if (IsDevice(this.path))
        {
            Stream = OpenInPlace(this.path);
            return;
        }

        var existing = new FileInfo(this.path);
        if (existing.Exists && !overwrite)
        {
            throw new AudioException("the file exists; choose another name, or replace it with --force");
        }

        // Only opening it tells a named pipe from an empty file.
        if (existing is { Exists: true, Length: 0 } && !OperatingSystem.IsWindows())
        {
            Stream = OpenInPlace(this.path);
            if (!Stream.CanSeek)
            {
                return;
            }

            Stream.Dispose();
        }

        // Renaming onto a link would replace the link and leave its target stale.
        this.path = existing.LinkTarget is null ? this.path : existing.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        string folder = Path.GetDirectoryName(this.path)!;
        if (File.Exists(folder))
        {
            throw new AudioException($"'{Path.GetFileName(folder)}' is a file, not a folder; choose another place");
        }

        Directory.CreateDirectory(folder);
        Stream = new ScratchFile(folder);
        temporaryPath = Stream.Name;
    }

    public FileStream Stream { get; }

    /// <summary>Such as /dev/null, /dev/stdout or NUL, which a rename would destroy or cannot reach.</summary>
    public static bool IsDevice(string path) => OperatingSystem.IsWindows()
        ? Path.GetFullPath(path) is ['\\', '\\', '.', '\\', _, not ':', ..]
        : Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd" or "/proc/self/fd";

    public void Commit()
    {
        bool replaces = temporaryPath is not null && File.Exists(path);

        // Only where an old file is at stake is it worth waiting for the disk.
        Stream.Flush(flushToDisk: replaces);
        Stream.Dispose();
        if (temporaryPath is not null)
        {
            if (replaces && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(temporaryPath, File.GetUnixFileMode(path));
            }

            File.Move(temporaryPath, path, overwrite);
        }

        committed = true;
    }

    public void Dispose()
    {
        if (committed)
        {
            return;
        }

        Stream.Dispose();
        if (temporaryPath is not null)
        {
            File.Delete(temporaryPath);
        }
    }

    private static FileStream OpenInPlace(string path) => new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
}
