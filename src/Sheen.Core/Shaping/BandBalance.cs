namespace Sheen.Shaping;

/// <summary>Scales the exciter's harmonics so that the setting "bright" puts the centroid a little above the input's.</summary>
internal sealed class BandBalance(BlockShape block)
{
    /// <summary>Equation 3 at p = 0.5 gives the low band seven times the gain of the high one.</summary>
    public const double LowOverHighAtBright = 7;

    /// <summary>The centroid at p = 0.5 over the input's.</summary>
    private const double Aim = 1.2;

    /// <summary>
    /// The aim stays this far inside the span between the bands' centroids, so that there is room on both sides of "bright".
    /// </summary>
    private const double NearestToLow = 0.05, NearestToHigh = 0.6;

    /// <summary>With harmonics as loud as the input, this is typical of instruments.</summary>
    private const double StartScale = 2;

    private const double SmallestScale = 0.2, LargestScale = 10;
    private const int BlocksPerMeasurement = 16;

    private readonly RunningCentroid lowBand = new(block), highBand = new(block);
    private readonly double glide = block.Glide(0.03);
    private double wantedScale = StartScale;
    private Band? lower;
    private int position, pitchedBlocks;

    /// <summary>What the high band's gain in equation 3 is multiplied by.</summary>
    public double Scale { get; private set; } = StartScale;

    /// <summary>Takes one block of each band. Until a whole frame of them has been pitched, the scale stays as it was.</summary>
    public void Follow(ReadOnlySpan<float> low, ReadOnlySpan<float> high, VoiceFollower voice)
    {
        lowBand.Add(low);
        highBand.Add(high);
        pitchedBlocks = voice.Voicing > 0.2 ? Math.Min(pitchedBlocks + 1, BlockShape.PerSpectrumFrame) : 0;

        // The transforms take turns with each other and with the input's, which keeps the worst block short.
        position = (position + 1) % BlocksPerMeasurement;
        if (position == 1)
        {
            lower = pitchedBlocks == BlockShape.PerSpectrumFrame ? lowBand.Measure() : null;
        }
        else if (position == 2 && lower is Band l && highBand.Measure() is Band h && h.CentroidHz > l.CentroidHz)
        {
            double span = h.CentroidHz - l.CentroidHz;
            double aim = Math.Clamp(Aim * voice.CentroidHz, l.CentroidHz + (NearestToLow * span), l.CentroidHz + (NearestToHigh * span));
            wantedScale = Math.Clamp(LowOverHighAtBright * Band.GainRatio(l, h, aim), SmallestScale, LargestScale);
        }

        Scale += glide * (wantedScale - Scale);
    }

    public void Reset()
    {
        lowBand.Reset();
        highBand.Reset();
        (Scale, wantedScale, lower, position, pitchedBlocks) = (StartScale, StartScale, null, 0, 0);
    }
}
