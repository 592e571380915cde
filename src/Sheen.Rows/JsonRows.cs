using System.Text.Json;

namespace Sheen;

/// <summary>Rows as flat JSON objects, for the commands and the web API alike.</summary>
internal static class JsonRows
{
    /// <summary>Writes a row's values into an object that the caller has opened.</summary>
    public static void WriteProperties(Utf8JsonWriter writer, IReadOnlyList<Field> fields, ReadOnlySpan<Cell> row)
    {
        for (int i = 0; i < fields.Count; i++)
        {
            writer.WritePropertyName(fields[i].Name);
            if (row[i].Number is null)
            {
                writer.WriteStringValue(row[i].Text);
            }
            else
            {
                writer.WriteRawValue(row[i].MachineText, skipInputValidation: true);
            }
        }
    }
}
