using System.CommandLine;
using Sheen.Audio;

namespace Sheen.Cli;

/// <summary>What one file's effect gives for its row.</summary>
/// <param name="Result">What was done.</param>
/// <param name="Own">The cells of the command's own columns.</param>
/// <param name="Miss">Null, or how a target was missed.</param>
internal sealed record EffectOutcome(EffectResult Result, Cell[] Own, string? Miss = null);

/// <summary>What <c>shape</c> and <c>excite</c> share: IN, OUT, the flags for files, and one row for each file.</summary>
internal sealed class EffectRunner
{
    private readonly Argument<string> input = new("IN") { Description = "An audio file, or a folder." };
    private readonly Argument<string> output =
        new("OUT") { Description = "A .wav, .aiff or .flac file, or a folder that gets IN's structure." };
    private readonly Option<string?> bits =
        new("--bits") { Description = "The output's bit depth; 32 is float. [default: the input's]", HelpName = "16|24|32" };
    private readonly Option<bool> force = new("--force") { Description = "Replace output files that exist." };
    private readonly JobsOption jobs = new();
    private readonly OutputOptions rows;

    public EffectRunner(Command command)
    {
        command.Add(input);
        command.Add(output);
        Array.ForEach<Option>([bits, force, jobs], command.Add);
        rows = new OutputOptions(command, "Write the rows to this file instead of standard output.");
    }

    public T Configure<T>(ParseResult parsed, T options)
        where T : EffectOptions => (T)((EffectOptions)options with
        {
            Overwrite = parsed.GetValue(force),
            Bits = parsed.GetValue(bits) is string word ? Usage.Choose(bits.Name, word, ("16", 16), ("24", 24), ("32", 32)) : null,
        });

    /// <param name="parsed">The command line.</param>
    /// <param name="verb">For the progress bar.</param>
    /// <param name="own">The command's own columns.</param>
    /// <param name="apply">Changes one file, and reports its progress.</param>
    public int Run(ParseResult parsed, string verb, Field[] own, Func<EffectTask, Action<double>?, EffectOutcome> apply)
    {
        int threads = jobs.Read(parsed), done = 0, failed = 0;
        List<EffectTask> tasks = EffectPlan.Of(parsed.GetRequiredValue(input), parsed.GetRequiredValue(output));
        Field[] fields =
        [
            Field.Path, Hidden("output", FieldKind.Path), Hidden("status", FieldKind.Text), .. own,
            Hidden("loudness_before_lufs"), Hidden("loudness_lufs"), new("turned_down_db", "Down dB", Decimals: 1), Field.Note,
        ];
        using RowWriter writer = rows.Open(parsed, fields);
        try
        {
            using var progress = new Progress(verb, tasks.Count);
            OrderedParallel.Run(tasks, threads, task => progress.Step(onProgress => Attempt(task, onProgress)), Deliver);
        }
        catch (OperationCanceledException) when (done > 0)
        {
            Messages.Info($"Interrupted after {done:N0} of {Messages.Count(tasks.Count, "file")}. No file is left half written.");
        }

        writer.Complete();
        if (tasks.Count == 0)
        {
            Messages.Info(Messages.NoAudioFiles);
        }

        return done < tasks.Count ? ExitCode.Interrupted : failed > 0 ? ExitCode.Failed : ExitCode.Done;

        (EffectOutcome? Outcome, string Culprit, string? Error) Attempt(EffectTask task, Action<double>? onProgress)
        {
            try
            {
                return (task.Error is null ? apply(task, onProgress) : null, task.Input, task.Error);
            }
            catch (Exception exception) when (FileErrors.IsExpected(exception))
            {
                return (null, exception is OutputException ? task.Output : task.Input, FileErrors.Describe(exception));
            }
        }

        void Deliver(EffectTask task, (EffectOutcome? Outcome, string Culprit, string? Error) attempt)
        {
            done++;
            if ((attempt.Error ?? attempt.Outcome?.Miss) is string problem)
            {
                failed++;
                Messages.Error(attempt.Culprit, problem);
            }

            writer.Write(Row(task, attempt.Outcome, own.Length, attempt.Error));
            writer.Flush();
        }
    }

    public static Field Hidden(string name, FieldKind kind = FieldKind.Number) => new(name, name, kind) { Priority = Field.Hidden };

    private static Cell[] Row(EffectTask task, EffectOutcome? outcome, int ownCount, string? error)
    {
        EffectResult? result = outcome?.Result;
        string status = result is null ? "error" : result.Before.IsSilent ? "silent" : outcome?.Miss is null ? "ok" : "missed";
        return
        [
            task.Input, result is null ? null : task.Output, status, .. outcome?.Own ?? new Cell[ownCount],
            result?.Before.LoudnessLufs, result?.After.LoudnessLufs, result?.TurnedDownDb is > 0 and double down ? down : (double?)null,
            error ?? result?.Note,
        ];
    }
}
