using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace Sheen.Cli;

/// <summary>Adds examples and other sections under the parser's own help.</summary>
internal static class Help
{
    private static readonly List<(Command Command, string Title, Func<IEnumerable<string>> Lines)> Sections = [];

    public static void Install(RootCommand root)
    {
        foreach (Option option in root.Options)
        {
            if (option is HelpOption { Action: HelpAction standard })
            {
                option.Action = new WithSections(standard);
            }
        }
    }

    public static T WithExamples<T>(this T command, params string[] examples)
        where T : Command => command.WithSection("Examples", () => examples);

    public static T WithSection<T>(this T command, string title, Func<IEnumerable<string>> lines)
        where T : Command
    {
        Sections.Add((command, title, lines));
        return command;
    }

    public static string FullName(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{FullName(parent)} {command.Command.Name}" : "sheen";

    private sealed class WithSections(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            TextWriter output = parseResult.InvocationConfiguration.Output;
            if (parseResult.CommandResult.Command is RootCommand root)
            {
                // The parser would list the commands in one heap.
                output.WriteLine(root.Description);
                output.WriteLine();
            }
            else
            {
                standard.Invoke(parseResult);
            }

            foreach (var (_, title, lines) in Sections.Where(section => section.Command == parseResult.CommandResult.Command))
            {
                output.WriteLine($"{title}:");
                foreach (string line in lines())
                {
                    output.WriteLine($"  {line}");
                }

                output.WriteLine();
            }

            return ExitCode.Done;
        }
    }
}
