using System.CommandLine;
using Sheen.Audio;
using static System.FormattableString;

namespace Sheen.Cli;

/// <summary><c>sheen shape</c>: any sound to a wanted brightness or centroid.</summary>
internal sealed class ShapeCommand
{
    private readonly Command command = new("shape", "Make any sound, or a whole folder, exactly as bright as you want it.");
    private readonly NumberOption brightness = new("--brightness", "N", -500, 500, "Go to this brightness.");
    private readonly NumberOption by = new("--by", "±N", -500, 500, "Go up or down by this many points of brightness.");
    private readonly NumberOption centroid = new("--centroid", "HZ", 20, 20_000, "Go to this spectral centroid.");
    private readonly Option<string?> like = new("--like") { Description = "Go to the brightness of this sound.", HelpName = "FILE" };
    private readonly Option<string?> method = new("--method")
    {
        Description = "The kind of filter. match copies the spectrum of --like. [default: tilt]",
        HelpName = "tilt|two-band|match",
    };

    private readonly NumberOption limit = new(
        "--max-tilt", "DB", ShapeOptions.LowestLimit, ShapeOptions.HighestLimit,
        "The steepest filter allowed, in dB per octave. [default: 6]");

    private readonly MatchMethod match = new();
    private readonly EffectRunner runner;

    private ShapeCommand()
    {
        Array.ForEach<Option>([brightness, by, centroid, like, method, limit], command.Add);
        command.Add(match.Strength);
        runner = new EffectRunner(command);
        command.SetAction(Run);
    }

    public static Command Create() => new ShapeCommand().command.WithExamples(
        "sheen shape snare.wav brighter.wav --by 8",
        "sheen shape snare.wav matched.wav --like other-snare.wav",
        "sheen shape muddy.wav fixed.wav --like approved.wav --method match",
        "sheen shape kit even-kit --brightness 55");

    private int Run(ParseResult parsed)
    {
        if (MatchMethod.Word.Equals(parsed.GetValue(method), StringComparison.OrdinalIgnoreCase))
        {
            return match.Run(parsed, runner, parsed.GetValue(like), brightness, by, centroid, limit);
        }

        match.CheckUnused(parsed);
        ShapeOptions options = runner.Configure(parsed, new ShapeOptions
        {
            Method = Usage.Choose(
                method.Name, parsed.GetValue(method) ?? "tilt", ("tilt", ShapeMethod.Tilt), ("two-band", ShapeMethod.TwoBand),
                (MatchMethod.Word, default)),
        });
        options = options with { MaxTiltDbPerOctave = limit.Read(parsed) ?? options.MaxTiltDbPerOctave };
        ShapeTarget target = ReadTarget(parsed);
        bool byCentroid = target.IsCentroid, byTilt = options.Method == ShapeMethod.Tilt;
        int forBrightness = byCentroid ? Field.Hidden : Field.Essential, forCentroid = byCentroid ? Field.Essential : Field.Hidden;
        Field[] fields =
        [
            new("brightness_before", "Before", Decimals: 1) { Priority = forBrightness },
            new("target_brightness", "Target", Decimals: 1) { Priority = forBrightness },
            new("brightness", "After", Decimals: 1) { Priority = forBrightness },
            new("centroid_before_hz", "Before Hz") { Priority = forCentroid },
            new("target_centroid_hz", "Target Hz") { Priority = forCentroid },
            new("centroid_hz", "After Hz") { Priority = forCentroid },
            new("tilt_db_per_octave", "Tilt dB/oct", Decimals: 2),
            new("high_over_low_db", "High/low dB", Decimals: 1),
        ];
        return runner.Run(parsed, "Shaping", fields, (task, onProgress) =>
        {
            ShapeResult result = AudioEffects.Shape(
                task.Input, task.Output, target, options with { OnProgress = onProgress }, Interruption.Token);
            double? setting = result.Target is null ? null : result.Setting;
            Cell[] cells =
            [
                result.Before.Brightness, byCentroid ? null : result.Target, result.After.Brightness,
                result.Before.CentroidHz, byCentroid ? result.Target : null, result.After.CentroidHz,
                byTilt ? setting : null, byTilt ? null : setting,
            ];
            string reached = byCentroid ? Invariant($"{result.After.CentroidHz:0} Hz") : Invariant($"{result.After.Brightness:0.0}");
            string? miss = result.Reached || result.Target is null
                ? null
                : Invariant($"reached {reached}, not {result.Target:0.0}: {result.WhyMissed}");
            return new EffectOutcome(result, cells, miss);
        });
    }

    private ShapeTarget ReadTarget(ParseResult parsed) =>
        (brightness.Read(parsed), by.Read(parsed), centroid.Read(parsed), parsed.GetValue(like)) switch
        {
            (double score, null, null, null) => ShapeTarget.Brightness(score),
            (null, double points, null, null) => ShapeTarget.By(points),
            (null, null, double hz, null) => ShapeTarget.Centroid(hz),
            (null, null, null, string path) => ShapeTarget.Brightness(BrightnessOf(path)),
            _ => throw new UsageException("give one target: --brightness, --by, --centroid or --like"),
        };

    private static double BrightnessOf(string path)
    {
        FileAnalysis model = FileAnalysis.Of(path, Measures.Brightness, cancellation: Interruption.Token);
        return model.Analysis?.Brightness
            ?? throw new FileFailureException(
                $"{path}: {model.Error ?? $"it has no brightness to match ({model.Analysis?.Note}); choose another file"}");
    }
}
