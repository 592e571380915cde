namespace Sheen.Bench;

internal sealed class ClaritySuite : ISuite
{
    public string Name => "clarity";

    public string Description => "beside TwoLAME, which runs the same masking model once where clarity runs it twice";

    public void Run(Workbench bench)
    {
        string wav = bench.MonoWav(600);
        Timing ours = Timing.Of(bench.Sheen, "analyze", wav, "--measures", "clarity");
        Timing peer = Timing.Of("twolame", "--quiet", "-P", "2", wav, Path.Combine(bench.Folder, "twolame.mp2"));
        Timing hour = Timing.Of(bench.Sheen, "analyze", bench.MonoWav(3600), "--measures", "clarity");
        Workbench.Figure("sheen, 10 minutes", ours);
        Workbench.Figure("sheen, 60 minutes", hour);
        Workbench.Figure(
            "sheen with l3, 10 minutes", Timing.Of(bench.Sheen, "analyze", wav, "--measures", "clarity", "--clarity-model", "l3"));
        Workbench.Figure("twolame -P 2, 10 minutes", peer);
        bench.Target("at least 6 times faster", $"{peer.CpuSeconds / ours.CpuSeconds:0.0} times", peer.CpuSeconds >= 6 * ours.CpuSeconds);
        bench.Target("under 200 MB for 60 minutes", $"{hour.PeakMegabytes:0} MB", hour.PeakMegabytes < 200);
        Workbench.Figure(
            $"cores that one long file keeps busy, of {Environment.ProcessorCount}", $"{hour.CpuSeconds / hour.WallSeconds:0.0}");
    }
}
