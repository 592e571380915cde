using System.Runtime.CompilerServices;
using Sheen.Shaping;

namespace Sheen;

/// <summary>One way to move one sound: a filter with an amount. 0 changes nothing, and more raises the target's column.</summary>
/// <param name="Filter">Makes a fresh filter for an amount.</param>
/// <param name="Limit">The largest amount in either direction. For a target without a column, it is the amount to apply.</param>
/// <param name="AtLimit">Why a target past that limit is missed, and the way out.</param>
internal sealed record ShapeRecipe(Func<double, IShapingFilter> Filter, double Limit, string AtLimit = "the filter is at its limit")
{
    /// <summary>The column's value for the sound's spectrum after the filter, if a spectrum tells it. This saves most trials.</summary>
    public Func<Spectrum, double?>? Foresee { get; init; }

    /// <summary>The paper's two methods. The amount is dB per octave for a tilt, and dB between the bands for two bands.</summary>
    public static ShapeRecipe ForBrightness(ShapeSubject sound, Column column)
    {
        double centroidHz = sound.Before.CentroidHz!.Value;
        ShapeRecipe recipe = sound.Method == ShapeMethod.TwoBand
            ? new(
                db => new TwoBandFilter(sound.Format, centroidHz, db),
                sound.MaxTiltDbPerOctave * Math.Log2(TiltResponse.HighestHz / TiltResponse.LowestHz),
                "two bands reach only what lies between their own centroids (--method tilt may go further)")
            : new(
                slope => new TiltFilter(sound.Format.SampleRate, sound.Format.Channels, slope), sound.MaxTiltDbPerOctave,
                "it needs a steeper tilt than the limit (--max-tilt)");
        return recipe with
        {
            Foresee = spectrum => BrightnessModel.Evaluate(spectrum) is not BrightnessReading reading ? null
                : column == BrightnessMeasure.Centroid ? reading.CentroidHz
                : reading.Brightness,
        };
    }
}

/// <summary>An effect on a whole sound, which <see cref="ShapeRecipe"/> makes anew for each pass over it.</summary>
internal interface IShapingFilter
{
    /// <summary>How many frames late its output is. The file is aligned again.</summary>
    int LatencyFrames => 0;

    /// <summary>The squared magnitude of the response where sin²(π f / rate) has this value. Only foreseeing needs it.</summary>
    double PowerGain(double sineSquared) => 1;

    /// <summary>Filters interleaved frames in place.</summary>
    void Process(Span<float> samples);
}

/// <summary>What a recipe may know: the sound's analysis and long-term spectrum, and the user's settings.</summary>
internal sealed record ShapeSubject(Analysis Before, Spectrum Spectrum, ShapeMethod Method, double MaxTiltDbPerOctave)
{
    private double[]? sinesSquared;
    private float[]? filtered;

    public AudioFormat Format => Before.Format;

    /// <summary>The sound from its start, for a recipe that needs more than the spectrum.</summary>
    public Func<AudioSource>? Read { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>The spectrum after a filter. It is valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Spectrum Through(IShapingFilter filter)
    {
        ReadOnlySpan<float> magnitudes = Spectrum.Magnitudes;
        int bins = magnitudes.Length;
        filtered ??= new float[bins];
        sinesSquared ??= [.. Enumerable.Range(0, bins).Select(bin => (1 - Math.Cos(Math.PI * bin / (bins - 1))) / 2)];
        for (int bin = 0; bin < bins; bin++)
        {
            filtered[bin] = (float)(magnitudes[bin] * Math.Sqrt(filter.PowerGain(sinesSquared[bin])));
        }

        return new Spectrum(filtered, Spectrum.SampleRate);
    }
}
