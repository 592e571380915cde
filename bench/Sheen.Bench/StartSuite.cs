using System.Diagnostics;

namespace Sheen.Bench;

internal sealed class StartSuite : ISuite
{
    private const int Runs = 31;

    public string Name => "start";

    public string Description => "the whole process on one short WAV file, beside ffprobe";

    public void Run(Workbench bench)
    {
        string snare = Path.Combine(Workbench.Root, "samples", "snare.wav");
        double ours = MedianMilliseconds(bench.Sheen, "analyze", snare), peer = MedianMilliseconds("ffprobe", snare);
        Workbench.Figure("ffprobe", $"{peer:0.0} ms");
        bench.Target("analyze within 30 ms", $"{ours:0.0} ms, {ours / peer:0.00} of ffprobe's time", ours <= 30);
    }

    /// <summary>By the clock, since GNU time counts in steps of 10 ms.</summary>
    private static double MedianMilliseconds(string program, params string[] arguments) =>
        Enumerable.Range(0, Runs).Select(_ =>
        {
            long start = Stopwatch.GetTimestamp();
            Timing.Execute(program, arguments);
            return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }).Order().ElementAt(Runs / 2);
}
