namespace Sheen.Web;

internal static class ShortNames
{
    /// <summary>The files' names, or where two share a name, their paths from the folder that holds all.</summary>
    public static string[] Of(IEnumerable<string> paths, bool withExtension = true)
    {
        string[] plain = [.. paths.Select(path => withExtension ? Path.GetFileName(path) : Path.GetFileNameWithoutExtension(path))];
        string first = paths.FirstOrDefault() ?? "";
        int alike = paths.Select(path => path.AsSpan().CommonPrefixLength(first)).DefaultIfEmpty().Min();
        int folder = first.AsSpan(0, alike).LastIndexOfAny('/', Path.DirectorySeparatorChar) + 1;
        return [.. paths.Select((path, i) => plain.Count(name => name == plain[i]) > 1 ? path[folder..] : plain[i])];
    }
}
