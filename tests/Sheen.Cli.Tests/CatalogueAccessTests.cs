using System.Diagnostics;
using System.Runtime.Versioning;
using Sheen.Catalog;

namespace Sheen.Tests;

/// <summary>Catalogues that are old, locked or write-protected, and machines that lack something.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class CatalogueAccessTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string path;

    public CatalogueAccessTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "rights and libraries are set up as on Linux");
        File.Copy(Released.File("0.1.0", "catalogue.db"), path = folder["db/sounds.db"]);
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("db/sounds.db")]
    [InlineData("db")]
    public void A_write_protected_catalogue_is_searched_as_it_is(string protectedName)
    {
        UnixFileMode mode = File.GetUnixFileMode(folder[protectedName]);
        File.SetUnixFileMode(folder[protectedName], mode & ~(UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite));

        ToolResult found = RunWithoutPrivilege("search", "kick", "--paths", "--db", path);
        ToolResult refused = RunWithoutPrivilege("index", "samples", "--db", path);
        File.SetUnixFileMode(folder[protectedName], mode);

        Assert.Equal("/library/drums/kick.wav\n", found.Succeeded().Output);
        Assert.Contains("check the rights", refused.Error);
        Assert.Equal([path], Directory.GetFiles(folder["db"]));
        Assert.Equal(File.ReadAllBytes(Released.File("0.1.0", "catalogue.db")), File.ReadAllBytes(path));
    }

    [Fact]
    public void A_wait_for_a_lock_is_told_and_ends_at_ctrl_c()
    {
        using var other = new Database(path, new Opener(path));
        other.Execute("BEGIN IMMEDIATE");
        ProcessStartInfo start = SheenCommand.Start("index", "samples", "--db", path);
        start.RedirectStandardError = true;
        using Process index = Process.Start(start)!;

        Assert.StartsWith("Waiting for another program", index.StandardError.ReadLine());
        Tool.Run("kill", "-TERM", $"{index.Id}");

        Assert.Contains("Interrupted", index.StandardError.ReadToEnd());
    }

    [Fact]
    public void A_migration_that_is_killed_loses_nothing()
    {
        const string Digest =
            "SELECT count(*) || ' ' || sum(length(path || ifnull(note, '') || hex(waveform))) || ' ' || sum(brightness) FROM sounds";
        Sql(path, """
            WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 10000)
            INSERT INTO files (id, folder_id, name, size_bytes, modified_us, analysis_version, status, frames, sample_rate, channels, note,
              waveform, brightness)
            SELECT id + i, folder_id, i || name, size_bytes, modified_us, 1, status, frames, sample_rate, channels, note, waveform, i
            FROM files, n
            """);
        string expected = Sql(path, Digest)[0];
        var random = new Random(1);

        for (int kill = 0; kill < 6; kill++)
        {
            string copy = folder[$"{kill}.db"];
            File.Copy(path, copy);
            ProcessStartInfo start = SheenCommand.Start("search", "no-such-name", "--db", copy);
            start.RedirectStandardError = start.RedirectStandardOutput = true;
            using Process search = Process.Start(start)!;
            SpinWait.SpinUntil(() => search.HasExited || File.Exists(copy + "-wal"));
            Thread.Sleep(random.Next(10 << kill));
            search.Kill();
            search.WaitForExit();

            Assert.Equal(["ok", expected], [.. Sql(copy, "PRAGMA integrity_check"), .. Sql(copy, Digest)]);
            using var catalogue = Catalogue.Open(copy);
            Assert.Equal(10_001, catalogue.Search(new() { Words = "kick.wav", Limit = 0 }, TestContext.Current.CancellationToken).Total);
        }
    }

    [Fact]
    public void The_systems_sqlite_stands_in_for_one_that_cannot_load()
    {
        Tool.Find("sqlite3");
        foreach (string file in Directory.EnumerateFiles(AppContext.BaseDirectory))
        {
            File.Copy(file, folder[$"program/{Path.GetFileName(file)}"]);
        }

        Tool.Run("dotnet", folder["program/sheen.dll"], "index", Tones.Write(folder["kick 2.wav"]), "--db", path).Succeeded();

        Assert.Empty(Directory.GetFiles(folder["program"], "*e_sqlite3.so", SearchOption.AllDirectories));
        Assert.Equal(2, SheenCommand.Run("search", "kick", "--db", path, "--format", "json").Rows().Length);
    }

    [Fact]
    public void A_name_that_is_not_utf8_is_listed_as_failed()
    {
        string tone = Tones.Write(folder["tone.wav"]), odd = Directory.CreateDirectory(folder["odd"]).FullName;
        Tool.Run("sh", "-c", """cp "$0" "$1/$(printf 'caf\351.wav')" """, tone, odd).Succeeded();

        SheenCommand.Run("index", odd, "--db", path);
        string failed = SheenCommand.Run("search", "--failed", "--paths", "--db", path).Output;
        Tool.Run("rm", "-r", odd);

        Assert.Contains("caf\uFFFD.wav", failed);
    }

    private static List<string> Sql(string file, string sql)
    {
        using var database = new Database(file, new Opener(file));
        return database.Texts(sql);
    }

    /// <summary>Root may write anywhere, unless it gives that up.</summary>
    private static ToolResult RunWithoutPrivilege(params string[] arguments)
    {
        ProcessStartInfo start = SheenCommand.Start(arguments);
        return Tool.Run(!Environment.IsPrivilegedProcess ? start
            : new(Tool.Find("setpriv"), ["--bounding-set=-dac_override", "--inh-caps=-all", start.FileName, .. start.ArgumentList])
            {
                WorkingDirectory = start.WorkingDirectory,
            });
    }
}
