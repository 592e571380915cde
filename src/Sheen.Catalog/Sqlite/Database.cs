using System.Buffers;
using System.Diagnostics;
using SQLitePCL;

namespace Sheen.Catalog;

/// <summary>Whoever opened a catalogue.</summary>
/// <param name="Name">What messages call the file.</param>
/// <param name="Tell">Hears of a wait that the user would otherwise take for a hang.</param>
/// <param name="Cancellation">Ends any wait.</param>
internal sealed record Opener(string Name, Action<string>? Tell = null, CancellationToken Cancellation = default);

/// <summary>One connection, which keeps its prepared statements and turns SQLite's failures into a user's words.</summary>
internal sealed class Database : IDisposable
{
    // Writers take turns of well under a second, but a network drive can stall for much longer.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan SilentWait = TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, sqlite3_stmt> statements = [];
    private readonly sqlite3 connection;

    /// <param name="source">A full path, or a <c>file:</c> address.</param>
    /// <param name="opener">Who wants it.</param>
    /// <param name="flags">As for <c>sqlite3_open_v2</c>.</param>
    public Database(string source, Opener opener, int flags = raw.SQLITE_OPEN_READWRITE | raw.SQLITE_OPEN_CREATE)
    {
        Opener = opener;
        SqliteLibrary.Require(opener.Name);
        int code = raw.sqlite3_open_v2(source, out connection, flags | raw.SQLITE_OPEN_URI | raw.SQLITE_OPEN_NOMUTEX, null);
        if (code != raw.SQLITE_OK)
        {
            using (connection)
            {
                throw Failure(code);
            }
        }

        // SQLite's own wait cannot be interrupted, so it is kept short and repeated.
        raw.sqlite3_busy_timeout(connection, 100);
    }

    public Opener Opener { get; }

    /// <summary>Ends a wait of the work in hand.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>Whether the file may only be read. Asking makes no file beside it.</summary>
    public bool IsReadOnly => raw.sqlite3_db_readonly(connection, "main") == 1;

    /// <summary>For a connection without locks: whether the file has been written since it was opened.</summary>
    public Func<bool>? HasChanged { get; init; }

    /// <summary>Whether something that was read has been handed on, so that the work cannot start again.</summary>
    public bool HasDelivered { get; private set; }

    /// <summary>Runs a statement whose parameters are ?1, ?2 and so on, and returns how many rows it changed.</summary>
    public int Execute(string sql, params ReadOnlySpan<object?> values)
    {
        ForEach(sql, values, _ => { });
        return raw.sqlite3_changes(connection);
    }

    /// <summary>Runs several statements, inside a transaction.</summary>
    public void Script(string sql) => Check(raw.sqlite3_exec(connection, sql));

    public long? Number(string sql, params ReadOnlySpan<object?> values)
    {
        long? number = null;
        ForEach(sql, values, row => number ??= row.IsNull(0) ? null : row.Integer(0));
        return number;
    }

    public List<string> Texts(string sql, params ReadOnlySpan<object?> values) => List(sql, values, row => row.Text(0));

    public List<T> List<T>(string sql, ReadOnlySpan<object?> values, Func<Row, T> read)
    {
        List<T> items = [];
        ForEach(sql, values, row => items.Add(read(row)));
        return items;
    }

    public void ForEach(string sql, ReadOnlySpan<object?> values, Action<Row> visit)
    {
        ObjectDisposedException.ThrowIf(connection.IsClosed, this);
        if (!statements.TryGetValue(sql, out sqlite3_stmt? statement))
        {
            statements[sql] = statement = Prepare(sql);
        }

        try
        {
            for (int i = 0; i < values.Length; i++)
            {
                Check(Bind(statement, i + 1, values[i]));
            }

            int code = raw.sqlite3_step(statement);
            code = code == raw.SQLITE_BUSY ? StepWhenFree(statement) : code;
            for (; code == raw.SQLITE_ROW; code = raw.sqlite3_step(statement))
            {
                visit(new Row(statement));
            }

            Check(code);
        }
        finally
        {
            raw.sqlite3_reset(statement);
        }
    }

