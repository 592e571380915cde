namespace Sheen.Tests;

public sealed class ReleasedCatalogueTests
{
    // catalogue.txt is what the sqlite3 program printed for this query when the catalogue was made.
    private const string Dump = """
        SELECT id || '|' || path || '|' || status || '|' || ifnull(note, '') || '|' || size_bytes || '|' || modified_us || '|'
          || hex(fingerprint) || '|' || hex(waveform) || '|'
          || printf('%.6f|%.6f|%.6f|%.6f|%.6f', duration_s, brightness, clarity_db, flatness, pitch_hz)
        FROM sounds ORDER BY id
        """;

    // Likewise catalogue-2.txt, for what format 2 added.
    private const string FormatTwoDump = """
        SELECT path || '|' || hex(likeness) || '|' || printf('%s|%s|%s|%s|%.1f|%.6f|%.6f|%.6f|%.6f|%.6f|%.6f|%.6f',
          tags, description, key, kind, tempo_bpm, kind_confidence, brilliance, warmth, harshness, depth, hardness, true_peak_dbtp)
        FROM sounds UNION ALL SELECT root || '|' || pattern FROM exclusions ORDER BY 1
        """;

    [Theory]
    [MemberData(nameof(Released.VersionsWith), "catalogue.db", MemberType = typeof(Released))]
    public void A_released_catalogue_opens_whole(string version)
    {
        using var folder = new TempFolder();
        File.Copy(Released.File(version, "catalogue.db"), folder["copy.db"]);
        using var catalogue = Catalogue.Open(folder["copy.db"]);

        Assert.Equal(
            File.ReadAllLines(Released.File(version, "catalogue.txt")), catalogue.Read(db => db.List(Dump, [], row => row.Text(0))));
        Assert.Equal("/library", Assert.Single(catalogue.IndexedPaths).TrimEnd('/'));

        // After a change of the analysis the sounds wait to be measured again, but they are still there.
        SearchResult found = catalogue.Search(new SoundQuery { Words = "drums" });
        Assert.True(found.Total == 2 || found.Outdated >= 2);
    }

    [Theory]
    [MemberData(nameof(Released.VersionsWith), "catalogue-2.txt", MemberType = typeof(Released))]
    public void A_released_catalogue_keeps_its_tags_words_and_exclusions(string version)
    {
        using var folder = new TempFolder();
        File.Copy(Released.File(version, "catalogue.db"), folder["copy.db"]);
        using var catalogue = Catalogue.Open(folder["copy.db"]);

        Assert.Equal(
            File.ReadAllLines(Released.File(version, "catalogue-2.txt")),
            catalogue.Read(db => db.List(FormatTwoDump, [], row => row.Text(0))));
        Assert.Equal(2, catalogue.Search(new SoundQuery { Tags = ["favourite"] }).Total);
        Assert.Equal(1, catalogue.Search(new SoundQuery { Tags = ["pret a mixer"], Kinds = ["snare"] }).Total);
    }
}
