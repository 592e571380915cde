using System.CommandLine;

namespace Sheen.Cli;

/// <summary>The flags that tell the <c>hearing</c> group what the samples mean in sound pressure.</summary>
internal sealed class CalibrationOptions
{
    private readonly NumberOption level = new(
        "--spl", "DB", Calibration.LowestDbSpl, Calibration.HighestDbSpl,
        "For hearing: the level of a full-scale sine, in dB SPL. [default: 100]");

    private readonly Option<string?> soundField =
        new("--field") { Description = "For hearing: the sound field. [default: free]", HelpName = "free|diffuse" };

    public CalibrationOptions(Command command)
    {
        command.Add(level);
        command.Add(soundField);
    }

    public Calibration Read(ParseResult parsed) => new()
    {
        FullScaleDbSpl = level.Read(parsed) ?? Calibration.Default.FullScaleDbSpl,
        Field = Usage.Choose(
            soundField.Name, parsed.GetValue(soundField) ?? "free", ("free", SoundField.Free), ("diffuse", SoundField.Diffuse)),
    };
}
