namespace Sheen.Tests;

public sealed class SearchTests : IDisposable
{
    private readonly Library library = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => library.Dispose();

    [Theory]
    [InlineData("snare", "808snare.wav", "Snare_01.wav", "Snares/tight.wav")]
    [InlineData("snare TIGHT", "Snares/tight.wav")]
    [InlineData("%", "100% wet.wav")]
    [InlineData("_", "Snare_01.wav")]
    [InlineData("'", "it's; DROP TABLE files;--.wav")]
    [InlineData("drop table files;--", "it's; DROP TABLE files;--.wav")]
    [InlineData("flute", "Flu\u0302te.wav", "fl\u00fbte 2.wav")]
    [InlineData("FL\u00dbTE 2", "fl\u00fbte 2.wav")]
    [InlineData("\u0431\u0430\u0441", "\u0411\u0410\u0421.wav")]
    [InlineData("*")]
    [InlineData("\"snare\"")]
    [InlineData("' OR 1=1 --")]
    [InlineData("sheen-test")]
    public void Words_are_plain_text_in_names_from_the_indexed_folder_down(string words, params string[] expected)
    {
        string[] names =
        [
            "Snare_01.wav", "808snare.wav", "Snares/tight.wav", "100% wet.wav", "it's; DROP TABLE files;--.wav", "Flu\u0302te.wav",
            "fl\u00fbte 2.wav", "\u0411\u0410\u0421.wav",
        ];
        Array.ForEach(names, name => library.Add(name, seconds: 0.01));
        library.Index();

        Assert.Equal(expected.Order(), library.Find(new() { Words = words }).Order());
    }

    [Fact]
    public void Words_are_found_wherever_a_plain_search_finds_them()
    {
        var random = new Random(1);
        for (int round = 0; round < 2000; round++)
        {
            string[] names = [.. Enumerable.Range(0, random.Next(8)).Select(_ => random.GetString("ab", random.Next(24)))];
            string word = random.GetString("ab", random.Next(1, 6));
            bool[] found = new bool[names.Length];

            new SearchText(SearchText.Pack(SearchText.Fold(string.Concat(names.Select(name => name + "\0")))))
                .Mark(SearchText.Fold(word), found);

            Assert.Equal(names.Select(name => name.Contains(word, StringComparison.Ordinal)), found);
        }
    }

    [Fact]
    public void Indexing_a_parent_later_makes_its_name_searchable()
    {
        library.Add("drums/kicks/a.wav");
        library.Catalogue.Index([library["drums/kicks"]], null, Token);
        Assert.Empty(library.Find(new() { Words = "drums" }));

        library.Index();

        Assert.Single(library.Find(new() { Words = "drums" }));
    }

    [Fact]
    public void A_reference_gives_darker_and_brighter_sounds_nearest_first_and_never_itself()
    {
        Array.ForEach([700, 1000, 2000, 3000, 8000], hz => library.Add($"{hz}.wav", hz));
        Tones.Write(library["silent.wav"], amplitude: 0);
        library.Index();
        Sound inside = library.Catalogue.Describe(library["2000.wav"], Token);
        Sound outside = library.Catalogue.Describe(Tones.Write(library.Outside("900.wav"), 900), Token);

        Assert.Equal(["1000.wav", "700.wav"], library.Find(new() { DarkerThan = inside }));
        Assert.Equal(["3000.wav", "8000.wav"], library.Find(new() { BrighterThan = inside }));
        Assert.Equal(["1000.wav"], library.Find(new() { BrighterThan = outside, DarkerThan = inside }));
        Assert.Equal(["3000.wav", "1000.wav", "700.wav", "8000.wav"], library.Find(new() { Like = inside, Match = Likeness.Brightness }));
        Assert.Equal(
            ["700.wav", "1000.wav"], library.Find(new() { Like = outside, Match = Likeness.Brightness, Limit = 2, SortBy = "centroid" }));
        Assert.Equal(["1000.wav", "700.wav"], library.Find(new() { Like = inside, DarkerThan = inside }).Order());
        Assert.Equal(6, library.Find().Length);
        Assert.ThrowsAny<ArgumentException>(() => library.Find(new() { Like = library.Catalogue.Describe(library["silent.wav"], Token) }));
    }

    [Fact]
    public void More_and_less_keep_a_step_away_from_the_reference()
    {
        Array.ForEach([500, 1900, 2000, 2100, 8000], hz => library.Add($"{hz}.wav", hz));
        library.Index();
        var near = new SoundQuery { Like = library.Catalogue.Describe(library["2000.wav"], Token) };

        Assert.Equal(["500.wav"], library.Find(near with { Less = ["brightness"] }));
        Assert.Equal(["8000.wav"], library.Find(near with { More = ["Brightness"] }));
        Assert.Equal(["2100.wav", "8000.wav"], library.Find(near with { More = ["brightness"], Step = 0.1 }));
        Assert.Contains("warmth", Assert.ThrowsAny<ArgumentException>(() => library.Find(near with { More = ["cowbell"] })).Message);
    }

