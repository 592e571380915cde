using System.CommandLine;
using Sheen.Study;
using Sheen.Web;

namespace Sheen.Cli;

/// <summary><c>sheen study listeners</c>: from raw responses to one rating a file.</summary>
internal sealed class ListenersCommand
{
    private readonly Command command = new(
        "listeners", "Screen listeners, and turn their responses into one rating a file (Pearce, Parker).");
    private readonly Argument<string> responses = new("RESPONSES")
    {
        Description = "A table of responses, as CSV or .xlsx. See Tables below.",
    };

    private readonly Option<string?> screen = new("--screen")
    {
        Description = "The rule that removes listeners. [default: pearce]",
        HelpName = "pearce|parker|agreement|mushra|none",
    };

    private readonly Option<string?> column = new("--column")
    {
        Description = "The column that holds the responses, in a long table. [default: response]",
        HelpName = "NAME",
    };

    private readonly Option<string?> config = new("--config")
    {
        Description = "The file that ran a webMUSHRA test, which gives each stimulus its audio file.",
        HelpName = "TEST.yaml",
    };

    private readonly StudyOutput output;

    private ListenersCommand()
    {
        command.Add(responses);
        Array.ForEach<Option>([screen, column, config], command.Add);
        output = new StudyOutput(command, "ratings", "listeners", "pages");
        command.SetAction(Run);
    }

    public static Command Create() => new ListenersCommand().command
        .WithSection("Tables", () =>
        [
            "long       file, listener and response, and perhaps repeat, page and part",
            "wide       file and a column for each listener, or listener and a column for each file",
            "compared   either of those with file and reference, or with a and b, in place of file",
            "webMUSHRA  its mushra.csv, lms.csv or lss.csv",
        ])
        .WithSection("Screening removes a listener", () =>
        [
            "pearce     over one standard deviation worse than the mean in both consistency and agreement",
            "parker     whose repeats have an ICC with a lower bound under 0.75",
            "agreement  over one standard deviation under the mean in agreement; needs no repeats",
            "mushra     who rates the hidden reference under 90 on more than 15 % of the pages",
        ])
        .WithExamples(
            "sheen study listeners responses.csv -o ratings.csv", "sheen study listeners responses.csv --screen parker -o panel.html");

    private void Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(responses);
        ScreeningRule rule = Usage.Choose(
            screen.Name, parsed.GetValue(screen) ?? "pearce",
            ("pearce", ScreeningRule.Pearce), ("parker", ScreeningRule.Parker),
            ("agreement", ScreeningRule.Agreement), ("mushra", ScreeningRule.Mushra), ("none", ScreeningRule.None));
        output.Run(parsed, warnings =>
        {
            var test = new ListeningTest(ResponseSheet.Read(path, parsed.GetValue(column), parsed.GetValue(config)), rule);
            warnings.AddRange(test.Table.Warnings);
            return (test.ToReport(output.FolderOf(parsed)), report => ListenersFigure.Page(test, report));
        });
    }
}
