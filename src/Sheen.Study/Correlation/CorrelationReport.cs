using static System.FormattableString;
using static Sheen.Study.ResultTable;

namespace Sheen.Study;

internal static class CorrelationReport
{
    private const int Closest = 3;

    /// <summary>With several columns of ratings, an overview shows only the closest measures of each.</summary>
    public static StudyReport ToReport(this MeasureCorrelation study)
    {
        bool several = study.ByColumn.Length > 1;
        var all = Table(study, "measures", "Measures, by the strength of ρ, with 95 % intervals", study.ByColumn.SelectMany(own => own));
        var closest = new ResultTable(
            "closest",
            "The closest measures of each column, with the 95 % interval of ρ",
            [
                Text("column", "Ratings"), Text("measure", "Measure"), Number("rho", "ρ") with { Priority = Field.Essential },
                Number("rho_low", "from"), Number("rho_high", "to"), Number("rho_p", "p", 4), Number("r", "r"), Counted(study),
            ],
            [
                .. study.ByColumn.SelectMany(own => own.Where(measure => measure.IsDefined).Take(Closest)).Select(Cell[] (measure) =>
                [
                    measure.Column, measure.Name, measure.Rho.Value, measure.Rho.Low, measure.Rho.High, measure.Rho.P, measure.R.Value,
                    Count(measure.Values.Length),
                ]),
            ]);
        return new StudyReport([.. Findings(study)],
            several ? [all with { Shown = 0 }, closest with { Shown = 40 * Closest }] : [all, closest with { Shown = 0 }]);
    }

    private static Field Counted(MeasureCorrelation study) => Whole("n", study.Sounds.Design == Design.Pair ? "Pairs" : "Files");

    private static IEnumerable<string> Findings(MeasureCorrelation study)
    {
        CorrelatedMeasure[] tested = [.. study.ByColumn.SelectMany(own => own).Where(measure => measure.IsDefined)];
        if (tested.MaxBy(measure => Math.Abs(measure.Rho.Value)) is not CorrelatedMeasure best)
        {
            return [$"No measure tells these {study.Sounds.Noun}s apart."];
        }

        string interval = double.IsNaN(best.Rho.Low) ? "" : Invariant($" ({best.Rho.Low:0.00} to {best.Rho.High:0.00})");
        string?[] findings =
        [
            (study.ByColumn.Length > 1 ? $"Closest of all, to '{best.Column}'" : "Closest to the ratings")
                + Invariant($": {best.Name}, with ρ {best.Rho.Value:0.000}{interval} and r {best.R.Value:0.000} ")
                + $"on {best.Values.Length} {study.Sounds.Noun}s.",
            study.Sounds.Method,
            study.Sounds.Design == Design.Pair
                ? "Pairs share their sounds, so intervals and p-values come from leaving out each sound in turn."
                : null,
            Invariant($"The p-values are not corrected: with {tested.Length:N0} correlations, p < {0.05 / tested.Length:0.0000##} ")
                + "keeps the overall risk at 5 %.",
        ];
        return findings.OfType<string>();
    }

    private static ResultTable Table(MeasureCorrelation study, string name, string title, IEnumerable<CorrelatedMeasure> measures) => new(
        name,
        title,
        [
            Text("measure", "Measure"), Counted(study), Number("r", "r"), Number("r_p", "p", 4) with { Priority = 3 },
            Number("rho", "ρ") with { Priority = Field.Essential }, Number("rho_p", "p", 4) with { Priority = 3 },
            Number("rho_low", "ρ from", 2), Number("rho_high", "to", 2),
            Number("r_low", "r from", 2) with { Priority = 2 }, Number("r_high", "to", 2) with { Priority = 2 },
            study.ByColumn.Length > 1 ? Text("column", "Ratings") : Hidden("column", FieldKind.Text), Field.Note,
        ],
        [
            .. measures.Select(Cell[] (measure) =>
            [
                measure.Name, Count(measure.Values.Length), measure.R.Value, measure.R.P, measure.Rho.Value, measure.Rho.P,
                measure.Rho.Low, measure.Rho.High, measure.R.Low, measure.R.High, measure.Column, NoteOn(measure, study.Sounds),
            ]),
        ]);

    private static string? NoteOn(CorrelatedMeasure measure, RatedSounds sounds)
    {
        int rated = sounds.Columns.First(column => column.Name == measure.Column).Values.Count(value => !double.IsNaN(value));
        return rated < RatedSounds.MinRows ? $"too few {sounds.Noun}s have this rating"
            : measure.Values.Length < RatedSounds.MinRows ? "too few files define it; 'sheen analyze' says why"
            : !measure.IsDefined ? $"it, or the rating, is the same for all the {sounds.Noun}s that define it"
            : double.IsNaN(measure.Rho.Low + measure.R.Low) ? "no interval: the agreement is perfect, or rests on one sound"
            : measure.Values.Length < rated ? $"the {sounds.Noun}s that do not define it are left out"
            : null;
    }
}
