namespace Sheen.Cli;

/// <summary>Rows on their way out. <see cref="Complete"/> ends them; disposing without it leaves no file behind.</summary>
internal abstract class RowWriter(Destination destination, IReadOnlyList<Field> fields) : IDisposable
{
    public Destination Destination { get; } = destination;

    protected IReadOnlyList<Field> Fields { get; } = fields;

    /// <summary>
    /// A table waits for all rows, to lay them out, unless they are endless: then its columns are as wide as their headings.
    /// </summary>
    public static RowWriter Open(Destination destination, RowFormat format, IReadOnlyList<Field> fields, bool endless = false) =>
        format switch
        {
            RowFormat.Csv => new CsvRowWriter(destination, fields),
            RowFormat.Json or RowFormat.JsonLines => new JsonRowWriter(destination, fields, asArray: format == RowFormat.Json),
            RowFormat.Parquet => destination.IsTerminal
                ? throw new UsageException("Parquet is not for a terminal; add -o FILE.parquet")
                : new ParquetRowWriter(destination, fields),
            _ => new TableRowWriter(destination, fields, endless),
        };

    public abstract void Write(params ReadOnlySpan<Cell> row);

    /// <summary>Hands the rows so far to whoever is reading.</summary>
    public void Flush() => Destination.Flush();

    public void Complete()
    {
        WriteEnd();
        Destination.Commit();
    }

    public virtual void Dispose() => Destination.Dispose();

    protected virtual void WriteEnd()
    {
    }
}
