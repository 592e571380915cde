namespace Sheen.Catalog;

/// <summary>
/// Brings a file to the current format and gives it a column for every measure, or makes a read-only one look as if it had.
/// </summary>
internal static class Migration
{
    private const string Newer = "this catalogue is from a newer Sheen, and was left as it is; update Sheen to use it";

    /// <summary>The change itself is one transaction that rewrites no row, so being killed leaves the old format whole.</summary>
    public static void Run(Database database, bool create, IReadOnlyList<Func<string>> steps)
    {
        var (format, isWhole) = database.Transaction(write: false, () => (ReadFormat(database, steps.Count), Lacking(database).Count == 0));
        if (format == 0 && !create)
        {
            throw new CatalogueException(database.Opener.Name, CatalogueFile.Missing);
        }

        if (format == steps.Count && isWhole)
        {
            return;
        }

        if (format > 0 && database.Number("SELECT max(slot) FROM files") > 50_000)
        {
            database.Opener.Tell?.Invoke($"Bringing {database.Opener.Name} up to date, which is done once.");
        }

        // SQLite reads a page at a time, and a search reads megabytes. The size counts only for a new file.
        database.Execute("PRAGMA page_size = 16384");
        database.Execute("PRAGMA journal_mode = WAL");
        database.Transaction(write: true, () =>
        {
            // Another process may have done it while this one waited for the lock.
            foreach (Func<string> step in steps.Skip(ReadFormat(database, steps.Count)))
            {
                database.Script(step());
            }

            Lacking(database).ForEach(column => database.Script($"ALTER TABLE files ADD COLUMN {column.Name} {column.Type}"));
            database.Script($"{Schema.View}; PRAGMA application_id = {Schema.ApplicationId}; PRAGMA user_version = {steps.Count}");
            return true;
        });
        SearchCache.Refill(database);
    }

    /// <summary>Stands temporary tables in for those that the file lacks. SQLite looks there first.</summary>
    public static Database Disguise(Database database)
    {
        int format = ReadFormat(database, Schema.Steps.Count);
        database.Script("PRAGMA temp_store = MEMORY");
        if (format < 2)
        {
            database.Script(
                format == 1 ? Schema.Format2Tables("TEMP") : throw new CatalogueException(database.Opener.Name, CatalogueFile.Missing));
        }

        if (Lacking(database) is [_, ..] lacking)
        {
            database.Script(
                $"CREATE TEMP VIEW files AS SELECT *, {string.Join(", ", lacking.Select(c => $"NULL AS {c.Name}"))} FROM main.files");
        }

        return database;
    }

    public static int ReadFormat(Database database, int newest)
    {
        long? application = database.Number("PRAGMA application_id"), format = database.Number("PRAGMA user_version");
        if (application == 0 && format == 0 && database.Number("SELECT count(*) FROM sqlite_master") == 0)
        {
            return 0;
        }

        if (application != Schema.ApplicationId || format is not > 0)
        {
            throw new CatalogueException(database.Opener.Name, CatalogueFile.NotACatalogue);
        }

        return format > newest || database.Number("SELECT analysis_version FROM info") > MeasureVersions.Current.Number
            ? throw new CatalogueException(database.Opener.Name, Newer)
            : (int)format.Value;
    }

    private static List<StoredColumn> Lacking(Database database)
    {
        HashSet<string> present = [.. database.Texts("SELECT name FROM pragma_table_info('files')")];
        return Schema.Declared.FindAll(column => !present.Contains(column.Name));
    }
}
