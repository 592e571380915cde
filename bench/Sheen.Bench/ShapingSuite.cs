namespace Sheen.Bench;

internal sealed class ShapingSuite : ISuite
{
    /// <summary>A pitched sound, since the exciter has most to do on one.</summary>
    private const string Sample = "pluck.flac";

    public string Name => "shaping";

    public string Description => "shape and excite on ten minutes of mono WAV, beside ffmpeg's aexciter";

    public void Run(Workbench bench)
    {
        string input = bench.MonoWav(600, Sample), longer = bench.MonoWav(3600, Sample), output = Path.Combine(bench.Folder, "shaped.wav");
        Timing peer = Timing.Of("ffmpeg", "-nostdin", "-y", "-i", input, "-af", "aexciter", output);
        Workbench.Figure("ffmpeg -af aexciter", peer);
        Compare("shape", ["--by", "8"], times: 1);
        Compare("excite", ["--amount", "bright"], times: 2);
        File.Delete(output);

        void Compare(string command, string[] flags, int times)
        {
            Timing ours = Timing.Of(bench.Sheen, [command, input, output, "--force", .. flags]);
            double growth = Timing.Once(bench.Sheen, [command, longer, output, "--force", .. flags]).PeakMegabytes - ours.PeakMegabytes;
            double ratio = ours.CpuSeconds / peer.CpuSeconds;
            Workbench.Figure($"sheen {command} {string.Join(' ', flags)}", ours);
            bench.Target($"{command} within {times} times ffmpeg's CPU time", $"{ratio:0.00} times", ratio <= times);
            bench.Target($"{command} takes the same memory for an hour, within 2 MB", $"{growth:+0.0;-0.0} MB", growth < 2);
        }
    }
}
