using System.Runtime.InteropServices;

namespace Sheen.Native;

/// <summary>The header's <c>sheen_table</c>. It grows in native memory, so a long result puts no load on the collector.</summary>
internal unsafe struct Table
{
    private long rows;
    private TableColumn* columns;
    private int columnCount;

    // The header ends here.
    private long capacity;

    private enum Kind
    {
        Number,
        Count,
        Text,
    }

    /// <summary>Makes a table, and frees it again if filling it fails.</summary>
    public static nint Build(IReadOnlyList<Field> fields, Action<Action<Cell[]>> fill)
    {
        var table = (Table*)NativeMemory.AllocZeroed((nuint)(sizeof(Table) + (fields.Count * sizeof(TableColumn))));
        try
        {
            table->columns = (TableColumn*)(table + 1);
            foreach (Field field in fields)
            {
                Kind kind = field.Kind != FieldKind.Number ? Kind.Text : IsCount(field.Name) ? Kind.Count : Kind.Number;
                table->columns[table->columnCount++] = new TableColumn { Name = Marshal.StringToCoTaskMemUTF8(field.Name), Kind = kind };
            }

            fill(row => table->Add(row));
            return (nint)table;
        }
        catch (Exception)
        {
            Free(table);
            throw;
        }
    }

    public static Field Text(string name) => new(name, "", FieldKind.Text);

    public static void Free(Table* table)
    {
        foreach (TableColumn column in table == null ? [] : new Span<TableColumn>(table->columns, table->columnCount))
        {
            for (long row = 0; column.Texts != null && row < table->rows; row++)
            {
                Marshal.FreeCoTaskMem(column.Texts[row]);
            }

            Marshal.FreeCoTaskMem(column.Name);
            NativeMemory.Free(column.Numbers);
            NativeMemory.Free(column.Texts);
        }

        NativeMemory.Free(table);
    }

    /// <summary>Changes a number in the first row.</summary>
    public readonly void Set(int column, double? value) => *columns[column].Numbers = value ?? double.NaN;

    private static bool IsCount(string name) => name is "sample_rate" or "channels" || MeasureList.ColumnNamed(name) is { IsCount: true };

    [UnmanagedCallersOnly(EntryPoint = "sheen_table_free")]
    private static void FreeForCaller(Table* table) => Free(table);

    [UnmanagedCallersOnly(EntryPoint = "sheen_table_find")]
    private static TableColumn* Find(Table* table, byte* name)
    {
        ReadOnlySpan<byte> wanted = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(name);
        for (int index = 0; table != null && index < table->columnCount; index++)
        {
            if (MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)table->columns[index].Name).SequenceEqual(wanted))
            {
                return table->columns + index;
            }
        }

        return null;
    }

    private void Add(Cell[] row)
    {
        if (rows == capacity)
        {
            Grow(Math.Max(1, 2 * capacity));
        }

        for (int index = 0; index < columnCount; index++)
        {
            if (columns[index].Kind == Kind.Text)
            {
                columns[index].Texts[rows] = Marshal.StringToCoTaskMemUTF8(row[index].Text);
            }
            else
            {
                columns[index].Numbers[rows] = row[index].Number ?? double.NaN;
            }
        }

        rows++;
    }

    private void Grow(long room)
    {
        foreach (ref TableColumn column in new Span<TableColumn>(columns, columnCount))
        {
            if (column.Kind == Kind.Text)
            {
                column.Texts = (nint*)NativeMemory.Realloc(column.Texts, (nuint)(room * sizeof(nint)));
            }
            else
            {
                column.Numbers = (double*)NativeMemory.Realloc(column.Numbers, (nuint)(room * sizeof(double)));
            }
        }

        capacity = room;
    }

    /// <summary>The header's <c>sheen_column</c>.</summary>
    private struct TableColumn
    {
        public nint Name;
        public double* Numbers;
        public nint* Texts;
        public Kind Kind;
    }
}
