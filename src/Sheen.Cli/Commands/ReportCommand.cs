using System.CommandLine;
using Sheen.Audio;
using Sheen.Web;

namespace Sheen.Cli;

/// <summary><c>sheen report</c>: one page that compares files.</summary>
internal sealed class ReportCommand
{
    // As many as the page has colours for, twice over. A library belongs in analyze or serve.
    private const int MaxFiles = 16;

    private readonly Command command = new("report", "Show and play how mixes differ, on one page that needs no network.");
    private readonly Argument<string[]> paths =
        new("FILE") { Description = "The files. Each is compared with the first.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> output =
        new("--output", "-o") { Description = "The page to write.", HelpName = "OUT.html", Required = true };
    private readonly JobsOption jobs = new();
    private readonly ClarityOptions clarity;

    private ReportCommand()
    {
        command.Add(paths);
        command.Add(output);
        clarity = new ClarityOptions(command, defaultModel: "mix");
        command.Add(jobs);
        command.SetAction(Run);
    }

    public static Command Create() => new ReportCommand().command.WithExamples(
        "sheen report samples/mix-clear.flac samples/mix-muddy.flac -o report.html",
        "sheen report approved.wav masters -o report.html");

    private int Run(ParseResult parsed)
    {
        AnalysisOptions options = clarity.Read(parsed);
        var spare = new SpareThreads();
        List<FoundPath> files = Inputs.Find(parsed.GetRequiredValue(paths));
        if (files.Count == 0)
        {
            throw new FileFailureException(Messages.NoAudioFiles);
        }

        if (files.Count > MaxFiles)
        {
            throw new UsageException($"a report compares up to {MaxFiles} files, and these paths hold {files.Count:N0}");
        }

        if (Path.GetExtension(parsed.GetRequiredValue(output)).ToUpperInvariant() is not ("" or ".HTML" or ".HTM"))
        {
            throw new UsageException("a report is an HTML page, so its name must end in .html; a browser prints it as PDF");
        }

        using var page = new Destination(parsed.GetRequiredValue(output));
        List<MixProfile> profiles = [];
        using (var progress = new Progress("Measuring", files.Count))
        {
            OrderedParallel.Run(files, jobs.Read(parsed), file => progress.Step(_ => Measure(file, options, spare)), Deliver, spare);
        }

        if (profiles.Count > 0)
        {
            List<MixProfile> compared = [profiles[0]];
            OrderedParallel.Run(
                profiles[1..], jobs.Read(parsed), file => file.ComparedWith(profiles[0], options, new SpareThreads(), Interruption.Token),
                (_, file) => compared.Add(file));
            var report = new MixReport(compared, options);
            page.Write(report.ToPage(Path.GetDirectoryName(Path.GetFullPath(parsed.GetRequiredValue(output)))!));
            page.Commit();
            report.Sentences.ToList().ForEach(Messages.Info);
            Messages.Info($"Wrote {parsed.GetRequiredValue(output)}");
        }

        return profiles.Count < files.Count ? ExitCode.Failed : ExitCode.Done;

        void Deliver(FoundPath file, (MixProfile? Profile, string? Error) result)
        {
            if (result.Profile is null)
            {
                Messages.Error(file.Path, result.Error!);
            }
            else
            {
                profiles.Add(result.Profile);
            }
        }
    }

    private static (MixProfile? Profile, string? Error) Measure(FoundPath file, AnalysisOptions options, SpareThreads spare)
    {
        try
        {
            return file.Error is null ? (MixProfile.Of(file.Path, options, spare, Interruption.Token), null) : (null, file.Error);
        }
        catch (Exception exception) when (FileErrors.IsExpected(exception))
        {
            return (null, FileErrors.Describe(exception));
        }
    }
}
