using Sheen.Catalog;

namespace Sheen.Cli;

/// <summary>The rows of <c>sheen search</c>: those of <c>analyze</c>, and whatever else was searched by or asked for.</summary>
internal sealed class SearchRows
{
    private static readonly (string Word, Field Field, Func<Sound, Cell> Read)[] Extras =
    [
        ("", new("distance", "Distance", Decimals: 1), sound => sound.Distance),
        ("", new("group", "Group") { IsCount = true }, sound => (long?)sound.Group),
        ("tempo", new(Quantity.Tempo.Name, "Tempo", Decimals: 1), sound => sound.TempoBpm),
        ("key", new(Quantity.Key.Name, "Key", FieldKind.Text), sound => sound.Key),
        ("tags", new("tags", "Tags", FieldKind.Text), sound => string.Join(", ", sound.Tags)),
        ("description", new("description", "Description", FieldKind.Text), sound => sound.Description),
    ];

    private readonly (string Word, Field Field, Func<Sound, Cell> Read)[] extras;
    private readonly AnalysisRows layout;

    /// <param name="query">The search.</param>
    /// <param name="chosen">The groups of <c>--measures</c>, if that was given.</param>
    /// <param name="shown">The words of <c>--show</c>.</param>
    public SearchRows(SoundQuery query, Measures? chosen, IEnumerable<string> shown)
    {
        HashSet<string?> asked =
        [
            query.SortBy, .. query.Ranges.Select(range => range.Column), .. query.More, .. query.Less,
            query.Kinds.Count > 0 ? "kind" : null, query.Keys.Count > 0 ? "key" : null, query.Tags.Count > 0 ? "tags" : null,
            query.Like is null ? null : "distance", query.Duplicates ? "group" : null,
            .. shown.Select(word => Usage.Choose("--show", word, [.. Extras[2..].Select(extra => (extra.Word, extra.Field.Name))])),
        ];
        Measures = Schema.Groups & (chosen ?? Schema.Columns.Where(column => asked.Contains(column.Name))
            .Aggregate(Measures.Default, (groups, column) => groups | MeasureList.OwnerOf(column).Group));
        extras = Array.FindAll(Extras, extra => asked.Contains(extra.Field.Name));
        layout = new AnalysisRows(Measures, Array.ConvertAll(extras, extra => extra.Field));

        // A table keeps the columns that were searched by, however narrow it is.
        Fields = [.. layout.Fields.Select(field => asked.Contains(field.Name) ? field with { Priority = Field.Essential } : field)];
    }

    public Measures Measures { get; }

    public IReadOnlyList<Field> Fields { get; }

    public Cell[] Row(string path, Sound sound) =>
        layout.Row(path, sound.Analysis, sound.Error, Array.ConvertAll(extras, extra => extra.Read(sound)));
}
