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
    /// <summary>How many dB a word's curve may span for each dB per octave that a tilt may have: 36 by default.</summary>
    private const double CurveOctaves = 6;

    /// <summary>A score on a word's scale. Hardness is moved by a gain on the onsets, and the others by an equaliser.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The score is not finite, or the word is not one of the enumeration's.</exception>
    public static ShapeTarget To(Word word, double score) => ByWord(word, score, isRelative: false);

    /// <summary>So many points on a word's scale above the sound's own, or below it if negative.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The points are not finite, or the word is not one of the enumeration's.</exception>
    public static ShapeTarget By(Word word, double points) => ByWord(word, points, isRelative: true);

    private static ShapeTarget ByWord(Word word, double value, bool isRelative)
    {
        WordCurve? curve = word switch
        {
            Word.Brilliance => WordCurve.Brilliance,
            Word.Warmth => WordCurve.Warmth,
            Word.Harshness => WordCurve.Harshness,
            Word.Depth => WordCurve.Depth,
            Word.Hardness => null,
            _ => throw new ArgumentOutOfRangeException(nameof(word)),
        };
        return new(WordScale.All[(int)word].Column, value, isRelative, sound => new ShapeRecipe(
            db => curve is null ? new OnsetGain(sound.Format, db) : new WordFilter(curve, sound.Format.SampleRate, sound.Format.Channels, db),
            CurveOctaves * sound.MaxTiltDbPerOctave, "it needs more gain than the limit (--max-tilt)"));
    }
}
