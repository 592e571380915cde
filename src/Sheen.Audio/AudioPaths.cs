using System.IO.Enumeration;

namespace Sheen.Audio;

/// <summary>A file to work on, or with an <paramref name="Error"/> a path that could not be searched.</summary>
internal sealed record FoundPath(string Path, string? Error = null);

/// <summary>Turns the paths that a user gives into the audio files that they mean.</summary>
internal static class AudioPaths
{
    private static readonly EnumerationOptions OneFolder = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    /// <summary>Where names usually ignore letter case, so does this.</summary>
    public static StringComparer Comparer => OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>Keeps the order given. A named file is taken whatever its extension, and a folder's files are sorted by path.</summary>
    public static List<FoundPath> Find(IEnumerable<string> paths, CancellationToken cancellation = default) =>
        Find(paths, new(), cancellation);

    public static List<FoundPath> Find(IEnumerable<string> paths, PassedOver passed, CancellationToken cancellation)
    {
        List<FoundPath> found = [];
        foreach (string given in paths)
        {
            foreach (string path in ExpandWildcards(given))
            {
                if (!Directory.Exists(path))
                {
                    found.Add(new FoundPath(path));
                    continue;
                }

                int start = found.Count;
                Walk(path, Add, (folder, error) => found.Add(new(folder, error)), null, passed, cancellation);
                found.Sort(start, found.Count - start, Comparer<FoundPath>.Create((a, b) => ComparePaths(a.Path, b.Path)));
            }
        }

        return found;

        // A named pipe has no size either, and opening it would wait for ever.
        void Add(ref FileSystemEntry entry) =>
            found.Add(
                new(entry.ToSpecifiedFullPath(), entry.Length == 0 && File.Exists(entry.ToFullPath()) ? Refusal.Empty().Message : null));
    }

    public delegate void FileVisitor(ref FileSystemEntry entry);

    /// <summary>
    /// Visits the audio files under a folder, in no set order, passing over what is hidden and recycle bins. Links are followed, but no
    /// folder is entered twice, and one that is reached both directly and through a link keeps its direct path.
    /// </summary>
    /// <param name="root">The folder. It is entered whatever its name.</param>
    /// <param name="onFile">Receives each file.</param>
    /// <param name="onUnreadableFolder">Receives a folder and the cause.</param>
    /// <param name="exclude">Given the path of an audio file or a folder, and whether it is a folder: true to pass it over.</param>
    /// <param name="passed">Has what is passed over added to its counts.</param>
    /// <param name="cancellation">Stops the walk.</param>
    public static void Walk(
        string root, FileVisitor onFile, Action<string, string> onUnreadableFolder, Func<string, bool, bool>? exclude = null,
        PassedOver? passed = null, CancellationToken cancellation = default)
    {
        passed ??= new();
        var visited = new HashSet<string>();
        var direct = new Stack<(string Path, string RealPath)>();
        var linked = new SortedSet<string>(StringComparer.Ordinal) { root };
        while (direct.Count + linked.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            if (direct.Count == 0)
            {
                direct.Push((linked.Min!, RealPath(linked.Min!)));
                linked.Remove(linked.Min!);
            }

            var (folder, realFolder) = direct.Pop();
            try
            {
                if (visited.Add(realFolder))
                {
                    // The predicate does the work and includes nothing, so one step runs through the whole folder.
                    using var entries = new FileSystemEnumerable<string>(folder, (ref _) => "", OneFolder)
                    {
                        ShouldIncludePredicate = (ref entry) => Visit(ref entry, realFolder),
                    }.GetEnumerator();
                    entries.MoveNext();
                }
            }
            catch (Exception exception) when (FileErrors.IsExpected(exception))
            {
                onUnreadableFolder(folder, FileErrors.Describe(exception));
            }
        }

        bool Visit(ref FileSystemEntry entry, string realFolder)
        {
            ReadOnlySpan<char> name = entry.FileName;
            bool isOther = !entry.IsDirectory && (name.StartsWith("._") || Extensions.IsTypeScript(ref entry));
            if (isOther || (!entry.IsDirectory && !Extensions.IsAudio(name)))
            {
                _ = !isOther && Extensions.NeedsFfmpeg(name) ? passed.NeedFfmpeg++ : passed.NotAudio++;
            }
            else if (entry.IsDirectory && IsRecycleBin(name))
            {
                passed.RecycleBins++;
            }
            else if (name[0] == '.' || (OperatingSystem.IsWindows() && entry.IsHidden)
                || name is "System Volume Information" or "lost+found" or "@eaDir" or "#snapshot" or "@Recently-Snapshot")
            {
                passed.Hidden++;
            }
            else if (exclude?.Invoke(entry.ToSpecifiedFullPath(), entry.IsDirectory) == true)
            {
                passed.Excluded++;
            }
            else if (entry.IsDirectory && entry.Attributes.HasFlag(FileAttributes.ReparsePoint))
            {
                linked.Add(entry.ToSpecifiedFullPath());
            }
            else if (entry.IsDirectory)
            {
                direct.Push((entry.ToSpecifiedFullPath(), Path.Join(realFolder, entry.FileName)));
            }
            else
            {
                onFile(ref entry);
            }

            return false;
        }
    }

