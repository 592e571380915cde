using System.Text;
using Sheen.Audio;

namespace Sheen.Catalog;

/// <summary>A folder with the number of readable sounds directly in it.</summary>
internal sealed record FolderCount(string Path, string Label, long Sounds);

/// <summary>How the catalogue spells folders: in full, and with a separator at the end, so that "under" means "starts with".</summary>
internal static class Folders
{
    /// <summary>Whether the <c>path</c> of a row starts with the folder ?1, as a range that an index can serve.</summary>
    public const string IsUnder = "path >= ?1 AND path < ?1 || char(1114111)";

    /// <summary>One spelling however a path was reached. A link to a file keeps its own name, as it does in a folder walk.</summary>
    public static string Canonical(string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        return AsOnDisk(File.Exists(path) && FileStamp.Of(path) is not null
            ? Path.Join(AudioPaths.RealPath(Path.GetDirectoryName(path)!), Path.GetFileName(path))
            : AudioPaths.RealPath(path));
    }

    /// <summary>Where a disk ignores letter case or the form of accents, each name as its folder lists it.</summary>
    public static string AsOnDisk(string path)
    {
        if (Path.GetDirectoryName(path) is not string parent)
        {
            return path is [char drive, ':', ..] ? char.ToUpperInvariant(drive) + path[1..] : path;
        }

        (parent, string name) = (AsOnDisk(parent), Path.GetFileName(path));
        string otherCase = name.ToUpperInvariant() is var upper && upper != name ? upper : name.ToLowerInvariant();
        if (!Path.Exists(path) || (otherCase == name ? Ascii.IsValid(name) : !Path.Exists(Path.Join(parent, otherCase))))
        {
            return Path.Join(parent, name);
        }

        try
        {
            return Path.Join(parent, Listed(name, Directory.EnumerateFileSystemEntries(parent).Select(entry => Path.GetFileName(entry))));
        }
        catch (Exception exception) when (FileErrors.IsExpected(exception))
        {
            return Path.Join(parent, name);
        }
    }

    /// <summary>The entry that a name stands for. Two names that differ by an accent are two entries.</summary>
    public static string Listed(string name, IEnumerable<string> entries)
    {
        string wanted = Folding.Of(name);
        string[] alike = [.. entries.Where(entry => Folding.Of(entry) == wanted)];
        return alike.Contains(name) ? name
            : Array.Find(alike, entry => entry.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? (alike is [string only] ? only : name);
    }

    public static string Closed(string folder) => Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar;

    public static string Of(string file) => file[..^Path.GetFileName(file.AsSpan()).Length];

    /// <summary>The folder's ancestors from the top down, and then itself.</summary>
    public static IEnumerable<string> Lineage(string folder) =>
        Enumerable.Range(1, folder.Length).Where(end => Path.EndsInDirectorySeparator(folder.AsSpan(0, end))).Select(end => folder[..end]);

    /// <summary>
    /// The folder's path from the name of the outermost indexed folder down. Words are matched against this alone, or in /home/tom
    /// every sound would be a tom.
    /// </summary>
    public static string Label(string folder, IReadOnlySet<string> roots)
    {
        string top = Lineage(folder).FirstOrDefault(roots.Contains) ?? folder;
        return folder[Of(Path.TrimEndingDirectorySeparator(top)).Length..].TrimEnd(Path.DirectorySeparatorChar);
    }

    public static int CountUnder(Database database, string folder) =>
        (int)database.Number($"SELECT count(*) FROM files WHERE folder_id IN (SELECT id FROM folders WHERE {IsUnder})", folder)!;

    public static List<FolderCount> Count(Database database) => database.List(
        "SELECT path, label, count(*) FROM files JOIN folders ON folders.id = folder_id WHERE status != 'error' GROUP BY folder_id",
        [],
        row => new FolderCount(row.Text(0), row.Text(1), row.Integer(2)));
}
