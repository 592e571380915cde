namespace Sheen.Tests;

/// <summary>Where the plug-in's code comes from.</summary>
public enum Build
{
    /// <summary>
    /// The ordinary assembly, called through the same function pointers. It needs no C compiler, and shows its allocations.
    /// </summary>
    Managed,

    /// <summary>The library that is compiled ahead of time.</summary>
    Bundle,
}

internal static class Bundles
{
    public static string Clap => Find(OperatingSystem.IsMacOS() ? "Sheen.clap/Contents/MacOS/Sheen" : "Sheen.clap");

    public static string Lv2 => Find("sheen.lv2");

    public static string Vst3 => Directory.GetFiles(Find("Sheen.vst3"), "Sheen*", SearchOption.AllDirectories).Single();

    public static string Sources => Path.Combine(Repository.Root, "tests", "Sheen.Plugin.Tests");

    /// <summary>Half a second of stereo: two notes on the left, and a note over noise on the right.</summary>
    public static float[] Audio { get; } = Signals.Interleave(
        [.. Signals.Sine(220, 0.25, 48_000), .. Signals.Sine(330, 0.25, 48_000)],
        [.. Signals.Sine(440, 0.5, 48_000, amplitude: 0.1).Zip(Signals.White(24_000), (tone, noise) => tone + (noise / 50))]);

    /// <summary><see cref="Audio"/>, or its left side.</summary>
    public static float[] Input(int channels) => channels == 2 ? Audio : [.. Audio.Where((_, n) => n % 2 == 0)];

    /// <summary>What the library itself makes of <see cref="Input"/>.</summary>
    public static float[] Expected(double amount, double tilt = 0, double mix = 1, double outputDb = 0, int channels = 2)
    {
        var exciter = new Exciter(48_000, channels) { Amount = amount };
        float[] wet = [.. Input(channels)], dry = [.. new float[channels * exciter.LatencyFrames], .. wet];
        exciter.Process(wet, wet);
        float[] mixed = [.. wet.Zip(dry, (w, d) => (float)((mix * w) + ((1 - mix) * d)))];
        new Tilt(48_000, channels) { DbPerOctave = tilt }.Process(mixed, mixed);
        return mixed.Scaled(Math.Pow(10, outputDb / 20));
    }

    /// <summary>Stereo through the filter of <c>shape --scale</c>.</summary>
    public static float[] Through(this float[] samples, WordCurve curve, double amountDb)
    {
        float[] filtered = [.. samples];
        new WordFilter(curve, 48_000, 2, amountDb).Process(filtered);
        return filtered;
    }

    /// <summary>Within -80 dBFS: the two builds use vectors of different widths, and so round differently.</summary>
    public static void AssertSame(float[] expected, float[] actual)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.InRange(expected.Zip(actual, (a, b) => Math.Abs(a - b)).Max(), 0, 1e-4);
    }

    public static string Find(string name)
    {
        string path = Path.Combine(Repository.Root, "artifacts", "plugin", name);
        Assert.SkipUnless(Path.Exists(path), "the bundles are not built: dotnet build src/Sheen.Plugin -t:Bundles");
        return path;
    }
}
