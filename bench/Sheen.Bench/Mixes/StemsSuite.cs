using System.Text.Json;
using Sheen.Audio;
using static System.FormattableString;

namespace Sheen.Bench;

internal sealed class StemsSuite : ISuite
{
    private const int CasesForEachSong = 2;

    public string Name => "stems";

    public string Description => "how often masking names a band of a song that noise covers for a passage";

    public void Run(Workbench bench)
    {
        var random = new Random(1);
        string folder = Directory.CreateDirectory(Path.Combine(bench.Folder, "stems")).FullName;
        string In(string name) => Path.Combine(folder, name);
        string[] songs = FindingsSuite.Songs();
        Dictionary<int, int> right = new() { [30] = 0, [20] = 0, [-20] = 0 };
        foreach (var (index, song) in songs.SelectMany(song => Enumerable.Repeat(song, CasesForEachSong)).Index())
        {
            double low = 150 * Math.Pow(2, 4.5 * random.NextDouble()), high = low * Math.Pow(2, 1 + random.NextDouble());
            double start = 2 + (8 * random.NextDouble()), end = start + 4 + (4 * random.NextDouble());
            string passage = Invariant($"volume=0:enable='not(between(t,{start},{end}))'");
            Write(["-i", song], Band(low, high), In("lead.wav"));
            Write(["-i", songs[index % songs.Length]], low > 500 ? Band(40, 80) : Band(6000, 12_000), In("other.wav"));
            Write(["-f", "lavfi", "-i", "anoisesrc=seed=1"], $"{Band(low / 1.2, high * 1.2)},{passage}", In("noise.wav"));
            double evenDb = Loudness(Write(["-i", In("lead.wav")], passage, In("passage.wav"))) - Loudness(In("noise.wav"));
            foreach (int db in right.Keys.ToArray())
            {
                Write(["-i", In("noise.wav")], Invariant($"volume={evenDb + db}dB"), In("pad.wav"));
                Timing.Execute(bench.Sheen, "masking", In("lead.wav"), In("pad.wav"), In("other.wav"), "-o", In("rows.json"));
                using JsonDocument table = JsonDocument.Parse(File.ReadAllText(In("rows.json")));
                JsonElement[] rows =
                    [.. table.RootElement.EnumerateArray().Where(row => Is(row, "path", "lead.wav") && Is(row, "by", "pad.wav"))];
                if (db < 0 ? rows.Length == 0 : Array.Exists(rows, IsInPlace))
                {
                    right[db]++;
                }
                else
                {
                    Console.WriteLine($"  missed at {db} dB: {Path.GetFileName(song)}, {low:0} to {high:0} Hz, {start:0.0} to {end:0.0} s");
                }
            }

            bool IsInPlace(JsonElement row) => Math.Abs(Of(row, "start_s") - start) < 1 && Math.Abs(Of(row, "end_s") - end) < 1
                && Of(row, "low_hz") < high && Of(row, "high_hz") > low && Of(row, "low_hz") > (low / 2) - 100
                    && Of(row, "high_hz") < 2 * high;
        }

        int cases = CasesForEachSong * songs.Length;
        Workbench.Figure("named under a masker 20 dB louder", $"{right[20]} of {cases}");
        bench.Target("named, with band and time, under a masker 30 dB louder", $"{right[30]} of {cases}", right[30] == cases);
        bench.Target("not named under one 20 dB quieter", $"{right[-20]} of {cases}", right[-20] == cases);

        bool Is(JsonElement row, string column, string name) => row.GetProperty(column).GetString() == In(name);

        static double Of(JsonElement row, string column) => row.GetProperty(column).GetDouble();
    }

    private static string Band(double low, double high) =>
        string.Join(',', Enumerable.Repeat(Invariant($"highpass={low:0},lowpass={high:0}"), 4));

    private static string Write(string[] input, string filter, string path)
    {
        Timing.Execute("ffmpeg", ["-nostdin", "-y", .. input, "-vn", "-t", "20", "-af", filter, "-ac", "1", "-c:a", "pcm_f32le", path]);
        return path;
    }

    private static double Loudness(string path)
    {
        using var audio = AudioFile.Open(path);
        return Analyzer.Analyze(audio, Measures.Loudness).LoudnessLufs ?? throw new BenchException("a song is silent in a passage");
    }
}
