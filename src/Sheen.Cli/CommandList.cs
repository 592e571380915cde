using System.CommandLine;

namespace Sheen.Cli;

internal static class CommandList
{
    public static RootCommand CreateRoot()
    {
        var root = new RootCommand("Sheen measures how bright and how clear sounds are, finds sounds by it, and changes it.")
        {
            AnalyzeCommand.Create(),
            TrackCommand.Create(),
            SeparateCommand.Create(),
            ShapeCommand.Create(),
            ExciteCommand.Create(),
            IndexCommand.Create(),
            SearchCommand.Create(),
            TagCommand.Create(),
            MergeCommand.Create(),
            ServeCommand.Create(),
            CompareCommand.Create(),
            MaskingCommand.Create(),
            ReportCommand.Create(),
            StudyCommand.Create(),
        };
        root.Directives.Clear();
        Help.Install(root);
        return root.WithExamples("sheen analyze samples --sort brightness", "sheen serve samples", "sheen shape --help");
    }
}
