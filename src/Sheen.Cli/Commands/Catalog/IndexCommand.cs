using System.CommandLine;
using System.Globalization;
using Sheen.Catalog;

namespace Sheen.Cli;

/// <summary><c>sheen index</c>: adds to or updates a catalogue.</summary>
internal sealed class IndexCommand
{
    private readonly Argument<string[]> paths = new("PATH")
    {
        Description = "Folders or audio files. With none, everything that was indexed before is brought up to date.",
    };

    private readonly CatalogueOption database = new();
    private readonly Option<string?> shard = new("--shard")
    {
        Description = "Measure only part I of N, counted from 1, to share an archive among machines.",
        HelpName = "I/N",
    };

    private readonly Option<bool> retry = new("--retry") { Description = "Try again the files that failed before." };
    private readonly Option<bool> prune = new("--prune") { Description = "Also drop the sounds of missing folders and unplugged drives." };
    private readonly Option<bool> forget = new("--forget")
    {
        Description = "Take the paths out of the catalogue instead. No audio is touched.",
    };
    private readonly JobsOption jobs = new();

    public static Command Create()
    {
        var index = new IndexCommand();
        var command = new Command("index", "Measure folders of sounds into a catalogue that can be searched.")
        {
            index.paths, index.database, index.shard, index.retry, index.prune, index.forget, index.jobs,
        };
        command.SetAction(index.Run);
        return command.WithExamples("sheen index samples", "sheen index", "sheen index /archive --shard 3/16 --db part-3.db");
    }

    public static string Summary(IndexReport report)
    {
        (int Count, string Words)[] parts =
        [
            (report.Unchanged, "unchanged"), (report.Removed, "removed"), (report.Failed, "failed"), (report.FailedBefore, "failed before"),
        ];
        string rest = string.Concat(parts.Where(part => part.Count > 0).Select(part => $", {part.Count:N0} {part.Words}"));
        return $"Indexed {Messages.Count(report.Measured, "file")}{rest}.";
    }

    /// <summary>Names the problems that are new since the earlier report, and returns the next one.</summary>
    public static IndexReport ShowProblems(IndexReport earlier, IndexReport next)
    {
        for (int i = earlier.Problems.Count; i < next.Problems.Count; i++)
        {
            Messages.Error(SearchCommand.Shown(next.Problems[i].Path), next.Problems[i].Message);
        }

        return next;
    }

    private int Run(ParseResult parsed)
    {
        string file = database.Read(parsed);
        string[] given = parsed.GetValue(paths) ?? [];
        var options = new IndexOptions
        {
            MaxThreads = jobs.Read(parsed),
            Shard = ReadShard(parsed),
            RetryFailures = parsed.GetValue(retry),
            Prune = parsed.GetValue(prune),
        };
        bool forgetting = parsed.GetValue(forget);
        if (given.Length == 0 && (forgetting || !File.Exists(file)))
        {
            throw new UsageException("PATH is missing");
        }

        using Catalogue catalogue = forgetting ? Catalogue.Open(file) : Catalogue.OpenOrCreate(file);
        if (forgetting)
        {
            Messages.Info($"Took {Messages.Count(catalogue.Forget(given), "sound")} out of the catalogue.");
            return ExitCode.Done;
        }

        return Index(catalogue, given.Length > 0 ? given : catalogue.IndexedPaths, options);
    }

    private static int Index(Catalogue catalogue, IReadOnlyList<string> roots, IndexOptions options)
    {
        var report = new IndexReport();
        try
        {
            using var progress = new Progress("Indexing", 0);
            catalogue.Index(roots, options with { OnProgress = Show }, Interruption.Token);

            void Show(IndexReport next)
            {
                report = ShowProblems(report, next);
                progress.Set(next.Measured + next.Failed, next.Measured + next.Failed + next.Pending);
            }
        }
        catch (OperationCanceledException)
        {
            Messages.Info($"Interrupted. {Summary(report)} Run the same command again to go on from there.");
            return ExitCode.Interrupted;
        }

        Messages.Info(Summary(report));
        if (report.FailedBefore > 0)
        {
            Messages.Info("'sheen search --failed' lists the failures, and 'sheen index --retry' tries them again.");
        }
        else if (report is { Measured: 0, Unchanged: 0, Removed: 0, Problems: [] } && options.Shard is null)
        {
            Messages.Info(Messages.NoAudioFiles);
        }

        return report.Problems.Count > 0 ? ExitCode.Failed : ExitCode.Done;
    }

    private Shard? ReadShard(ParseResult parsed) => parsed.GetValue(shard) is not string text ? null
        : text.Split('/') is [string first, string second]
            && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            && number >= 1 && number <= count
        ? new Shard(number, count)
        : throw new UsageException($"--shard needs I/N with I from 1 to N, such as 3/16, not '{text}'");
}
