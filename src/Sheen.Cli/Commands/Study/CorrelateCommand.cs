using System.CommandLine;
using Sheen.Study;
using Sheen.Web;

namespace Sheen.Cli;

/// <summary><c>sheen study correlate</c>: every measure against the ratings.</summary>
internal sealed class CorrelateCommand
{
    private readonly Command command = new("correlate", "Correlate every measure of 'sheen analyze' with ratings (Parker).");
    private readonly Option<bool> limit = new("--clarity-limit")
    {
        Description = "Limit each band's masking to 20 dB, in all the clarity models.",
    };
    private readonly JobsOption jobs = new();
    private readonly RatingsArgument ratings;
    private readonly CalibrationOptions calibration;
    private readonly StudyOutput output;

    private CorrelateCommand()
    {
        ratings = new RatingsArgument(command, several: true);
        command.Add(limit);
        calibration = new CalibrationOptions(command);
        output = new StudyOutput(command, "measures", "closest");
        command.Add(jobs);
        command.SetAction(Run);
    }

    public static Command Create() => new CorrelateCommand().command.WithExamples(
        "sheen study correlate ratings.csv",
        "sheen study correlate ratings.csv --column median -o scatter.html",
        "sheen study correlate words.xlsx --column bright,warm,rough");

    private void Run(ParseResult parsed)
    {
        int threads = jobs.Read(parsed);
        var options = new AnalysisOptions { ClarityLimit = parsed.GetValue(limit), Calibration = calibration.Read(parsed) };
        output.Run(parsed, warnings =>
        {
            RatedSounds sounds = ratings.ReadSeveral(parsed);
            MeasureCorrelation study = StudyOutput.WithWorkers(
                "Analysing", threads, workers => new MeasureCorrelation(sounds, options, workers, warnings));
            return (study.ToReport(), report => CorrelationFigure.Page(study, report));
        });
    }
}
