using static System.FormattableString;
using static Sheen.Study.ResultTable;

namespace Sheen.Study;

internal static class SpaceReport
{
    public static StudyReport ToReport(this TimbreSpace space, IReadOnlyList<Projection>? projections)
    {
        ResultTable[] own = [Features(space), Terms(space), Distances(space), Components(space), Scores(space)];
        return new(
            [.. Findings(space, projections), .. space.Remarks], projections is null ? own : [Projected(space, projections), .. own]);
    }

    private static IEnumerable<string> Findings(TimbreSpace space, IReadOnlyList<Projection>? projections)
    {
        IEnumerable<string> shares = Enumerable.Range(0, space.Dimensions)
            .Select(component => Invariant($"{100 * space.Components.ShareOf(component):0} %"));
        yield return Invariant($"{space.Transforms.Count:N0} rows, {space.Features.Count} features and {space.Terms.Count} terms. ")
            + $"The first components hold {string.Join(", ", shares)} of the variance.";
        string[] means =
        [
            .. (projections ?? []).Where(row => row.Distance is not null).GroupBy(row => row.Transform.Term)
                .Select(term => Invariant($"{term.Key} {term.Average(row => row.Distance):0.00}")),
        ];
        if (means.Length > 0)
        {
            yield return $"Mean distance of the projected rows from their term: {string.Join(", ", means)}.";
        }

        if (space.Ignored.Count > 0)
        {
            yield return $"Left out, as constant or without numbers: {string.Join(", ", space.Ignored)}.";
        }
    }

    private static IEnumerable<Field> PositionFields(TimbreSpace space) =>
        Enumerable.Range(1, space.Dimensions).Select(n => n <= 2 ? Number($"pc{n}", $"PC {n}", 2) : Hidden($"pc{n}"));

    private static IEnumerable<Cell> Cells(double[] position) => position.Select(value => (Cell)value);

    private static ResultTable Features(TimbreSpace space) => new(
        "features",
        Invariant($"Features with |r| > {TimbreSpace.StrongCorrelation}"),
        [Whole("component", "PC"), Text("feature", "Feature"), Number("r", "r") with { Priority = Field.Essential }, Hidden("p")],
        [
            .. Enumerable.Range(0, space.Components.Count).SelectMany(component => space.StrongFeatures(component).Select(
                Cell[] (entry) => [Count(component + 1), entry.Feature, entry.R, Agreement.PValue(entry.R, space.Transforms.Count)])),
        ]);

    private static ResultTable Terms(TimbreSpace space) => new(
        "terms",
        "Terms, by confidence",
        [Text("term", "Term"), Whole("n", "Rows"), Number("confidence", "Confidence", 2), .. PositionFields(space), Field.Note],
        [
            .. space.Terms.Select(Cell[] (term) =>
            [
                term.Name, Count(term.Count), term.Confidence, .. Cells(term.Centre),
                double.IsNaN(term.Confidence) ? "no confidence: it needs two rows that differ" : null,
            ]),
        ])
    { Shown = 15 };

    private static ResultTable Distances(TimbreSpace space) => new(
        "distances",
        "Cophenetic distances, the closest terms first",
        [Text("first", "Term"), Text("second", "Term"), Number("distance", "Distance", 2)],
        [
            .. (space.Clusters?.CopheneticDistances() ?? []).OrderBy(pair => (pair.Distance, pair.First, pair.Second))
                .Select(Cell[] (pair) => [space.ClusterNames[pair.First], space.ClusterNames[pair.Second], pair.Distance]),
        ])
    { Shown = 10 };

    private static ResultTable Components(TimbreSpace space) => new(
        "components",
        "Components",
        [Whole("component", "PC"), Number("variance", "Variance"), Number("share", "Share") with { Priority = Field.Essential }],
        [.. space.Components.Variances.Select(
            Cell[] (variance, component) => [Count(component + 1), variance, space.Components.ShareOf(component)])])
    { Shown = 0 };

    private static ResultTable Scores(TimbreSpace space) => new(
        "scores",
        "Each row's place in the space",
        [Text("name", "Name"), Text("term", "Term"), Text("group", "Group"), .. PositionFields(space)],
        [.. space.Transforms.Select(Cell[] (row) => [row.Name, row.Term, row.Group, .. Cells(row.Position)])])
    { Shown = 0 };

    private static ResultTable Projected(TimbreSpace space, IReadOnlyList<Projection> projections) => new(
        "projected",
        "Projected rows, and their Mahalanobis distance from their term",
        [
            Text("name", "Name"), Text("term", "Term"), Number("distance", "Distance", 2), Text("group", "Nearest group"),
            Whole("dimensions", "PCs used"), .. PositionFields(space), Field.Note,
        ],
        [
            .. projections.Select(Cell[] (row) =>
            [
                row.Transform.Name, row.Transform.Term, row.Distance, row.Group, Count(row.Dimensions), .. Cells(row.Transform.Position),
                row.Distance is null ? "no distance: the space has no group with two different rows of this term" : null,
            ]),
        ]);
}
