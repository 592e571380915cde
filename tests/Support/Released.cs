namespace Sheen.Tests;

/// <summary>Files that released versions stored, one folder a version. Every later version must open them.</summary>
internal static class Released
{
    private static string Folder => Path.Combine(Repository.Root, "tests", "Released");

    /// <summary>A version has only the files whose format it changed.</summary>
    public static TheoryData<string> VersionsWith(string name) =>
        [.. Directory.GetFiles(Folder, name, SearchOption.AllDirectories).Select(file => Directory.GetParent(file)!.Name)];

    public static string File(string version, string name) => Path.Combine(Folder, version, name);
}
