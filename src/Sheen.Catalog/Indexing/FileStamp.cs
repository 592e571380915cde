using System.IO.Enumeration;
using Sheen.Audio;

namespace Sheen.Catalog;

/// <summary>What tells, without opening it, that a file has changed. A link has the stamp of its target.</summary>
internal readonly record struct FileStamp(long Size, long ModifiedMicroseconds)
{
    private const int LongestLink = 4096;

    /// <summary>Null when there is no such file to be reached.</summary>
    public static FileStamp? Of(string path)
    {
        try
        {
            var file = new FileInfo(path);
            if (file.Exists && file.LinkTarget is not null)
            {
                file = new FileInfo(AudioPaths.RealPath(path));
            }

            return file is { Exists: true, LinkTarget: null } ? From(file.Length, file.LastWriteTimeUtc) : null;
        }
        catch (Exception exception) when (FileErrors.IsExpected(exception))
        {
            return null;
        }
    }

    /// <summary>Whether there is a file with exactly this spelling.</summary>
    public static bool IsThere(string path) => Of(path) is not null && Folders.AsOnDisk(path) == path;

    public static FileStamp? Of(ref FileSystemEntry entry)
    {
        // Asking for the attributes costs a system call, and a link's own length is only that of the path in it.
        // An entry that cannot be looked at reports a length of 0.
        long length = entry.Length;
        return length == 0 || (length <= LongestLink && (entry.Attributes & FileAttributes.ReparsePoint) != 0)
            ? Of(entry.ToFullPath())
            : From(length, entry.LastWriteTimeUtc.UtcDateTime);
    }

    private static FileStamp From(long size, DateTime modified) =>
        new(size, (modified - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond);
}
