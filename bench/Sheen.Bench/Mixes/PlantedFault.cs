using System.Text.Json;
using static System.FormattableString;

namespace Sheen.Bench;

/// <summary>A row of <c>sheen compare</c>.</summary>
internal sealed record FindingRow(
    string Path, string Finding, double Amount, double? LowHz, double? HighHz, double StartS, double EndS, string Text)
{
    public static FindingRow[] ReadAll(string path) => JsonSerializer.Deserialize<FindingRow[]>(File.ReadAllText(path), SnakeCase)!;

    private static JsonSerializerOptions SnakeCase { get; } = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };
}

/// <summary>A change that FFmpeg makes to a song, and the row that must name it. A harmless change has no such row.</summary>
internal sealed record PlantedFault(
    string Kind, string Filter, Func<FindingRow, bool>? IsNamedBy, (double Start, double End)? Passage = null)
{
    private const double TimeErrorSeconds = 1.5;

    public string Extension { get; init; } = "wav";

    public string[] Encoding { get; init; } = ["-c:a", "pcm_s24le"];

    /// <summary>The songs have a peak of -14 dBFS, which leaves room for any boost.</summary>
    public static IEnumerable<PlantedFault> For(double seconds, Random random)
    {
        for (int i = 0; i < 12; i++)
        {
            double hz = Math.Round(70 * Math.Pow(2, Between(0, 7.3))),
                db = Math.Round(Between(3, i < 4 ? 3 : 9), 1) * (i % 2 == 0 ? 1 : -1);
            double octaves = Math.Round(Between(0.5, 2), 1);
            yield return Timed(db > 0 ? "bump" : "dip", Invariant($"equalizer=f={hz}:t=o:w={octaves}:g={db}"), i % 4 >= 2, row =>
                row.Finding == "band" && Math.Abs(row.Amount - db) < 0.3 * Math.Abs(db) && row.LowHz < hz && hz < row.HighHz
                && Math.Log2(row.HighHz.Value / row.LowHz.Value) < 2 * octaves);
        }

        foreach (bool inPassage in (bool[])[false, true])
        {
            yield return Timed("flipped channel", "aeval='val(0)|-val(1)':c=same", inPassage, row => row.Finding == "polarity");
            double ceiling = Math.Round(Between(0.03, 0.07) * (inPassage ? 0.4 : 1), 4);
            yield return Timed(
                "clipping", Invariant($"aeval='clip(val(ch),-{ceiling},{ceiling})':c=same"), inPassage, row => row.Finding == "clipping");
            yield return Timed(
                "narrowing", Invariant($"extrastereo=m={Between(0, 0.5):0.00}"), inPassage,
                row => row is { Finding: "width", Amount: < 0 });
            string compressor =
                Invariant($"acompressor=threshold={Between(0.003, 0.01):0.0000}:ratio={Between(6, 20):0}:attack=5:makeup=3");
            yield return Timed("compression", compressor, inPassage, row => row is { Finding: "dynamics", Amount: < 0 });

            double cutoff = Math.Round(Between(8, 14)) * 1000;
            yield return new("codec's low-pass", "anull", row => row is { Finding: "bandwidth", Amount: < 0 }
                && Math.Abs(row.LowHz!.Value - cutoff) < 1000)
            {
                Extension = inPassage ? "mp3" : "m4a",
                Encoding = ["-b:a", "160k", "-cutoff", Invariant($"{cutoff}")],
            };
        }

        yield return new("gain", Invariant($"volume={Between(-12, -1):0.0}dB"), row => row.Finding == "loudness");
        yield return new("copy", "anull", null) { Extension = "flac", Encoding = ["-sample_fmt", "s16"] };
        yield return new("copy", "aresample=48000", null);
        yield return new("copy", "aresample=96000", null) { Extension = "aiff", Encoding = [] };
        yield return new("copy", Invariant($"adelay={Between(1, 3000):0.0}:all=1"), null);
        yield return new("copy", Invariant($"atrim=start={Between(0.1, 4):0.000},aresample=48000"), null);

        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

        PlantedFault Timed(string kind, string filter, bool inPassage, Func<FindingRow, bool> isNamedBy)
        {
            double length = Math.Round(Between(4, seconds / 3), 1), start = Math.Round(Between(1, seconds - length - 1), 1),
                end = start + length;
            return inPassage
                ? new($"{kind} in a passage", Invariant($"{filter}:enable='between(t,{start},{end:0.0})'"), isNamedBy, (start, end))
                : new(kind, filter, isNamedBy);
        }
    }

    public bool IsMet(FindingRow[] rows, double seconds) => IsNamedBy is null ? rows.Length == 0
        : rows.Any(row => IsNamedBy(row) && IsOnTime(row, seconds)) && (Kind != "gain" || rows.Length == 1);

    /// <summary>A ceiling cuts only the loud moments of its passage, so clipping must only lie within it.</summary>
    private bool IsOnTime(FindingRow row, double seconds) => (Passage ?? (0, seconds)) is var (start, end) && row.Finding == "clipping"
        ? row.StartS > start - TimeErrorSeconds && row.EndS < end + TimeErrorSeconds
        : Math.Abs(row.StartS - start) < TimeErrorSeconds && Math.Abs(row.EndS - end) < TimeErrorSeconds;
}
