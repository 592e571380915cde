using static System.FormattableString;
using static Sheen.Study.ResultTable;

namespace Sheen.Study;

internal static class MetricReport
{
    private static readonly Field[] ValidationFields =
        [Number("validation_r", "Val. r"), Number("validation_rho", "Val. ρ"), Number("validation_rmse", "Val. RMSE")];

    public static StudyReport ToReport(this MetricSearch search) =>
        new([.. Findings(search)], [Candidates(search), Comparison(search), Predictions(search)]);

    private static IEnumerable<string> Findings(MetricSearch search)
    {
        MetricChoice chosen = search.Chosen;
        MetricResult result = search[chosen];
        int files = search.Training.Sounds.Count, undefined = search.Ranking.Count(candidate => candidate.Training is null);
        bool isWinner = search.IsOfWinner;
        yield return (isWinner ? Invariant($"Best of {search.Ranking.Count:N0} metrics") : "The chosen metric")
            + $" on {files} {search.Training.Sounds.Noun}s: {result.Metric.Name}";
        yield return $"Fitted to these files: {Describe(result.Training!.Value)}";
        yield return $"Cross-validated: {Describe(chosen.CrossValidated)}. Expect this on new sounds like these."
            + (isWinner
                ? $" The search was repeated with each file left out, and picked this metric {chosen.FoldsWon} times of {files}."
                : "");
        if (isWinner && search.Choices.Where(choice => choice.CrossValidated.Rmse < chosen.CrossValidated.Rmse)
            .MinBy(choice => choice.CrossValidated.Rmse) is MetricChoice better)
        {
            yield return $"The search overfits: '{better.Label}' cross-validates better, at {Describe(better.CrossValidated)}. "
                + $"--metric {(better.Winner == Metric.Published ? "published" : $"\"{better.Winner!.Name}\"")} makes the model of that.";
        }

        if (result.Validation is Agreement validation)
        {
            yield return $"On the {search.Validation!.Sounds.Count} validation files: {Describe(validation)}";
        }

        if (search.Training.Sounds.Method is string method)
        {
            yield return method + " A saved model scores single sounds, and it is the differences of those scores that mean something.";
        }

        if (search.Training.Sounds.Design == Design.Pair)
        {
            yield return "The pair that is left out shares its sounds with others, so even the cross-validated figures are hopeful.";
        }

        if (undefined > 0)
        {
            yield return Invariant($"{undefined:N0} metrics are constant, or not defined for some file, and have no result.");
        }
    }

    private static string Describe(Agreement agreement) => double.IsNaN(agreement.R + agreement.Rho + agreement.Rmse)
        ? "not defined"
        : Invariant($"r {agreement.R:0.000}, ρ {agreement.Rho:0.000}, RMSE {agreement.Rmse:0.000}");

    private static Cell[] Cells(Agreement? agreement) => [agreement?.R, agreement?.Rho, agreement?.Rmse];

    private static ResultTable Candidates(MetricSearch search) => new(
        "metrics",
        "Metrics, by their error",
        [
            Text("metric", "Metric"), Number("r", "r"), Number("rho", "ρ"), Number("rmse", "RMSE"),
            .. search.Validation is null ? [] : ValidationFields,
            Hidden("intercept"), Hidden("slope"), Hidden("centroid", FieldKind.Text), Hidden("ratio", FieldKind.Text),
            Hidden("crossover_hz"),
            Hidden("scale", FieldKind.Text), Hidden("weighting", FieldKind.Text), Hidden("bands_per_octave"), Hidden("log"), Field.Note,
        ],
        [
            .. search.Ranking.Select(Cell[] (result) =>
            [
                result.Metric.Name, .. Cells(result.Training), .. search.Validation is null ? [] : Cells(result.Validation),
                result.Training is null ? default(Cell) : result.Line.Intercept,
                result.Training is null ? default(Cell) : result.Line.Slope,
                result.Metric.CentroidName, result.Metric.RatioName, Count(result.Metric.CrossoverHz), result.Metric.ScaleName,
                result.Metric.WeightingName, Count(result.Metric.BandsPerOctave), Count(result.Metric.Log ? 1 : 0),
                result.Training is null ? "constant, or not defined for some file"
                    : result.Validation is { R: double.NaN } ? "constant, or not defined for some validation file"
                    : result.Metric == Metric.Published ? "the published metric"
                    : null,
            ]),
        ])
    { Shown = 10 };

    private static ResultTable Comparison(MetricSearch search) => new(
        "comparison",
        "Beside the published metric and the older ones (CV: cross-validated)",
        [
            Text("model", "Model"), Hidden("metric", FieldKind.Text), Number("crossover_hz", "Crossover Hz", 0) with { Priority = 1 },
            Number("r", "r"), Number("rho", "ρ"), Number("rmse", "RMSE"), Number("cv_r", "CV r") with { Priority = 6 },
            Number("cv_rho", "CV ρ"), Number("cv_rmse", "CV RMSE"),
            .. search.Validation is null ? [] : ValidationFields,
        ],
        [
            .. search.Choices.Select(Cell[] (choice) =>
            [
                choice.Label, choice.Winner!.Name, Count(choice.Winner.CrossoverHz), .. Cells(search[choice].Training),
                .. Cells(choice.CrossValidated),
                .. search.Validation is null ? [] : Cells(search[choice].Validation),
            ]),
        ]);

    private static ResultTable Predictions(MetricSearch search)
    {
        RatedSounds sounds = search.Training.Sounds;
        double[] fitted = search.Predict(search.Training);
        return new(
            "predictions",
            "The model's value for each file",
            [Field.Path with { Name = "file" }, Number("rating", "Rating"), Number("fitted", "Fitted"), Number("held_out", "Held out")],
            [.. sounds.Names.Select(Cell[] (name, i) => [name, sounds.Ratings[i], fitted[i], search.Chosen.HeldOut[i]])])
        { Shown = 0 };
    }
}
