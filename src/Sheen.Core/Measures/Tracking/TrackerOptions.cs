namespace Sheen;

/// <summary>How CoBE follows a signal's level.</summary>
public enum CobeEnvelope
{
    /// <summary>A running root mean square, which reads a steady sine's frequency to within 0.3 %.</summary>
    Rms,

    /// <summary>A peak meter, which reacts at once but reads low tones too high and misses the peaks of very high ones.</summary>
    Peak,
}

/// <summary>Settings for the trackers. Each tracker takes the ones that apply to it.</summary>
public sealed record TrackerOptions
{
    internal const double MinResponseMs = 1, MaxResponseMs = 10_000;
    internal const int MaxPasses = 16;

    internal static TrackerOptions Default { get; } = new();

    /// <summary>Open for everything but digital silence, so that a result does not depend on the level. It removes no offset.</summary>
    internal static TrackerOptions Ungated { get; } = new() { GateDbfs = double.NegativeInfinity, IsCentred = true };

    /// <summary>
    /// The time constant of the envelopes in CoBE and the crossover, from 1 ms to 10 s. Longer is smoother and slower.
    /// The default is 20 ms.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is past its limits.</exception>
    public TimeSpan ResponseTime
    {
        get;
        init => field = value.TotalMilliseconds is >= MinResponseMs and <= MaxResponseMs
            ? value
            : throw new ArgumentOutOfRangeException(nameof(ResponseTime), value, "The response time must be from 1 ms to 10 s.");
    } = TimeSpan.FromMilliseconds(20);

    /// <summary>
    /// The level in dBFS, over all channels together, under which a tracker holds its state and reports no value.
    /// The default is -70. Negative infinity shuts out only digital silence.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The level is above 0, or NaN.</exception>
    public double GateDbfs
    {
        get;
        init => field = value <= 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(GateDbfs), value, "The gate must be 0 dBFS or less.");
    } = -70;

    /// <summary>The envelope follower in CoBE. The default is <see cref="CobeEnvelope.Rms"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not one of the enumeration's.</exception>
    public CobeEnvelope Envelope
    {
        get;
        init => field = value is CobeEnvelope.Rms or CobeEnvelope.Peak ? value : throw new ArgumentOutOfRangeException(nameof(Envelope));
    }

    /// <summary>How many readings <see cref="CobePitchTracker"/> takes, from 1 to 16. The default is 5; past 8 it reads too low.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The number is past its limits.</exception>
    public int Passes
    {
        get;
        init => field = value is >= 1 and <= MaxPasses
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Passes), value, "There must be from 1 to 16 passes.");
    } = 5;

    /// <summary>What samples mean in sound pressure, for <see cref="HearingTracker"/> and <see cref="RoughnessTracker"/>.</summary>
    public Calibration Calibration { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = Calibration.Default;

    /// <summary>Whether the caller sees to any constant offset.</summary>
    internal bool IsCentred { get; private init; }

    internal double GatePower => Math.Max(Math.Pow(10, GateDbfs / 10), 1e-28);
}
