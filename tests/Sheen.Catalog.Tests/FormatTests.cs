using System.Security.Cryptography;
using System.Text;

namespace Sheen.Tests;

public sealed class FormatTests : IDisposable
{
    private readonly Library library = new();

    public void Dispose() => library.Dispose();

    [Fact]
    public void A_released_step_of_the_schema_never_changes()
    {
        string[] digests = [.. Schema.Steps.Select(step => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(step())))[..12])];

        Assert.Equal(["6DAA00A5057F", "0D6A86A2280A"], digests);
    }

    [Fact]
    public void The_view_has_the_columns_of_analyze_and_the_docs_name_them_all()
    {
        List<string> columns = library.Catalogue.Read(
            db => db.List("SELECT name FROM pragma_table_info('sounds')", [], row => row.Text(0)));
        string docs = string.Concat(Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md").Select(File.ReadAllText));

        Assert.Equal(new AnalysisRows(Measures.All).Fields.Select(field => field.Name), columns[1..21]);
        Assert.Empty(new AnalysisRows(Schema.Groups).Fields.Select(field => field.Name).Except(columns));
        Assert.All(columns, column => Assert.Contains($"`{column}`", docs));
    }

    [Fact]
    public void An_id_is_the_published_XXH64_of_the_path() => Assert.Equal("44bc2cf5ad770999", SoundId.Of("abc").ToString());

    [Fact]
    public void The_sqlite3_program_reads_the_view()
    {
        string path = library.Add("tone.wav", seconds: 0.5);
        library.Index();

        string row =
            Tool.Run("sqlite3", library.Catalogue.Path, "SELECT id, path, status, duration_s, round(peak_dbfs) FROM sounds").Output;

        Assert.Equal($"{SoundId.Of(path)}|{path}|ok|0.5|-6.0", row.Trim());
    }

    [Theory]
    [InlineData("x", null, "not a Sheen catalogue")]
    [InlineData("a long text ", null, "not a Sheen catalogue")]
    [InlineData(null, "CREATE TABLE sounds (x)", "not a Sheen catalogue")]
    [InlineData(null, "PRAGMA journal_mode = WAL; PRAGMA application_id = 7; PRAGMA user_version = 1", "not a Sheen catalogue")]
    [InlineData(null, "PRAGMA application_id = 1399350638; PRAGMA user_version = 99", "newer Sheen")]
    public void A_foreign_or_newer_file_is_refused_and_left_untouched(string? text, string? sql, string message)
    {
        string path = library.Outside("other/file.db");
        File.WriteAllText(path, text?.Length > 1 ? string.Concat(Enumerable.Repeat(text, 500)) : text);
        if (sql is not null)
        {
            Library.Sql(path, sql);
        }

        byte[] before = File.ReadAllBytes(path);

        Assert.Contains(message, Assert.Throws<CatalogueException>(() => Catalogue.OpenOrCreate(path)).Message);
        Assert.Equal(before, File.ReadAllBytes(path));
        Assert.Equal([path], Directory.GetFiles(Path.GetDirectoryName(path)!));
    }

    [Fact]
    public void A_later_analysis_is_refused_and_never_overwritten()
    {
        library.Sql($"UPDATE info SET analysis_version = {MeasureVersions.Current.Number + 1}");

        Assert.Contains("newer Sheen", Assert.Throws<CatalogueException>(() => library.Index()).Message);
    }

    [Fact]
    public void Opening_a_missing_catalogue_makes_nothing()
    {
        string path = Path.Combine(library.Root, "none", "sounds.db");

        Assert.Contains("sheen index", Assert.Throws<CatalogueException>(() => Catalogue.Open(path)).Message);
        Assert.Empty(Directory.GetFileSystemEntries(library.Root));
    }

    [Fact]
    public void A_migration_keeps_the_rows_and_one_that_fails_changes_nothing()
    {
        library.Add("tone.wav");
        library.Index();
        string path = library.Catalogue.Path;
        const string AddColumn = "ALTER TABLE files ADD COLUMN rating INTEGER DEFAULT 5";

        Assert.Throws<CatalogueException>(
            () => new CatalogueFile(path, new(path)).Open(false, [.. Schema.Steps, () => AddColumn, () => "nonsense"]));
        using Database migrated = new CatalogueFile(path, new(path)).Open(false, [.. Schema.Steps, () => AddColumn])!;

        Assert.Equal(5, migrated.Number("SELECT rating FROM files WHERE name = 'tone.wav'"));
        Assert.Equal(Schema.Steps.Count + 1, migrated.Number("PRAGMA user_version"));
    }

    [Fact]
    public void Searches_see_what_another_program_has_changed()
    {
        library.Add("a.wav");
        library.Add("b.wav");
        library.Index();

        library.Sql("UPDATE files SET brightness = 500 WHERE name = 'b.wav'");
        Assert.Equal(["b.wav"], library.Find(new() { Ranges = [new("brightness", 499)] }));
        library.Index();
        library.Sql("DELETE FROM files WHERE name = 'b.wav'");
        Assert.Equal(["a.wav"], library.Find());
    }
}
