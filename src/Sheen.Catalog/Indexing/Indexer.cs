using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Diagnostics;
using Sheen.Audio;

namespace Sheen.Catalog;

/// <summary>One run of indexing: survey, measure on many threads while the calling one stores, and drop what turned up nowhere.</summary>
internal sealed class Indexer(
    Catalogue catalogue, CatalogueWriter writer, IndexOptions options, Action<IndexReport>? onProgress, CancellationToken cancellation)
{
    // The most work that a crash can lose.
    private static readonly TimeSpan StoreInterval = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan PackInterval = TimeSpan.FromSeconds(5);

    private readonly ConcurrentQueue<Sound> finished = new();
    private readonly HashSet<string> leftFolders = [];
    private ImmutableList<IndexProblem> problems = [];
    private IndexReport report = new();

    /// <param name="paths">Files and folders.</param>
    /// <param name="areRoots">Whether they come from the catalogue itself, and so keep the shards that they were indexed in.</param>
    public IndexReport Run(IReadOnlyList<string> paths, bool areRoots)
    {
        Survey survey = TakeSurvey(paths, keepShards: areRoots && options.Shard is null);
        var files = survey.ToMeasure.DistinctBy(file => file.Path).OrderBy(file => file.Path, StringComparer.OrdinalIgnoreCase).ToList();
        problems = [.. survey.Problems];
        Report(new IndexReport
        {
            Pending = files.Count,
            Unchanged = survey.Unchanged,
            FailedBefore = survey.FailedBefore,
            PassedOver = survey.PassedOver.ToString() is [_, ..] words ? $"Passed over {words}." : null,
        });
        if (files.Count > 0)
        {
            MeasureAll(files);
        }

        int removed = writer.Drop(survey.ToDrop) + survey.ToForget.Sum(writer.Forget);
        ForgetLeftRoots();
        problems = problems.AddRange(survey.StillUnreachable());
        writer.Tags.Settle();
        Report(report with { Removed = removed });
        return report;
    }

    private static bool IsWalkedFromAbove(string path, HashSet<string> folders) =>
        Folders.Lineage(path).Any(above => above != path && folders.Contains(above) && !Survey.IsHidden(path, above));

    private Survey TakeSurvey(IReadOnlyList<string> paths, bool keepShards)
    {
        string[] canonical = [.. paths.SelectMany(AudioPaths.ExpandWildcards).Select(Folders.Canonical).Distinct()];
        HashSet<string> folders = [.. canonical.Where(Directory.Exists).Select(Folders.Closed)];
        var others =
            canonical.Where(path => !folders.Contains(Folders.Closed(path))).Select(path => (Path: path, Stamp: FileStamp.Of(path)))
            .Where(file => file.Stamp is null || !AudioFile.HasAudioExtension(file.Path) || !IsWalkedFromAbove(file.Path, folders))
            .ToList();
        List<string> known = Roots.Read(writer.Database),
            roots = [.. folders, .. others.Where(f => f.Stamp is not null).Select(f => f.Path)];
        writer.AddRoots(keepShards ? roots.Except(known) : roots, options.Shard);
        foreach (string folder in folders)
        {
            options.Include.ToList().ForEach(pattern => writer.Include(folder, pattern));
            options.Exclude.ToList().ForEach(pattern => writer.Exclude(folder, pattern));
        }

        var survey = new Survey(writer.Database, options, cancellation);
        foreach (string folder in folders.Where(folder => !IsWalkedFromAbove(folder, folders)))
        {
            survey.AddFolder(folder);
        }

        others.ForEach(file => survey.AddFile(file.Path, file.Stamp));

        // The same folder in another letter case, as an earlier Sheen stored it.
        survey.ToForget.AddRange(
            from root in known.Except(roots).Intersect(roots, StringComparer.OrdinalIgnoreCase)
            let path = Path.TrimEndingDirectorySeparator(root)
            where Folders.AsOnDisk(path) != path
            select path);
        return survey;
    }

    /// <summary>An indexed folder that is gone, and all of whose sounds have turned up elsewhere, has moved.</summary>
    private void ForgetLeftRoots()
    {
        foreach (string root in Roots.Read(writer.Database).Intersect(leftFolders.SelectMany(Folders.Lineage)))
        {
            if (!Directory.Exists(root) && Folders.CountUnder(writer.Database, root) == 0)
            {
                writer.Forget(root);
            }
        }
    }

    private void MeasureAll(List<PendingFile> files)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var spare = new SpareThreads();
        int threads = options.MaxThreads ?? Environment.ProcessorCount;
        Task workers = Task.Factory.StartNew(
            () => OrderedParallel.Run(files, threads, Measure, (_, _) => { }, spare),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            var sincePacking = Stopwatch.StartNew();
            for (bool ended = false; !ended;)
            {
                ended = Task.WaitAny([workers], StoreInterval) == 0;
                Store();
                if (sincePacking.Elapsed > PackInterval)
                {
                    SearchCache.Refill(writer.Database);
                    sincePacking.Restart();
                }
            }
        }
        finally
        {
            stop.Cancel();
            Task.WaitAny(workers);
        }

        workers.GetAwaiter().GetResult();

        // Queued rather than delivered in order, so that short files are stored while a long one is still at work.
        bool Measure(PendingFile file)
        {
            finished.Enqueue(Measurement.OrFailure(catalogue, file, spare, stop.Token));
            return true;
        }
    }

    private void Store()
    {
        List<Sound> batch = [];
        while (finished.TryDequeue(out Sound? sound))
        {
            batch.Add(sound);
        }

        writer.Put(batch.FindAll(sound => sound.Versions != MeasureVersions.Unsettled || ReplacesRow(sound)));
        List<Sound> failed = batch.FindAll(sound => sound.Error is not null), reused = batch.FindAll(sound => sound.MovedFrom is not null);
        int touched = reused.Count(sound => sound.MovedFrom == sound.Path);
        leftFolders.UnionWith(reused.Select(sound => Folders.Of(sound.MovedFrom!)));
        problems = problems.AddRange(failed.Select(sound => new IndexProblem(sound.Path, sound.Error!)));
        Report(report with
        {
            Pending = report.Pending - batch.Count,
            Measured = report.Measured + batch.Count - failed.Count - reused.Count,
            Moved = report.Moved + reused.Count - touched,
            Unchanged = report.Unchanged + touched,
            Failed = report.Failed + failed.Count,
        });
    }

    /// <summary>
    /// What is known of a file stays while it cannot be opened, unless it has changed: it may be on a drive that was just pulled out.
    /// A name that is not UTF-8 reaches .NET garbled, and so never has a stamp.
    /// </summary>
    private bool ReplacesRow(Sound failure) => FileStamp.Of(failure.Path) is FileStamp stamp
        ? catalogue.Find(failure.Id) is not { Analysis: not null } known || known.Stamp != stamp
        : failure.Path.Contains('\uFFFD');

    private void Report(IndexReport next)
    {
        report = next with { Problems = problems };
        onProgress?.Invoke(report);
    }
}
