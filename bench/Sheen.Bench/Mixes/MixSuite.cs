using static System.FormattableString;

namespace Sheen.Bench;

internal sealed class MixSuite : ISuite
{
    private const int Stems = 24;
    private const int MostMegabytes = 300;

    public string Name => "mixes";

    public string Description => "levels, compare, masking and match, on five minutes of 16-bit stereo WAV";

    public void Run(Workbench bench)
    {
        string clean = Wav(bench, "clean", "mix-clear.flac", "anull"), muddy = Wav(bench, "muddy", "mix-clear.flac", "equalizer=300:o:1:4");
        Timing levels = Timing.Of(bench.Sheen, "analyze", clean, "--measures", "levels");
        Timing peer = Timing.Of("ffmpeg", "-nostdin", "-i", clean, "-af", "ebur128=peak=true:framelog=verbose", "-f", "null", "-");
        Workbench.Figure("analyze --measures levels", levels);
        Workbench.Figure("ffmpeg ebur128=peak=true", peer);
        bench.Target(
            "at least 2 times faster", $"{peer.CpuSeconds / levels.CpuSeconds:0.0} times", peer.CpuSeconds >= 2 * levels.CpuSeconds);

        Timing compare = Timing.Of(bench.Sheen, "compare", clean, muddy);
        bench.Target("compare in 3 s of CPU and 300 MB", compare, compare is { CpuSeconds: <= 3, PeakMegabytes: < MostMegabytes });
        Workbench.Figure(
            "compare with a later start", Timing.Of(bench.Sheen, "compare", clean, Wav(bench, "late", "mix-clear.flac", "adelay=700")));
        Workbench.Figure("shape --method match", Timing.Of(
            bench.Sheen, "shape", muddy, Path.Combine(bench.Folder, "mixes-matched.wav"), "--like", clean, "--method", "match", "--force"));

        // Every stem plays throughout, which is the most work.
        string[] sounds = ["bass.flac", "bell.flac", "pad.flac", "pluck.flac", "mix-muddy.flac", "snare.wav"];
        foreach (int rate in (int[])[44_100, 48_000])
        {
            string[] stems =
            [
                .. Enumerable.Range(0, Stems).Select(i => Wav(
                    bench, $"stem-{i}-{rate}", sounds[i % sounds.Length], Invariant($"asetrate={30_000 + (1500 * i)},aresample={rate}"))),
            ];
            Timing masking = Timing.Once(bench.Sheen, ["masking", .. stems]);
            bench.Target($"masking of {Stems} stems at {rate} Hz in 30 s of CPU and 300 MB", masking,
                masking is { CpuSeconds: <= 30, PeakMegabytes: < MostMegabytes });
        }
    }

    private static string Wav(Workbench bench, string name, string sample, string filter)
    {
        string path = Path.Combine(bench.Folder, $"mixes-{name}.wav"), unfinished = path + ".part";
        if (!File.Exists(path))
        {
            Timing.Execute("ffmpeg", "-nostdin", "-y", "-i", Path.Combine(Workbench.Root, "samples", sample), "-af",
                $"{filter},aloop=-1:2000000,asetpts=N/SR/TB", "-t", "300", "-ac", "2", "-f", "wav", unfinished);
            File.Move(unfinished, path);
        }

        return path;
    }
}
