using System.Globalization;
using Sheen.Audio;
using static System.FormattableString;

namespace Sheen.Bench;

/// <summary>SHEEN_MUSIC names another folder of stereo songs, and SHEEN_SEED draws other faults and excerpts.</summary>
internal sealed class FindingsSuite : ISuite
{
    private const double ExcerptSeconds = 40;

    public string Name => "findings";

    public string Description => "how many faults that FFmpeg plants in real songs are named by compare";

    public static string[] Songs() =>
        (Environment.GetEnvironmentVariable("SHEEN_MUSIC") ?? Path.Combine(Workbench.Root, "..", "shared", "data", "music")) is var folder
        && Directory.Exists(folder)
            ? [.. Directory.GetFiles(folder).Order(StringComparer.Ordinal)]
            : throw new BenchException("there are no songs; set SHEEN_MUSIC to a folder of stereo songs");

    public void Run(Workbench bench)
    {
        int seed = int.Parse(Environment.GetEnvironmentVariable("SHEEN_SEED") ?? "1", CultureInfo.InvariantCulture);
        var random = new Random(seed);
        List<(PlantedFault Fault, bool IsMet, int Rows)> results = [];
        foreach (string song in Songs())
        {
            string folder = Directory.CreateDirectory(Path.Combine(bench.Folder, $"findings-{seed}", Path.GetFileName(song))).FullName;
            string reference = Path.Combine(folder, "reference.wav"), table = Path.Combine(folder, "findings.json");
            double seconds = WriteExcerpt(song, reference, random.NextDouble());
            PlantedFault[] faults = [.. PlantedFault.For(seconds, random)];
            string[] paths = [.. faults.Select((fault, i) => Path.Combine(folder, $"{i:00}.{fault.Extension}"))];
            foreach (var (fault, path) in faults.Zip(paths).Where(planted => !File.Exists(planted.Second)))
            {
                Timing.Execute("ffmpeg", ["-nostdin", "-i", reference, "-filter_complex", Graph(fault), .. fault.Encoding, path]);
            }

            Timing.Execute(bench.Sheen, ["compare", reference, .. paths, "-o", table]);
            ILookup<string, FindingRow> rows = FindingRow.ReadAll(table).ToLookup(row => row.Path);
            foreach (var (fault, path) in faults.Zip(paths))
            {
                results.Add((fault, fault.IsMet([.. rows[path]], seconds), rows[path].Count(row => row.Finding != "loudness")));
                if (!results[^1].IsMet)
                {
                    Console.WriteLine(
                        $"  missed: {Path.GetFileName(song)} {Path.GetFileName(path)} {fault.Filter} {fault.Encoding.LastOrDefault()}");
                    rows[path].ToList().ForEach(row => Console.WriteLine($"      {row.Text}"));
                }
            }
        }

        foreach (var kind in results.GroupBy(result => result.Fault.Kind))
        {
            Workbench.Figure(kind.Key, $"{kind.Count(result => result.IsMet)} of {kind.Count()}; "
                + Invariant($"{kind.Average(result => result.Rows):0.0} rows a file besides loudness"));
        }

        ILookup<bool, bool> harmless = results.ToLookup(result => result.Fault.Kind is "copy" or "gain", result => result.IsMet);
        var (named, quiet) = (harmless[false].Count(met => met), harmless[true].Count(met => met));
        bench.Target("95 % of faults are named, in their band and passage", $"{named} of {harmless[false].Count()}",
            named >= 0.95 * harmless[false].Count());
        bench.Target(
            "a copy has no finding, and a gain only loudness", $"{quiet} of {harmless[true].Count()}", harmless[true].All(met => met));
    }

    /// <summary>Some filters cannot be switched on for a passage, so the dry and the changed song are gated and added.</summary>
    private static string Graph(PlantedFault fault) => fault.Filter.Split(":enable=") is [string filter, string when]
        ? $"asplit[a][b];[a]volume=0:enable={when}[dry];[b]{filter},volume=0:enable='not({when.Trim('\'')})'[wet];"
            + "[dry][wet]amix=normalize=0"
        : fault.Filter;

    private static double WriteExcerpt(string song, string path, double place)
    {
        Analysis whole = Measure(song);
        double seconds = Math.Min(ExcerptSeconds, whole.DurationSeconds), start = place * (whole.DurationSeconds - seconds);
        string cut = Invariant($"atrim=start={start:0.00}:duration={seconds:0.00},asetpts=N/SR/TB");
        Timing.Execute("ffmpeg", "-nostdin", "-y", "-i", song, "-vn", "-af", cut, "-c:a", "pcm_f32le", path);
        string gain = Invariant($"volume={-14 - Measure(path).PeakDbfs:0.0}dB");
        Timing.Execute("ffmpeg", "-nostdin", "-y", "-i", song, "-vn", "-af", $"{cut},{gain}", "-c:a", "pcm_s24le", path);
        return seconds;
    }

    private static Analysis Measure(string path)
    {
        using var audio = AudioFile.Open(path);
        return Analyzer.Analyze(audio, Measures.Loudness);
    }
}
