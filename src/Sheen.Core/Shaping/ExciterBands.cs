using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sheen.Signal;
using static Sheen.Signal.StateVariableFilter.Tuning;

namespace Sheen.Shaping;

/// <summary>The two signal paths of the paper's figure 4.</summary>
internal sealed class ExciterBands(BlockShape block)
{
    private readonly (FilterLanes Before, FilterLanes After)[] filters = new (FilterLanes, FilterLanes)[block.Channels];
    private readonly Rectifier[] rectifiers = [.. Enumerable.Range(0, block.Channels).Select(_ => new Rectifier(block.Frames))];
    private readonly ChannelPolarity polarity = new(block);
    private readonly float[] low = block.Allocate(), high = block.Allocate(), plainHigh = block.Allocate();

    /// <summary>The input, low-passed at its centroid.</summary>
    public ReadOnlySpan<float> Low => low;

    /// <summary>The input's fundamental, rectified, and high-passed at the centroid.</summary>
    public Span<float> High => high;

    /// <summary>Not in the paper: the input's own high band, in the polarity that adds to <see cref="Low"/> at every frequency.</summary>
    public ReadOnlySpan<float> PlainHigh => plainHigh;

    /// <summary>
    /// The first chain leaves the fundamental, and each of its links has a gain of 1 at the pitch. It starts with a band-pass, since an
    /// offset would shift the zero crossings. The second is a fourth-order high-pass, and its last link passes everything.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Split(ReadOnlySpan<float> input, double pitchHz, double centroidHz)
    {
        double centroid = Warp(centroidHz, block.SampleRate), pitch = Warp(pitchHz, block.SampleRate);
        var fundamentalAndLow = new FilterLanes.Tuning(
            Vector256.Create(pitch, pitch, pitch, centroid), damping: Vector256.Create(1, 1, 1, Butterworth),
            low: Vector256.Create(0.0, 1, 1, 1), band: Vector256.Create(1.0, 0, 0, 0), high: default);
        var harmonicsAndPlain = new FilterLanes.Tuning(
            Vector256.Create(centroid), damping: Vector256.Create(FourthOrderFirst, FourthOrderSecond, 1, Butterworth),
            low: Vector256.Create(0.0, 0, 1, 0), band: Vector256.Create(0, 0, 1, Butterworth), high: Vector256.Create(1.0, 1, 1, -1));
        input.CopyTo(low);
        input.CopyTo(high);
        input.CopyTo(plainHigh);
        for (int channel = 0; channel < block.Channels; channel++)
        {
            filters[channel].Before.Process(fundamentalAndLow, block.Channel(high, channel), block.Channel(low, channel));
            rectifiers[channel].Process(block.Channel(high, channel));
        }

        polarity.Apply(input, high);
        for (int channel = 0; channel < block.Channels; channel++)
        {
            filters[channel].After.Process(harmonicsAndPlain, block.Channel(high, channel), block.Channel(plainHigh, channel));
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
}
