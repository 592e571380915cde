using System.Buffers.Binary;

namespace Sheen.Fit;

/// <summary>Trains the <see cref="KindNetwork"/>, and tries it on kits and machines that it has not heard.</summary>
internal sealed class KindFit
{
    private const int Folds = 10, LineLength = 128;

    private readonly Example[] examples;

    public KindFit(Corpus corpus)
    {
        examples = KindExamples.Of(corpus);

        // Dealt out by size, so that the folds are about equal. The synthesiser is in none, and so is always learnt from.
        string[] sources =
        [
            .. examples.CountBy(example => example.Source).OrderByDescending(pair => pair.Value).Select(pair => pair.Key)
                .Where(source => source != KindExamples.Synthesiser),
        ];
        ILookup<int, Example> folds = examples.ToLookup(example => Array.IndexOf(sources, example.Source) % Folds);
        Answers = [.. folds.Where(fold => fold.Key >= 0).AsParallel()
            .SelectMany(fold => Try(fold, folds.Where(other => other != fold).SelectMany(other => other)))];
    }

    /// <summary>For each unchanged recording, the answer of a network that was trained without its source.</summary>
    public Answer[] Answers { get; }

    /// <summary>The share of the unchanged recordings that a network names rightly.</summary>
    public double ShareNamedBy(KindNetwork network) => examples.Where(example => example.Origin != Origin.Made)
        .Average(example => KindMeasure.Decide(network, example.Features).Kind == example.Kind ? 1 : 0);

    public void Print()
    {
        PrintMatrix("Hits, labelled by their kits' authors", [.. Answers.Where(answer => answer.Example.Origin == Origin.Hit)]);
        PrintMatrix("Samples and notes, model-labelled", [.. Answers.Where(answer => answer.Example.Origin == Origin.Sample)]);
        Console.WriteLine("\n| Confidence | Hits | Right |\n|---|--:|--:|");
        foreach (var band in Answers.Where(answer => answer.Example.Origin == Origin.Hit)
            .GroupBy(answer => Math.Min(4, (int)(answer.Confidence * 5)) / 5.0).OrderBy(band => band.Key))
        {
            Console.WriteLine($"| From {band.Key:0.0} | {band.Count()} | {ShareRight(band):P0} |");
        }
    }

    /// <summary>The text of KindWeights.cs, from all the examples.</summary>
    public string Source()
    {
        KindNetwork network = KindTrainer.Train(examples);
        byte[] bytes = new byte[2 * network.Values.Length];
        for (int i = 0; i < network.Values.Length; i++)
        {
            BinaryPrimitives.WriteHalfLittleEndian(bytes.AsSpan(2 * i), (Half)network.Values[i]);
        }

        return $$""""
            namespace Sheen;

            /// <summary>Written by <c>tools/Sheen.Fit kind</c>. Run that again after any change to <see cref="KindFeatures"/>.</summary>
            internal static class KindWeights
            {
                public static readonly KindNetwork Network = KindNetwork.Parse({{network.Means.Length}}, """
                    {{string.Join("\n        ", Convert.ToBase64String(bytes).Chunk(LineLength).Select(line => new string(line)))}}
                    """);
            }

            """";
    }

    public static double ShareRight(IEnumerable<Answer> answers) => answers.Average(answer => answer.Kind == answer.Example.Kind ? 1 : 0);

    private static IEnumerable<Answer> Try(IEnumerable<Example> unheard, IEnumerable<Example> heard)
    {
        KindNetwork network = KindTrainer.Train([.. heard]);
        return from example in unheard
               where example.Origin != Origin.Made
               let answer = KindMeasure.Decide(network, example.Features)
               select new Answer(example, answer.Kind, answer.Confidence);
    }

    private static void PrintMatrix(string title, Answer[] answers)
    {
        SoundKind[] kinds = Enum.GetValues<SoundKind>();
        Console.WriteLine($"\n{title}: {ShareRight(answers):P1} of {answers.Length}\n");
        Console.WriteLine($"| Is | {string.Join(" | ", KindMeasure.Kinds)} | Right |\n|---|{string.Concat(kinds.Select(_ => "--:|"))}--:|");
        foreach (var row in answers.GroupBy(answer => answer.Example.Kind).OrderBy(row => row.Key))
        {
            IEnumerable<string> cells = kinds.Select(kind => $"{row.Count(answer => answer.Kind == kind):#}");
            Console.WriteLine($"| {KindMeasure.Kinds[(int)row.Key]} | {string.Join(" | ", cells)} | {ShareRight(row):P0} |");
        }
    }

    internal sealed record Answer(Example Example, SoundKind Kind, double Confidence);
}
