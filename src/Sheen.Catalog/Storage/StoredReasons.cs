namespace Sheen.Catalog;

/// <summary>An analysis's reasons as text: one a line, with its cause, its columns and its words between tabs.</summary>
internal static class StoredReasons
{
    public static string Write(Analysis analysis) => string.Join(
        '\n',
        analysis.Reasons.Select(reason => $"{(int)reason.Cause}\t{string.Join(',', reason.Columns)}\t{reason.Text.Replace('\n', ' ')}"));

    public static void Read(Analysis analysis, string stored)
    {
        foreach (string line in stored.Split('\n'))
        {
            if (line.Split('\t', 3) is [string cause, string columns, string text] && int.TryParse(cause, out int number))
            {
                analysis.Explain((Cause)number, text, [.. columns.Split(',').Select(MeasureList.ColumnNamed).OfType<Column>()]);
            }
        }
    }
}
