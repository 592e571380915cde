using System.Collections.Concurrent;
using Sheen.Audio;

namespace Sheen.Catalog;

/// <summary>Keeps a catalogue up to date with its folders, until it is cancelled.</summary>
/// <param name="catalogue">It stays the caller's to dispose.</param>
/// <param name="update">Indexes the given roots.</param>
internal sealed class FolderWatcher(Catalogue catalogue, Action<IReadOnlyList<string>> update) : IDisposable
{
    // A copy in progress reports changes all the time, and is better measured once it is whole.
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(0.7);
    private const int MostQuietWaits = 15;

    // Network shares report no changes, a drive comes back unannounced, and the system may run out of watches.
    private static readonly TimeSpan RescanInterval = TimeSpan.FromMinutes(2);

    private readonly Dictionary<string, FileSystemWatcher> watchers = [];
    private readonly ConcurrentDictionary<string, bool> changed = [];
    private readonly AutoResetEvent signal = new(false);

    /// <summary>Has a root indexed soon. Any thread may call it.</summary>
    public void Touch(string root)
    {
        changed[root] = true;
        signal.Set();
    }

    /// <summary>Starts listening, so that nothing is missed while a first run of indexing is at work.</summary>
    public void Listen(IEnumerable<string> roots)
    {
        HashSet<string> folders = [.. roots.Where(Directory.Exists).Select(Folders.Canonical).Select(Folders.Closed)];
        foreach (string gone in watchers.Keys.Except(folders).ToList())
        {
            watchers.Remove(gone, out FileSystemWatcher? watcher);
            watcher!.Dispose();
        }

        foreach (string folder in folders.Except(watchers.Keys).ToList())
        {
            watchers[folder] = Watch(folder);
        }
    }

    /// <summary>Returns when it is cancelled.</summary>
    public void Run(CancellationToken cancellation)
    {
        try
        {
            Follow(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // That is how watching ends.
        }
    }

    /// <summary>The signal stays open, since an event may still be on its way.</summary>
    public void Dispose() => Listen([]);

    private void Follow(CancellationToken cancellation)
    {
        for (long nextRescan = Environment.TickCount64 + (long)RescanInterval.TotalMilliseconds; ;)
        {
            Listen(catalogue.IndexedPaths);
            WaitHandle[] either = [signal, cancellation.WaitHandle];
            WaitHandle.WaitAny(either, (int)Math.Max(0, nextRescan - Environment.TickCount64));
            for (int waits = 0; waits < MostQuietWaits && WaitHandle.WaitAny(either, Quiet) == 0;)
            {
                waits++;
            }

            cancellation.ThrowIfCancellationRequested();
            bool all = Environment.TickCount64 >= nextRescan;
            Listen(catalogue.IndexedPaths);
            if (catalogue.IndexedPaths.Where(root => changed.TryRemove(root, out _) || all).ToList() is [_, ..] roots)
            {
                update(roots);
            }

            nextRescan = all ? Environment.TickCount64 + (long)RescanInterval.TotalMilliseconds : nextRescan;
        }
    }

    private FileSystemWatcher Watch(string root)
    {
        var watcher = new FileSystemWatcher { IncludeSubdirectories = true };
        watcher.Created += OnChange;
        watcher.Changed += OnChange;
        watcher.Deleted += OnChange;
        watcher.Renamed += OnChange;
        watcher.Error += (_, _) => Touch(root);
        try
        {
            (watcher.Path, watcher.EnableRaisingEvents) = (root, true);
        }
        catch (Exception exception) when (exception is ArgumentException || FileErrors.IsExpected(exception))
        {
            // The rescans still find what changes.
        }

        return watcher;

        void OnChange(object sender, FileSystemEventArgs change)
        {
            bool isOtherFile = change is not RenamedEventArgs && File.Exists(change.FullPath)
                && !AudioFile.HasAudioExtension(change.FullPath);
            if (!isOtherFile && !change.FullPath.StartsWith(catalogue.Path, StringComparison.Ordinal))
            {
                Touch(root);
            }
        }
    }
}
