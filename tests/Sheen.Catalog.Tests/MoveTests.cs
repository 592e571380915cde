namespace Sheen.Tests;

/// <summary>Files move, change and go, and their measures and tags follow.</summary>
public sealed class MoveTests : IDisposable
{
    private readonly Library library = new();

    public MoveTests()
    {
        File.SetLastWriteTimeUtc(library.Add("kit/a.wav", 200), DateTime.UtcNow.AddDays(-2));
        File.SetLastWriteTimeUtc(library.Add("kit/b.wav", 4000), DateTime.UtcNow.AddDays(-1));
        library.Index();
        library.Catalogue.Tag([library["kit/a.wav"]], ["Low", "favourite"]);
        library.Catalogue.Tag([library["kit/b.wav"]], ["high", "FAVOURITE"]);
    }

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private string[] Tags => [.. library.Catalogue.Search(new(), Token).Sounds.Select(sound =>
        $"{Path.GetFileName(sound.Path)}:{string.Join('+', sound.Tags)}")];

    public void Dispose() => library.Dispose();

    [Fact]
    public void A_renamed_file_keeps_its_measures_and_tags_and_gets_the_tempo_of_its_new_name()
    {
        library.Sql("UPDATE files SET brightness = 500 WHERE name = 'a.wav'");
        library.Move("kit/a.wav", "other/c 90bpm.wav");

        Assert.True(library.Index() is { Moved: 1, Measured: 0, Removed: 0, Unchanged: 1 });
        Assert.Equal(["b.wav:favourite+high", "c 90bpm.wav:favourite+Low"], Tags);
        Assert.Equal(
            ["other/c 90bpm.wav"], library.Find(new() { Ranges = [new("brightness", 500), new("tempo", 90, 90)], Tags = ["low"] }));
    }

    [Fact]
    public void A_moved_library_takes_the_place_of_the_old_one()
    {
        string moved = Folders.Canonical(library.Outside("moved"));
        Directory.Move(library.Root, moved);

        Assert.True(library.Catalogue.Index([moved], null, Token) is { Moved: 2, Measured: 0, Problems: [] });
        Assert.Equal([Folders.Closed(moved)], library.Catalogue.IndexedPaths);
        Assert.Equal(["a.wav:favourite+Low", "b.wav:favourite+high"], Tags);
    }

    [Fact]
    public void Two_files_that_swap_names_swap_tags()
    {
        library.Move("kit/a.wav", "kit/x.wav");
        library.Move("kit/b.wav", "kit/a.wav");
        library.Move("kit/x.wav", "kit/b.wav");
        library.Index();

        Assert.Equal(["a.wav:favourite+high", "b.wav:favourite+Low"], Tags);
    }

    [Fact]
    public void An_edited_file_keeps_its_tags_though_a_backup_appears_and_through_a_later_move()
    {
        File.Copy(library["kit/a.wav"], library["kit/z.wav"]);
        library.Add("kit/a.wav", 300);
        library.Index();
        Assert.Equal("a.wav:favourite+Low", Tags[0]);

        library.Move("kit/a.wav", "kit/a2.wav");
        library.Index();
        Assert.Equal("a2.wav:favourite+Low", Tags[0]);
    }

    [Fact]
    public void A_copy_gets_the_tags_only_once_the_original_is_gone()
    {
        File.Copy(library["kit/a.wav"], library["kit/c.wav"]);
        library.Index();
        Assert.Equal("c.wav:", Tags[2]);

        File.Delete(library["kit/a.wav"]);
        library.Index();
        Assert.Equal(["b.wav:favourite+high", "c.wav:favourite+Low"], Tags);
    }

    [Fact]
    public void Tags_come_back_with_a_drive_that_was_pruned_and_a_removed_tag_does_not()
    {
        Directory.Move(library["kit"], library.Outside("away"));
        library.Index(new() { Prune = true });
        File.Copy(library.Outside("away/a.wav"), library["copy.wav"]);
        library.Index();
        library.Catalogue.Tag([library["copy.wav"]], remove: ["LOW"]);
        Directory.Move(library.Outside("away"), Path.Combine(library.Root, "kit"));
        library.Index();

        Assert.Equal(["copy.wav:favourite", "a.wav:favourite", "b.wav:favourite+high"], Tags);
    }

