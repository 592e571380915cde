using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Sheen.Study;

/// <summary>One row of a table, with its coordinates on the space's first components. Its term and group may be empty.</summary>
internal sealed record Transform(string Name, string Term, string Group, double[] Features, double[] Position);

/// <summary>The rows that share a term. Confidence is NaN for a term whose rows do not spread.</summary>
internal sealed record Term(string Name, int Count, double[] Centre, double Confidence);

/// <summary>A row of another table, and its Mahalanobis distance from the nearest group of its term.</summary>
internal sealed record Projection(Transform Transform, double? Distance, string? Group, int? Dimensions);

/// <summary>The timbre space of Enderby and Stables (2017), sections 2 and 4.1.</summary>
internal sealed class TimbreSpace
{
    public const int MaxDimensions = 5;
    public const double StrongCorrelation = 0.7;
    public const int MinRowsToCluster = 4;

    private const int MinRows = 3;

    private readonly double[] means;

    public TimbreSpace(InputTable table)
    {
        if (table.Rows.Count < MinRows)
        {
            string last = table.Rows.Count == 0 ? "has no rows under its header" : $"ends at row {table.Rows[^1].Number} with too few rows";
            throw table.Problem($"the table {last}; at least {MinRows} are needed");
        }

        // A column without a single number, or without a heading, is a remark or a row's index.
        string[] offered =
        [
            .. table.Headings.Where(heading => InputTable.Key(heading) is not ("" or "term" or "group" or "name" or "file")),
        ];
        Dictionary<string, double?[]> columns = offered.Select(heading => table.Column(heading)).Where(table.HasNumbers)
            .ToDictionary(column => table.Headings[column], column => table.Rows.Select(row => table.NumberIfAny(row, column)).ToArray());
        Features = [.. offered.Where(heading => columns.TryGetValue(heading, out double?[]? values) && values.StandardDeviation() > 0)];
        Ignored = [.. offered.Except(Features)];
        if (Features.Count < 2)
        {
            throw table.Problem("fewer than two columns hold numbers that vary; add a column for each feature");
        }

        means = [.. Features.Select(feature => columns[feature].Average()!.Value)];
        double[][] rows = FeaturesIn(table);
        Components = new PrincipalComponents(rows);
        Transforms = Place(table, rows);

        Transform[] named = [.. Transforms.Where(transform => transform.Term.Length > 0)];
        Terms = [.. named.GroupBy(transform => transform.Term).Select(Describe).OrderByDescending(term => term.Confidence)
            .ThenBy(term => term.Name)];
        var clustered = named.GroupBy(transform => transform.Group.Length > 0 ? $"{transform.Term} ({transform.Group})" : transform.Term)
            .Where(group => group.Count() >= MinRowsToCluster).OrderBy(group => group.Key, StringComparer.Ordinal).ToArray();
        ClusterNames = [.. clustered.Select(group => group.Key)];
        Clusters = clustered.Length < 2
            ? null
            : Dendrogram.Ward([.. clustered.Select(group => Components.Standardise(Mean(group.Select(row => row.Features))))]);
    }

    public IReadOnlyList<string> Features { get; }

    /// <summary>The columns that are constant or hold no numbers.</summary>
    public IReadOnlyList<string> Ignored { get; }

    /// <summary>What a user should know about the tables read so far.</summary>
    public List<string> Remarks { get; } = [];

    public PrincipalComponents Components { get; }

    public int Dimensions => Math.Min(MaxDimensions, Components.Count);

    public IReadOnlyList<Transform> Transforms { get; }

    /// <summary>The most confident first.</summary>
    public IReadOnlyList<Term> Terms { get; }

    /// <summary>The names of <see cref="Clusters"/>' leaves: each term, once for each group that uses it often enough.</summary>
    public IReadOnlyList<string> ClusterNames { get; }

    public Dendrogram? Clusters { get; }

    public static InputTable ReadTable(string path) => InputTable.Read(path, "term");

    /// <summary>The features that follow a component closely, the closest first.</summary>
    public IEnumerable<(string Feature, double R)> StrongFeatures(int component) =>
        Features.Select((name, feature) => (name, R: Components.Correlation(feature, component)))
            .Where(entry => Math.Abs(entry.R) > StrongCorrelation).OrderByDescending(entry => Math.Abs(entry.R));

