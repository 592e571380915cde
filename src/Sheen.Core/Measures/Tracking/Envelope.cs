using System.Runtime.CompilerServices;

namespace Sheen.Tracking;

/// <summary>An envelope follower. It takes and gives powers, so that channels can add.</summary>
internal struct Envelope
{
    /// <summary>Far under any gate, and far above the denormal numbers that silence would otherwise decay into.</summary>
    private const double Floor = 1e-40;

    private readonly bool peak;
    private readonly double keep;
    private readonly double take;

    /// <param name="kind">RMS or peak.</param>
    /// <param name="frames">The time constant: of the mean square for RMS, and of the amplitude's decay for peak.</param>
    public Envelope(CobeEnvelope kind, double frames)
    {
        peak = kind == CobeEnvelope.Peak;
        keep = Math.Exp((peak ? -2 : -1) / frames);
        take = 1 - keep;
        Power = Floor;
    }

    public double Power { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Follow(double power) =>
        Power = peak ? double.MaxNative(Power * keep, power + Floor) : double.MultiplyAddEstimate(Power, keep, take * (power + Floor));

    public void Reset() => Power = Floor;
}
