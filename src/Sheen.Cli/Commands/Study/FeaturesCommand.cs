using System.CommandLine;
using Sheen.Study;
using Sheen.Web;

namespace Sheen.Cli;

/// <summary><c>sheen study features</c>: what an effect did, in SAFE's features.</summary>
internal sealed class FeaturesCommand
{
    private readonly Command command = new("features", "Measure what an effect changed, as SAFE's 80 features (Enderby).");
    private readonly Argument<string> before = new("BEFORE") { Description = "An audio file, or a folder." };
    private readonly Argument<string> after = new("AFTER")
    {
        Description = "The same after the effect. Two folders' files are paired by name, whatever their extensions.",
    };

    private readonly Option<string?> term = new("--term")
    {
        Description = "The word that the effect should earn, which 'study space --project' measures the distance from.",
        HelpName = "WORD",
    };

    private readonly JobsOption jobs = new();
    private readonly StudyOutput output;

    private FeaturesCommand()
    {
        command.Add(before);
        command.Add(after);
        command.Add(term);
        output = new StudyOutput(command, "differences", "means");
        command.Add(jobs);
        command.SetAction(Run);
    }

    public static Command Create() => new FeaturesCommand().command.WithExamples(
        "sheen study features samples/mix-clear.flac samples/mix-muddy.flac",
        "sheen study features dry wet --term warm -o effect.csv",
        "sheen study space transforms.csv --project effect.csv");

    private int Run(ParseResult parsed)
    {
        int threads = jobs.Read(parsed);
        bool failed = false;
        output.Run(parsed, _ =>
        {
            FeatureStudy study = StudyOutput.WithWorkers("Measuring", threads, workers =>
                new FeatureStudy(parsed.GetRequiredValue(before), parsed.GetRequiredValue(after), parsed.GetValue(term), workers));
            study.Failures.ForEach(file => Messages.Error(file.Path, file.Error!));
            failed = study.Failures.Count > 0;
            return (study.ToReport(), report => FeaturesFigure.Page(study, report));
        });
        return failed ? ExitCode.Failed : ExitCode.Done;
    }
}
