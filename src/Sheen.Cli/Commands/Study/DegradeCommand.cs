using System.CommandLine;
using Sheen.Audio;
using Sheen.Study;
using Sheen.Web;

namespace Sheen.Cli;

/// <summary><c>sheen study degrade</c>: the stress test of the clarity model.</summary>
internal sealed class DegradeCommand
{
    private readonly Command command = new(
        "degrade", "Follow clarity through seven levels each of noise, reverberation and clipping (Parker).");
    private readonly Argument<string[]> paths = new("FILE")
    {
        Description = "Audio files, or folders to search.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string?> write = new("--write")
    {
        Description = "Also save every version there, as mono WAV at -23 LUFS.",
        HelpName = "DIR",
    };
    private readonly Option<bool> force = new("--force") { Description = "Replace audio files that are already in DIR." };
    private readonly JobsOption jobs = new();
    private readonly ClarityOptions clarity;
    private readonly StudyOutput output;

    private DegradeCommand()
    {
        command.Add(paths);
        Array.ForEach<Option>([write, force], command.Add);
        clarity = new ClarityOptions(command);
        output = new StudyOutput(command, "scores", "medians");
        command.Add(jobs);
        command.SetAction(Run);
    }

    public static Command Create() => new DegradeCommand().command.WithExamples(
        "sheen study degrade samples/mix-clear.flac",
        "sheen study degrade excerpts --write degraded -o curves.html");

    private int Run(ParseResult parsed)
    {
        (int threads, AnalysisOptions options) = (jobs.Read(parsed), clarity.Read(parsed));
        string? folder = parsed.GetValue(write);
        bool failed = false;
        output.Run(parsed, warnings =>
        {
            List<FoundPath> files = Inputs.Find(parsed.GetRequiredValue(paths));
            if (files.Count == 0)
            {
                throw new FileFailureException(Messages.NoAudioFiles);
            }

            DegradationStudy study = StudyOutput.WithWorkers(
                "Degrading", threads, workers => new DegradationStudy(files, options, workers, folder, parsed.GetValue(force)));
            foreach (DegradedFile file in study.Files.Where(file => file.Error is not null))
            {
                Messages.Error(file.Path, file.Error!);
                failed = true;
            }

            return (study.ToReport(), report => DegradationFigure.Page(study, report));
        });
        return failed ? ExitCode.Failed : ExitCode.Done;
    }
}