    /// <summary>The full path with every link in it resolved, as far as it exists.</summary>
    public static string RealPath(string path)
    {
        int hopsLeft = 40;
        return Resolve(Path.GetFullPath(path));

        string Resolve(string full)
        {
            full = Path.TrimEndingDirectorySeparator(full);
            if (Path.GetDirectoryName(full) is not string parent)
            {
                return full;
            }

            parent = Resolve(parent);
            full = Path.Join(parent, Path.GetFileName(full));
            return Path.Exists(full) && new FileInfo(full).LinkTarget is string target && hopsLeft-- > 0
                ? Resolve(Path.GetFullPath(target, parent))
                : full;
        }
    }

    /// <summary>Whether two paths lead to one file or folder, whether or not it exists yet.</summary>
    public static bool AreSame(string a, string b) => Comparer.Equals(RealPath(a), RealPath(b));

    public static int ComparePaths(string a, string b) =>
        string.Compare(a, b, StringComparison.OrdinalIgnoreCase) is not 0 and int order ? order : string.CompareOrdinal(a, b);

    /// <summary>Windows shells leave wildcards to the program. A pattern that matches nothing stays, and fails as a missing file.</summary>
    public static List<string> ExpandWildcards(string pattern)
    {
        List<string> matches = pattern.AsSpan().ContainsAny('*', '?') && !Path.Exists(pattern) ? Matches(pattern) : [];
        matches.Sort(ComparePaths);
        return matches.Count > 0 ? matches : [pattern];
    }

    /// <summary>Those of Windows, macOS, Linux desktops and network drives. A folder called "Recycled" may well hold loops.</summary>
    private static bool IsRecycleBin(ReadOnlySpan<char> name) => name.Equals("$RECYCLE.BIN", StringComparison.OrdinalIgnoreCase)
        || name is "RECYCLER" or "RECYCLED" or "#recycle" or "@Recycle" or ".recycle" or "Network Trash Folder"
        || name.StartsWith(".Trash");

    private static List<string> Matches(string pattern)
    {
        pattern = Path.TrimEndingDirectorySeparator(pattern);
        string parent = Path.GetDirectoryName(pattern) ?? "", name = Path.GetFileName(pattern);
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        List<string> matches = [];
        foreach (string folder in ExpandWildcards(parent).Where(folder => folder.Length == 0 || Directory.Exists(folder)))
        {
            matches.AddRange(Directory.EnumerateFileSystemEntries(folder.Length == 0 ? "." : folder, name, options)
                .Select(match => Path.Join(folder, Path.GetFileName(match)))
                .Where(match => Path.GetFileName(match)[0] != '.' && (Directory.Exists(match) || AudioFile.HasAudioExtension(match))));
        }

        return matches;
    }
}
