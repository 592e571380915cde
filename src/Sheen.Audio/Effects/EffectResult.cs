namespace Sheen.Audio;

/// <summary>What one of the <see cref="AudioEffects"/> did.</summary>
public class EffectResult
{
    internal EffectResult(Analysis before, Rendering rendering, string? remark)
    {
        (Before, After, TurnedDownDb) = (before, rendering.After, rendering.Level.TurnedDownDb);
        string? quieter = TurnedDownDb >= 0.05
            ? "turned down so as not to clip; 32-bit float output (--bits 32, not FLAC) keeps the loudness"
            : null;
        Dropped = rendering.Dropped.Count > 0 ? $"the output lacks {string.Join(", ", rendering.Dropped)}" : null;
        string note = string.Join("; ", new[] { before.Note, remark, quieter, Dropped }.OfType<string>());
        Note = note.Length > 0 ? note : null;
    }

    /// <summary>The input's brightness and loudness.</summary>
    public Analysis Before { get; }

    /// <summary>The brightness and loudness of the samples that were written, rounding and dither included.</summary>
    public Analysis After { get; }

    /// <summary>By how many dB the output was turned down, because an integer format would have clipped. Otherwise 0.</summary>
    public double TurnedDownDb { get; }

    /// <summary>What a user should know about the result, such as why a target was missed. The wording may change.</summary>
    public string? Note { get; }

    /// <summary>The part of the note that names the metadata which was not carried over.</summary>
    internal string? Dropped { get; }
}

/// <summary>What <see cref="AudioEffects.Shape(string, string, ShapeTarget, ShapeOptions?, CancellationToken)"/> did.</summary>
public sealed class ShapeResult : EffectResult
{
    internal ShapeResult(Analysis before, Rendering rendering, string? whyMissed = null)
        : base(before, rendering, whyMissed is null ? null : $"out of reach, so the nearest result was written: {whyMissed}") =>
        WhyMissed = whyMissed;

    /// <summary>The wanted brightness, or the wanted centroid in Hz. Null for a silent sound, which is copied.</summary>
    public double? Target { get; internal init; }

    /// <summary>
    /// Whether the output lies within 0.5 points of a wanted brightness, or 1 % of a wanted centroid.
    /// If not, it is the nearest that was found.
    /// </summary>
    public bool Reached { get; internal init; }

    /// <summary>The amount of the <see cref="ShapeRecipe"/>.</summary>
    internal double Setting { get; init; }

    internal string? WhyMissed { get; }
}
