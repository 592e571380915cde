using System.Runtime.Intrinsics;
using Sheen.Signal;

namespace Sheen.Shaping;

/// <summary>A block's energy in two parts: each sample's is shared between them by how near it lies to the start and to the end.</summary>
internal readonly record struct BlockEnergy(double Early, double Late);

/// <summary>Energy after <see cref="KWeighting"/>, sample by sample, to tell where in a short block it lies.</summary>
internal sealed class WeightedEnergy
{
    private readonly BlockShape block;
    private readonly BlockFilter filter;
    private readonly Vector256<double>[] states;

    public WeightedEnergy(BlockShape block)
    {
        (this.block, states) = (block, new Vector256<double>[block.Channels]);
        (double b0, double b1, double b2, double a1, double a2) = KWeighting.Shelf(block.SampleRate);
        double rate = 1 - Math.Exp(-2 * Math.PI * KWeighting.HighPassHz / block.SampleRate);
        filter = new BlockFilter((x, ref state) =>
        {
            double shelved = (b0 * x) + state[0], once = shelved - state[2], twice = once - state[3];
            state = Vector256.Create(
                (b1 * x) - (a1 * shelved) + state[1], (b2 * x) - (a2 * shelved), state[2] + (rate * once), state[3] + (rate * twice));
            return twice;
        });
    }

    public BlockEnergy Of(ReadOnlySpan<float> samples)
    {
        double whole = 0, early = 0;
        for (int channel = 0; channel < states.Length; channel++)
        {
            ref Vector256<double> state = ref states[channel];
            (double energy, double moment) = filter.Measure(block.Channel(samples, channel), ref state);
            (whole, early) = (whole + energy, early + moment);
            state = SafeSample.Flush(state);
        }

        early = (early - (whole / 2)) / block.Frames;
        return new BlockEnergy(early, whole - early);
    }

    public void Reset() => Array.Clear(states);
}
