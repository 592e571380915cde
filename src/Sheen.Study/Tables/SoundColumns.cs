using Sheen.Audio;

namespace Sheen.Study;

/// <summary>What a listener was asked about.</summary>
internal enum Design
{
    /// <summary>One sound.</summary>
    Single,

    /// <summary>How a sound differs from a reference.</summary>
    Reference,

    /// <summary>How unlike two sounds are, in either order.</summary>
    Pair,
}

/// <summary>What one rating is of: a file, and its reference or its partner, which is empty in a test of single sounds.</summary>
internal readonly record struct Rated(string File, string Other = "")
{
    public override string ToString() => Other.Length == 0 ? File : $"{File} | {Other}";
}

/// <summary>The columns of a table that say what each row rates.</summary>
internal sealed record SoundColumns(Design Design, int File, int? Other = null)
{
    /// <summary>Null if there are none.</summary>
    public static SoundColumns? In(InputTable table)
    {
        if (table.Find(Headings.File) is int file)
        {
            // A column of that name may also hold a citation, or mark the hidden reference with a yes.
            HashSet<string> files = [.. table.Rows.Select(row => row[file])];
            return table.Find(Headings.Reference) is int reference && table.Rows.Any(row =>
                AudioFile.HasAudioExtension(row[reference]) || (files.Contains(row[reference]) && !table.HasNumbers(reference)))
                ? new(Design.Reference, file, reference)
                : new(Design.Single, file);
        }

        // Columns a and b that hold numbers are two files of a wide table, unless another column holds the answers.
        string[] keys = table.Header.Keys;
        return Headings.Pairs.Select(pair => (keys.IndexOf(pair.First), keys.IndexOf(pair.Second))
            is ( >= 0 and int first, >= 0 and int second) && (!table.HasNumbers(first) || table.Header.Has(Headings.Response))
                ? new SoundColumns(Design.Pair, first, second) : null)
            .FirstOrDefault(columns => columns is not null);
    }

    public bool Holds(int column) => column == File || column == Other;

    public Rated Of(InputTable table, InputRow row) => new(table.Text(row, File), Other is int other ? table.Text(row, other) : "");

    /// <summary>The other columns that could hold answers.</summary>
    public int[] AnswerColumns(InputTable table) =>
        [.. table.Columns.Where(column => !Holds(column) && !Headings.IsParticular(table.Headings[column]) && table.HasNumbers(column))];
}
