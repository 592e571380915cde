namespace Sheen.Catalog;

/// <summary>A <see cref="Sound"/> to and from its row, within one transaction.</summary>
internal sealed class SoundRows(Database database)
{
    private const int FirstMeasure = 18;

    private static readonly string[] Stored =
    [
        "size_bytes", "modified_us", "analysis_version", "status", "frames", "sample_rate", "channels", "note", "note_id",
        "content", "description", "tempo_bpm", "key",
        .. Schema.Columns.Select(column => column.Name), .. Schema.ByteColumns.Select(column => column.Name),
    ];

    private static readonly string Select = $"""
        SELECT folders.path, label, name, (SELECT reasons FROM notes WHERE notes.id = note_id),
          (SELECT group_concat(tag, char(10)) FROM tags WHERE tags.id = files.id AND NOT has_left), {string.Join(", ", Stored)}
        FROM files CROSS JOIN folders ON folders.id = folder_id
        """;

    private static readonly string SelectBySlot = $"{Select} WHERE slot = ?1";

    private Dictionary<int, MeasureVersions> Versions => field ??= MeasureVersions.ReadAll(database);

    private static string Replace => field ??= $"""
        INSERT INTO files (id, folder_id, name, {string.Join(", ", Stored)})
        VALUES ({string.Join(", ", Enumerable.Range(1, Stored.Length + 3).Select(i => $"?{i}"))})
        ON CONFLICT (folder_id, name) DO UPDATE SET {string.Join(", ", Stored.Select(name => $"{name} = excluded.{name}"))}
        """;

    private static string ReplaceOlder =>
        field ??= $"{Replace} WHERE (excluded.modified_us, excluded.analysis_version) > (modified_us, analysis_version)";

    public Sound At(long slot) => database.List(SelectBySlot, [slot], Read)[0];

    public Sound? Find(SoundId id) => database.List($"{Select} WHERE files.id = ?1", [id.Stored], Read).FirstOrDefault();

    public void ForAll(Action<Sound> visit) => database.ForEach($"{Select} ORDER BY slot", [], row => visit(Read(row)));

    /// <summary>Returns whether the row was written.</summary>
    public bool Put(Sound sound, long folderId, bool onlyIfNewer)
    {
        if (Versions.GetValueOrDefault(sound.Versions.Number) != sound.Versions)
        {
            Versions[sound.Versions.Number] = sound.Versions;
            database.Execute("INSERT OR REPLACE INTO analyses VALUES (?1, ?2)", sound.Versions.Number, sound.Versions.Text);
            database.Execute("UPDATE info SET analysis_version = ?1 WHERE analysis_version < ?1", sound.Versions.Number);
        }

        Analysis? analysis = sound.Analysis;
        object?[] values =
        [
            sound.Id.Stored, folderId, Path.GetFileName(sound.Path), sound.Stamp.Size, sound.Stamp.ModifiedMicroseconds,
            sound.Versions.Number, Analysis.StatusOf(analysis), analysis?.Frames, analysis?.Format.SampleRate,
            analysis?.Format.Channels, sound.Error, PutNote(analysis),
            sound.Facts.Content, sound.Description, sound.TempoBpm, sound.Key,
            .. Schema.Columns.Select(column => analysis?[column] is not double value ? null : column.Words?[(int)value] ?? (object)value),
            .. Schema.ByteColumns.Select(column => analysis?[column]),
        ];
        return database.Execute(onlyIfNewer ? ReplaceOlder : Replace, values) > 0;
    }

    private static void ReadMeasures(Row row, Analysis analysis, MeasureVersions versions)
    {
        int place = FirstMeasure;
        foreach (Column column in Schema.Columns)
        {
            analysis[column] = column.Words is null ? row.Real(place) : Quantity.PlaceOf(column.Words, row.Bytes(place));
            place++;
        }

        foreach (ByteColumn column in Schema.ByteColumns)
        {
            analysis[column] = row.Bytes(place++) is var bytes && bytes.Length == column.Length ? bytes.ToArray() : null;
        }

        if (versions != MeasureVersions.Current && !analysis.IsSilent)
        {
            foreach (Measure measure in Schema.Measures.Where(measure => measure.Columns.Length > 0 && !versions.Has(measure)))
            {
                analysis.Explain(Cause.NotMeasured, $"no {measure.Name}: not measured yet", measure.Columns);
            }
        }
    }

    /// <summary>Most sounds share their note with thousands of others.</summary>
    private long? PutNote(Analysis? analysis)
    {
        if (analysis?.Note is not string note)
        {
            return null;
        }

        string reasons = StoredReasons.Write(analysis);
        database.Execute("INSERT OR IGNORE INTO notes (reasons, text) VALUES (?1, ?2)", reasons, note);
        return database.Number("SELECT id FROM notes WHERE reasons = ?1", reasons);
    }

    private Sound Read(Row row)
    {
        MeasureVersions versions = Versions.GetValueOrDefault((int)row.Integer(7), MeasureVersions.Unsettled);
        string status = row.Text(8);
        Analysis? analysis = null;
        if (status != "error")
        {
            analysis = new Analysis(new AudioFormat((int)row.Integer(10), (int)row.Integer(11)), row.Integer(9), status == "silent");
            StoredReasons.Read(analysis, row.Text(3));
            FormatOneNotes.Explain(analysis, row.TextOrNull(12));
            ReadMeasures(row, analysis, versions);
        }

        return new Sound(row.Text(0) + row.Text(2))
        {
            FolderLabel = row.Text(1),
            Tags = row.IsNull(4) ? [] : [.. row.Text(4).Split('\n').Distinct().Order(StringComparer.OrdinalIgnoreCase)],
            Stamp = new FileStamp(row.Integer(5), row.Integer(6)),
            Versions = versions,
            Analysis = analysis,
            Error = analysis is null ? row.Text(12) : null,
            Facts = new FileFacts(row.IsNull(14) ? null : row.Integer(14), row.TextOrNull(15), row.Real(16), row.TextOrNull(17)),
        };
    }
}
