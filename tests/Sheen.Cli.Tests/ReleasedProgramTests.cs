using System.Reflection;

namespace Sheen.Tests;

public sealed class ReleasedProgramTests
{
    /// <summary>
    /// program.dll is program.cs, compiled against that release. It checks its own results, and throws when one is wrong.
    /// </summary>
    [Theory]
    [MemberData(nameof(Released.VersionsWith), "program.dll", MemberType = typeof(Released))]
    public void A_program_built_against_a_release_runs_without_being_rebuilt(string version)
    {
        using var folder = new TempFolder();
        var program = Assembly.LoadFile(Released.File(version, "program.dll"));

        object? status = program.EntryPoint!.Invoke(null, [new[] { Path.Combine(Repository.Root, "samples"), folder[""] }]);

        Assert.Equal(0, status);
        Assert.Equal(
            [$"Sheen.Audio {version}", $"Sheen.Catalog {version}", $"Sheen.Core {version}"],
            program.GetReferencedAssemblies().Where(name => name.Name!.StartsWith("Sheen", StringComparison.Ordinal))
                .Select(name => $"{name.Name} {name.Version!.ToString(3)}").Order());
    }

    [Fact]
    public void A_released_constant_keeps_its_value() => Assert.Equal(31, (int)Measures.All);
}