    /// <summary>Reads a large value straight into an array from the shared pool, where a query would copy it twice.</summary>
    public ArraySegment<byte> ReadBlob(string table, string column, long row)
    {
        Check(raw.sqlite3_blob_open(connection, "main", table, column, row, 0, out sqlite3_blob blob));
        using (blob)
        {
            int length = raw.sqlite3_blob_bytes(blob);
            var bytes = new ArraySegment<byte>(ArrayPool<byte>.Shared.Rent(length), 0, length);
            Check(length == 0 ? raw.SQLITE_OK : raw.sqlite3_blob_read(blob, bytes, 0));
            return bytes;
        }
    }

    public T Transaction<T>(bool write, Func<T> work)
    {
        Execute(write ? "BEGIN IMMEDIATE" : "BEGIN");
        try
        {
            T result = work();
            Execute("COMMIT");
            return result;
        }
        finally
        {
            // After some failures, such as a full disk, SQLite has rolled back by itself.
            if (raw.sqlite3_get_autocommit(connection) == 0)
            {
                Execute("ROLLBACK");
            }
        }
    }

    /// <summary>Call it before handing on, in the middle of a transaction, what has been read so far.</summary>
    public void Confirm()
    {
        if (HasChanged?.Invoke() == true)
        {
            throw new CatalogueException(Opener.Name, CatalogueFile.Changed);
        }

        HasDelivered = true;
    }

    public void Dispose()
    {
        foreach (sqlite3_stmt statement in statements.Values)
        {
            statement.Dispose();
        }

        connection.Dispose();
    }

    private static int Bind(sqlite3_stmt statement, int place, object? value) => value switch
    {
        null => raw.sqlite3_bind_null(statement, place),
        string text => raw.sqlite3_bind_text(statement, place, text),
        double real => raw.sqlite3_bind_double(statement, place, real),
        byte[] { Length: 0 } => raw.sqlite3_bind_zeroblob(statement, place, 0),
        byte[] bytes => raw.sqlite3_bind_blob(statement, place, bytes),
        int small => raw.sqlite3_bind_int(statement, place, small),
        _ => raw.sqlite3_bind_int64(statement, place, (long)value),
    };

    private sqlite3_stmt Prepare(string sql)
    {
        sqlite3_stmt? statement = null;
        Check(WhenFree(() => raw.sqlite3_prepare_v2(connection, sql, out statement)));
        return statement!;
    }

    private int StepWhenFree(sqlite3_stmt statement) => WhenFree(() =>
    {
        raw.sqlite3_reset(statement);
        return raw.sqlite3_step(statement);
    });

    private int WhenFree(Func<int> attempt)
    {
        long start = Stopwatch.GetTimestamp();
        bool told = false;
        int code;
        while ((code = attempt()) == raw.SQLITE_BUSY && Stopwatch.GetElapsedTime(start) < Patience)
        {
            Cancellation.ThrowIfCancellationRequested();
            Opener.Cancellation.ThrowIfCancellationRequested();
            if (!told && Stopwatch.GetElapsedTime(start) > SilentWait)
            {
                told = true;
                Opener.Tell?.Invoke($"Waiting for another program that has {Opener.Name} locked.");
            }

            // Where waiting could deadlock, SQLite returns at once.
            Thread.Sleep(5);
        }

        return code;
    }

    private void Check(int code)
    {
        if (code is not (raw.SQLITE_OK or raw.SQLITE_DONE))
        {
            throw Failure(code);
        }
    }

    private CatalogueException Failure(int code)
    {
        bool denied = code is raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN or raw.SQLITE_PERM;
        string cause = code switch
        {
            _ when denied => CatalogueFile.Denied,
            raw.SQLITE_NOTADB => CatalogueFile.NotACatalogue,
            raw.SQLITE_CORRUPT => "part of the catalogue cannot be read. Keep the file and its -wal, which hold your tags; "
                + "'sqlite3 FILE \"PRAGMA integrity_check\"' shows whether it is damaged",
            raw.SQLITE_FULL => "the disk is full; free some space, and run the command again",
            raw.SQLITE_BUSY or raw.SQLITE_LOCKED => "another program keeps the catalogue locked; close it and try again",
            raw.SQLITE_IOERR => "reading or writing failed; check that the disk is connected and has room",
            _ => raw.sqlite3_errmsg(connection).utf8_to_string(),
        };
        return new CatalogueException(Opener.Name, cause) { IsDenial = denied };
    }
}
