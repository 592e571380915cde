namespace Sheen.Tests;

public sealed class NamingTests(ITestOutputHelper output) : IDisposable
{
    private readonly Library library = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => library.Dispose();

    [Theory]
    [InlineData("kicks", "BD_03", "Bass Drum 1", "HardKik", "kick")]
    [InlineData("bass drum", "BD_03", "Bass Drum 1", "HardKik", "kick")]
    [InlineData("hi-hat", "HH2", "Open Hi Hat", "OH 1")]
    [InlineData("hihats", "HH2", "Open Hi Hat", "OH 1")]
    [InlineData("snr", "Snare OH", "sd")]
    [InlineData("cymbals", "Crash", "RD2_01")]
    [InlineData("ride", "bride", "RD2_01")]
    [InlineData("perc", "Conga")]
    [InlineData("lofi", "Lo-Fi pad")]
    [InlineData("pads", "Lo-Fi pad")]
    public void Words_find_what_they_mean(string words, params string[] expected)
    {
        string[] names =
        [
            "BD_03", "Bass Drum 1", "HardKik", "kick", "HH2", "Open Hi Hat", "OH 1", "Snare OH", "sd", "Crash", "RD2_01", "bride", "Conga",
            "Lo-Fi pad",
        ];

        // Silence has no kind, so the names alone decide.
        Array.ForEach(names, name => Tones.Write(library[name + ".wav"], amplitude: 0));
        library.Index();

        Assert.Equal(expected.Order(), library.Find(new() { Words = words }).Select(name => name[..^4]).Order());
    }

    [Fact]
    public void A_drums_word_inside_another_word_comes_after_the_drums()
    {
        Array.ForEach(["Chatter.wav", "HH_01.wav"], name => Tones.Write(library[name], amplitude: 0));
        library.Index();

        Assert.Equal(["HH_01.wav", "Chatter.wav"], library.Find(new() { Words = "hat" }));
    }

    [Fact]
    public void Matches_in_the_name_come_before_those_in_folders_and_tags()
    {
        Array.ForEach(["a.wav", "dusty/b.wav", "z dusty.wav", "c.wav"], name => library.Add(name));
        library.Index();
        library.Catalogue.Tag([library["a.wav"]], ["Dusty"]);

        Assert.Equal(["z dusty.wav", "a.wav", "dusty/b.wav"], library.Find(new() { Words = "dusty" }));
        Assert.Equal(["a.wav", "dusty/b.wav", "z dusty.wav"], library.Find(new() { Words = "dusty", SortBy = "path" }));
    }

    [Fact]
    public void On_real_kits_four_words_find_their_drums()
    {
        string folder = Repository.Shared("data/drums");
        library.Catalogue.Index([folder], null, Token);
        ILookup<string, string> labelled = File.ReadLines(Path.Combine(folder, "kinds.csv")).Skip(1).Select(line => line.Split(','))
            .ToLookup(cells => cells[^1], cells => Folders.Canonical(Path.Combine(folder, cells[0])));
        int right = 0, meant = 0, found = 0;

        foreach (var (word, kind) in new[] { ("kicks", "kick"), ("snare", "snare"), ("hi-hat", "hihat"), ("cymbals", "cymbal") })
        {
            string[] paths = [.. library.Catalogue.Search(new() { Words = word }, Token).Sounds.Select(sound => sound.Path)];
            (right, meant, found) = (right + paths.Intersect(labelled[kind]).Count(), meant + labelled[kind].Count(), found + paths.Length);
        }

        output.WriteLine($"{right} of {meant} found, among {found}");
        Assert.True(right >= 0.95 * meant && right >= 0.8 * found, $"{right} of {meant} found, among {found}");
    }

    [Fact]
    public void Both_unicode_forms_of_every_letter_fold_alike()
    {
        const string Script = """
            import unicodedata as u
            for c in map(chr, [*range(0xC0, 0xD7A4), *range(0xFB00, 0xFFFE)]):
                if u.category(c)[0] == 'L' and u.normalize('NFD', c) != c:
                    print(*map(ord, c + u.normalize('NFD', c)))
            """;
        string[] letters = [.. Tool.Run("python3", "-c", Script).Succeeded().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => string.Concat(line.Split(' ').Select(code => (char)int.Parse(code, null))))];

        Assert.InRange(letters.Length, 12_000, 13_000);
        Assert.DoesNotContain(letters, letter => Folding.Of(letter[..1]) != Folding.Of(letter[1..]));
        Assert.Equal("TRONG S", Folding.Of("Tr\u1ed1ng \u0218"));
        Assert.NotEqual(Folding.Of("\u30cf"), Folding.Of("\u30d1"));
    }

    [Theory]
    [InlineData("SV_Pad_120bpm_Cmin", 1, 120.0, "Cm")]
    [InlineData("loop 87.5 BPM F#m", 1, 87.5, "F#m")]
    [InlineData("bpm140_lead_Bb_major", 1, 140.0, "A#")]
    [InlineData("bass_loop_120_A", 8, 120.0, "A")]
    [InlineData("bass_loop_120_A", 7.3, null, null)]
    [InlineData("Snare A 101", 0.4, null, null)]
    [InlineData("808 Eb", 1, null, "D#")]
    [InlineData("Ambient Bass key G", 1, null, "G")]
    [InlineData("piano C#4", 1, null, null)]
    public void Names_give_tempo_and_key(string name, double seconds, double? tempo, string? key) =>
        Assert.Equal((tempo, key), (MusicalNames.TempoIn(name, seconds), MusicalNames.KeyIn(name, tempo is not null)));

    [Fact]
    public void The_text_tempo_and_key_inside_a_file_are_found_and_outweigh_its_name()
    {
        Tool.Run(
            "ffmpeg", "-v", "error", "-i", library.Add("plain Am.wav"), "-metadata", "title=Rusty gate", "-metadata", "BPM=96",
            "-metadata", "INITIALKEY=Bbm", library["0042 120bpm Am.flac"]).Succeeded();
        library.Index();

        Assert.Equal(
            ["0042 120bpm Am.flac"], library.Find(new() { Words = "gates", Ranges = [new("tempo", 96, 96)], Keys = ["A# minor"] }));
        Assert.Equal(["plain Am.wav"], library.Find(new() { Keys = ["8A", "C"] }));
    }
}
