namespace Sheen.Catalog;

internal sealed record StoredColumn(string Name, string Type);

/// <summary>
/// The stored format, which docs/catalogue.md describes. A step that has been released never changes: to alter a table, append a step.
/// A new measure needs none, since <see cref="Migration"/> adds the columns that are declared.
/// </summary>
internal static class Schema
{
    /// <summary>"Shen" in ASCII.</summary>
    public const int ApplicationId = 0x5368_656E;

    private const string Format1Measures = "brightness centroid_hz high_ratio clarity_db loudness_lufs peak_dbfs spread_hz rolloff_hz "
        + "flatness slope_db_per_octave above_1500_ratio ebf_hz balance_hz pitch_hz";

    public static Measure[] Measures { get; } = Array.FindAll(MeasureList.All, measure => measure.InCatalogue);

    public static Measures Groups { get; } = Measures.Aggregate(Sheen.Measures.None, (groups, measure) => groups | measure.Group);

    public static Column[] Columns { get; } = MeasureList.ColumnsOf(Groups);

    public static ByteColumn[] ByteColumns { get; } = [.. Measures.Select(measure => measure.Bytes).OfType<ByteColumn>()];

    /// <summary>The columns of <c>files</c> that a file may lack.</summary>
    public static List<StoredColumn> Declared { get; } =
    [
        new("note_id", "INTEGER"), new("content", "INTEGER"), new("description", "TEXT"), new("tempo_bpm", "REAL"), new("key", "TEXT"),
        .. Columns.Select(column => new StoredColumn(column.Name, column.Words is null ? "REAL" : "TEXT")),
        .. ByteColumns.Select(column => new StoredColumn(column.Name, "BLOB")),
    ];

    /// <summary>Step n turns format n into format n + 1, and format 0 is an empty file.</summary>
    public static IReadOnlyList<Func<string>> Steps { get; } = [() => Format1(Format1Measures.Split(' ')), Format2];

    /// <summary>What other programs read. The columns of format 1 keep their places.</summary>
    public static string View => $"""
        DROP VIEW sounds;
        CREATE VIEW sounds AS SELECT
          printf('%016x', files.id) AS id, folders.path || name AS path, status, 1.0 * frames / sample_rate AS duration_s,
          sample_rate, channels, {Format1Measures.Replace(" ", ", ")},
          coalesce(note, (SELECT text FROM notes WHERE notes.id = note_id)) AS note,
          size_bytes, modified_us, analysis_version, fingerprint, waveform,
          (SELECT group_concat(tag, char(10)) FROM tags WHERE tags.id = files.id AND NOT has_left) AS tags,
          {string.Join(", ", Declared.Select(c => c.Name).Except($"note_id content fingerprint waveform {Format1Measures}".Split(' ')))}
        FROM files JOIN folders ON folders.id = folder_id
        """;

    public static string Format2Tables(string kind = "") => $"""
        CREATE {kind} TABLE analyses (analysis_version INTEGER PRIMARY KEY, measures TEXT NOT NULL);
        INSERT INTO analyses VALUES (0, ''), (1, '{MeasureVersions.OfFormat1}');
        CREATE {kind} TABLE notes (id INTEGER PRIMARY KEY, reasons TEXT NOT NULL UNIQUE, text TEXT NOT NULL);
        CREATE {kind} TABLE tags (
          id INTEGER NOT NULL, path TEXT NOT NULL, tag TEXT NOT NULL, folded TEXT NOT NULL, content INTEGER NOT NULL,
          has_left INTEGER NOT NULL DEFAULT 0, PRIMARY KEY (id, folded, content)) WITHOUT ROWID;
        CREATE {kind} TABLE exclusions (root TEXT, pattern TEXT, PRIMARY KEY (root, pattern)) WITHOUT ROWID;
        CREATE {kind} TABLE shards (root TEXT, number INTEGER, count INTEGER, PRIMARY KEY (root, number, count)) WITHOUT ROWID;
        CREATE {kind} TABLE search_cache (block INTEGER NOT NULL, part TEXT NOT NULL, data BLOB NOT NULL, PRIMARY KEY (block, part));
        """;

    private static string Format2() => $"""
        DROP TABLE search_cache;
        {Format2Tables()}
        ALTER TABLE files ADD COLUMN content INTEGER;
        CREATE INDEX files_by_content ON files (content) WHERE content IS NOT NULL;
        CREATE INDEX tags_by_content ON tags (content);
        CREATE INDEX tags_by_name ON tags (folded, has_left);
        CREATE TRIGGER root_dropped AFTER DELETE ON roots
          BEGIN DELETE FROM exclusions WHERE root = old.path; DELETE FROM shards WHERE root = old.path; END;
        """;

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
