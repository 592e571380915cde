using System.CommandLine;

namespace Sheen.Cli;

internal static class CommandList
{
    public static RootCommand CreateRoot()
    {
        (string Job, Command[] Commands)[] jobs =
        [
            ("Measure sounds", [AnalyzeCommand.Create(), TrackCommand.Create()]),
            ("Change them", [ShapeCommand.Create(), ExciteCommand.Create(), SeparateCommand.Create()]),
            ("Keep a sample library",
                [ServeCommand.Create(), IndexCommand.Create(), SearchCommand.Create(), TagCommand.Create(), MergeCommand.Create()]),
            ("Check a mix", [CompareCommand.Create(), MaskingCommand.Create(), ReportCommand.Create()]),
            ("Study a listening test", [StudyCommand.Create()]),
        ];
        var root = new RootCommand("Sheen measures how bright and how clear sounds are, finds sounds by it, and changes it.");
        root.WithSection("Usage", () => ["sheen COMMAND [options]", "sheen COMMAND --help", "sheen --version"]);
        foreach (var (job, commands) in jobs)
        {
            Array.ForEach(commands, root.Add);
            root.WithSection(job, () => commands.Select(command => $"{command.Name,-10}{command.Description}"));
        }

        root.Directives.Clear();
        Help.Install(root);
        return root.WithExamples("sheen analyze samples --sort brightness", "sheen serve samples", "sheen compare before.wav after.wav");
    }
}
