using System.CommandLine;
using Sheen.Audio;

namespace Sheen.Cli;

/// <summary><c>sheen compare</c>: one row for each way in which a mix differs from the reference.</summary>
internal sealed class CompareCommand
{
    private static readonly Field[] Fields =
    [
        Field.Path, new("finding", "Finding", FieldKind.Text), new("amount", "Amount"), new("unit", "Unit", FieldKind.Text),
        new("low_hz", "Low Hz"), new("high_hz", "High Hz"), new("start_s", "Start s"), new("end_s", "End s"),
        new("text", "", FieldKind.Text),
    ];

    private readonly Command command = new("compare", "Say how mixes differ from a reference: what, in which band and when.");
    private readonly Argument<string> reference = new("REFERENCE") { Description = "The mix to compare with." };
    private readonly Argument<string[]> paths =
        new("FILE") { Description = "Versions of it, other songs, or folders of them.", Arity = ArgumentArity.OneOrMore };
    private readonly JobsOption jobs = new();
    private readonly OutputOptions output;
    private readonly ClarityOptions clarity;

    private CompareCommand()
    {
        command.Add(reference);
        command.Add(paths);
        output = new OutputOptions(command);
        clarity = new ClarityOptions(command, defaultModel: "mix");
        command.Add(jobs);
        command.SetAction(Run);
    }

    public static Command Create() => new CompareCommand().command.WithExamples(
        "sheen compare samples/mix-clear.flac samples/mix-muddy.flac",
        "sheen compare approved.wav masters -o findings.csv");

    private static Cell[] Row(string path, Finding finding) =>
    [
        path, finding.Name, finding.Kind == FindingKind.Clipping ? Cell.Exact(finding.Amount) : finding.Amount, finding.Unit,
        Whole(finding.LowHz), Whole(finding.HighHz), Math.Round(finding.StartSeconds, 2), Math.Round(finding.EndSeconds, 2), finding.Text,
    ];

    private static double? Whole(double? hz) => hz is double value ? Math.Round(value) : null;

    private int Run(ParseResult parsed)
    {
        AnalysisOptions options = clarity.Read(parsed);
        int threads = jobs.Read(parsed), failed = 0;
        string referencePath = parsed.GetRequiredValue(reference);
        bool forPeople = output.FormatOf(parsed) == RowFormat.Table;
        using RowWriter writer = output.Open(parsed, Fields);
        List<FoundPath> files = Inputs.Find(parsed.GetRequiredValue(paths));
        if (files.Count == 0)
        {
            throw new FileFailureException(Messages.NoAudioFiles);
        }

        using (var progress = new Progress("Comparing", files.Count + 1))
        {
            var spare = new SpareThreads();
            MixComparer comparer = progress.Step(_ => FileErrors.Naming(referencePath, () => new MixComparer(
                Open, MixComparer.Read(Open, null, options, new SpareThreads(threads - 1), Interruption.Token), options, spare)));
            OrderedParallel.Run(files, threads, file => progress.Step(_ => Compare(comparer, file)), Deliver, spare);
        }

        writer.Complete();
        return failed > 0 ? ExitCode.Failed : ExitCode.Done;

        AudioSource Open() => AudioFile.Open(referencePath);

        void Deliver(FoundPath file, (MixComparison? Comparison, string? Error) result)
        {
            if (result.Comparison is not MixComparison comparison)
            {
                failed++;
                Messages.Error(file.Path, result.Error!);
            }
            else if (forPeople)
            {
                var list = new SentenceList(writer.Destination);
                list.Heading(comparison.Findings.Count == 0 ? $"{file.Path}: no findings" : file.Path);
                list.Items([.. comparison.Findings.Select(finding => (finding.Name, finding.Text))]);
                list.Notes(comparison.Notes);
            }
            else
            {
                comparison.Findings.ToList().ForEach(finding => writer.Write(Row(file.Path, finding)));
                comparison.Notes.ToList().ForEach(note => Messages.Info($"{file.Path}: {note}"));
            }

            writer.Flush();
        }
    }

    private static (MixComparison? Comparison, string? Error) Compare(MixComparer comparer, FoundPath file)
    {
        try
        {
            return (file.Error is null ? comparer.Compare(() => AudioFile.Open(file.Path), Interruption.Token) : null, file.Error);
        }
        catch (Exception exception) when (FileErrors.IsExpected(exception))
        {
            return (null, FileErrors.Describe(exception));
        }
    }
}
