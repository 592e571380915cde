namespace Sheen.Tests;

/// <summary>The catalogue of 0.1.0, with its two drums put back on the disk as they were.</summary>
public sealed class UpgradeTests : IDisposable
{
    private static readonly SoundQuery ByCrest = new() { Words = "drums", Ranges = [new("crest", 0)] };

    private readonly Library library = new();
    private readonly string path;

    public UpgradeTests()
    {
        File.Copy(Released.File("0.1.0", "catalogue.db"), path = library.Outside("old/sounds.db"));
        using var database = new Database(path, new Opener(path));
        database.Execute("UPDATE folders SET path = ?1 WHERE path = '/library/drums/'", Folders.Closed(library["drums"]));
        foreach (string name in new[] { "kick.wav", "snare.wav" })
        {
            File.Copy(Path.Combine(Repository.Root, "samples", name), library[$"drums/{name}"]);
            string file = library[$"drums/{name}"];
            database.Execute(
                "UPDATE files SET id = ?2, modified_us = ?3 WHERE name = ?1",
                name, SoundId.Of(file).Stored, FileStamp.Of(file)!.Value.ModifiedMicroseconds);
        }
    }

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => library.Dispose();

    [Fact]
    public void Old_rows_are_searched_and_a_search_says_what_they_lack()
    {
        using var catalogue = Catalogue.Open(path);

        SearchResult byName = catalogue.Search(new() { Words = "drums" }, Token);
        Analysis kick = byName.Sounds[0].Analysis!;

        Assert.Equal((2, 0), (byName.Total, byName.Outdated));
        Assert.True(catalogue.Search(ByCrest, Token) is { Total: 0, Outdated: 5 });
        Assert.Equal(Cause.NotMeasured, kick.Reasons.Single(reason => reason.Columns.Contains("crest_db")).Cause);
        Assert.Equal(Cause.TooShort, kick.Reasons.Single(reason => reason.Columns.Contains("clarity_db")).Cause);
    }

    [Fact]
    public void Indexing_adds_the_missing_measures_and_takes_no_other_again()
    {
        Library.Sql(path, "UPDATE files SET flatness = 7 WHERE name = 'kick.wav'");
        using var catalogue = Catalogue.Open(path);
        library.Index();

        Assert.Equal(2, catalogue.Index([library["drums"]], null, Token).Measured);

        IReadOnlyList<Sound> upgraded = catalogue.Search(ByCrest, Token).Sounds, fresh = library.Catalogue.Search(ByCrest, Token).Sounds;
        var rows = new AnalysisRows(Schema.Groups);
        Assert.Equal(7, upgraded[0].Analysis!.Flatness);
        Assert.Equal(rows.Row("", fresh[1].Analysis).Select(Text), rows.Row("", upgraded[1].Analysis).Select(Text));
        Assert.Equal(2, catalogue.Index([library["drums"]], null, Token).Unchanged);

        static string Text(Cell cell) => cell.Number is double number && Math.Abs(number) < 1e5 ? $"{number:0.00}" : cell.MachineText;
    }

    [Fact]
    public void A_measure_of_an_earlier_version_stays_searchable_and_alone_is_taken_again()
    {
        library.Index();
        string earlier = MeasureVersions.Current.Text.Replace($"spectral={SpectralMeasure.Declaration.Version}", "spectral=0");
        library.Sql($"INSERT INTO analyses VALUES (2, '{earlier}'); UPDATE files SET analysis_version = 2, flatness = 7, brightness = 500");
        SoundQuery flat = new() { Ranges = [new("flatness", 7)] }, bright = new() { Ranges = [new("brightness", 500)] };

        Assert.True(library.Catalogue.Search(flat, Token) is { Total: 2, Outdated: 2 });
        Assert.True(library.Catalogue.Search(bright, Token) is { Total: 2, Outdated: 0 });
        library.Index();
        Assert.True(library.Catalogue.Search(flat, Token) is { Total: 0, Outdated: 0 });
        Assert.Equal(2, library.Catalogue.Search(bright, Token).Total);
    }

    [Fact]
    public void Likeness_is_the_old_one_until_every_sound_has_the_new()
    {
        using var catalogue = Catalogue.Open(path);
        Sound kick = catalogue.Describe(library["drums/kick.wav"], Token), snare = catalogue.Describe(library["drums/snare.wav"], Token);
        catalogue.Index([library["drums"]], null, Token);

        Assert.Equal(Between(Metric.All[^1]), Found());
        catalogue.Forget(["/library"]);
        Assert.Equal(Between(Metric.All[0]), Found());

        double Between(Metric metric) => metric.Distance(kick.Analysis![metric.Column], snare.Analysis![metric.Column]);

        double? Found() => catalogue.Search(new() { Like = kick }, Token).Sounds.Single(sound => sound.Path == snare.Path).Distance;
    }

    [Fact]
    public void A_reader_without_rights_searches_the_old_format_and_leaves_no_trace()
    {
        byte[] before = File.ReadAllBytes(path);
        List<Sound> found = [];

        new CatalogueFile(path, new Opener(path)).Look(database => Searcher.Run(database, new() { Words = "kicks" }, found.Add, Token));

        Assert.Equal(library["drums/kick.wav"], Assert.Single(found).Path);
        Assert.Equal(before, File.ReadAllBytes(path));
        Assert.Equal([path], Directory.GetFiles(library.Outside("old")));
    }

    [Fact]
    public void A_reader_without_locks_starts_again_when_the_owner_writes()
    {
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddDays(-1));
        List<long?> seen = [];

        long? sounds = new CatalogueFile(path, new Opener(path)).Look(database =>
        {
            seen.Add(database.Number("SELECT count(*) FROM files"));
            Library.Sql(path, seen.Count == 1 ? "DELETE FROM files WHERE name = 'kick.wav'" : "");
            return seen[^1];
        });

        Assert.Equal([6, 5], seen);
        Assert.Equal(5, sounds);
    }

    [Fact]
    public void A_reader_without_rights_sees_a_log_that_a_crash_left()
    {
        string copy = library.Outside("copy/sounds.db");
        using (var owner = new Database(path, new Opener(path)))
        {
            owner.Execute("DELETE FROM files WHERE name = 'kick.wav'");
            Array.ForEach(["", "-wal"], ending => File.Copy(path + ending, copy + ending));
        }

        Assert.Equal(5, new CatalogueFile(copy, new Opener(copy)).Look(database => database.Number("SELECT count(*) FROM files")));
        Assert.Equal([copy, copy + "-wal"], Directory.GetFiles(library.Outside("copy")).Order());
    }
}
