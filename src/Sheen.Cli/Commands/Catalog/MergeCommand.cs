using System.CommandLine;
using Sheen.Audio;
using Sheen.Catalog;

namespace Sheen.Cli;

/// <summary><c>sheen merge</c>: joins catalogues.</summary>
internal sealed class MergeCommand
{
    private readonly Argument<string[]> sources = new("DB") { Description = "Catalogues to copy from.", Arity = ArgumentArity.OneOrMore };
    private readonly CatalogueOption database = new("The catalogue to copy into, which is made if it is missing.");

    public static Command Create()
    {
        var merge = new MergeCommand();
        var command = new Command("merge", "Join catalogues, such as the shards of an archive.") { merge.sources, merge.database };
        command.SetAction(merge.Run);
        return command.WithExamples("sheen merge part-*.db --db archive.db");
    }

    /// <summary>Windows shells leave wildcards to the program, and <see cref="AudioPaths"/> expands them to audio only.</summary>
    private static string[] Expand(string pattern)
    {
        string folder = Path.GetDirectoryName(pattern) is { Length: > 0 } parent ? parent : ".", name = Path.GetFileName(pattern);
        return name.AsSpan().ContainsAny('*', '?') && !File.Exists(pattern) && Directory.Exists(folder)
            && Directory.GetFiles(folder, name) is { Length: > 0 } matches ? [.. matches.Order(StringComparer.Ordinal)] : [pattern];
    }

    private int Run(ParseResult parsed)
    {
        string file = database.Read(parsed);
        string[] paths = [.. parsed.GetRequiredValue(sources).SelectMany(Expand)];
        string[] missing = Array.FindAll(paths, path => !Path.Exists(path));
        Array.ForEach(missing, path => Messages.Error(path, FileErrors.Describe(new FileNotFoundException())));
        if (missing.Length == paths.Length)
        {
            return ExitCode.Failed;
        }

        using var target = CatalogueOption.Open(file, create: true);
        int merged = 0, copied = 0;
        using (var progress = new Progress("Merging", paths.Length))
        {
            foreach (string path in paths.Where(path => !missing.Contains(path)))
            {
                try
                {
                    using var source = CatalogueOption.Open(path);
                    copied += progress.Step(_ => target.Merge(source, Interruption.Token));
                    merged++;
                }
                catch (CatalogueException exception)
                {
                    Messages.Error(exception.Message);
                }
            }
        }

        int total = target.Search(new SoundQuery { Limit = 0 }).Total;
        Messages.Info($"Copied {Messages.Count(copied, "row")} from {Messages.Count(merged, "catalogue")}.");
        Messages.Info($"{file} holds {Messages.Count(total, "sound")}.");
        return merged < paths.Length ? ExitCode.Failed : ExitCode.Done;
    }
}
