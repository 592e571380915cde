using System.CommandLine;
using Sheen.Audio;

namespace Sheen.Cli;

/// <summary><c>sheen analyze</c>: one row a file.</summary>
internal sealed class AnalyzeCommand
{
    private readonly Command command = new("analyze", "Measure how bright, warm, clear and loud files and folders are.");
    private readonly Argument<string[]> paths =
        new("PATH") { Description = "Audio files, folders to search, or - for standard input.", Arity = ArgumentArity.OneOrMore };
    private readonly MeasuresOption measures =
        new("Groups of columns, separated by commas, or all. [default: brightness,clarity,loudness]");

    private readonly Option<string?> sort =
        new("--sort") { Description = "Order the rows by a column, lowest first.", HelpName = "COLUMN" };
    private readonly Option<bool> descending = new("--desc") { Description = "Sort highest first." };
    private readonly ModelOption savedModel = new();
    private readonly JobsOption jobs = new();
    private readonly OutputOptions output;
    private readonly ClarityOptions clarity;
    private readonly CalibrationOptions calibration;

    private AnalyzeCommand()
    {
        command.Add(paths);
        Array.ForEach<Option>([measures, sort, descending], command.Add);
        output = new OutputOptions(command);
        clarity = new ClarityOptions(command);
        calibration = new CalibrationOptions(command);
        command.Add(savedModel);
        command.Add(jobs);
        command.SetAction(Run);
    }

    public static Command Create() => new AnalyzeCommand().command
        .WithSection("Measures", DescribeMeasures)
        .WithExamples(
            "sheen analyze samples --sort brightness",
            "sheen analyze mix-v1.wav mix-v2.wav",
            "sheen analyze corpus --measures all -o corpus.csv");

    private static IEnumerable<string> DescribeMeasures() =>
        from measure in MeasureList.Of(Measures.Everything)
        let width = MeasureList.Columns.Max(column => column.Name.Length) + 2
        from line in measure.Columns.Select(column => $"  {column.Name.PadRight(width)}{column.Meaning}").Prepend(measure.Name)
        select line;

    private static AudioFile Open(string path) => path != "-" ? AudioFile.Open(path)
        : Console.IsInputRedirected ? AudioFile.Open(new InterruptibleInput())
        : throw new AudioException("'-' reads audio from a pipe, and there is none");

    private int Run(ParseResult parsed)
    {
        Measures chosen = measures.Read(parsed) ?? Measures.Default;
        Func<Spectrum, double?>? model = savedModel.Read(parsed);
        var layout =
            new AnalysisRows(chosen, model is null ? [] : [new Field("model", "Model", Decimals: 2) { Priority = Field.Essential }]);
        IComparer<Cell[]>? order = ReadOrder(parsed, layout.Fields);
        int threads = jobs.Read(parsed);
        AnalysisOptions options = clarity.Read(parsed) with { Calibration = calibration.Read(parsed) };
        var spare = new SpareThreads();

        Field Shown(Field field) =>
            parsed.GetValue(sort) is string name && field.IsCalled(name) ? field with { Priority = Field.Essential } : field;
        using RowWriter writer = output.Open(parsed, [.. layout.Fields.Select(Shown)]);
        List<FoundPath> files = Inputs.Find(parsed.GetRequiredValue(paths));
        List<Cell[]> toSort = [];
        int done = 0, failed = 0;
        try
        {
            using var progress = new Progress("Analysing", files.Count);
            OrderedParallel.Run(files, threads, file => progress.Step(onProgress => Analyze(file, onProgress)), Deliver, spare);
        }
        catch (OperationCanceledException) when (done > 0)
        {
            Messages.Info($"Interrupted after {done:N0} of {Messages.Count(files.Count, "file")}. Their rows are kept.");
        }

        foreach (Cell[] row in order is null ? toSort : [.. toSort.Order(order)])
        {
            writer.Write(row);
        }

        writer.Complete();
        if (files.Count == 0)
        {
            Messages.Info(Messages.NoAudioFiles);
        }

        return done < files.Count ? ExitCode.Interrupted : failed > 0 ? ExitCode.Failed : ExitCode.Done;

        (Cell[] Row, string? Error) Analyze(FoundPath file, Action<double>? onProgress)
        {
            double? prediction = null;
            var result = FileAnalysis.Of(file, Open, audio =>
            {
                using var pass = new Pass(audio, options, spare);
                LongTermSpectrum? spectrum = model is null ? null : pass.FrontEnd<LongTermSpectrum>();
                Analysis analysis = pass.Run(MeasureList.Of(chosen), onProgress, Interruption.Token);
                if (spectrum is not null && !analysis.IsSilent && (prediction = model!(spectrum.Finish())) is null)
                {
                    analysis.Explain(Cause.Undefined, "no model value: its metric is not defined for this sound");
                }

                return analysis;
            });
            return (layout.Row(file.Path, result.Analysis, result.Error, model is null ? [] : [prediction]), result.Error);
        }

        void Deliver(FoundPath file, (Cell[] Row, string? Error) result)
        {
            done++;
            if (result.Error is not null)
            {
                failed++;
                Messages.Error(file.Path, result.Error);
            }

            if (order is null)
            {
                writer.Write(result.Row);
                writer.Flush();
            }
            else
            {
                toSort.Add(result.Row);
            }
        }
    }

    private Comparer<Cell[]>? ReadOrder(ParseResult parsed, IReadOnlyList<Field> fields)
    {
        bool reversed = parsed.GetValue(descending);
        if ((parsed.GetValue(sort) ?? (reversed ? Field.Path.Name : null)) is not string name)
        {
            return null;
        }

        int index = fields.ToList().FindIndex(field => field.IsCalled(name));
        if (index < 0 && Array.Find(MeasureList.Columns, column => Field.Of(column).IsCalled(name)) is Column unmeasured)
        {
            throw new UsageException($"--sort {name} needs --measures to include {MeasureList.OwnerOf(unmeasured).Name}");
        }

        return index >= 0
            ? Comparer<Cell[]>.Create((a, b) => Cell.Compare(a[index], b[index], reversed))
            : throw new UsageException(
                $"--sort does not know '{name}'; choose from {string.Join(", ", fields.Select(field => field.Name))}");
    }
}
