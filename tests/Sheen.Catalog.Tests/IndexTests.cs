using Sheen.Audio;

namespace Sheen.Tests;

public sealed class IndexTests : IDisposable
{
    private readonly Library library = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => library.Dispose();

    [Fact]
    public void The_stored_values_are_those_of_the_analyzer()
    {
        string path = library["mix.flac"];
        File.Copy(Path.Combine(Repository.Root, "samples", "mix-clear.flac"), path);
        library.Index();
        using var audio = AudioFile.Open(path);
        Analysis expected = Analyzer.Analyze(audio, Schema.Groups, cancellationToken: Token);

        Analysis stored = library.Catalogue.Search(new(), Token).Sounds.Single().Analysis!;

        var rows = new AnalysisRows(Schema.Groups);
        Assert.Equal(rows.Row(path, expected), rows.Row(path, stored));
    }

    [Fact]
    public void A_second_run_does_only_what_has_changed()
    {
        Array.ForEach(["same.wav", "edited.wav", "gone.wav", "folder/gone.wav"], name => library.Add(name));
        Assert.Equal(4, library.Index().Measured);
        File.SetLastWriteTimeUtc(library.Add("edited.wav", hz: 8000), DateTime.UtcNow.AddDays(-1));
        library.Add("new.wav", hz: 300);
        File.Delete(library["gone.wav"]);
        Directory.Delete(library["folder"], recursive: true);

        IndexReport report = library.Index();

        Assert.Equal((2, 1, 2, 0), (report.Measured, report.Unchanged, report.Removed, report.Problems.Count));
        Assert.Equal(["edited.wav", "new.wav", "same.wav"], library.Find());
        Assert.Equal(["edited.wav"], library.Find(new() { Ranges = [new("centroid", 5000)] }));
    }

    [Fact]
    public void A_failure_is_remembered_until_the_file_changes_or_a_retry_is_asked_for()
    {
        File.WriteAllText(library["broken.wav"], "this is not audio");

        Assert.Equal(library["broken.wav"], library.Index().Problems.Single().Path);
        Assert.True(library.Index() is { Failed: 0, FailedBefore: 1, Problems: [] });
        Assert.Equal(1, library.Index(new() { RetryFailures = true }).Failed);
        Assert.Empty(library.Find());
        Assert.Equal(["broken.wav"], library.Find(new() { Failed = true }));

        library.Add("broken.wav");
        Assert.Equal(1, library.Index().Measured);
        Assert.Empty(library.Find(new() { Failed = true }));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_unplugged_drive_keeps_its_sounds_until_pruned(bool leavesEmptyMountPoint)
    {
        library.Add("drums/kick.wav");
        library.Index();
        Directory.Move(library.Root, library.Outside("away"));
        if (leavesEmptyMountPoint)
        {
            Directory.CreateDirectory(library.Root);
        }

        Assert.Contains("kept 1 sound", library.Index().Problems.Single().Message);
        Assert.Equal(["drums/kick.wav"], library.Find());
        Assert.True(library.Index(new() { Prune = true }) is { Removed: 1, Problems: [] });
        Assert.Empty(library.Find());
    }

    [Fact]
    public void A_drive_that_was_mounted_inside_the_folder_keeps_its_sounds()
    {
        library.Add("here.wav");
        library.Add("usb/kick.wav");
        library.Index();
        library.Sql("UPDATE folders SET volume = path WHERE label LIKE '%usb'");
        File.Delete(library["usb/kick.wav"]);

        Assert.Contains("cannot be reached", library.Index().Problems.Single().Message);
        Assert.Equal(["here.wav", "usb/kick.wav"], library.Find());
    }

    [Fact]
    public void A_drive_with_a_space_in_its_name_is_recognised()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no table of mounts");

        Assert.Equal(@"/media/My Samples\040", Volumes.Unescaped(@"/media/My\040Samples\134040"));
    }

