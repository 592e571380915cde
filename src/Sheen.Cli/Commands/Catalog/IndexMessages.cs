using Sheen.Catalog;

namespace Sheen.Cli;

/// <summary>Tells the user about runs of indexing. While folders are watched, the same problem is told only once.</summary>
internal sealed class IndexMessages
{
    private readonly HashSet<IndexProblem> told = [];
    private int problemsSeen;
    private bool isFirstRun = true;

    public IndexReport Latest { get; private set; } = new();

    public string Summary
    {
        get
        {
            (int Count, string Words)[] parts =
            [
                (Latest.Moved, "moved"), (Latest.Unchanged, "unchanged"), (Latest.Removed, "removed"), (Latest.Failed, "failed"),
                (Latest.FailedBefore, "failed before"),
            ];
            string rest = string.Concat(parts.Where(part => part.Count > 0).Select(part => $", {part.Count:N0} {part.Words}"));
            return $"Indexed {Messages.Count(Latest.Measured, "file")}{rest}.";
        }
    }

    public void Show(IndexReport report)
    {
        problemsSeen = Math.Min(problemsSeen, report.Problems.Count);
        for (Latest = report; problemsSeen < report.Problems.Count; problemsSeen++)
        {
            if (report.Problems[problemsSeen] is var problem && told.Add(problem))
            {
                Messages.Error(SearchCommand.Shown(problem.Path), problem.Message);
            }
        }
    }

    public void EndRun()
    {
        if (isFirstRun || Latest.HasNews)
        {
            Messages.Info(Summary);
        }

        if (isFirstRun && Latest.PassedOver is string passedOver)
        {
            Messages.Info(passedOver);
        }

        (isFirstRun, problemsSeen) = (false, 0);
    }
}
