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

    private readonly Option<string[]> exclude = new("--exclude")
    {
        Description = "Leave out files and folders of this name, such as 'Renders' or '*.mp3'. Later runs remember it.",
        HelpName = "PATTERN",
    };

    private readonly Option<string[]> include = new("--include") { Description = "Take back an earlier --exclude.", HelpName = "PATTERN" };
    private readonly Option<bool> watch = new("--watch") { Description = "Keep running, and index files as they come, change and go." };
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
            index.paths, index.database, index.exclude, index.include, index.watch,
            index.shard, index.retry, index.prune, index.forget, index.jobs,
        };
        command.SetAction(index.Run);
        return command.WithExamples(
            "sheen index samples", "sheen index --exclude Renders --watch", "sheen index /archive --shard 3/16 --db part-3.db");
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
            Exclude = parsed.GetValue(exclude) ?? [],
            Include = parsed.GetValue(include) ?? [],
        };
        bool forgetting = parsed.GetValue(forget);
        if (given.Length == 0 && (forgetting || !File.Exists(file)))
        {
            throw new UsageException("PATH is missing");
        }

        using Catalogue catalogue = CatalogueOption.Open(file, create: !forgetting);
        if (forgetting)
        {
            Messages.Info($"Took {Messages.Count(catalogue.Forget(given), "sound")} out of the catalogue.");
            return ExitCode.Done;
        }

        var messages = new IndexMessages();
        using var watcher = new FolderWatcher(catalogue, roots => Index(roots, areRoots: true, new() { MaxThreads = options.MaxThreads }));
        watcher.Listen(parsed.GetValue(watch) ? [.. given, .. catalogue.IndexedPaths] : []);
        try
        {
            Index(given.Length > 0 ? given : catalogue.IndexedPaths, areRoots: given.Length == 0, options);
        }
        catch (OperationCanceledException)
        {
            Messages.Info($"Interrupted. {messages.Summary} Run the same command again to go on from there.");
            return ExitCode.Interrupted;
        }

        Advise(messages.Latest, options);
        return parsed.GetValue(watch) ? Watch(watcher) : messages.Latest.Problems.Count > 0 ? ExitCode.Failed : ExitCode.Done;

        void Index(IReadOnlyList<string> roots, bool areRoots, IndexOptions settings)
        {
            using (var progress = new Progress("Indexing", 0))
            {
                Action<IndexReport> show = report => progress.Set(report.Done, report.Done + report.Pending);
                catalogue.Index(roots, areRoots, settings, messages.Show + show, Interruption.Token);
            }

            messages.EndRun();
        }
    }

    private static void Advise(IndexReport report, IndexOptions options)
    {
        if (report.FailedBefore > 0)
        {
            Messages.Info("'sheen search --failed' lists the failures, and 'sheen index --retry' tries them again.");
        }
        else if (report is { HasNews: false, Unchanged: 0, Problems: [] } && options.Shard is null)
        {
            Messages.Info(Messages.NoAudioFiles);
        }
    }

    private static int Watch(FolderWatcher watcher)
    {
        Messages.Info("Watching for changes. Press Ctrl-C to stop.");
        watcher.Run(Interruption.Token);
        return ExitCode.Done;
    }

    private Shard? ReadShard(ParseResult parsed) => parsed.GetValue(shard) is not string text ? null
        : text.Split('/') is [string first, string second]
            && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            && number >= 1 && number <= count
        ? new Shard(number, count)
        : throw new UsageException($"--shard needs I/N with I from 1 to N, such as 3/16, not '{text}'");
}
