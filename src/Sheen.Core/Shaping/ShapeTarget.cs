namespace Sheen;

/// <summary>The filter that moves a sound to a <see cref="ShapeTarget"/>.</summary>
public enum ShapeMethod
{
    /// <summary>A slope in dB per octave from 50 Hz to 16 kHz.</summary>
    Tilt,

    /// <summary>A gain for each side of the sound's centroid. It reaches only centroids between the two bands' own.</summary>
    TwoBand,
}

/// <summary>How bright a sound should become.</summary>
public sealed partial class ShapeTarget
{
    /// <summary>A centroid is sought on brightness's own logarithmic scale, so that one search serves both.</summary>
    private const double PointsPerDecade = BrightnessModel.PointsPerDecade;

    private readonly double value;
    private readonly bool isRelative;

    /// <param name="column">The measured value that steers the amount, or null to apply the recipe once, at its limit.</param>
    /// <param name="value">Where the column should land.</param>
    /// <param name="isRelative">Whether that is counted from the sound's own value.</param>
    /// <param name="recipe">How to move it.</param>
    internal ShapeTarget(Column? column, double value, bool isRelative, Func<ShapeSubject, ShapeRecipe> recipe)
    {
        this.value = double.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A target must be finite.");
        (Column, this.isRelative, Recipe) = (column, isRelative, recipe);
    }

    internal Column? Column { get; }

    internal Func<ShapeSubject, ShapeRecipe> Recipe { get; }

    internal bool IsCentroid => Column == BrightnessMeasure.Centroid;

    /// <summary>How near counts as reached, in points: half a point of a scale, or 1 % of a centroid.</summary>
    internal double Tolerance => IsCentroid ? PointsPerDecade * Math.Log10(1.01) : 0.5;

    /// <summary>A score on the scale of <see cref="Analysis.Brightness"/>, where white noise is 82.</summary>
    public static ShapeTarget Brightness(double score) => ByFilter(BrightnessMeasure.Score, score, isRelative: false);

    /// <summary>So many points of brightness above the sound's own, or below it if negative.</summary>
    public static ShapeTarget By(double points) => ByFilter(BrightnessMeasure.Score, points, isRelative: true);

    /// <summary>A value of <see cref="Analysis.CentroidHz"/>, in Hz.</summary>
    public static ShapeTarget Centroid(double hz)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(hz);
        return ByFilter(BrightnessMeasure.Centroid, hz, isRelative: false);
    }

    /// <summary>The wanted value for a sound, or null if it has none to start from.</summary>
    internal double? ValueFor(Analysis before) =>
        Column is not null && before[Column] is double own ? value + (isRelative ? own : 0) : null;

    internal double? Points(double? measured) => IsCentroid && measured is double hz ? PointsPerDecade * Math.Log10(hz) : measured;

    private static ShapeTarget ByFilter(Column column, double value, bool isRelative) =>
        new(column, value, isRelative, sound => ShapeRecipe.ForBrightness(sound, column));
}
