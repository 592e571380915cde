using Microsoft.Data.Sqlite;

namespace Sheen.Catalog;

/// <summary>A <see cref="Sound"/> to and from its row.</summary>
internal static class SoundRows
{
    private const int FirstMeasure = 13;

    private static readonly string[] Stored =
    [
        "size_bytes", "modified_us", "analysis_version", "status", "frames", "sample_rate", "channels", "note", "fingerprint", "waveform",
        .. Schema.Columns.Select(column => column.Name),
    ];

    private static readonly string Select =
        $"SELECT folders.path, label, name, {string.Join(", ", Stored)} FROM files JOIN folders ON folders.id = folder_id";

    private static readonly string SelectBySlot = $"{Select} WHERE slot = ?1";

    private static readonly string Replace = $"""
        INSERT INTO files (id, folder_id, name, {string.Join(", ", Stored)})
        VALUES ({string.Join(", ", Enumerable.Range(1, Stored.Length + 3).Select(i => $"?{i}"))})
        ON CONFLICT (folder_id, name) DO UPDATE SET {string.Join(", ", Stored.Select(name => $"{name} = excluded.{name}"))}
        """;

    private static readonly string ReplaceOlder =
        $"{Replace} WHERE (excluded.modified_us, excluded.analysis_version) > (modified_us, analysis_version)";

    public static Sound At(Database database, long slot) => database.List(SelectBySlot, [slot], Read)[0];

    public static Sound? Find(Database database, SoundId id) =>
        database.List($"{Select} WHERE files.id = ?1", [id.Stored], Read).FirstOrDefault();

    public static void ForAll(Database database, Action<Sound> visit) =>
        database.ForEach($"{Select} ORDER BY slot", [], row => visit(Read(row)));

    /// <summary>Returns whether the row was written.</summary>
    public static bool Put(Database database, Sound sound, long folderId, bool onlyIfNewer)
    {
        Analysis? analysis = sound.Analysis;
        object?[] values =
        [
            sound.Id.Stored, folderId, Path.GetFileName(sound.Path), sound.Stamp.Size, sound.Stamp.ModifiedMicroseconds,
            sound.AnalysisVersion, Analysis.StatusOf(analysis), analysis?.Frames, analysis?.Format.SampleRate,
            analysis?.Format.Channels, sound.Error ?? analysis?.Note, sound.Fingerprint, sound.Waveform,
            .. Schema.Columns.Select(column => analysis?[column]),
        ];
        return database.Execute(onlyIfNewer ? ReplaceOlder : Replace, values) > 0;
    }

    private static Sound Read(SqliteDataReader row)
    {
        string status = row.GetString(6);
        string? note = row.IsDBNull(10) ? null : row.GetString(10);
        Analysis? analysis = null;
        if (status != "error")
        {
            analysis = new Analysis(new AudioFormat(row.GetInt32(8), row.GetInt32(9)), row.GetInt64(7), isSilent: status == "silent");
            FormatOneNotes.Explain(analysis, note);
            foreach (Column column in Schema.Columns)
            {
                analysis[column] = row.IsDBNull(FirstMeasure + column.Index) ? null : row.GetDouble(FirstMeasure + column.Index);
            }
        }

        return new Sound(row.GetString(0) + row.GetString(2))
        {
            FolderLabel = row.GetString(1),
            Stamp = new FileStamp(row.GetInt64(3), row.GetInt64(4)),
            AnalysisVersion = row.GetInt32(5),
            Analysis = analysis,
            Error = analysis is null ? note : null,
            Fingerprint = row.IsDBNull(11) ? null : Database.Bytes(row, 11).ToArray(),
            Waveform = row.IsDBNull(12) ? null : Database.Bytes(row, 12).ToArray(),
        };
    }
}
