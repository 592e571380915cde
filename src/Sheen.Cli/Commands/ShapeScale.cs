using Sheen.Audio;
using static System.FormattableString;

namespace Sheen.Cli;

/// <summary>A scale that <c>shape --scale</c> moves: a word's, or <c>brightness</c> where <see cref="Word"/> is null.</summary>
internal sealed record ShapeScale(Column Column, Word? Word)
{
    public static readonly (string Name, ShapeScale Scale)[] All =
    [
        (BrightnessMeasure.Score.Name, new(BrightnessMeasure.Score, null)),
        .. WordScale.All.Select((scale, index) => (scale.Column.Name, new ShapeScale(scale.Column, (Word)index))),
    ];

    public ShapeTarget To(double score) => Word is Word word ? ShapeTarget.To(word, score) : ShapeTarget.Brightness(score);

    public ShapeTarget By(double points) => Word is Word word ? ShapeTarget.By(word, points) : ShapeTarget.By(points);

    public ShapeTarget Like(string path)
    {
        FileAnalysis model = FileAnalysis.Of(path, MeasureList.OwnerOf(Column).Group, cancellation: Interruption.Token);
        return To(model.Analysis?[Column] ?? throw new FileFailureException(
            $"{path}: {model.Error ?? $"it has no {Column.Name} to match ({model.Analysis?.Note}); choose another file"}"));
    }

    /// <summary>A word's columns, for <see cref="Outcome"/>.</summary>
    public Field[] Fields() =>
    [
        new($"{Column.Name}_before", "Before", Decimals: 1) { Priority = Field.Essential },
        new($"target_{Column.Name}", "Target", Decimals: 1) { Priority = Field.Essential },
        new(Column.Name, "After", Decimals: 1) { Priority = Field.Essential },
        new("amount_db", "Amount dB", Decimals: 1),
    ];

    public EffectOutcome Outcome(ShapeResult result) => new(
        result, [result.Before[Column], result.Target, result.After[Column], result.Target is null ? default(Cell) : result.Setting],
        result.Reached || result.Target is null
            ? null
            : Invariant($"reached {Column.Name} {result.After[Column]:0.0}, not {result.Target:0.0}: {result.WhyMissed}"));
}
