using System.Runtime.CompilerServices;
using Sheen.Signal;
using Pair = System.Runtime.Intrinsics.Vector128<double>;
using Tuning = Sheen.Signal.StateVariableFilter.Tuning;

namespace Sheen.Shaping;

/// <summary>
/// A gain for each side of a crossover. Its magnitude is exactly the weighted sum of two Linkwitz-Riley bands (24 dB per octave), so the
/// paper's equation 2 holds for it. It is built from two shelves, which are minimum-phase and leave a sound untouched at 0 dB.
/// </summary>
internal sealed class TwoBandFilter : IShapingFilter
{
    private readonly int channels;
    private readonly Tuning tuning;
    private readonly double crossover, lowGain, highGain;
    private readonly (StateVariableFilter First, StateVariableFilter Second)[] shelves;

    /// <param name="format">The audio to be filtered.</param>
    /// <param name="crossoverHz">Where the bands meet.</param>
    /// <param name="highOverLowDb">The high band goes up by half of this, and the low band down.</param>
    public TwoBandFilter(AudioFormat format, double crossoverHz, double highOverLowDb)
    {
        crossover = Tuning.Warp(Math.Min(crossoverHz, 0.45 * format.SampleRate), format.SampleRate);
        tuning = new Tuning(crossover);
        highGain = Math.Pow(10, highOverLowDb / 40);
        lowGain = 1 / highGain;
        channels = format.Channels;
        shelves = new (StateVariableFilter, StateVariableFilter)[ChannelPair.Count(channels)];
    }

    public double PowerGain(double sineSquared)
    {
        double high = sineSquared * sineSquared, low = crossover * crossover * (1 - sineSquared);
        low *= low;
        double magnitude = ((lowGain * low) + (highGain * high)) / (low + high);
        return magnitude * magnitude;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(Span<float> samples)
    {
        (Tuning tuning, double lowRoot, double highRoot) = (this.tuning, Math.Sqrt(lowGain), Math.Sqrt(highGain));
        for (int index = 0; index < shelves.Length; index++)
        {
            var pair = new ChannelPair(index, channels);
            (StateVariableFilter first, StateVariableFilter second) = shelves[index];
            for (int n = 0; n < samples.Length; n += channels)
            {
                (Pair low, Pair band, Pair high) = first.Step(pair.Read(samples, n), tuning);
                (low, band, high) = second.Step((lowRoot * low) + (Tuning.Butterworth * band) + (highRoot * high), tuning);
                pair.Write((lowRoot * low) + (Tuning.Butterworth * band) + (highRoot * high), samples, n);
            }

            first.FlushTail();
            second.FlushTail();
            shelves[index] = (first, second);
        }
    }
}
