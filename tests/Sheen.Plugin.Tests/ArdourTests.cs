using System.Diagnostics;
using Sheen.Audio;

namespace Sheen.Tests;

/// <summary>The bundles in a real DAW: Debian's Ardour 7, without a screen, installed in a new home folder as a user would.</summary>
public sealed class ArdourTests : IDisposable
{
    private const string Libraries = "/usr/lib/ardour7";

    private readonly TempFolder home = new();

    public void Dispose() => home.Dispose();

    [Fact]
    public void A_saved_project_plays_the_LV2_and_the_VST3_in_mono_and_stereo_with_the_latency_that_they_report()
    {
        string ardour = Tool.Find("ardour7-lua"), script = Path.Combine(Bundles.Sources, "ardour.lua");
        Install("sheen.lv2", ".lv2/sheen.lv2");
        Install("Sheen.vst3", ".vst3/Sheen.vst3");
        Install("vst3-presets", ".vst3/presets");
        Assert.Contains("Found Plugin: Sheen", Run(Libraries + "/ardour-vst3-scanner", home[".vst3/Sheen.vst3"]));

        Run(ardour, script, "create", home["project"]);
        string log = Run(ardour, script, "play", home["project"]);

        // The script chose the preset "Open mix", a warmth of 4.5 dB and an output of -6 dB, in the first of the two processes.
        float[] expected = Recordings("dry").Single();
        new Tilt(48_000) { DbPerOctave = 0.5 }.Process(expected, expected);
        new WordFilter(WordCurve.Warmth, 48_000, 1, 4.5).Process(expected);
        foreach ((string track, int channels) in new[] { ("lv2-mono", 1), ("lv2-stereo", 2), ("vst3-mono", 1), ("vst3-stereo", 2) })
        {
            Assert.Contains($"{track}: 1 instance, latency 384", log);
            Assert.Equal(channels, Recordings(track).Length);
            Assert.All(Recordings(track), heard => Bundles.AssertSame(expected[24_000..60_000].Scaled(0.50119), heard[24_384..60_384]));
        }

        Assert.InRange(expected.Max(), 0.05, 1);
    }

    private float[][] Recordings(string track) =>
    [
        .. Directory.GetFiles(home["project"], $"Take1_{track}-*.wav", SearchOption.AllDirectories).Select(path =>
        {
            using var file = AudioFile.Open(path);
            return file.ReadAll();
        }),
    ];

    private void Install(string bundle, string place)
    {
        foreach (string file in Directory.GetFiles(Bundles.Find(bundle), "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(home[place], Path.GetRelativePath(Bundles.Find(bundle), file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);

            // Ardour believes a scan only if it is a whole second newer than the plug-in.
            File.SetLastWriteTime(copy, DateTime.Now.AddMinutes(-1));
        }
    }

    private string Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { Environment = { ["HOME"] = home[""], ["LD_LIBRARY_PATH"] = Libraries } };
        Array.ForEach(["XDG_CONFIG_HOME", "XDG_CACHE_HOME", "LV2_PATH", "VST3_PATH"], name => start.Environment.Remove(name));
        return Tool.Run(start).Succeeded().Output;
    }
}
