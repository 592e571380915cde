using NWaves.FeatureExtractors.Multi;
using NWaves.FeatureExtractors.Options;

namespace Sheen.Bench;

internal sealed class TrackingSuite : ISuite
{
    private const int Rate = 44_100, Seconds = 30;

    public string Name => "tracking";

    public string Description => "the trackers beside NWaves' spectral centroid, and pitch beside aubiopitch";

    public void Run(Workbench bench)
    {
        float[] audio = bench.MonoSamples(Seconds, "mix-clear.flac"), silence = new float[Seconds * Rate];
        var centroid = new SpectralFeaturesExtractor(
            new MultiFeatureOptions { SamplingRate = Rate, FeatureList = "centroid", FrameSize = 2048, HopSize = 1024, FftSize = 2048 });
        (Tracker Tracker, double? Target)[] trackers =
        [
            (new CobeTracker(Rate), 3), (new BalanceTracker(Rate), 1.5), (new BrightnessTracker(Rate), null),
            (new PitchTracker(Rate), null), (new CobePitchTracker(Rate), null), (new HearingTracker(Rate), null),
            (new RoughnessTracker(Rate), null),
        ];
        foreach ((Tracker tracker, double? target) in trackers)
        {
            string name = tracker.GetType().Name;
            double[] costs = MillisecondsPerSecond(() => centroid.ComputeFrom(audio), () => tracker.Process(audio));
            (double peer, double cost) = (costs[0], costs[1]);
            tracker.Process(silence);
            double silent = MillisecondsPerSecond(() => tracker.Process(silence))[0];
            Workbench.Figure($"{name}, per second of audio", $"{cost:0.000} ms ({silent:0.000} ms in long silence)");
            Workbench.Figure($"{name}, worst block of 64 samples", BlockTimes.Of(
                audio.Length / BlockTimes.Frames, tracker.Reset,
                block => tracker.Process(audio.AsSpan(block * BlockTimes.Frames, BlockTimes.Frames))));
            if (target is not null)
            {
                bench.Target($"{name} at least {target} times cheaper than NWaves", $"{peer / cost:0.0} times ({peer:0.000} ms)",
                    peer / cost >= target);
            }
        }

        string wav = bench.MonoWav(600);
        Timing ours = Timing.Of(bench.Sheen, "track", wav, "--measures", "pitch");
        Timing aubio = Timing.Of("aubiopitch", "-i", wav, "-p", "yinfft", "-B", "2048", "-H", "441");
        Workbench.Figure("sheen track --measures pitch, 10 minutes", ours);
        Workbench.Figure("aubiopitch -p yinfft -B 2048 -H 441, 10 minutes", aubio);
        bench.Target("pitch at least 5 times faster", $"{aubio.CpuSeconds / ours.CpuSeconds:0.0} times",
            aubio.CpuSeconds >= 5 * ours.CpuSeconds);
    }

    /// <summary>The quickest of fifteen runs each. They take turns, so that a busy moment of the machine favours none.</summary>
    private static double[] MillisecondsPerSecond(params Action[] runs)
    {
        double[] quickest = Array.ConvertAll(runs, _ => double.MaxValue);
        for (int round = 0; round < 15 * runs.Length; round++)
        {
            TimeSpan start = Environment.CpuUsage.TotalTime;
            runs[round % runs.Length]();
            double cost = (Environment.CpuUsage.TotalTime - start).TotalMilliseconds / Seconds;
            quickest[round % runs.Length] = Math.Min(quickest[round % runs.Length], cost);
        }

        return quickest;
    }
}
