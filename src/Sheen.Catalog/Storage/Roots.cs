using System.IO.Enumeration;

namespace Sheen.Catalog;

/// <summary>The paths that were given to <c>index</c>, and what is left out under each. A folder has a separator at its end.</summary>
internal sealed class Roots(Database database)
{
    private List<(string Root, string Pattern)> Exclusions =>
        field ??= database.List("SELECT root, pattern FROM exclusions", [], row => (row.Text(0), row.Text(1)));

    public bool HasExclusions => Exclusions.Count > 0;

    public static List<string> Read(Database database) => database.Texts("SELECT path FROM roots ORDER BY path");

    /// <summary>The parts of a root that this catalogue holds. None means all of it.</summary>
    public List<Shard> ShardsOf(string root) => database.List(
        "SELECT number, count FROM shards WHERE root = ?1", [root], row => new Shard((int)row.Integer(0), (int)row.Integer(1)));

    /// <summary>Whether a pattern names this file or folder, or a folder above it.</summary>
    public bool Covers(string path) => HasExclusions
        && (Excludes(path) || Folders.Lineage(path).Any(folder => Excludes(Path.TrimEndingDirectorySeparator(folder))));

    private bool Excludes(string path)
    {
        foreach (var (root, pattern) in Exclusions)
        {
            if (path.Length > root.Length && path.StartsWith(root, StringComparison.Ordinal) && Matches(pattern, path, root))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A pattern without a separator fits a name at any depth, and one with a separator fits the end of a path.</summary>
    private static bool Matches(string pattern, string path, string root)
    {
        pattern = Plain(pattern).TrimEnd('/');
        string below = Plain(path[(root.Length - 1)..]);
        return !pattern.Contains('/') ? FileSystemName.MatchesSimpleExpression(pattern, Plain(Path.GetFileName(path)))
            : FileSystemName.MatchesSimpleExpression(pattern.StartsWith('*') ? pattern : $"*/{pattern.TrimStart('/')}", below)
                || (!pattern.StartsWith('*') && FileSystemName.MatchesSimpleExpression(pattern, Plain(path)))
                || FileSystemName.MatchesSimpleExpression(pattern, Plain(Path.GetFileName(root[..^1])) + below);

        static string Plain(string text) => Folding.Of(text).Replace('\\', '/');
    }
}