    [Fact]
    public void A_range_from_a_printed_value_to_itself_holds_its_sound()
    {
        library.Catalogue.Index([Path.Combine(Repository.Root, "samples")], null, Token);

        foreach (Sound sound in library.Catalogue.Search(new(), Token).Sounds)
        {
            foreach (Column column in Schema.Columns.Where(column => column.Words is null && sound.Analysis![column] is not null))
            {
                string printed = Cell.Of(column, sound.Analysis![column]).MachineText;
                var query = new SoundQuery { Ranges = [ValueRange.Parse(Quantity.Named(column.Name), $"{printed}..{printed}")] };
                Assert.Contains(sound.Path, library.Catalogue.Search(query, Token).Sounds.Select(found => found.Path));
            }
        }
    }

    [Fact]
    public void A_reference_that_changed_since_indexing_is_measured_again()
    {
        library.Add("a.wav", 1000);
        library.Index();
        library.Add("a.wav", 8000, seconds: 0.2);

        Assert.InRange(library.Catalogue.Describe(library["a.wav"], Token).Analysis!.CentroidHz!.Value, 7000, 9000);
    }

    [Fact]
    public void Random_searches_across_several_blocks_agree_with_sql()
    {
        var random = new Random(1);
        string[] words = ["kick", "snare", "hat", "pad"];
        Sound[] sounds = [.. Enumerable.Range(0, 10_000).Select(Invent)];
        library.Catalogue.Write(writer =>
        {
            writer.AddRoots([Folders.Closed(library.Root)]);
            return writer.Put(sounds) + writer.Drop([.. sounds.Where(_ => random.Next(10) == 0).Select(sound => sound.Path)]);
        });
        library.Sql("DELETE FROM search_cache WHERE block = 1");

        for (int round = 0; round < 40; round++)
        {
            string word = words[random.Next(4)], sort = random.GetItems(["path", "brightness", "clarity_db"], 1)[0];
            int min = random.Next(60), max = min + random.Next(40), offset = random.Next(3) * 40, limit = random.Next(1, 600);
            bool descending = random.Next(2) == 0;
            string sql = $"""
                SELECT path FROM sounds WHERE instr(substr(path, {library.Root.Length}), '{word}') AND brightness BETWEEN {min} AND {max}
                ORDER BY upper({sort}) IS NULL, {(sort == "path" ? "upper(path)" : sort)} {(descending ? "DESC" : "")}, upper(path)
                """;
            List<string> expected = library.Catalogue.Read(database => database.List(sql, [], row => row.Text(0)));

            var query = new SoundQuery { Words = word, Ranges = [new("brightness", min, max)], SortBy = sort, Descending = descending };
            SearchResult result = library.Catalogue.Search(query with { Offset = offset, Limit = limit }, Token);

            Assert.Equal(expected.Count, result.Total);
            Assert.Equal(expected.Skip(offset).Take(limit), result.Sounds.Select(sound => sound.Path));
        }

        Sound Invent(int number)
        {
            var analysis = new Analysis(new AudioFormat(44_100, 1), 44_100, isSilent: false);
            analysis[BrightnessMeasure.Score] = random.Next(100);
            analysis[ClarityMeasure.Score] = random.Next(3) == 0 ? null : random.Next(-5, 5);
            string folder = Path.Combine([library.Root, .. random.GetItems(words, random.Next(3))]);
            return new Sound(Path.Combine(folder, $"{words[random.Next(4)]}_{number}.wav")) { Analysis = analysis };
        }
    }

    [Theory]
    [InlineData("40..60", 40.0, 60.0)]
    [InlineData("3..", 3.0, null)]
    [InlineData("..2", null, 2.0)]
    [InlineData("-20.5..-1e1", -20.5, -10.0)]
    public void Ranges_are_read(string text, double? min, double? max) =>
        Assert.Equal(new ValueRange("brightness", min, max), ValueRange.Parse(Quantity.Brightness, text));

    [Theory]
    [InlineData("")]
    [InlineData("..")]
    [InlineData("40")]
    [InlineData("60..40")]
    [InlineData("1...2")]
    [InlineData("1,5..2")]
    [InlineData("NaN..2")]
    [InlineData("1..2..3")]
    public void Wrong_ranges_are_refused(string text) => Assert.Throws<QueryException>(() => ValueRange.Parse(Quantity.Brightness, text));
}
