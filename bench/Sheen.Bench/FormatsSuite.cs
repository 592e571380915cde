using Sheen.Audio;

namespace Sheen.Bench;

/// <summary>The readers and writers alone, inside this process, so that start-up and the measures are left out.</summary>
internal sealed class FormatsSuite : ISuite
{
    private const int LongSeconds = 300;
    private const int Openings = 500;

    private static readonly (string Name, string Codec)[] Formats =
    [
        ("16.wav", "pcm_s16le"), ("24.wav", "pcm_s24le"), ("16.aiff", "pcm_s16be"), ("16.flac", "flac"), ("mp3.mp3", "libmp3lame"),
        ("vorbis.ogg", "libvorbis"), ("opus.opus", "libopus"), ("aac.m4a", "aac"), ("alac.m4a", "alac"),
    ];

    private readonly float[] block = new float[16_384];

    public string Name => "formats";

    public string Description => "decoding, opening and encoding, in CPU time";

    public void Run(Workbench bench)
    {
        string hour = bench.MonoWav(3600);
        double hourSeconds = CpuSeconds(() => Decode(hour));
        bench.Target("one hour of 16-bit mono WAV decodes in under 0.15 s", $"{hourSeconds:0.000} s", hourSeconds < 0.15);
        foreach (var (name, codec) in Formats)
        {
            string whole = Stereo(bench, LongSeconds, name, codec), hit = Stereo(bench, 0.25, name, codec);
            double perFile = CpuSeconds(() => Array.ForEach([.. Enumerable.Repeat(hit, Openings)], Decode)) / Openings;
            Workbench.Figure($"read {codec}, stereo",
                $"{LongSeconds / CpuSeconds(() => Decode(whole)):N0} × real time; {1000 * perFile:0.00} ms for 0.25 s");
        }

        string source = Stereo(bench, LongSeconds, Formats[0].Name, Formats[0].Codec), copy = Path.Combine(bench.Folder, "copy");
        foreach (string extension in (string[])[".wav", ".aiff", ".flac"])
        {
            Workbench.Figure(
                $"write {extension}, 16-bit stereo", $"{LongSeconds / CpuSeconds(() => Copy(source, copy + extension)):N0} × real time");
        }

        Timing reference = Timing.Of("flac", "-5", "-f", "--no-padding", "--no-seektable", source, "-o", copy + "-reference.flac");
        double ratio = (double)new FileInfo(copy + ".flac").Length / new FileInfo(copy + "-reference.flac").Length;
        Workbench.Figure("flac -5, whole process", $"{LongSeconds / reference.CpuSeconds:N0} × real time");
        bench.Target("FLAC at most 1 % larger than that of flac -5", $"{ratio:0.0000} times its size", ratio <= 1.01);
    }

    private static string Stereo(Workbench bench, double seconds, string name, string codec)
    {
        string path = Path.Combine(bench.Folder, FormattableString.Invariant($"stereo-{seconds}s-{name}"));
        if (!File.Exists(path))
        {
            string source = Path.Combine(Workbench.Root, "samples", "mix-clear.flac"), unfinished = Path.Combine(
                bench.Folder, $"unfinished-{name}");
            Timing.Execute(
                "ffmpeg", "-nostdin", "-y", "-i", source, "-af", "aloop=-1:2000000", "-t", FormattableString.Invariant($"{seconds}"),
                "-ac", "2", "-c:a", codec, unfinished);
            File.Move(unfinished, path);
        }

        return path;
    }

    /// <summary>The median of three runs.</summary>
    private static double CpuSeconds(Action work) => Enumerable.Range(0, 3).Select(_ =>
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }).Order().ElementAt(1);

    private void Decode(string path)
    {
        using var audio = AudioFile.Open(path);
        while (audio.Read(block) > 0)
        {
        }
    }

    private void Copy(string from, string to)
    {
        File.Delete(to);
        using var audio = AudioFile.Open(from);
        using var writer = AudioWriter.Create(to, audio.Format, audio.Encoding);
        for (int frames; (frames = audio.Read(block)) > 0;)
        {
            writer.Write(block.AsSpan(0, frames * audio.Format.Channels));
        }

        writer.Commit();
    }
}
