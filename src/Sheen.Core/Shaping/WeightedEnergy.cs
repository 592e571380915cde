using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sheen.Signal;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace Sheen.Shaping;

/// <summary>A block's energy in two parts: each sample's is shared between them by how near it lies to the start and to the end.</summary>
internal readonly record struct BlockEnergy(double Early, double Late)
{
    public static BlockEnergy operator *(BlockEnergy energy, double weight) => new(energy.Early * weight, energy.Late * weight);
}

/// <summary>Energy after <see cref="KWeighting"/>, sample by sample, to tell where in a short block it lies.</summary>
internal sealed class WeightedEnergy
{
    private readonly BlockShape block;
    private readonly double b0, b1, b2, a1, a2, rumbleRate;
    private readonly (Pair Shelf1, Pair Shelf2, Pair Rumble1, Pair Rumble2)[] states;

    public WeightedEnergy(BlockShape block)
    {
        this.block = block;
        (b0, b1, b2, a1, a2) = KWeighting.Shelf(block.SampleRate);
        rumbleRate = 1 - Math.Exp(-2 * Math.PI * KWeighting.HighPassHz / block.SampleRate);
        states = new (Pair, Pair, Pair, Pair)[ChannelPair.Count(block.Channels)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockEnergy Of(ReadOnlySpan<float> samples)
    {
        // Each state is written in terms of the input and the states, never the output, so that it waits for one multiply-add only.
        (Pair now, Pair last, Pair older) = (Vector128.Create(b0), Vector128.Create(b1 - (a1 * b0)), Vector128.Create(b2 - (a2 * b0)));
        Pair keep = Vector128.Create(1 - rumbleRate);
        (Pair back1, Pair back2, Pair rate) = (Vector128.Create(-a1), Vector128.Create(-a2), Vector128.Create(rumbleRate));
        double whole = 0, early = 0;
        for (int index = 0, frames = block.Frames; index < states.Length; index++)
        {
            ChannelPair pair = block.Pair(index);
            (Pair shelf1, Pair shelf2, Pair rumble1, Pair rumble2) = states[index];
            Pair sum = default, sumOfSums = default;
            for (int n = 0; n < frames; n++)
            {
                Pair x = pair.Read(samples, n), shelved = Mad(now, x, shelf1), once = shelved - rumble1, twice = once - rumble2;
                (shelf1, shelf2) = (Mad(back1, shelf1, Mad(last, x, shelf2)), Mad(back2, shelf1, older * x));
                rumble1 = Mad(keep, rumble1, rate * shelved);
                rumble2 = Mad(keep, rumble2, rate * once);
                sum = Mad(twice, twice, sum);
                sumOfSums += sum;
            }

            (whole, early) = (whole + pair.Sum(sum), early + pair.Sum(sumOfSums));
            states[index] = (SafeSample.Flush(shelf1), SafeSample.Flush(shelf2), SafeSample.Flush(rumble1), SafeSample.Flush(rumble2));
        }

        early = (early - (whole / 2)) / block.Frames;
        return new BlockEnergy(early, whole - early);
    }

    public void Reset() => Array.Clear(states);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pair Mad(Pair a, Pair b, Pair c) => Vector128.MultiplyAddEstimate(a, b, c);
}
