namespace Sheen.Bench;

internal sealed class BrightnessSuite : ISuite
{
    private const int SmallFiles = 10_000;

    public string Name => "brightness";

    public string Description => "one long file beside ffmpeg's aspectralstats, and many short ones";

    public void Run(Workbench bench)
    {
        string hour = bench.MonoWav(3600);
        Timing ours = Timing.Of(bench.Sheen, "analyze", hour, "--measures", "brightness");
        Timing peer = Timing.Of("ffmpeg", "-nostdin", "-i", hour, "-af", "aspectralstats=win_size=2048:overlap=0.5", "-f", "null", "-");
        Timing shorter = Timing.Of(bench.Sheen, "analyze", bench.MonoWav(360), "--measures", "brightness");
        Workbench.Figure("sheen, 60 minutes", ours);
        Workbench.Figure("sheen, 6 minutes", shorter);
        Workbench.Figure("ffmpeg aspectralstats, 60 minutes", peer);
        bench.Target(
            "at least 22 times faster", $"{peer.CpuSeconds / ours.CpuSeconds:0.0} times", peer.CpuSeconds >= 22 * ours.CpuSeconds);
        bench.Target("under 150 MB", $"{ours.PeakMegabytes:0} MB", ours.PeakMegabytes < 150);
        double growth = ours.PeakMegabytes - shorter.PeakMegabytes;
        bench.Target("the same memory at ten times the length, within 2 MB", $"{growth:+0.0;-0.0} MB", growth < 2);

        string folder = ManySmallFiles(bench);
        foreach (string measures in new[] { "brightness", "brightness,clarity,loudness" })
        {
            foreach (string jobs in new[] { "1", "2" })
            {
                Timing run = Timing.Of(bench.Sheen, "analyze", folder, "--measures", measures, "--jobs", jobs, "--format", "csv");
                Workbench.Figure(
                    $"{SmallFiles:N0} one-second files, {measures}, --jobs {jobs}", $"{SmallFiles / run.WallSeconds:N0} files/s ({run})");
            }
        }
    }

    private static string ManySmallFiles(Workbench bench)
    {
        string folder = Directory.CreateDirectory(Path.Combine(bench.Folder, "small-files")).FullName, second = bench.MonoWav(1);
        foreach (string path in Enumerable.Range(0, SmallFiles).Select(i => Path.Combine(folder, $"{i:00000}.wav")).Where(
            path => !File.Exists(path)))
        {
            File.Copy(second, path);
        }

        return folder;
    }
}
