using Sheen.Tracking;

namespace Sheen;

/// <summary>The <c>tracking</c> group.</summary>
internal static class TrackingMeasure
{
    public static readonly Column Ebf = new("ebf_hz", "EBF", "Hz", 0, "frequency of a sine that CoBE finds equally bright");
    public static readonly Column Balance =
        new("balance_hz", "Balance", "Hz", 0, "crossover at which the low and the high band are equally strong");
    public static readonly Column Pitch = new("pitch_hz", "Pitch", "Hz", 1, "median fundamental frequency of a pitched sound");

    public static readonly Measure Declaration =
        new("tracking", Measures.Tracking, version: 2, [Ebf, Balance, Pitch], pass =>
            new TrackingMeter(pass.Format, pass.FrontEnd<LongTermSpectrum>()));
}

public sealed partial class Analysis
{
    /// <summary>The equivalent brightness frequency of Presti and Mauro (2013), as an energy-weighted geometric mean, in Hz.</summary>
    public double? EbfHz => this[TrackingMeasure.Ebf];

    /// <summary>The frequency that splits the sound into two equally strong bands, as an energy-weighted geometric mean, in Hz.</summary>
    public double? BalanceHz => this[TrackingMeasure.Balance];

    /// <summary>
    /// The median fundamental frequency in Hz, if pitched frames hold at least half of the energy or the sound rings on one note.
    /// </summary>
    public double? PitchHz => this[TrackingMeasure.Pitch];
}
