using Sheen.Audio;

namespace Sheen.Bench;

internal sealed class StudySuite : ISuite
{
    private const int Tones = 48;
    private const int SampleRate = 44_100;

    public string Name => "study";

    public string Description => "the search through 8,484 metrics beside measuring the same files once";

    public void Run(Workbench bench)
    {
        string folder = Path.Combine(bench.Folder, "rated-tones"), table = Path.Combine(folder, "ratings.csv");
        string[] rows = [.. Enumerable.Range(0, Tones).Select(index => WriteTone(folder, index))];
        File.WriteAllLines(table, ["file,rating", .. rows]);
        Timing once = Timing.Of(bench.Sheen, "analyze", folder, "--measures", "brightness");
        Timing search = Timing.Of(bench.Sheen, "study", "metrics", table, "--format", "csv");
        Workbench.Figure($"analyze --measures brightness, {Tones} half-second tones", once);
        Workbench.Figure("study metrics, every row written", search);

        // Not a ratio: measuring so few files is nearly all start-up.
        bench.Target("within 1 s of CPU", $"{search.CpuSeconds:0.00} s", search.CpuSeconds <= 1);
    }

    /// <summary>A harmonic tone with one of eight pitches and six spectral slopes, and its row with a rating that follows both.</summary>
    private static string WriteTone(string folder, int index)
    {
        double pitch = 110 * Math.Pow(2, index % 8 / 3.0), slope = 2 - (index / 8 * 0.3);
        using var writer = AudioWriter.Create(
            Path.Combine(folder, $"{index}.wav"), new AudioFormat(SampleRate, 1), SampleEncoding.Int16, true);
        writer.Write([
            .. Enumerable.Range(0, SampleRate / 2).Select(n =>
                (float)Enumerable.Range(1, 20)
                    .Sum(harmonic => 0.1 * Math.Sin(2 * Math.PI * pitch * harmonic * n / SampleRate) / Math.Pow(harmonic, slope)))]);
        writer.Commit();
        return $"{index}.wav,{(index % 8) + (index / 8)}";
    }
}
