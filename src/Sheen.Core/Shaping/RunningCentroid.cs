using Sheen.Signal;

namespace Sheen.Shaping;

/// <summary>The sum and the centroid of a band's magnitudes from 20 Hz to 20 kHz, over the last 46 ms or so.</summary>
internal sealed class RunningCentroid
{
    private readonly BlockShape block;
    private readonly SlidingSpectrum spectrum;
    private readonly float[] audible, frequencies;

    public RunningCentroid(BlockShape block)
    {
        this.block = block;
        int size = SlidingSpectrum.FrameSizeAt(block.SampleRate);

        // Hann leaks far less than the sine window, whose skirts would lift a dark note's centroid and make it tremble.
        spectrum = new SlidingSpectrum(Windows.Hann(size), block.Channels);
        double binHz = (double)block.SampleRate / size;
        (int first, int end) = BrightnessModel.AudibleBins(binHz, (size / 2) + 1);
        audible = [.. Enumerable.Range(0, (size / 2) + 1).Select(bin => bin >= first && bin < end ? 1f : 0)];
        frequencies = [.. audible.Select((weight, bin) => (float)(weight * bin * binHz))];
    }

    public void Add(ReadOnlySpan<float> samples)
    {
        spectrum.Advance(block.Frames);
        for (int channel = 0; channel < block.Channels; channel++)
        {
            block.Channel(samples, channel).CopyTo(spectrum.Newest(channel, block.Frames));
        }
    }

    /// <summary>Null for silence.</summary>
    public Band? Measure()
    {
        ReadOnlySpan<float> magnitudes = spectrum.Measure();
        double sum = Kernels.Dot(audible, magnitudes);
        return sum is > 1e-14 and < double.MaxValue ? new Band(sum, Kernels.Dot(frequencies, magnitudes) / sum) : null;
    }

    public void Reset() => spectrum.Reset();
}

/// <summary>The sum of a band's magnitudes, and their centroid.</summary>
internal readonly record struct Band(double Sum, double CentroidHz)
{
    /// <summary>
    /// Equation 2: the upper band's gain over the lower one's that puts their joint centroid at a frequency between their own.
    /// </summary>
    public static double GainRatio(Band lower, Band upper, double centroidHz) =>
        (lower.CentroidHz - centroidHz) / (centroidHz - upper.CentroidHz) * lower.Sum / upper.Sum;
}
