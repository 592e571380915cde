using System.Text.Json;

namespace Sheen.Bench;

/// <summary>Section 4.1 of Enderby and Stables, on Sheen's own effects. It has no target: the distances are what they are.</summary>
internal sealed class TermsSuite : ISuite
{
    private static readonly string[] Terms = ["warm", "bright", "harsh"];

    public string Name => "terms";

    public string Description => "how far each effect lies from what SAFE's users call warm, bright and harsh";

    public void Run(Workbench bench)
    {
        string data = Path.Combine(Workbench.Root, "..", "shared", "data");
        string notes = Path.Combine(data, "notes"), transforms = Path.Combine(data, "safe", "transforms.csv");
        if (!File.Exists(transforms))
        {
            throw new BenchException("the reference data is not beside the checkout");
        }

        string folder = Directory.CreateDirectory(Path.Combine(bench.Folder, "terms")).FullName;
        string wet = Path.Combine(folder, "wet"), effect = Path.Combine(folder, "effect.csv"), rows = Path.Combine(folder, "rows.json");
        (string Term, string Command)[] settings =
        [
            .. Terms.Select(term => (term, "")),
            .. Terms.Select(term => (term, $"excite --amount {term}")),
            .. Terms.Select(term => (term, $"excite --amount {term} --published")),
            ("warm", "shape --scale warmth --by 8"),
            ("bright", "shape --scale brilliance --by 8"),
        ];
        foreach (var (term, command) in settings)
        {
            if (command.Split(' ') is [string verb, _, ..] words)
            {
                Apply(bench.Sheen, wet, [verb, notes, wet, .. words[1..]]);
            }

            Timing.Execute(bench.Sheen, "study", "features", notes, command == "" ? notes : wet, "--term", term, "-o", effect);
            Timing.Execute(bench.Sheen, "study", "space", transforms, "--project", effect, "-o", rows);
            using JsonDocument table = JsonDocument.Parse(File.ReadAllText(rows));
            double[] distances = [.. table.RootElement.EnumerateArray().Select(row => row.GetProperty("distance").GetDouble())];
            Workbench.Figure(
                $"{(command == "" ? "no effect" : command)}, from {term}",
                $"mean {distances.Average():0.00}, median {Signal.Quantile.Of(distances, 0.5):0.00}, of {distances.Length}");
        }
    }

    /// <summary>A note that falls short of its target counts as a failure of the command, but is written, and is tested too.</summary>
    private static void Apply(string sheen, string wet, string[] arguments)
    {
        Directory.CreateDirectory(wet).Delete(recursive: true);
        try
        {
            Timing.Execute(sheen, arguments);
        }
        catch (BenchException failure) when (Directory.Exists(wet))
        {
            Workbench.Figure("notes that fell short of the next setting", failure.Message.Split('\n').Length);
        }
    }
}
