using static System.FormattableString;
using static Sheen.Study.ResultTable;

namespace Sheen.Study;

internal static class ListeningReport
{
    /// <param name="test">The results.</param>
    /// <param name="folder">
    /// Where the ratings will be saved, so that their paths lead from there. With null, paths stay as they were written.
    /// </param>
    public static StudyReport ToReport(this ListeningTest test, string? folder = null) =>
        new([.. Findings(test), .. test.Sheet.Layout.Remarks], [Ratings(test, folder), Listeners(test), Pages(test)]);

    private static IEnumerable<string> Findings(ListeningTest test)
    {
        string[] removed = [.. test.Listeners.Where(listener => listener.Removal is not null).Select(listener => listener.Name)];
        string noun = test.Sheet.Layout.Design == Design.Pair ? "pair" : "file";
        int kept = test.Listeners.Count - removed.Length;
        yield return $"{test.Files.Count} {noun}s, rated by {kept} of {test.Listeners.Count} listeners. " + (
            removed.Length > 0 ? $"Screening removed: {string.Join(", ", removed)}."
            : test.Rule == ScreeningRule.None ? "Nobody was screened."
            : test.Rule == ScreeningRule.Pearce && test.Listeners.All(listener => listener.MeanSquareDifference is null)
                ? "Without repeats Pearce's screening removes nobody; --screen agreement needs none."
            : "Screening removed nobody.");
        if (test.PanelIcc is Icc icc)
        {
            string interval = double.IsNaN(icc.Lower + icc.Upper)
                ? ""
                : Invariant($", 95 % interval {icc.Lower:0.000} to {icc.Upper:0.000}");
            yield return Invariant($"Reliability of the mean ratings: ICC {icc.Value:0.000}{interval}, ")
                + $"from the {test.CompleteListeners} who rated every {noun}.";
        }

        // A name that is spelled two ways splits its answers without a trace.
        string[] lone = [.. test.Files.Where(file => file.Scores.Length == 1).Select(file => $"'{file.Sound}'")];
        if (lone.Length > 0 && 2 * test.Files.Count(file => file.Scores.Length > 2) >= test.Files.Count)
        {
            yield return $"Check the spelling of what only one listener rated: {string.Join(", ", lone.Take(5))}"
                + (lone.Length > 5 ? $" and {lone.Length - 5} more." : ".");
        }

        if (test.Rescalings.Count > 0)
        {
            yield return $"Part 2 put {test.Rescalings.Count} pages on one scale.";
        }

        if (test.Sheet.Empty > 0)
        {
            yield return $"Empty responses, left out: {test.Sheet.Empty}.";
        }
    }

    private static Field[] SoundFields(Design design) => design switch
    {
        Design.Pair => [Field.Path with { Name = "a" }, Field.Path with { Name = "b", Heading = "Other" }],
        Design.Reference => [Field.Path with { Name = "file" }, Field.Path with { Name = "reference", Heading = "Reference" }],
        _ => [Field.Path with { Name = "file" }],
    };

    private static IEnumerable<Cell> SoundCells(ListeningTest test, Rated sound, string? folder) =>
        from name in new[] { sound.File, sound.Other }.Take(SoundFields(test.Sheet.Layout.Design).Length)
        select (Cell)(folder is not null && !Path.IsPathRooted(name) && TablePaths.Find(test.Table, name) is string path
            ? Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/')
            : name);

    private static ResultTable Ratings(ListeningTest test, string? folder) => new(
        "ratings",
        "Ratings, with 95 % intervals",
        [
            .. SoundFields(test.Sheet.Layout.Design), Number("rating", "Mean", 2) with { Priority = Field.Essential },
            Number("mean_low", "from", 2),
            Number("mean_high", "to", 2), Number("median", "Median", 2), Number("median_low", "from", 2), Number("median_high", "to", 2),
            Hidden("sd"), Whole("n", "n"), Text("page", "Page") with { Priority = 1 },
        ],
        [
            .. test.Files.Where(file => !test.Sheet.Layout.Unsaved.Contains(file.Sound)).Select(Cell[] (file) =>
            [
                .. SoundCells(test, file.Sound, folder),
                file.Mean, file.MeanInterval.Low, file.MeanInterval.High,
                file.Median, file.MedianInterval.Low, file.MedianInterval.High, file.Deviation, Count(file.Scores.Length), file.Page,
            ]),
        ]);

    private static ResultTable Listeners(ListeningTest test) => new(
        "listeners",
        "Listeners",
        [
            Text("listener", "Listener"), Text("status", "Status"), Whole("responses", "Responses") with { Priority = 1 },
            Number("agreement", "Agreement r"), Number("consistency", "Repeat MSD", 2), Number("icc", "ICC"), Number("icc_low", "from"),
            Number("icc_high", "to"), Field.Note,
        ],
        [
            .. test.Listeners.Select(Cell[] (listener) =>
            [
                listener.Name, listener.Removal is null ? "kept" : "removed", Count(listener.Responses), listener.Agreement,
                listener.MeanSquareDifference, listener.Icc?.Value, listener.Icc?.Lower, listener.Icc?.Upper,
                listener.Removal ?? (listener.Agreement is null ? "no agreement: too few responses, or all the same" : null),
            ]),
        ]);

    private static ResultTable Pages(ListeningTest test) => new(
        "pages",
        "Rescaling: rating = intercept + slope × response",
        [Text("page", "Page"), Number("intercept", "Intercept"), Number("slope", "Slope"), Whole("anchors", "Files in part 2")],
        [.. test.Rescalings.Select(Cell[] (page) => [page.Key, page.Value.Intercept, page.Value.Slope, Count(page.Value.Count)])]);
}
