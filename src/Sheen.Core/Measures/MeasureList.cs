namespace Sheen;

/// <summary>Every measure, in the order of the output.</summary>
internal static class MeasureList
{
    public static readonly Measure[] All =
    [
        BrightnessMeasure.Declaration,
        ClarityMeasure.Declaration,
        LoudnessMeasure.Declaration,
        SpectralMeasure.Declaration,
        TrackingMeasure.Declaration,
        LevelsMeasure.Declaration,
        WordsMeasure.Declaration,
        HearingMeasure.Declaration,
        KindMeasure.Declaration,
        FingerprintMeasure.Declaration,
        WaveformMeasure.Declaration,
        LikenessMeasure.Declaration,
    ];

    public static readonly Column[] Columns = Number(ColumnsOf(Measures.Everything));

    public static Measure[] Of(Measures groups) => Array.FindAll(All, measure => (groups & measure.Group) != 0);

    public static Column[] ColumnsOf(Measures groups)
    {
        List<Column> columns = [];
        Array.ForEach(Of(groups), measure => columns.AddRange(measure.Columns));
        return [.. columns];
    }

    public static Column? ColumnNamed(string name) =>
        Array.Find(Columns, column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static Measure OwnerOf(Column column) => Array.Find(All, measure => Array.IndexOf(measure.Columns, column) >= 0)!;

    private static Column[] Number(Column[] columns)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i].Index = i;
        }

        return columns;
    }
}
