using Sheen.Shaping;

namespace Sheen;

/// <summary>A sound whose tonal balance others are to get.</summary>
internal sealed class MatchModel(AudioSource source, CancellationToken cancellation)
{
    private readonly ToneProfile profile = ToneProfile.Of(source, cancellation)
        ?? throw new AudioException("it has no spectrum to match, since nothing in it can be heard; choose another file");

    public Analysis Analysis => profile.Analysis;

    /// <param name="strength">From 0 to 1.</param>
    /// <param name="onCurve">Receives the equaliser that a sound gets.</param>
    public ShapeTarget Target(double strength, Action<MatchCurve>? onCurve = null) => new(null, 0, isRelative: false, sound =>
    {
        var curve = new MatchCurve(ToneProfile.Of(sound.Read!(), sound.Cancellation)!, profile, strength);
        onCurve?.Invoke(curve);
        return new ShapeRecipe(_ => strength == 0 ? new Unchanged() : new MatchFilter(sound.Format, curve.GainDb), Limit: 1);
    });

    private sealed class Unchanged : IShapingFilter
    {
        public void Process(Span<float> samples)
        {
        }
    }
}

public sealed partial class ShapeTarget
{
    /// <summary>
    /// The long-term spectrum of another sound, by a smooth equaliser that keeps the loudness. It lifts no band that holds only noise or
    /// nothing, and copies neither the reference's low-pass nor the peaks of its notes. The options' method and tilt do not apply.
    /// </summary>
    /// <param name="reference">It is read to its end here, and stays the caller's to dispose.</param>
    /// <param name="strength">0 changes nothing, 0.5 goes half the way in decibels, and 1 all the way.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="AudioException">The reference is silent, or cannot be decoded.</exception>
    public static ShapeTarget SpectrumOf(AudioSource reference, double strength = 1, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(reference);
        return strength is >= 0 and <= 1
            ? new MatchModel(reference, cancellationToken).Target(strength)
            : throw new ArgumentOutOfRangeException(nameof(strength), strength, "The strength must be from 0 to 1.");
    }
}
