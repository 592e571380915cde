using Sheen.Signal;

namespace Sheen.Shaping;

/// <summary>What <see cref="ExciterMode.Matched"/> adds to the paper's mix. It delays the sound by one block.</summary>
internal sealed class MatchedMixer(BlockShape block)
{
    /// <summary>Without a pitch, "bright" is a shelf of 3.5 dB at the centroid.</summary>
    private const double PlainScale = 1.5 * BandBalance.LowOverHighAtBright;

    /// <summary>
    /// Typical levels beside the input's. Bringing the sum near that level in advance leaves the last stage little to chase.
    /// </summary>
    private const double LowLevel = 0.85, PlainLevel = 0.6;

    private const double LoudnessSeconds = 0.06, ShortestHarmonicSeconds = 0.02;

    /// <summary>
    /// Just after a pluck the harmonics are needles, which at the input's loudness would peak far above it. This allows 2 dB.
    /// </summary>
    private const double PeakRise = 1.26;

    private readonly WeightedEnergy inputEnergy = new(block);
    private readonly LevelMatcher harmonicLevel = new(block, maxGainDb: 80), loudness = new(block, maxGainDb: 30);
    private readonly BandBalance balance = new(block);
    private readonly double inputPeakKeep = 1 - block.Glide(2), outputPeakKeep = 1 - block.Glide(0.04);
    private (float Low, float Plain, float Harmonics)? gains;
    private double inputPeak, outputPeak;

    /// <param name="input">One block.</param>
    /// <param name="bands">Its bands. The high one is changed.</param>
    /// <param name="voice">What the trackers say.</param>
    /// <param name="highGain">p³.</param>
    /// <param name="output">Receives the block before.</param>
    public void Mix(ReadOnlySpan<float> input, ExciterBands bands, VoiceFollower voice, double highGain, Span<float> output)
    {
        // The harmonics are a pulse each half period, so their level cannot be judged in less than about two periods.
        BlockEnergy reference = inputEnergy.Of(input);
        harmonicLevel.Match(bands.High, reference, Math.Max(ShortestHarmonicSeconds, 2.5 / voice.PitchHz), weight: voice.Voicing);
        balance.Follow(bands.Low, bands.High, voice);

        (float Low, float Plain, float Harmonics) next = Gains(1 - highGain, highGain, voice.Voicing), last = gains ?? next;
        Ramps.Scale(bands.Low, last.Low, next.Low, block.Frames, output);
        Ramps.Add(bands.PlainHigh, last.Plain, next.Plain, block.Frames, output);
        Ramps.Add(bands.High, last.Harmonics, next.Harmonics, block.Frames, output);
        gains = next;

        inputPeak = Math.Max(Kernels.Peak(input), SafeSample.Flush(inputPeak * inputPeakKeep));
        outputPeak = Math.Max(Kernels.Peak(output), SafeSample.Flush(outputPeak * outputPeakKeep));
        loudness.Match(output, reference, LoudnessSeconds, ceiling: outputPeak > 0 ? PeakRise * inputPeak / outputPeak : 1);
    }

    public void Reset()
    {
        inputEnergy.Reset();
        harmonicLevel.Reset();
        loudness.Reset();
        balance.Reset();
        (gains, inputPeak, outputPeak) = (null, 0, 0);
    }

    private static (double Low, double High) AtInputLevel(double low, double high, double highLevel)
    {
        double level = Math.Sqrt((low * low * LowLevel * LowLevel) + (high * high * highLevel * highLevel));
        return (low / level, high / level);
    }

    private (float Low, float Plain, float Harmonics) Gains(double lowGain, double highGain, double voicing)
    {
        (double Low, double High) plain = AtInputLevel(lowGain, highGain * PlainScale, PlainLevel);
        (double Low, double High) pitched = AtInputLevel(lowGain, highGain * balance.Scale, 1);

        // The two high bands are unrelated, so it is their powers that must add up while one fades into the other.
        double both = Math.Sqrt((voicing * voicing) + ((1 - voicing) * (1 - voicing)));
        return (Audible(double.Lerp(plain.Low, pitched.Low, voicing)), Audible(plain.High * (1 - voicing) / both),
            Audible(pitched.High * voicing / both));

        // A gain that dies away would make denormal samples.
        static float Audible(double gain) => gain < 1e-7 ? 0 : (float)gain;
    }
}
