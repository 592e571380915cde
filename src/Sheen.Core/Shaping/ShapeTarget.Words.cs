namespace Sheen;

/// <summary>The word scales of <see cref="Measures.Words"/>.</summary>
public enum Word
{
    /// <summary><see cref="Analysis.Brilliance"/>.</summary>
    Brilliance,

    /// <summary><see cref="Analysis.Warmth"/>.</summary>
    Warmth,

    /// <summary><see cref="Analysis.Harshness"/>.</summary>
    Harshness,

    /// <summary><see cref="Analysis.Depth"/>.</summary>
    Depth,

    /// <summary><see cref="Analysis.Hardness"/>.</summary>
    Hardness,
}

public sealed partial class ShapeTarget
{
    /// <summary>A score on a word's scale. Hardness is moved by a gain on the onsets, and the others by an equaliser.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The score is not finite, or the word is not one of the enumeration's.</exception>
    public static ShapeTarget To(Word word, double score) => ByWord(word, score, isRelative: false);

    /// <summary>So many points on a word's scale above the sound's own, or below it if negative.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The points are not finite, or the word is not one of the enumeration's.</exception>
    public static ShapeTarget By(Word word, double points) => ByWord(word, points, isRelative: true);

    private static ShapeTarget ByWord(Word word, double value, bool isRelative) => new(
        word is >= Word.Brilliance and <= Word.Hardness
            ? WordScale.All[(int)word].Column
            : throw new ArgumentOutOfRangeException(nameof(word)),
        value, isRelative, sound => new ShapeRecipe(
            db => FilterFor(word, sound.Format, db), ThenTilt.LimitDb(sound.MaxTiltDbPerOctave),
            "it needs more than the limit (--max-tilt)"));

    private static IShapingFilter FilterFor(Word word, AudioFormat format, double db)
    {
        WordFilter Curve(WordCurve curve, double limit = ThenTilt.KneeDb) =>
            new(curve, format.SampleRate, format.Channels, Math.Clamp(db, -limit, limit));
        return word switch
        {
            Word.Brilliance => new ThenTilt(Curve(WordCurve.Brilliance), format, db),
            Word.Warmth => new ThenTilt(Curve(WordCurve.Warmth), format, -db),
            Word.Depth => new ThenTilt(Curve(WordCurve.Depth), format, -db),

            // These two tilt only down. Up, a bright sound would pass the harsh band, and get thinner instead of harder.
            Word.Harshness => db > 0 ? Curve(WordCurve.Harshness, db) : new ThenTilt(Curve(WordCurve.Taming), format, db),
            _ => new ThenTilt(new OnsetGain(format, db), format, Math.Min(0, db)),
        };
    }
}
