using System.Runtime.CompilerServices;
using Sheen.Signal;
using Pair = System.Runtime.Intrinsics.Vector128<double>;
using Tuning = Sheen.Signal.StateVariableFilter.Tuning;

namespace Sheen.Shaping;

/// <summary>The two signal paths of the paper's figure 4.</summary>
internal sealed class ExciterBands(BlockShape block)
{
    private readonly Filters[] filters = new Filters[ChannelPair.Count(block.Channels)];
    private readonly Rectifier[] rectifiers = [.. Enumerable.Range(0, block.Channels).Select(_ => new Rectifier(block.Frames))];
    private readonly ChannelPolarity polarity = new(block);
    private readonly float[] low = block.Allocate(), high = block.Allocate(), plainHigh = block.Allocate();

    /// <summary>The input, low-passed at its centroid.</summary>
    public ReadOnlySpan<float> Low => low;

    /// <summary>The input's fundamental, rectified, and high-passed at the centroid.</summary>
    public Span<float> High => high;

    /// <summary>Not in the paper: the input's own high band, in the polarity that adds to <see cref="Low"/> at every frequency.</summary>
    public ReadOnlySpan<float> PlainHigh => plainHigh;

    public void Split(ReadOnlySpan<float> input, double pitchHz, double centroidHz)
    {
        double centroid = Tuning.Warp(centroidHz, block.SampleRate);
        Filter(input, centroid, Tuning.Warp(pitchHz, block.SampleRate));
        for (int channel = 0; channel < block.Channels; channel++)
        {
            rectifiers[channel].Process(high.AsSpan(channel * block.Frames, block.Frames));
        }

        polarity.Apply(input, high);
        HighPass(centroid);
        foreach (ref Filters pair in filters.AsSpan())
        {
            pair.FlushTails();
        }
    }

    public void Reset()
    {
        Array.Clear(filters);
        polarity.Reset();
        foreach (Rectifier rectifier in rectifiers)
        {
            rectifier.Reset();
        }
    }

    /// <summary>
    /// Splits the input at the centroid, and filters it down to its fundamental, in one loop so that neither waits for its own feedback.
    /// Each section of the latter has a gain of 1 at the pitch. The first is a band-pass, since an offset would shift the zero crossings.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Filter(ReadOnlySpan<float> input, double centroid, double pitch)
    {
        Tuning atCentroid = new(centroid), atPitch = new(pitch, damping: 1);
        Span<float> lows = low, highs = plainHigh, fundamentals = high;
        for (int index = 0, frames = block.Frames; index < filters.Length; index++)
        {
            (ChannelPair pair, StateVariableFilter crossover) = (block.Pair(index), filters[index].Low);
            (StateVariableFilter first, StateVariableFilter second, StateVariableFilter third) = filters[index].Fundamental;
            for (int n = 0; n < frames; n++)
            {
                Pair sample = pair.Read(input, n);
                (Pair Low, Pair Band, Pair High) split = crossover.Step(sample, atCentroid);
                pair.Write(split.Low, lows, n);
                pair.Write((Tuning.Butterworth * split.Band) - split.High, highs, n);
                pair.Write(third.Step(second.Step(first.Step(sample, atPitch).Band, atPitch).Low, atPitch).Low, fundamentals, n);
            }

            (filters[index].Low, filters[index].Fundamental) = (crossover, (first, second, third));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HighPass(double cutoff)
    {
        Tuning firstTuning = new(cutoff, Tuning.FourthOrderFirst), secondTuning = new(cutoff, Tuning.FourthOrderSecond);
        Span<float> samples = high;
        for (int index = 0, frames = block.Frames; index < filters.Length; index++)
        {
            ChannelPair pair = block.Pair(index);
            (StateVariableFilter first, StateVariableFilter second) = filters[index].High;
            for (int n = 0; n < frames; n++)
            {
                pair.Write(second.Step(first.Step(pair.Read(samples, n), firstTuning).High, secondTuning).High, samples, n);
            }

            filters[index].High = (first, second);
        }
    }

    private struct Filters
    {
        public StateVariableFilter Low;
        public (StateVariableFilter First, StateVariableFilter Second, StateVariableFilter Third) Fundamental;
        public (StateVariableFilter First, StateVariableFilter Second) High;

        public void FlushTails()
        {
            Low.FlushTail();
            Fundamental.First.FlushTail();
            Fundamental.Second.FlushTail();
            Fundamental.Third.FlushTail();
            High.First.FlushTail();
            High.Second.FlushTail();
        }
    }
}