    [Fact]
    public void Links_to_an_unplugged_drive_keep_their_sounds()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "links need a privilege on Windows");
        string kick = Tones.Write(library.Outside("drive/kick.wav"));
        Directory.CreateSymbolicLink(library["linked"], library.Outside("drive"));
        File.CreateSymbolicLink(library["alias.wav"], kick);
        library.Index();
        Tones.Write(kick, seconds: 0.2);
        Assert.Equal(2, library.Index().Measured);
        Directory.Move(library.Outside("drive"), library.Outside("away"));

        Assert.Equal(0, library.Index().Removed);
        Assert.Equal(["alias.wav", "linked/kick.wav"], library.Find());
    }

    [Fact]
    public void Indexing_one_folder_leaves_a_neighbour_with_a_longer_name_alone()
    {
        library.Add("drums/a.wav");
        library.Add("drums2/b.wav");
        library.Index();

        Assert.True(library.Catalogue.Index([library["drums"]], null, Token) is { Unchanged: 1, Removed: 0 });
        Assert.Equal(1, library.Catalogue.Forget([library["drums"]]));
        Assert.Equal(["drums2/b.wav"], library.Find());
    }

    [Fact]
    public void A_file_is_stored_once_however_it_is_named_and_an_odd_extension_survives_a_walk()
    {
        string kick = library.Add("drums/kick.wav"), odd = library.Add("take.dat");

        IndexReport report = library.Catalogue.Index([kick, library["drums"], Path.Combine(library["drums"], ".."), odd], null, Token);

        Assert.Equal(2, report.Measured);
        Assert.True(library.Index() is { Unchanged: 2, Removed: 0 });
        File.Delete(odd);
        Assert.True(library.Catalogue.Index(library.Catalogue.IndexedPaths, null, Token) is { Removed: 1, Problems: [] });
    }

    [Fact]
    public void An_interrupted_run_keeps_its_work_and_can_be_searched_meanwhile()
    {
        library.Add("a.wav");
        library.Add("b.wav");
        using var stop = new CancellationTokenSource();
        int seen = 0;
        var options = new IndexOptions
        {
            OnProgress = report =>
            {
                seen = library.Find().Length;
                Assert.Equal(report.Measured, seen);
                if (seen > 0)
                {
                    throw new OperationCanceledException();
                }
            },
        };

        Assert.Throws<OperationCanceledException>(() => library.Index(options));

        Assert.InRange(seen, 1, 2);
        Assert.Equal(seen, library.Index().Unchanged);
    }

    [Fact]
    public void Three_shards_merge_into_the_whole_and_merging_again_changes_nothing()
    {
        Enumerable.Range(0, 60).ToList().ForEach(i => library.Add($"kit{i % 4}/{i}.wav", 200 + (50 * i), 0.02));
        File.WriteAllText(library["broken.wav"], "this is not audio");
        library.Index();
        using var merged = Catalogue.OpenOrCreate(library.Outside("merged.db"));
        int copied = 0;

        foreach (int number in new[] { 3, 1, 2 })
        {
            using var part = Catalogue.OpenOrCreate(library.Outside($"part{number}.db"));
            Assert.InRange(part.Index([library.Root], new() { Shard = new(number, 3) }, Token).Measured, 1, 45);
            copied += merged.Merge(part, Token);
            Assert.Equal(0, merged.Merge(part, Token));
        }

        Assert.Equal(61, copied);
        Assert.Equal(0, merged.Merge(merged, Token));
        Assert.Equal(Library.Dump(library.Catalogue), Library.Dump(merged));
        Assert.Equal(15, merged.Search(new() { Words = "library kit2" }, Token).Total);
    }

    [Fact]
    public void In_a_merge_the_later_file_wins_whichever_comes_first()
    {
        using var early = Catalogue.OpenOrCreate(library.Outside("early.db"));
        File.SetLastWriteTimeUtc(library.Add("a.wav"), DateTime.UtcNow.AddDays(-1));
        early.Index([library.Root], null, Token);
        library.Add("a.wav", hz: 5000);
        library.Index();

        Assert.Equal(0, library.Catalogue.Merge(early, Token));
        Assert.Equal(1, early.Merge(library.Catalogue, Token));
        Assert.Equal(Library.Dump(library.Catalogue), Library.Dump(early));
    }
}
