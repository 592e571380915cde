namespace Sheen.Bench;

/// <summary>What the suites share: the published command, test audio, and the report.</summary>
internal sealed class Workbench
{
    private string? sheen;

    public static string Root { get; } = FindRoot();

    /// <summary>For generated audio, which is kept between runs.</summary>
    public string Folder { get; } = Directory.CreateDirectory(Path.Combine(Root, "artifacts", "bench")).FullName;

    /// <summary>The command compiled ahead of time, or the one that the variable SHEEN names.</summary>
    public string Sheen => sheen ??= Environment.GetEnvironmentVariable("SHEEN") ?? Publish();

    public int Missed { get; private set; }

    public static void Figure(string what, object value) => Console.WriteLine($"  {what,-66} {value}");

    public void Target(string what, object value, bool met)
    {
        Missed += met ? 0 : 1;
        Figure($"{(met ? "[met]" : "[MISSED]")} {what}", value);
    }

    /// <summary>A 44.1 kHz, 16-bit mono WAV file that repeats one of the project's samples.</summary>
    public string MonoWav(int seconds, string sample = "mix-clear.flac")
    {
        string path = Path.Combine(Folder, $"{Path.GetFileNameWithoutExtension(sample)}-{seconds}s.wav");
        if (!File.Exists(path))
        {
            string source = Path.Combine(Root, "samples", sample), unfinished = path + ".part";
            Timing.Execute("ffmpeg", "-nostdin", "-y", "-i", source, "-af", "aloop=-1:2000000", "-t", $"{seconds}", "-ac", "1", "-f", "wav",
                unfinished);
            File.Move(unfinished, path);
        }

        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Sheen.slnx")))
        {
            folder = folder.Parent ?? throw new BenchException("the benchmarks must run inside the checkout");
        }

        return folder.FullName;
    }

    private static string Publish()
    {
        string folder = Path.Combine(Root, "artifacts", "sheen"), project = Path.Combine(Root, "src", "Sheen.Cli");
        Timing.Execute("dotnet", "publish", project, "-c", "Release", "-p:PublishAot=true", "-o", folder, "--disable-build-servers");
        return Path.Combine(folder, "sheen");
    }
}
