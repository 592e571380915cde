using System.Diagnostics;
using Sheen.Catalog;

namespace Sheen.Tests;

/// <summary>However a catalogue comes about, it ends up the same as after one undisturbed run.</summary>
public sealed class CatalogueRecoveryTests(CatalogueRecoveryTests.Archive archive)
    : IClassFixture<CatalogueRecoveryTests.Archive>, IDisposable
{
    private const int Sounds = 400;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void After_kills_at_random_moments()
    {
        string path = folder["killed.db"];
        var random = new Random(1);
        List<int> stored = [];
        for (int kill = 0; kill < 8; kill++)
        {
            using Process index = Start(path, "--jobs", "1");

            // The first kills come while the file is being made, and the others once the run has stored something.
            int? before = kill < 3 ? null : Count(path);
            while (!index.HasExited && (before is null ? !File.Exists(path) : Count(path) == before))
            {
                Thread.Sleep(5);
            }

            Thread.Sleep(random.Next(kill < 3 ? 100 : 300));
            index.Kill();
            index.WaitForExit();
            stored.Add(kill < 3 ? 0 : Count(path));
        }

        SheenCommand.Run("index", archive.Root, "--db", path).Succeeded();

        Assert.Contains(stored, count => count is > 0 and < Sounds);
        Assert.Equal(archive.Undisturbed, Dump(path));
    }

    [Fact]
    public void After_two_runs_at_once()
    {
        string path = folder["shared.db"];
        using Process first = Start(path), second = Start(path);

        first.WaitForExit();
        second.WaitForExit();

        Assert.Equal((0, 0), (first.ExitCode, second.ExitCode));
        Assert.Equal(archive.Undisturbed, Dump(path));
    }

    [Fact]
    public void After_the_parallel_script_has_merged_three_shards()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "the script needs a POSIX shell");
        Tool.Find("parallel");
        var script = new ProcessStartInfo(
            "sh", [Path.Combine(Repository.Root, "cluster", "index-parallel.sh"), archive.Root, folder["all.db"], "3"]);
        script.Environment["SHEEN"] = SheenCommand.Executable;

        Tool.Run(script).Succeeded();

        Assert.Equal(3, Directory.GetFiles(folder["all.db.parts"], "*.db").Length);
        Assert.Equal(archive.Undisturbed, Dump(folder["all.db"]));
    }

    private static int Count(string path)
    {
        using var catalogue = Catalogue.OpenOrCreate(path);
        return catalogue.Search(new SoundQuery { Limit = 0 }).Total;
    }

    /// <summary>SQLite's own check, every value of the view, and what a search makes of them.</summary>
    private static string[] Dump(string path)
    {
        using var catalogue = Catalogue.Open(path);
        return
        [
            .. Rows("PRAGMA integrity_check"),
            .. Rows("SELECT * FROM sounds ORDER BY path"),
            .. catalogue.Search(new SoundQuery { Words = "kit", SortBy = "brightness" }).Sounds.Select(sound => sound.Path),
        ];

        List<string> Rows(string sql) => catalogue.Read(database => database.List(
            sql,
            [],
            row => string.Join('|', Enumerable.Range(0, row.Count).Select(i => $"{row.Real(i)} {row.Text(i)}"))));
    }

    private Process Start(string catalogue, params string[] options)
    {
        ProcessStartInfo start = SheenCommand.Start(["index", archive.Root, "--db", catalogue, .. options]);
        start.RedirectStandardError = true;
        return Process.Start(start)!;
    }

    public sealed class Archive : IDisposable
    {
        private readonly TempFolder folder = new();

        public Archive()
        {
            for (int i = 0; i < Sounds; i++)
            {
                Tones.Write(folder[$"archive/kit {i % 7}/{i}.wav"], 100 + (20 * i), seconds: 1.5);
            }

            SheenCommand.Run("index", Root, "--db", folder["undisturbed.db"]).Succeeded();
            Undisturbed = Dump(folder["undisturbed.db"]);
            Assert.Equal(("0 ok", 1 + (2 * Sounds)), (Undisturbed[0], Undisturbed.Length));
        }

        public string Root => folder["archive"];

        public string[] Undisturbed { get; }

        public void Dispose() => folder.Dispose();
    }
}
