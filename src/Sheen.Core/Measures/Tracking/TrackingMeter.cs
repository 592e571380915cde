using Sheen.Signal;
using static Sheen.TrackingMeasure;

namespace Sheen.Tracking;

/// <summary>
/// Sums up the trackers' curves for a whole sound. They run without a gate, so that a quiet file is measured like any other.
/// </summary>
internal sealed class TrackingMeter : IMeter
{
    private const int StepsPerSecond = 500;

    private readonly CobeTracker cobe;
    private readonly BalanceTracker balance;
    private readonly PitchTracker pitch;
    private readonly PitchTally pitches;
    private readonly int stepFrames;
    private GeometricMean ebf, crossover;
    private double energy;
    private int position;

    public TrackingMeter(AudioFormat format)
    {
        cobe = new CobeTracker(format.SampleRate, format.Channels, TrackerOptions.Ungated);
        balance = new BalanceTracker(format.SampleRate, format.Channels, TrackerOptions.Ungated);
        pitch = new PitchTracker(format.SampleRate, format.Channels, TrackerOptions.Ungated);
        stepFrames = format.SampleRate / StepsPerSecond;
        pitches = new PitchTally(lagSteps: pitch.LatencyFrames / stepFrames);
    }

    public void Add(AudioBlock block)
    {
        for (ReadOnlySpan<float> rest = block.Interleaved; !rest.IsEmpty;)
        {
            ReadOnlySpan<float> part = rest[..Math.Min(rest.Length, (stepFrames - position) * cobe.Channels)];
            cobe.Process(part);
            balance.Process(part);
            pitch.Process(part);
            energy += Kernels.Dot(part, part);
            rest = rest[part.Length..];
            position += part.Length / cobe.Channels;
            if (position == stepFrames)
            {
                EndStep();
            }
        }
    }

    public void Finish(Analysis analysis)
    {
        EndStep();
        (analysis[Ebf], analysis[Balance], analysis[Pitch]) = (ebf.Value, crossover.Value, pitches.Median());
        if (analysis.EbfHz is null || analysis.BalanceHz is null)
        {
            analysis.Explain(Cause.Undefined, "no tracking: too short, or too far from full scale", Ebf, Balance, Pitch);
        }
        else if (analysis.PitchHz is null)
        {
            analysis.Explain(Cause.Undefined, "no pitch: less than half of the energy is pitched", Pitch);
        }
    }

    private void EndStep()
    {
        ebf.Add(cobe.EbfHz, energy);
        crossover.Add(balance.BalanceHz, energy);
        pitches.Add(pitch.PitchHz, energy);
        (energy, position) = (0, 0);
    }

    private struct GeometricMean
    {
        private double logSum, totalWeight;

        public readonly double? Value => totalWeight > 0 ? Math.Exp(logSum / totalWeight) : null;

        public void Add(double? value, double weight)
        {
            if (value > 0)
            {
                (logSum, totalWeight) = (logSum + (weight * Math.Log(value.Value)), totalWeight + weight);
            }
        }
    }
}
