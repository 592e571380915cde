using System.Text.RegularExpressions;

namespace Sheen.Tests;

/// <summary>The direction of dependencies, as docs/architecture.md draws it.</summary>
public sealed partial class WallTests
{
    private static readonly string Source = Path.Combine(Repository.Root, "src");

    private static readonly (string Path, string Code)[] Files =
    [
        .. from path in Directory.EnumerateFiles(Source, "*.cs", SearchOption.AllDirectories)
           select (Path.GetRelativePath(Source, path).Replace('\\', '/'), CommentOrText().Replace(File.ReadAllText(path), " ")),
    ];

    [Theory]
    [InlineData("Core")]
    [InlineData("Rows", "Core")]
    [InlineData("Audio", "Core")]
    [InlineData("Plugin", "Core")]
    [InlineData("Native", "Audio", "Rows")]
    [InlineData("Catalog", "Core", "Audio")]
    [InlineData("Study", "Core", "Audio", "Rows")]
    [InlineData("Web", "Core", "Audio", "Rows", "Catalog", "Study")]
    public void A_project_refers_only_to_those_below_it(string project, params string[] allowed) => Assert.All(
        ProjectReference().Matches(File.ReadAllText(Path.Combine(Source, $"Sheen.{project}", $"Sheen.{project}.csproj"))),
        match => Assert.Contains(match.Groups[1].Value, allowed));

    [Theory]
    [InlineData("Signal", "Analysis", "FrontEnds", "Measures", "Comparing", "Shaping")]
    [InlineData("FrontEnds", "Measures", "Comparing", "Shaping")]
    [InlineData("Measures", "Comparing", "Shaping")]
    [InlineData("Comparing", "Shaping")]
    public void A_layer_of_the_core_names_no_type_of_a_later_one(string layer, params string[] later)
    {
        HashSet<string> own = [.. Under(layer).SelectMany(file => Names(AnyType(), file.Code))];

        // The types in a folder's own namespace are the next test's.
        HashSet<string> barred =
        [
            .. later.SelectMany(Under).Where(file => !FolderNamespace().IsMatch(file.Code))
                .SelectMany(file => Names(OuterType(), file.Code)).Except(own),
        ];
        Assert.NotEmpty(barred);
        Assert.Empty(
            from file in Under(layer) from name in Names(TypeUse(), file.Code) where barred.Contains(name) select (file.Path, name));
    }

    [Fact]
    public void A_folders_own_namespace_is_used_nowhere_else()
    {
        var parts = (
            from file in Files
            let space = FolderNamespace().Match(file.Code).Groups[1].Value
            where space is not ("" or "Signal") && file.Path.StartsWith("Sheen.Core/", StringComparison.Ordinal)
            from type in Names(OuterType(), file.Code)
            group type by space).ToList();
        Assert.Contains("Separator", parts.Single(part => part.Key == "Clarity"));
        Assert.Contains("TiltFilter", parts.Single(part => part.Key == "Shaping"));
        Assert.Empty(
            from part in parts
            let use = new Regex($@"\bSheen\.{part.Key}\b|\b{part.Key}\.({string.Join('|', part)})\b")
            from file in Files
            where !(file.Path.StartsWith("Sheen.Core/", StringComparison.Ordinal) && file.Path.Split('/').Contains(part.Key))
            where use.IsMatch(file.Code)
            select (file.Path, part.Key));
    }

    private static IEnumerable<(string Path, string Code)> Under(string layer) =>
        Files.Where(file => file.Path.StartsWith($"Sheen.Core/{layer}/", StringComparison.Ordinal));

    private static IEnumerable<string> Names(Regex pattern, string code) =>
        pattern.Matches(code).Select(match => match.Groups["name"].Value).Distinct();

    [GeneratedRegex(@"//.*|""(?:[^""\\\n]|\\.)*""|\bpartial class \w+")]
    private static partial Regex CommentOrText();

    [GeneratedRegex(@"^\w[\w ]*\b(?:class|struct|enum|interface|record) (?<name>[A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex OuterType();

    [GeneratedRegex(@"\b(?:class|struct|enum|interface|record) (?<name>[A-Z]\w*)")]
    private static partial Regex AnyType();

    [GeneratedRegex(@"new (?<name>[A-Z]\w*)|(?<![.\w])(?<name>[A-Z]\w*)(?:\.[A-Z]|[?>]|(?:\[\])? [A-Za-z]\w*(?:[,;)]| =))")]
    private static partial Regex TypeUse();

    [GeneratedRegex(@"namespace Sheen\.(\w+);")]
    private static partial Regex FolderNamespace();

    [GeneratedRegex(@"ProjectReference Include=""\.\./Sheen\.(\w+)/")]
    private static partial Regex ProjectReference();
}
