using System.CommandLine;

namespace Sheen.Cli;

/// <summary><c>sheen study</c>, which only holds its methods.</summary>
internal static class StudyCommand
{
    public static Command Create()
    {
        var study = new Command("study", "Repeat the papers' research methods on your own listening test.")
        {
            ListenersCommand.Create(),
            MetricsCommand.Create(),
            CorrelateCommand.Create(),
            FeaturesCommand.Create(),
            SpaceCommand.Create(),
            DegradeCommand.Create(),
        };
        study.SetAction(int (_) =>
            throw new UsageException($"choose a method: {string.Join(", ", study.Subcommands.Select(command => command.Name))}"));
        return study.WithExamples(
            "sheen study listeners responses.csv -o ratings.csv",
            "sheen study metrics ratings.csv --save model.json",
            "sheen analyze samples --model model.json");
    }
}