    [Fact]
    public void A_merge_joins_the_tags_of_both()
    {
        using var other = Catalogue.OpenOrCreate(library.Outside("other.db"));
        other.Index([library.Root], null, Token);
        other.Tag([library["kit/a.wav"]], ["theirs"]);

        library.Catalogue.Merge(other, Token);

        Assert.Equal(["a.wav:favourite+Low+theirs", "b.wav:favourite+high"], Tags);
    }

    [Theory]
    [InlineData(" ")]
    [InlineData("two\nlines")]
    [InlineData("12345678901234567890123456789012345678901234567890123456789012345")]
    public void A_wrong_tag_changes_nothing(string tag)
    {
        Assert.ThrowsAny<ArgumentException>(() => library.Catalogue.Tag([library["kit/a.wav"]], ["fine", tag]));
        Assert.Equal("a.wav:favourite+Low", Tags[0]);
    }

    [Theory]
    [InlineData("renders", "kit/a.wav", "kit/b.wav")]
    [InlineData("Renders/", "kit/a.wav", "kit/b.wav")]
    [InlineData("b.*", "kit/a.wav", "kit/Renders/r.wav")]
    [InlineData("kit/a.wav", "kit/b.wav", "kit/Renders/r.wav")]
    [InlineData("library/kit/Renders", "kit/a.wav", "kit/b.wav")]
    [InlineData("*/Renders/*", "kit/a.wav", "kit/b.wav")]
    public void An_exclusion_is_remembered_until_it_is_taken_back(string pattern, params string[] left)
    {
        library.Add("kit/Renders/r.wav");
        library.Index();

        library.Index(new() { Exclude = [pattern] });
        library.Catalogue.Update(null, null, Token);
        library.Catalogue.Index([library["kit"]], null, Token);

        Assert.Equal(left, library.Find());
        Assert.Equal(1, library.Index(new() { Include = [pattern] }).Measured);
    }

    [Fact]
    public void An_update_keeps_to_the_shard()
    {
        Enumerable.Range(0, 20).ToList().ForEach(i => library.Add($"{i}.wav", 300 + i, 0.01));
        using var part = Catalogue.OpenOrCreate(library.Outside("part.db"));
        int measured = part.Index([library.Root], new() { Shard = new(2, 3) }, Token).Measured;

        IndexReport update = part.Update(null, null, Token);

        Assert.Equal((0, measured), (update.Measured, update.Unchanged));
        Assert.Equal(22 - measured, part.Index([library.Root], null, Token).Measured);
    }

    [Fact]
    public async Task A_watcher_indexes_what_comes_and_goes()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Token);
        using var watcher = new FolderWatcher(library.Catalogue, roots => library.Catalogue.Index(roots, null, stop.Token));
        watcher.Listen([library.Root]);
        Task watching = Task.Factory.StartNew(() => watcher.Run(stop.Token), Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        library.Add("new/c.wav");
        File.Delete(library["kit/b.wav"]);
        for (int waits = 0; waits < 600 && library.Find() is not ["kit/a.wav", "new/c.wav"]; waits++)
        {
            await Task.Delay(100, Token);
        }

        await stop.CancelAsync();
        await watching;
        Assert.Equal(["kit/a.wav", "new/c.wav"], library.Find());
    }

    [Theory]
    [InlineData("drums", "Drums", "Drums", "Bass")]
    [InlineData("drums", "drums", "Drums", "drums")]
    [InlineData("FL\u00dbTE", "flu\u0302te", "flu\u0302te", "Bass")]
    [InlineData("flute", "Flute", "Flute", "fl\u00fbte")]
    public void A_typed_name_is_spelled_as_its_folder_lists_it(string typed, string expected, params string[] entries) =>
        Assert.Equal(expected, Folders.Listed(typed, entries));
}
