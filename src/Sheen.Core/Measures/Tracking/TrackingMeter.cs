using Sheen.Signal;
using static Sheen.TrackingMeasure;

namespace Sheen.Tracking;

/// <summary>
/// Sums up the trackers' curves for a whole sound. They run without a gate, so that a quiet file is measured like any other.
/// </summary>
internal sealed class TrackingMeter : IMeter
{
    private const int StepsPerSecond = 500;
    private const double OffsetHz = 8;

    private readonly CobeTracker cobe;
    private readonly BalanceTracker balance;
    private readonly PitchTracker pitch;
    private readonly PitchTally pitches;
    private readonly OffsetRemover offset;
    private readonly LongTermSpectrum spectrum;
    private readonly float[] centred;
    private readonly int stepFrames;
    private GeometricMean ebf, crossover;
    private double energy;
    private int position;

    public TrackingMeter(AudioFormat format, LongTermSpectrum spectrum)
    {
        this.spectrum = spectrum;
        offset = new OffsetRemover(format.SampleRate, format.Channels);
        cobe = new CobeTracker(format.SampleRate, format.Channels, TrackerOptions.Ungated);
        balance = new BalanceTracker(format.SampleRate, format.Channels, TrackerOptions.Ungated);
        pitch = new PitchTracker(format.SampleRate, format.Channels, TrackerOptions.Ungated);
        stepFrames = format.SampleRate / StepsPerSecond;
        pitches = new PitchTally(lagSteps: pitch.LatencyFrames / stepFrames, StepsPerSecond);
        centred = new float[stepFrames * format.Channels];
    }

    public void Add(AudioBlock block)
    {
        for (int channel = 0; channel < cobe.Channels && block.Start == 0; channel++)
        {
            offset.Prime(channel, block.Channel(channel));
        }

        for (ReadOnlySpan<float> rest = block.Interleaved; !rest.IsEmpty;)
        {
            Span<float> part = centred.AsSpan(0, Math.Min(rest.Length, (stepFrames - position) * cobe.Channels));
            rest[..part.Length].CopyTo(part);
            offset.Process(part);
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
            analysis.Explain(Cause.Undefined, "no tracking: too short, constant, or too far from full scale", Ebf, Balance, Pitch);
        }
        else if (analysis.PitchHz is null && NoteOutOfRange(spectrum.Finish()) is double hz)
        {
            string side = hz > PitchTracker.HighestHz ? "above" : "below";
            analysis.Explain(Cause.OutOfRange,
                FormattableString.Invariant($"no pitch: the note, near {hz:0} Hz, lies {side} the range of 30 to 2,000 Hz"), Pitch);
        }
        else if (analysis.PitchHz is null)
        {
            analysis.Explain(Cause.Undefined, "no pitch: less than half of the energy is pitched", Pitch);
        }
    }

    /// <summary>
    /// The lowest frequency outside the tracker's range whose first harmonics hold most of the power, among them the strongest.
    /// </summary>
    private static double? NoteOutOfRange(Spectrum spectrum)
    {
        int first = (int)Math.Ceiling(OffsetHz / spectrum.BinHz), bins = spectrum.Magnitudes.Length;
        double Power(int from, int to) =>
            from < Math.Min(to, bins) ? Kernels.SumOfSquares(spectrum.Magnitudes[from..Math.Min(to, bins)]) : 0;
        double Near(double bin) => Power((int)(bin * 0.985) - 2, (int)(bin * 1.015) + 4);
        int strongest = first + System.Numerics.Tensors.TensorPrimitives.IndexOfMax(spectrum.Magnitudes[first..]);
        double total = Power(first, bins);
        foreach (double bin in (ReadOnlySpan<double>)[strongest / 3.0, strongest / 2.0, strongest])
        {
            if (bin * spectrum.BinHz is > PitchTracker.HighestHz or (> OffsetHz and < PitchTracker.LowestHz) && bin > 4
                && Near(bin) > 0.05 * total && Enumerable.Range(1, 4).Sum(harmonic => Near(harmonic * bin)) > 0.75 * total)
            {
                return bin * spectrum.BinHz;
            }
        }

        return null;
    }

    private void EndStep()
    {
        ebf.Add(cobe.EbfHz, energy);
        crossover.Add(balance.BalanceHz, energy);
        pitches.Add(pitch.PitchHz, pitch.PitchedShare, energy);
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
