namespace Sheen;

/// <summary>A magnitude spectrum from 0 Hz to half the sample rate. Its scale is arbitrary.</summary>
internal readonly struct Spectrum(ReadOnlyMemory<float> magnitudes, int sampleRate)
{
    public const string NothingAudible = "no spectrum: nothing lies in the audible range";

    public ReadOnlySpan<float> Magnitudes => magnitudes.Span;

    public int SampleRate => sampleRate;

    public int FrameSize => 2 * (magnitudes.Length - 1);

    public double BinHz => (double)sampleRate / FrameSize;

    /// <summary>A spectrum that outlives the buffer that this one points into.</summary>
    public Spectrum Copy() => new(magnitudes.ToArray(), sampleRate);

    /// <summary>The power in a band around a frequency, in which pink noise is level, or null where the spectrum has no bin.</summary>
    public double? BandPower(double hz, double octaves)
    {
        double half = Math.Pow(2, octaves / 2);
        return hz < sampleRate / 2.0 ? MeanPower(hz / half, hz * half) * hz * (half - (1 / half)) : null;
    }

    /// <summary>The mean of the squared magnitudes over low ≤ f &lt; high, or null if no bin lies there.</summary>
    public double? MeanPower(double lowHz, double highHz)
    {
        int first = (int)Math.Ceiling(lowHz / BinHz), end = Math.Min(magnitudes.Length, (int)Math.Ceiling(highHz / BinHz));
        if (end <= first)
        {
            return null;
        }

        ReadOnlySpan<float> band = Magnitudes[first..end];
        return (double)Signal.Kernels.Dot(band, band) / band.Length;
    }
}
