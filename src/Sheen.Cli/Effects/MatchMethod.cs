using System.CommandLine;
using Sheen.Audio;

namespace Sheen.Cli;

/// <summary><c>sheen shape --like FILE --method match</c>.</summary>
internal sealed class MatchMethod
{
    public const string Word = "match";

    private static readonly Field[] Fields =
    [
        new("brightness_before", "Before", Decimals: 1), new("brightness", "After", Decimals: 1),
        new("boost_db", "Boost dB", Decimals: 1) { Priority = Field.Essential }, new("boost_hz", "at Hz") { Priority = 6 },
        new("cut_db", "Cut dB", Decimals: 1) { Priority = Field.Essential }, new("cut_hz", "at Hz") { Priority = 6 },
    ];

    public NumberOption Strength { get; } = new("--strength", "0..1", 0, 1, "How far --method match goes. [default: 1]");

    /// <param name="parsed">The command line.</param>
    /// <param name="runner">The command's own.</param>
    /// <param name="like">The reference.</param>
    /// <param name="others">The flags of the other methods.</param>
    public int Run(ParseResult parsed, EffectRunner runner, string? like, params Option[] others)
    {
        if (Array.Find(others, option => parsed.GetResult(option) is { Implicit: false }) is Option stray)
        {
            throw new UsageException($"{stray.Name} does not go with --method match, which takes --like and --strength");
        }

        string path = like ?? throw new UsageException("--method match needs a sound to match; give --like FILE");
        double strength = Strength.Read(parsed) ?? 1;
        ShapeOptions options = runner.Configure(parsed, new ShapeOptions());
        MatchModel model = FileErrors.Naming(path, () =>
        {
            using var audio = AudioFile.Open(path);
            return new MatchModel(audio, Interruption.Token);
        });
        if (model.Analysis.Note is string note)
        {
            Messages.Info($"{path}: {note}");
        }

        return runner.Run(parsed, "Matching", Fields, (task, onProgress) =>
        {
            MatchCurve? curve = null;
            ShapeResult result = AudioEffects.Shape(
                task.Input, task.Output, model.Target(strength, made => curve = made), options with { OnProgress = onProgress },
                Interruption.Token);
            return new EffectOutcome(
                result, [result.Before.Brightness, result.After.Brightness, .. Cells(curve?.Highest), .. Cells(curve?.Lowest)]);
        });

        static Cell[] Cells((double Hz, double Db)? point) =>
            [point?.Db, point is var (hz, db) && Math.Abs(db) >= 0.05 ? Math.Round(hz) : (double?)null];
    }

    public void CheckUnused(ParseResult parsed)
    {
        if (Strength.Read(parsed) is not null)
        {
            throw new UsageException("--strength belongs to --method match");
        }
    }
}
