namespace Sheen.Web;

internal static class ShortNames
{
    /// <summary>The files' names, or their paths where two share a name, as versions in different folders often do.</summary>
    public static string[] Of(IEnumerable<string> paths, bool withExtension = true)
    {
        string[] plain = [.. paths.Select(path => withExtension ? Path.GetFileName(path) : Path.GetFileNameWithoutExtension(path))];
        return [.. paths.Select((path, i) => plain.Count(name => name == plain[i]) > 1 ? path : plain[i])];
    }
}
