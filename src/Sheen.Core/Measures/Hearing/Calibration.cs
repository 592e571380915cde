namespace Sheen;

/// <summary>From where sound reaches the listener.</summary>
public enum SoundField
{
    /// <summary>From the front, as outdoors or in an anechoic room.</summary>
    Free,

    /// <summary>From all sides, as in a room or a vehicle.</summary>
    Diffuse,
}

/// <summary>What samples mean to an ear. The standard models of hearing take sound pressure, which a file does not carry.</summary>
public sealed record Calibration
{
    internal const double LowestDbSpl = 0, HighestDbSpl = 160;

    /// <summary>The level of a full-scale sine, from 0 to 160 dB SPL. The default is 100, at which a sample of 1 is 2.828 Pa.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The level is past its limits.</exception>
    public double FullScaleDbSpl
    {
        get;
        init => field = value is >= LowestDbSpl and <= HighestDbSpl
            ? value
            : throw new ArgumentOutOfRangeException(nameof(FullScaleDbSpl), value, "The level must be from 0 to 160 dB SPL.");
    } = 100;

    /// <summary>The default is <see cref="SoundField.Free"/>. Roughness does not depend on it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not one of the enumeration's.</exception>
    public SoundField Field
    {
        get;
        init => field = value is SoundField.Free or SoundField.Diffuse ? value : throw new ArgumentOutOfRangeException(nameof(Field));
    }

    internal static Calibration Default { get; } = new();

    /// <summary>What turns a mean square of samples into multiples of (20 µPa)².</summary>
    internal float PowerGain => (float)CoreLoudness.GainFor(0.5, FullScaleDbSpl);
}
