using Sheen.Signal;

namespace Sheen.Shaping;

/// <summary>The f0 tracker and the µ tracker of the paper's figure 4, smoothed to steer filters. None depends on the level.</summary>
internal sealed class VoiceFollower(BlockShape block, int blocksPerCentroid)
{
    private const double StartHz = 1000, LowestCentroidHz = 40, HighestShareOfRate = 0.4;

    /// <summary>Harmonics fade out between these two shares of power that does not repeat.</summary>
    private const double SurelyPitched = 0.08, SurelyUnpitched = 0.25;

    private readonly PitchTracker pitch = new(block.SampleRate, block.Channels, TrackerOptions.Ungated) { HearsOnlyBand = true };
    private readonly RunningCentroid centroid = new(block);
    private readonly double pitchGlide = block.Glide(0.004), centroidGlide = block.Glide(0.012);
    private readonly double fadeIn = block.Glide(0.02), fadeOut = block.Glide(0.008), memory = block.Glide(1);
    private double? wantedPitch, wantedCentroid;
    private double fade, recentPeak, doubt, pitchedEnergy, energy;
    private int blocks, octaveUpFrames;

    /// <summary>The last pitch, or the centroid until there has been one.</summary>
    public double PitchHz { get; private set; } = StartHz;

    public double CentroidHz { get; private set; } = StartHz;

    /// <summary>From 0 where the sound has no single pitch to 1 where it has.</summary>
    public double Voicing { get; private set; }

    public double PitchedShare => energy > 0 ? pitchedEnergy / energy : 0;

    /// <summary>Takes one block, in both of its layouts.</summary>
    public void Listen(ReadOnlySpan<float> interleaved, ReadOnlySpan<float> planar)
    {
        centroid.Add(planar);

        // Within a steady note, every other reading is enough.
        blocks = (blocks + 1) % (2 * blocksPerCentroid);
        if (blocks == 0 || (blocks == blocksPerCentroid && Voicing < 0.9))
        {
            double? measured = centroid.Measure() is Band band ? Limit(Math.Max(band.CentroidHz, LowestCentroidHz)) : null;

            // After silence there is nothing to glide from.
            CentroidHz = wantedCentroid is null ? measured ?? CentroidHz : CentroidHz;
            wantedCentroid = measured;
        }

        pitch.Process(interleaved);
        TakePitch();
        CentroidHz *= Math.Pow((wantedCentroid ?? CentroidHz) / CentroidHz, centroidGlide);
        PitchHz *= Math.Pow((wantedPitch ?? CentroidHz) / PitchHz, pitchGlide);
        JudgeVoicing(Kernels.Dot(planar, planar));
    }

    public void Reset()
    {
        pitch.Reset();
        centroid.Reset();
        (wantedPitch, wantedCentroid, PitchHz, CentroidHz, blocks) = (null, null, StartHz, StartHz, 0);
        (Voicing, fade, recentPeak, doubt, pitchedEnergy, energy, octaveUpFrames) = (0, 0, 0, 0, 0, 0, 0);
    }

    private static double Between(double value, double zeroAt, double oneAt) => Math.Clamp((value - zeroAt) / (oneAt - zeroAt), 0, 1);

    private double Limit(double hz) => Math.Min(hz, HighestShareOfRate * block.SampleRate);

    /// <summary>
    /// A note with a weak fundamental can read an octave too high for a moment, as when it is damped. Retuning there and back would leave
    /// a hole in the harmonics, so such a leap within a note has to last before it is followed.
    /// </summary>
    private void TakePitch()
    {
        bool isOctaveUp = Voicing > 0.5 && pitch.PitchHz / wantedPitch is > 1.94 and < 2.06;
        octaveUpFrames = isOctaveUp ? octaveUpFrames + block.Frames : 0;
        if (pitch.PitchHz is double hz && (!isOctaveUp || octaveUpFrames > 0.06 * block.SampleRate))
        {
            wantedPitch = Limit(hz);
        }
    }

    private void JudgeVoicing(double blockEnergy)
    {
        double pitched = Between(pitch.Aperiodicity, SurelyUnpitched, SurelyPitched);
        fade = SafeSample.Flush(fade + ((pitched > fade ? fadeIn : fadeOut) * (pitched - fade)));

        // A mix has a pitch now and then, whenever its bass stands out, and would turn into a buzz at those moments.
        // So doubt builds up over about a second of unpitched sound. Pauses 20 dB down hardly count.
        recentPeak = Math.Max(blockEnergy, Math.Max(recentPeak * (1 - memory), 1e-40));
        double weight = Math.Min(1, 100 * blockEnergy / recentPeak);
        doubt = SafeSample.Flush(doubt + (memory * weight * (1 - pitched - doubt)));
        Voicing = fade * Between(doubt, zeroAt: 0.5, oneAt: 0.3);
        pitchedEnergy += Voicing * blockEnergy;
        energy += blockEnergy;
    }
}
