namespace Sheen.Catalog;

/// <summary>
/// The stored format, which docs/catalogue.md describes. A step that has been released never changes: to alter a table, add a measure or
/// lay out <see cref="Block"/> differently, append a step, and let it empty <c>search_cache</c>.
/// </summary>
internal static class Schema
{
    /// <summary>"Shen" in ASCII.</summary>
    public const int ApplicationId = 0x5368_656E;

    public static Column[] Columns { get; } = MeasureList.ColumnsOf(Measures.All);

    /// <summary>Step n turns format n into format n + 1, and format 0 is an empty file.</summary>
    public static IReadOnlyList<Func<string>> Steps { get; } = [() => Format1([.. Columns.Select(c => c.Name)])];

    private static string Format1(string[] measures) => $"""
        CREATE TABLE info (analysis_version INTEGER NOT NULL);
        INSERT INTO info VALUES (0);

        CREATE TABLE roots (path TEXT PRIMARY KEY) WITHOUT ROWID;

        CREATE TABLE folders (id INTEGER PRIMARY KEY, path TEXT NOT NULL UNIQUE, label TEXT NOT NULL, volume TEXT NOT NULL);

        CREATE TABLE files (
          slot INTEGER PRIMARY KEY, id INTEGER NOT NULL, folder_id INTEGER NOT NULL REFERENCES folders, name TEXT NOT NULL,
          size_bytes INTEGER NOT NULL, modified_us INTEGER NOT NULL, analysis_version INTEGER NOT NULL,
          status TEXT NOT NULL CHECK (status IN ('ok', 'silent', 'error')), frames INTEGER, sample_rate INTEGER, channels INTEGER,
          note TEXT, fingerprint BLOB, waveform BLOB,
          {string.Join(", ", measures.Select(name => $"{name} REAL"))},
          UNIQUE (folder_id, name));
        CREATE INDEX files_by_id ON files (id);

        CREATE VIEW sounds AS SELECT
          printf('%016x', files.id) AS id, folders.path || name AS path, status, 1.0 * frames / sample_rate AS duration_s,
          sample_rate, channels, {string.Join(", ", measures)},
          note, size_bytes, modified_us, analysis_version, fingerprint, waveform
        FROM files JOIN folders ON folders.id = folder_id;

        CREATE TABLE search_cache (block INTEGER NOT NULL, part INTEGER NOT NULL, data BLOB NOT NULL, PRIMARY KEY (block, part));
        CREATE TRIGGER file_added AFTER INSERT ON files BEGIN DELETE FROM search_cache WHERE block = new.slot / 4096; END;
        CREATE TRIGGER file_dropped AFTER DELETE ON files BEGIN DELETE FROM search_cache WHERE block = old.slot / 4096; END;
        CREATE TRIGGER file_changed AFTER UPDATE ON files
          BEGIN DELETE FROM search_cache WHERE block IN (old.slot / 4096, new.slot / 4096); END;
        CREATE TRIGGER folder_changed AFTER UPDATE OF path, label ON folders BEGIN DELETE FROM search_cache; END;
        """;
}
