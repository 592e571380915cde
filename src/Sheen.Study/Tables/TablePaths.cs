namespace Sheen.Study;

/// <summary>Audio paths as people type them into a table: relative to it, perhaps on another system or in another letter case.</summary>
internal static class TablePaths
{
    /// <summary>The file's full path, or null if there is none.</summary>
    public static string? Find(InputTable table, string written)
    {
        string folder = table.Folder;
        if (File.Exists(Path.Combine(folder, written)))
        {
            return Path.GetFullPath(written, folder);
        }

        string slashed = written.Replace('\\', '/');
        string? found = Path.GetPathRoot(slashed) is { Length: > 0 } root ? root : folder;
        foreach (string name in slashed[(Path.GetPathRoot(slashed) ?? "").Length..].Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            found = found is null || !Directory.Exists(found) ? null
                : Path.Exists(Path.Combine(found, name)) ? Path.Combine(found, name)
                : OnlyMatch(found, name);
        }

        return File.Exists(found) ? Path.GetFullPath(found) : null;
    }

    private static string? OnlyMatch(string folder, string name) =>
        Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions())
            .Where(entry => Path.GetFileName(entry).Normalize().Equals(name.Normalize(), StringComparison.OrdinalIgnoreCase))
            .ToArray() is [string only] ? only : null;
}
