using Sheen.Audio;

namespace Sheen.Native;

/// <summary>What the options of <c>sheen_shape</c> ask for, by the rules of the command's flags.</summary>
/// <param name="Scale">The column that is moved, and reported.</param>
/// <param name="Target">Where to.</param>
/// <param name="Settings">By which filter.</param>
internal sealed unsafe record ShapeRequest(Column Scale, ShapeTarget Target, ShapeOptions Settings)
{
    private static readonly (string Name, Word? Word)[] Scales =
        [(BrightnessMeasure.Score.Name, null), .. Options.WordsOf<Word>().Select(scale => (scale.Word, (Word?)scale.Meaning))];

    /// <summary>Null stands for the matching equaliser, which is a target of its own.</summary>
    private static readonly (string Name, ShapeMethod? Method)[] Methods =
        [("tilt", ShapeMethod.Tilt), ("two-band", ShapeMethod.TwoBand), ("match", null)];

    public static ShapeRequest Read(Options options, Sound* like, CancellationToken cancellation)
    {
        string? methodName = options.Text("method");
        if (Options.Choose("method", methodName ?? Methods[0].Name, Methods) is not ShapeMethod method)
        {
            return Match(options, like, cancellation);
        }

        Word? word = Options.Choose("scale", options.Text("scale") ?? Scales[0].Name, Scales);
        Column scale = word is null ? BrightnessMeasure.Score : WordScale.All[(int)word].Column;
        (double? to, double? by) = (options.Number("to", -500, 500), options.Number("by", -500, 500));
        double? centroid = options.Number("centroid", 20, 20_000);
        double? limit = options.Number("max_tilt", ShapeOptions.LowestLimit, ShapeOptions.HighestLimit);
        options.RefuseOthers();
        if (word is not null && (centroid is not null || methodName is not null))
        {
            throw new ArgumentException($"centroid and method are only for brightness; with the scale {scale.Name}, give to, by or like");
        }

        ShapeTarget To(double score) => word is null ? ShapeTarget.Brightness(score) : ShapeTarget.To(word.Value, score);
        ShapeTarget target = (to, by, centroid, like != null) switch
        {
            (double score, null, null, false) => To(score),
            (null, double points, null, false) => word is null ? ShapeTarget.By(points) : ShapeTarget.By(word.Value, points),
            (null, null, double hz, false) => ShapeTarget.Centroid(hz),
            (null, null, null, true) => To(ScoreOf(like, scale, cancellation)),
            _ => throw new ArgumentException("give one target: to, by, centroid or like"),
        };
        var settings = new ShapeOptions { Method = method };
        return new(target.Column!, target, settings with { MaxTiltDbPerOctave = limit ?? settings.MaxTiltDbPerOctave });
    }

    private static ShapeRequest Match(Options options, Sound* like, CancellationToken cancellation)
    {
        double strength = options.Number("strength", 0, 1) ?? 1;
        options.RefuseOthers();
        using AudioSource model = Sound.Open(like != null ? like : throw new ArgumentException("the method match needs like, a sound"));
        return new(BrightnessMeasure.Score, ShapeTarget.SpectrumOf(model, strength, cancellation), new ShapeOptions());
    }

    private static double ScoreOf(Sound* like, Column scale, CancellationToken cancellation)
    {
        using AudioSource model = Sound.Open(like);
        Analysis analysis = Analyzer.Analyze(model, MeasureList.OwnerOf(scale).Group, null, cancellation);
        return analysis[scale] ?? throw new AudioException($"like has no {scale.Name} to match ({analysis.Note}); choose another sound");
    }
}