    /// <summary>Places the rows of a table with the same features, in any order.</summary>
    public List<Projection> Project(InputTable table)
    {
        ILookup<string, Transform> byTerm = Transforms.Where(transform => transform.Term.Length > 0).ToLookup(transform => transform.Term);
        return table.Rows.Count == 0
            ? throw table.Problem("the table has no rows under its header; add one for each sound to project")
            : Place(table, FeaturesIn(table)).ConvertAll(row =>
                byTerm[row.Term].GroupBy(member => member.Group).Select(group => Mahalanobis(row, [.. group]))
                    .MinBy(projection => projection?.Distance)
                ?? new Projection(row, null, null, null));
    }

    /// <summary>Other marks of a missing value, such as "none", could be someone's word.</summary>
    private static string Word(InputRow row, int? column) => row[column] is "NA" or "#N/A" ? "" : row[column].ToLowerInvariant();

    private static double[] Mean(IEnumerable<double[]> rows) => [.. rows.First().Select((_, i) => rows.Average(row => row[i]))];

    /// <summary>The paper says only that confidence falls with a term's variance. This form comes close to its table 1.</summary>
    private static Term Describe(IGrouping<string, Transform> rows)
    {
        double[] centre = Mean(rows.Select(row => row.Position));
        double variance = rows.Sum(row => MathNet.Numerics.Distance.SSD(row.Position, centre)) / (rows.Count() - 1);
        return new Term(rows.Key, rows.Count(), centre, variance > 1e-18 ? Math.Log(rows.Count()) / Math.Sqrt(variance) : double.NaN);
    }

    /// <summary>Equation 4, on as many components as the group's rows span: at most one fewer than it has rows.</summary>
    private Projection? Mahalanobis(Transform row, Transform[] group)
    {
        for (int dimensions = Math.Min(Dimensions, group.Length - 1); dimensions > 0; dimensions--)
        {
            Vector<double> centre = Vector<double>.Build.Dense(Mean(group.Select(member => member.Position[..dimensions])));
            Vector<double> Offset(Transform transform) => Vector<double>.Build.Dense(transform.Position[..dimensions]) - centre;
            Matrix<double> offsets = Matrix<double>.Build.DenseOfRowVectors(group.Select(Offset));
            var covariance = (offsets.TransposeThisAndMultiply(offsets) / (group.Length - 1)).Svd();
            if (covariance.S.Minimum() > 1e-12 * Math.Max(covariance.S.Maximum(), 1e-6))
            {
                return new Projection(row, Math.Sqrt(Offset(row) * covariance.Solve(Offset(row))), group[0].Group, dimensions);
            }
        }

        return null;
    }

    /// <summary>A missing value counts as the feature's mean, which moves its row along no component.</summary>
    private double[][] FeaturesIn(InputTable table)
    {
        int[] columns = [.. Features.Select(table.Column)];
        if (table.Rows.FirstOrDefault(row => Array.TrueForAll(columns, column => row.Lacks(column))) is InputRow blank)
        {
            throw table.Problem(blank, "it has no value for any feature; remove the row");
        }

        if (table.Rows.Where(row => columns.Any(column => row.Lacks(column))).ToArray() is [InputRow first, ..] gapped)
        {
            Remarks.Add($"{table.Path}: features are missing in {gapped.Length} of its rows, first in row {first.Number}. "
                + "Each counts as that feature's mean.");
        }

        return [.. table.Rows.Select(row => columns.Select((column, i) => table.NumberIfAny(row, column) ?? means[i]).ToArray())];
    }

    private List<Transform> Place(InputTable table, double[][] features)
    {
        (int? name, int term, int? group) = (table.Find("name") ?? table.Find("file"), table.Column("term"), table.Find("group"));
        return
        [
            .. table.Rows.Select((row, i) => new Transform(
                row[name] is { Length: > 0 } given ? given : $"#{i + 1}", Word(row, term), Word(row, group),
                features[i], Components.Project(features[i], Dimensions))),
        ];
    }
}
