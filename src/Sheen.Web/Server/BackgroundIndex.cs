using Sheen.Audio;
using Sheen.Catalog;

namespace Sheen.Web;

/// <summary>Indexes while the page is in use, one run at a time, and keeps the progress for it to show.</summary>
internal sealed class BackgroundIndex(Catalogue catalogue) : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Lock gate = new();
    private IndexOptions options = new();
    private CancellationTokenSource? currentRun;
    private FolderWatcher? watcher;
    private Task watching = Task.CompletedTask;

    public event Action? Ended;

    public event Action<string>? Failed;

    public IndexReport Report { get; private set; } = new();

    /// <summary>Why the last run ended early.</summary>
    public string? Error { get; private set; }

    /// <summary>The runs that have been asked for so far. It never fails: see <see cref="Error"/>.</summary>
    public Task Completion { get; private set; } = Task.CompletedTask;

    public bool IsRunning => !Completion.IsCompleted;

    /// <summary>
    /// Indexes the paths. With <paramref name="watch"/> it then keeps the whole catalogue up to date, if that may be written.
    /// </summary>
    public void Start(IReadOnlyList<string> paths, IndexOptions settings, bool watch = false)
    {
        options = settings;
        if (paths.Count > 0)
        {
            Enqueue(() => Index(paths, areRoots: false));
        }

        if (watch && !catalogue.IsReadOnly)
        {
            // Once more after the watches are set, for what changed meanwhile or while nobody watched.
            watcher = new FolderWatcher(catalogue, roots => Enqueue(() => Index(roots, areRoots: true)).Wait());
            catalogue.IndexedPaths.Concat(paths.Select(Folders.Canonical).Select(Folders.Closed)).ToList().ForEach(watcher.Touch);
            watching = Completion.ContinueWith(
                _ => Guard(() => watcher.Run(stop.Token)), CancellationToken.None, TaskContinuationOptions.LongRunning,
                TaskScheduler.Default);
        }
    }

    public void Add(string folder) => Enqueue(() =>
    {
        Index([folder], areRoots: false);
        watcher?.Touch(Folders.Closed(folder));
    });

    /// <summary>
    /// A run in progress could store the folder's sounds again, so it is stopped, and the other folders go on afterwards.
    /// </summary>
    public async Task Forget(string root)
    {
        Task forgetting;
        lock (gate)
        {
            bool wasRunning = currentRun is not null;
            currentRun?.Cancel();
            forgetting = Enqueue(() => catalogue.Forget([root]));
            _ = wasRunning ? Enqueue(() => Index(catalogue.IndexedPaths, areRoots: true)) : forgetting;
        }

        await forgetting;
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await watching;
        await Completion;
        watcher?.Dispose();
        stop.Dispose();
    }

    private Task Enqueue(Action work)
    {
        lock (gate)
        {
            return Completion = Completion.ContinueWith(
                _ => Guard(work), CancellationToken.None, TaskContinuationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    private void Index(IReadOnlyList<string> paths, bool areRoots)
    {
        using var run = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
        SetCurrent(run);
        try
        {
            // A root may have been taken out while this run waited for its turn.
            paths = areRoots ? [.. paths.Intersect(catalogue.IndexedPaths)] : paths;
            (Report, Error) = (new(), null);
            catalogue.Index(paths, areRoots, options, report => Report = report, run.Token);
            Ended?.Invoke();
        }
        finally
        {
            SetCurrent(null);
        }
    }

    private void SetCurrent(CancellationTokenSource? run)
    {
        lock (gate)
        {
            currentRun = run;
        }
    }

    private void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (OperationCanceledException)
        {
            // The server is stopping, or a folder is being taken out.
        }
        catch (Exception exception)
        {
            Error = FileErrors.Describe(exception);
            Failed?.Invoke(Error);
        }
    }
}
