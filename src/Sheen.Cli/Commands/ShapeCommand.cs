using System.CommandLine;
using Sheen.Audio;
using static System.FormattableString;

namespace Sheen.Cli;

/// <summary><c>sheen shape</c>: any sound to a wanted brightness, centroid or score on a word's scale.</summary>
internal sealed class ShapeCommand
{
    private readonly Command command = new("shape", "Make any sound, or a whole folder, exactly as bright, warm or hard as you want it.");
    private readonly Option<string?> scale = new("--scale")
    {
        Description = $"What to move: {string.Join(", ", ShapeScale.All.Select(entry => entry.Name))}. [default: brightness]",
        HelpName = "WORD",
    };

    private readonly NumberOption to = new("--to", "N", -500, 500, "Go to this score on the scale.");
    private readonly NumberOption brightness = new("--brightness", "N", -500, 500, "Go to this brightness.");
    private readonly NumberOption by = new("--by", "±N", -500, 500, "Go up or down by this many points.");
    private readonly NumberOption centroid = new("--centroid", "HZ", 20, 20_000, "Go to this spectral centroid.");
    private readonly Option<string?> like = new("--like") { Description = "Go to the score of this sound.", HelpName = "FILE" };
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
        Array.ForEach<Option>([scale, to, by, brightness, centroid, like, method, limit], command.Add);
        command.Add(match.Strength);
        runner = new EffectRunner(command);
        command.SetAction(Run);
    }

    public static Command Create() => new ShapeCommand().command.WithExamples(
        "sheen shape snare.wav brighter.wav --by 8",
        "sheen shape pad.wav warmer.wav --scale warmth --by 8",
        "sheen shape snare.wav matched.wav --like other-snare.wav",
        "sheen shape muddy.wav fixed.wav --like approved.wav --method match",
        "sheen shape kit even-kit --brightness 55");

    private int Run(ParseResult parsed)
    {
        if (MatchMethod.Word.Equals(parsed.GetValue(method), StringComparison.OrdinalIgnoreCase))
        {
            return match.Run(parsed, runner, parsed.GetValue(like), scale, to, brightness, by, centroid, limit);
        }

        match.CheckUnused(parsed);
        ShapeOptions options = runner.Configure(parsed, new ShapeOptions
        {
            Method = Usage.Choose(
                method.Name, parsed.GetValue(method) ?? "tilt", ("tilt", ShapeMethod.Tilt), ("two-band", ShapeMethod.TwoBand),
                (MatchMethod.Word, default)),
        });
        options = options with { MaxTiltDbPerOctave = limit.Read(parsed) ?? options.MaxTiltDbPerOctave };
        ShapeScale chosen = Usage.Choose(scale.Name, parsed.GetValue(scale) ?? ShapeScale.All[0].Name, ShapeScale.All);
        ShapeTarget target = ReadTarget(parsed, chosen);
        ShapeResult Shape(EffectTask task, Action<double>? onProgress) =>
            AudioEffects.Shape(task.Input, task.Output, target, options with { OnProgress = onProgress }, Interruption.Token);
        if (chosen.Word is not null)
        {
            return runner.Run(parsed, "Shaping", chosen.Fields(), (task, onProgress) => chosen.Outcome(Shape(task, onProgress)));
        }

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
            ShapeResult result = Shape(task, onProgress);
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

    private ShapeTarget ReadTarget(ParseResult parsed, ShapeScale chosen)
    {
        Option? odd = Array.Find<Option>([brightness, centroid, method], flag => parsed.GetResult(flag) is { Implicit: false });
        if (chosen.Word is not null && odd is not null)
        {
            throw new UsageException($"{odd.Name} is only for brightness; with --scale {chosen.Column.Name}, give --to, --by or --like");
        }

        return (to.Read(parsed), brightness.Read(parsed), by.Read(parsed), centroid.Read(parsed), parsed.GetValue(like)) switch
        {
            (double score, null, null, null, null) => chosen.To(score),
            (null, double score, null, null, null) => chosen.To(score),
            (null, null, double points, null, null) => chosen.By(points),
            (null, null, null, double hz, null) => ShapeTarget.Centroid(hz),
            (null, null, null, null, string path) => chosen.Like(path),
            _ => throw new UsageException("give one target: --brightness, --by, --centroid or --like, or --to for any scale"),
        };
    }
}
