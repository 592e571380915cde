namespace Sheen.Bench;

internal sealed class HearingSuite : ISuite
{
    public string Name => "hearing";

    public string Description => "the word scales and the standard models of hearing, beside TwoLAME's masking model";

    public void Run(Workbench bench)
    {
        string wav = bench.MonoWav(600);
        Timing peer = Timing.Of("twolame", "--quiet", "-P", "2", wav, Path.Combine(bench.Folder, "twolame.mp2"));
        Workbench.Figure("twolame -P 2, 10 minutes", peer);
        foreach ((string group, double least) in new[] { ("words", 1), ("hearing", 0.25) })
        {
            Timing ours = Timing.Of(bench.Sheen, "analyze", wav, "--measures", group);
            Timing hour = Timing.Once(bench.Sheen, "analyze", bench.MonoWav(3600), "--measures", group);
            Workbench.Figure($"{group}, 10 minutes", ours);
            Workbench.Figure($"{group}, 60 minutes", hour);
            double speed = peer.CpuSeconds / ours.CpuSeconds;
            bench.Target($"{group} at least {least} times TwoLAME's speed", $"{speed:0.0} times", speed >= least);
            bench.Target(
                $"{group} under 150 MB, and within a fifth for an hour", $"{ours.PeakMegabytes:0} and {hour.PeakMegabytes:0} MB",
                Math.Max(ours.PeakMegabytes, hour.PeakMegabytes) < 150 && hour.PeakMegabytes < 1.2 * ours.PeakMegabytes);
        }

        Workbench.Figure("words and kind, 10 minutes", Timing.Of(bench.Sheen, "analyze", wav, "--measures", "words,kind"));
    }
}
