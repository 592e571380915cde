namespace Sheen.Audio;

/// <summary>Settings that both of the <see cref="AudioEffects"/> share.</summary>
public abstract record EffectOptions
{
    private protected EffectOptions()
    {
    }

    /// <summary>Whether an existing output file may be replaced. The input itself never is.</summary>
    public bool Overwrite { get; init; }

    /// <summary>
    /// The output's bit depth: 16, 24, or 32 for floating point, which FLAC stores as 24.
    /// Null, the default, keeps the input's, and gives a lossy input 24.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is another number.</exception>
    public int? Bits { get; init => field = value is int bits ? SampleEncoding.Chosen(bits).Bits : null; }

    /// <summary>Receives a rough share of the work that is done, from 0 to 1.</summary>
    internal Action<double>? OnProgress { get; init; }

    internal SampleEncoding EncodingFor(SampleEncoding input) => Bits is int bits ? SampleEncoding.Chosen(bits) : input;
}

/// <summary>Settings of <see cref="AudioEffects.Shape(string, string, ShapeTarget, ShapeOptions?, CancellationToken)"/>.</summary>
public sealed record ShapeOptions : EffectOptions
{
    internal const double LowestLimit = 0.1, HighestLimit = Tilt.Steepest;

    /// <summary>The kind of filter. The default is <see cref="ShapeMethod.Tilt"/>.</summary>
    public ShapeMethod Method { get; init; }

    /// <summary>
    /// The steepest tilt in either direction, from 0.1 to 12 dB per octave. The default is 6.
    /// Two bands may differ by as much as that tilt's two ends do, which is 50 dB at the default.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is past its limits.</exception>
    public double MaxTiltDbPerOctave
    {
        get;
        init => field = value is >= LowestLimit and <= HighestLimit
            ? value
            : throw new ArgumentOutOfRangeException(nameof(MaxTiltDbPerOctave), value, "The limit must be from 0.1 to 12.");
    } = 6;
}

/// <summary>Settings of <see cref="AudioEffects.Excite(string, string, double, ExciteOptions?, CancellationToken)"/>.</summary>
public sealed record ExciteOptions : EffectOptions
{
    /// <summary>How the bands' levels are set. <see cref="ExciterMode.Published"/> does not keep the loudness.</summary>
    public ExciterMode Mode { get; init; }
}
