using Sheen.Spectral;

namespace Sheen;

/// <summary>The <c>spectral</c> group.</summary>
internal sealed class SpectralMeasure(LongTermSpectrum spectrum) : IMeter
{
    public static readonly Column Spread = new("spread_hz", "Spread", "Hz", 0, "standard deviation of the spectrum about its centroid");
    public static readonly Column Rolloff = new("rolloff_hz", "Roll-off", "Hz", 0, "frequency below which 85 % of the energy lies");
    public static readonly Column Flatness = new("flatness", "Flatness", "", 3, "from 0 for a tone towards 1 for white noise");
    public static readonly Column Slope =
        new("slope_db_per_octave", "Slope", "dB/oct", 1, "tilt of the spectrum: white noise is 0, and pink -3");
    public static readonly Column Above1500 = new("above_1500_ratio", "Above 1.5k", "", 3, "share of the spectrum above 1,500 Hz");

    public static readonly Measure Declaration = new(
        "spectral", Measures.Spectral, version: 1, [Spread, Rolloff, Flatness, Slope, Above1500],
        pass => new SpectralMeasure(pass.FrontEnd<LongTermSpectrum>()));

    public void Finish(Analysis analysis)
    {
        SpectralShape? shape = SpectralShape.Of(spectrum.Finish());
        (analysis[Spread], analysis[Rolloff], analysis[Flatness]) = (shape?.SpreadHz, shape?.RolloffHz, shape?.Flatness);
        (analysis[Slope], analysis[Above1500]) = (shape?.SlopeDbPerOctave, shape?.Above1500Ratio);
        analysis.Explain(Cause.OutOfRange, shape is null ? Spectrum.NothingAudible : null, Declaration.Columns);
    }
}

public sealed partial class Analysis
{
    /// <summary>The standard deviation of the unsmoothed magnitude spectrum about its centroid, in Hz.</summary>
    public double? SpreadHz => this[SpectralMeasure.Spread];

    /// <summary>The frequency below which 85 % of the energy lies, in Hz.</summary>
    public double? RolloffHz => this[SpectralMeasure.Rolloff];

    /// <summary>The geometric over the arithmetic mean of the power spectrum, from 0 for a tone towards 1 for white noise.</summary>
    public double? Flatness => this[SpectralMeasure.Flatness];

    /// <summary>The tilt of the third-octave bands' mean power, in dB per octave: 0 for white noise, and -3 for pink.</summary>
    public double? SlopeDbPerOctave => this[SpectralMeasure.Slope];

    /// <summary>The share of the unsmoothed magnitude spectrum above 1,500 Hz, from 0 to 1.</summary>
    public double? Above1500Ratio => this[SpectralMeasure.Above1500];
}
