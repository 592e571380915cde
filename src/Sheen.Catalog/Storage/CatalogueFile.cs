using Sheen.Audio;
using SQLitePCL;

namespace Sheen.Catalog;

/// <summary>Recognises, makes and opens catalogue files. Nothing is written to a file before it is known to be ours.</summary>
internal sealed class CatalogueFile(string path, Opener opener)
{
    public const string NotACatalogue = "this is not a Sheen catalogue, and was left as it is; name another file";
    public const string Missing = "there is no catalogue here yet; make one with 'sheen index FOLDER'";
    public const string Denied =
        "the catalogue cannot be opened or written; check the rights to the file, its folder, and its -wal and -shm";
    public const string Changed = "its owner changed the catalogue while it was being read; run the command again";

    private const int HeaderBytes = 100;
    private const int MostAttempts = 20;

    public string Name => opener.Name;

    private string Log => path + "-wal";

    private string LogIndex => path + "-shm";

    /// <summary>A connection that may write, to a file in the current format. Null if this user may only <see cref="Look"/>.</summary>
    public Database? Open(bool create, IReadOnlyList<Func<string>>? steps = null)
    {
        steps ??= Schema.Steps;
        CheckPlace(create);
        MakeOwnLogWritable();
        var database = new Database(path, opener, raw.SQLITE_OPEN_READWRITE | (create ? raw.SQLITE_OPEN_CREATE : 0));
        try
        {
            // A query would make -wal and -shm files that this user cannot clear away and the owner cannot write.
            if (database.IsReadOnly)
            {
                database.Dispose();
                return null;
            }

            // Closing a connection that may write folds a leftover log into the file, whoever that belongs to.
            if (File.Exists(Log))
            {
                using var look = new Database(path, opener, raw.SQLITE_OPEN_READONLY);
                look.Transaction(write: false, () => Migration.ReadFormat(look, steps.Count));
            }

            Migration.Run(database, create, steps);

            // A power cut may then lose the last moments of work, but cannot damage the file.
            database.Execute("PRAGMA synchronous = NORMAL");
            return database;
        }
        catch (Exception exception)
        {
            database.Dispose();
            if (exception is CatalogueException { IsDenial: true } && FileStamp.Of(path)?.Size > 0)
            {
                return null;
            }

            throw;
        }
    }

    /// <summary>Reads a catalogue of any released format, and neither changes nor makes a file.</summary>
    public T Look<T>(Func<Database, T> work)
    {
        for (int attempt = 1; ; attempt++)
        {
            var before = State();
            using Database database = before is { Log: not null, HasIndex: true }
                ? new Database(Address("readonly_shm=1"), opener, raw.SQLITE_OPEN_READONLY)
                : WithoutLocks(before);
            try
            {
                T result = database.Transaction(write: false, () => work(Migration.Disguise(database)));
                database.Confirm();
                return result;
            }
            catch (Exception exception) when (exception is not OperationCanceledException
                && (database.HasChanged?.Invoke() ?? (exception is CatalogueException { IsDenial: true } && State() != before)))
            {
                // Pages from before and after a change do not fit together, which can look like any kind of damage.
                if (database.HasDelivered || attempt == MostAttempts)
                {
                    throw new CatalogueException(opener.Name, Changed, exception);
                }
            }
        }
    }

    /// <summary>Differs once anyone has written to the catalogue.</summary>
    public (FileStamp? File, FileStamp? Log, bool HasIndex) State() => (FileStamp.Of(path), FileStamp.Of(Log), File.Exists(LogIndex));

    /// <summary>
    /// With no -shm, nobody has the catalogue open and there is nothing to lock. A writer who comes later starts with a log and leaves
    /// the file alone for a while, so what was read is sound as long as the file's stamp is the same.
    /// </summary>
    private Database WithoutLocks((FileStamp? File, FileStamp? Log, bool HasIndex) before)
    {
        bool hasLog = before.Log?.Size > 0;
        string address = Address(!hasLog ? "immutable=1" : OperatingSystem.IsWindows() ? "vfs=win32-none" : "vfs=unix-none");
        var database = new Database(address, opener, raw.SQLITE_OPEN_READONLY)
        {
            HasChanged = () => hasLog ? State() != before : FileStamp.Of(path) != before.File,
        };

        // The index of a leftover log is then built in memory.
        database.Script("PRAGMA locking_mode = EXCLUSIVE");
        return database;
    }

    private string Address(string option) =>
        $"file://{(path.StartsWith('/') ? "" : "/")}{path.Replace("%", "%25").Replace("?", "%3f").Replace("#", "%23")}?{option}";

    /// <summary>Another program that read the catalogue while it was write-protected has left these, as protected as it was.</summary>
    private void MakeOwnLogWritable()
    {
        foreach (string file in (string[])[Log, LogIndex])
        {
            try
            {
                if (!OperatingSystem.IsWindows() && File.Exists(file) && !File.GetUnixFileMode(file).HasFlag(UnixFileMode.UserWrite))
                {
                    File.SetUnixFileMode(file, File.GetUnixFileMode(path));
                }
            }
            catch (Exception exception) when (FileErrors.IsExpected(exception))
            {
                // It is another user's, and the first write says so.
            }
        }
    }

    private void CheckPlace(bool create)
    {
        if (Directory.Exists(path))
        {
            throw new CatalogueException(opener.Name, "this is a folder; give the name of a file, such as sounds.db");
        }

        // SQLite would take a file of one byte for an empty one.
        long? size = FileStamp.Of(path)?.Size;
        if (size is > 0 and < HeaderBytes || (size is null && !create))
        {
            throw new CatalogueException(opener.Name, size is null ? Missing : NotACatalogue);
        }

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        }
        catch (Exception exception) when (FileErrors.IsExpected(exception))
        {
            throw new CatalogueException(opener.Name, FileErrors.Describe(exception), exception);
        }
    }
}
