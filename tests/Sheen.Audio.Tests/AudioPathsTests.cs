using Sheen.Audio;

namespace Sheen.Tests;

public sealed class AudioPathsTests : IDisposable
{
    private readonly TempFolder temp = new();

    public AudioPathsTests() => Array.ForEach(
        ["b.WAV", "a.flac", "notes.txt", "._b.wav", ".git/x.wav", "drums/Kick.aif", "drums/deep/snare.mp3"],
        name => File.WriteAllText(temp[name], ""));

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_folder_gives_its_visible_audio_in_order() =>
        Assert.Equal(["a.flac", "b.WAV", "drums/deep/snare.mp3", "drums/Kick.aif"], Find(temp.Root));

    [Fact]
    public void A_walk_counts_what_it_passes_over()
    {
        Array.ForEach(
            ["$Recycle.Bin/S-1/$R1.wav", ".Trash-1000/x.wav", "...more.wav", "Recycled/a.m4r", "bounces/x.wav", "old.bak.wav", "app.ts"],
            name => File.WriteAllText(temp[name], "text"));
        (List<string> names, var passed) = ([], new PassedOver());
        AudioPaths.Walk(
            temp.Root, (ref entry) => names.Add(entry.FileName.ToString()), (_, error) => Assert.Fail(error),
            (path, isFolder) => path.EndsWith(isFolder ? "bounces" : ".bak.wav", StringComparison.Ordinal), passed,
            TestContext.Current.CancellationToken);
        Assert.Equal(["Kick.aif", "a.flac", "a.m4r", "b.WAV", "snare.mp3"], names.Order(StringComparer.Ordinal));
        Assert.Equal(new PassedOver { Hidden = 2, RecycleBins = 2, Excluded = 2, NotAudio = 3 }, passed);
    }

    [Fact]
    public void A_named_file_is_taken_whatever_it_is_called() =>
        Assert.Equal(["notes.txt", "._b.wav"], Find(temp["notes.txt"], temp["._b.wav"]));

    [Fact]
    public void Wildcards_work_without_a_shell()
    {
        Assert.Equal(["b.WAV"], Find(Path.Join(temp.Root, "*.wav")));
        Assert.Equal(["drums/Kick.aif"], Find(Path.Join(temp.Root, "dr*", "k???.*")));
        Assert.Equal(["*.ogg"], Find(Path.Join(temp.Root, "*.ogg")));
    }

    [Fact]
    public void Links_are_followed_once_and_loops_end()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "making links needs extra rights on Windows");
        using var outside = new TempFolder();
        File.WriteAllText(outside["far.wav"], "");
        Directory.CreateSymbolicLink(temp["drums/up"], "..");
        Directory.CreateSymbolicLink(temp["alias"], "drums");
        Directory.CreateSymbolicLink(temp["self"], "self/inner");
        Directory.CreateSymbolicLink(temp["out"], outside.Root);
        Directory.CreateSymbolicLink(outside["back"], temp.Root);
        Assert.Equal(["a.flac", "b.WAV", "drums/deep/snare.mp3", "drums/Kick.aif", "out/far.wav"], Find(temp.Root));
        Assert.Equal(
            AudioPaths.RealPath(temp["drums/Kick.aif"]), AudioPaths.RealPath(Path.Join(temp.Root, "out/back/alias/up/alias/Kick.aif")));
        Assert.EndsWith("inner", AudioPaths.RealPath(Path.Join(temp.Root, "self")), StringComparison.Ordinal);
    }

    private string[] Find(params string[] paths) =>
        [.. AudioPaths.Find(paths).Select(found => Path.GetRelativePath(temp.Root, found.Path).Replace('\\', '/'))];
}
