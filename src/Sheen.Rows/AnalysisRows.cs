namespace Sheen;

/// <summary>The layout of <c>analyze</c>'s rows, which <c>search</c> and the web API share.</summary>
internal sealed class AnalysisRows
{
    private readonly Column[] columns;

    /// <param name="measures">The groups whose columns the rows have.</param>
    /// <param name="extraFields">They follow the measures.</param>
    public AnalysisRows(Measures measures, params IReadOnlyList<Field> extraFields)
    {
        columns = MeasureList.ColumnsOf(measures);
        bool alone = MeasureList.Of(measures).Length == 1;
        List<Field> fields =
        [
            Field.Path,
            new("status", "Status", FieldKind.Text) { Priority = Field.Hidden },
            new("duration_s", "Length s", Decimals: 2) { Priority = 3 },
            new("sample_rate", "Rate Hz") { Priority = Field.Hidden, IsCount = true },
            new("channels", "Channels") { Priority = Field.Hidden, IsCount = true },
        ];
        foreach (Column column in columns)
        {
            fields.Add(column.Priority == Column.Detail && !alone ? Field.Of(column) with { Priority = Field.Hidden } : Field.Of(column));
        }

        fields.AddRange(extraFields);
        fields.Add(Field.Note);
        Fields = fields;
    }

    public IReadOnlyList<Field> Fields { get; }

    /// <summary>The row of a measured file, or with no analysis that of a file which failed for the given reason.</summary>
    public Cell[] Row(string path, Analysis? analysis, string? error = null, params ReadOnlySpan<Cell> extraCells)
    {
        var row = new Cell[Fields.Count];
        (row[0], row[1], row[^1]) = (path, Analysis.StatusOf(analysis), error ?? analysis?.NoteOn(columns));
        if (analysis is not null)
        {
            (row[2], row[3], row[4]) = (analysis.DurationSeconds, (long)analysis.Format.SampleRate, (long)analysis.Format.Channels);
            for (int i = 0; i < columns.Length; i++)
            {
                row[5 + i] = Cell.Of(columns[i], analysis[columns[i]]);
            }
        }

        extraCells.CopyTo(row.AsSpan(5 + columns.Length));
        return row;
    }
}
