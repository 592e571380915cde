using Sheen.Signal;
using Sheen.Tracking;

namespace Sheen;

/// <summary>
/// The pitch of one voice, from 30 Hz to 2 kHz, by YIN (de Cheveigné and Kawahara, 2002). It compares the last 35 ms with their own past,
/// and gives a new value every 5 ms.
/// </summary>
public sealed class PitchTracker : Tracker
{
    // A quarter tone of room on either side, so that the limits themselves are found.
    internal const double LowestHz = 29, HighestHz = 2060;

    /// <summary>The search runs at this rate or a little above, on the band under <see cref="BandHz"/>.</summary>
    private const int SearchRate = 11_025;
    private const double BandHz = 2100;

    /// <summary>
    /// A band with less than this share of the power holds only what leaks in from above, and that has no pitch in range.
    /// </summary>
    private const double SmallestBandShare = 0.003;

    /// <summary>With less of the power in the band than the first share, the whole spectrum must repeat by the second.</summary>
    private const double DecisiveBandShare = 0.85, LeastRepeat = 0.35;

    private const int HopsPerWindow = 7;

    private readonly Decimator[] decimators;
    private readonly float[][] histories;
    private readonly (double Input, double Band)[] hopPowers = new (double, double)[HopsPerWindow];
    private readonly float[] hopDifferences, difference;
    private readonly int factor, hop, lags;
    private readonly PeriodSearch search;
    private readonly WideBandRepeat wideBand;
    private Gate gate;
    private int position, slot;

    /// <summary>Creates a tracker.</summary>
    /// <param name="sampleRate">In Hz, from 4,000 to 768,000.</param>
    /// <param name="channels">From 1 to 64.</param>
    /// <param name="options">Only the gate applies.</param>
    public PitchTracker(int sampleRate, int channels = 1, TrackerOptions? options = null)
        : base(sampleRate, channels, options)
    {
        factor = Math.Max(1, sampleRate / SearchRate);
        double rate = (double)sampleRate / factor;
        hop = (int)Math.Round(rate / 200);
        int longestLag = (int)(rate / LowestHz) + 1;
        lags = ((longestLag + 1) / LagDifference.LagStep * LagDifference.LagStep) + LagDifference.LagStep;

        // The slope is gentle on purpose: strong partials near the search rate's limit make minima too narrow to interpolate.
        double[] lowPass = KaiserSinc.LowPass(Math.Max(12, sampleRate / 918), Math.Min(BandHz / sampleRate, 0.3), beta: 5.7);
        decimators = [.. Enumerable.Range(0, channels).Select(_ => new Decimator(lowPass, factor, hop))];
        histories = [.. decimators.Select(_ => new float[hop + lags])];
        hopDifferences = new float[HopsPerWindow * lags];
        difference = new float[Kernels.Padded(lags + 1)];
        search = new PeriodSearch(longestLag);
        wideBand = new WideBandRepeat(channels, hop * factor, HopsPerWindow * hop * factor, (longestLag + 1) * factor);
        gate = new Gate(options ?? TrackerOptions.Default, sampleRate);
        LatencyFrames = (lowPass.Length + ((HopsPerWindow + 2) * hop * factor)) / 2;
    }

    /// <inheritdoc/>
    public override int LatencyFrames { get; }

    /// <summary>The fundamental frequency in Hz, or null under the gate and where the sound has no pitch.</summary>
    public double? PitchHz { get; private set; }

    /// <summary>The share of the power that does not repeat at the period: 0 for a steady tone, and 1 when there is no pitch.</summary>
    internal double Aperiodicity { get; private set; } = 1;

    /// <summary>The share of the whole sound's power that has this pitch: 1 unless much of it lies above the band.</summary>
    internal double PitchedShare { get; private set; } = 1;

    /// <summary>Whether a pitch in the band counts whatever lies above it, as the exciter needs: it filters that away.</summary>
    internal bool HearsOnlyBand { get; init; }

    /// <inheritdoc/>
    public override void Reset()
    {
        for (int channel = 0; channel < Channels; channel++)
        {
            decimators[channel].Reset();
            Array.Clear(histories[channel]);
        }

        Array.Clear(hopDifferences);
        Array.Clear(hopPowers);
        wideBand.Reset();
        gate.Reset();
        Offset?.Reset();
        (position, slot, PitchHz, Aperiodicity) = (0, 0, null, 1);
    }

    private protected override void Track(ReadOnlySpan<float> samples, Span<float> curve)
    {
        while (!samples.IsEmpty)
        {
            int frames = Math.Min(samples.Length / Channels, (hop * factor) - position);
            for (int channel = 0; channel < Channels; channel++)
            {
                Kernels.ExtractChannel(samples, channel, Channels, decimators[channel].Input.Slice(position, frames));
            }

            samples = samples[(frames * Channels)..];
            position += frames;
            if (position == hop * factor)
            {
                position = 0;
                AddHop();
                Estimate(isOvertaken: (samples.Length / Channels) + FramesToCome >= hop * factor);
                slot = (slot + 1) % HopsPerWindow;
            }
        }
    }

    /// <summary>The difference function is a sum over time, so each hop's part is worked out once and serves seven windows.</summary>
    private void AddHop()
    {
        Span<float> part = hopDifferences.AsSpan(slot * lags, lags);
        part.Clear();
        (double input, double band) = (0, 0);
        for (int channel = 0; channel < Channels; channel++)
        {
            // The newest sample comes first, so that lags run forwards in memory.
            Span<float> history = histories[channel], newest = history[..hop];
            history[..^hop].CopyTo(history[hop..]);
            input += Kernels.Dot(decimators[channel].Input, decimators[channel].Input) / (hop * factor);
            if (!HearsOnlyBand)
            {
                wideBand.Add(channel, decimators[channel].Input);
            }

            decimators[channel].Run(newest);
            newest.Reverse();
            band += Kernels.Dot(newest, newest) / hop;
            LagDifference.Add(history, hop, part);
        }

        hopPowers[slot] = (input, band);
    }

    /// <param name="isOvertaken">Whether another hop ends in the same block, so that nobody can read this one's value.</param>
    private void Estimate(bool isOvertaken)
    {
        (PitchHz, Aperiodicity) = (null, 1);
        (double input, double band) = (0, 0);
        foreach ((double Input, double Band) power in hopPowers)
        {
            (input, band) = (input + power.Input, band + power.Band);
        }

        if (!gate.Step(hopPowers[slot].Input, input / HopsPerWindow, hop * factor) || band < SmallestBandShare * input || isOvertaken)
        {
            return;
        }

        Kernels.SumRows(hopDifferences, difference.AsSpan(0, lags));
        if (search.Find(difference) is var (period, aperiodicity) && SampleRate / (factor * period) is var hz and <= HighestHz)
        {
            PitchedShare = HearsOnlyBand || band >= DecisiveBandShare * input ? 1 : wideBand.At(factor * period);
            (PitchHz, Aperiodicity) = PitchedShare >= LeastRepeat ? ((double?)hz, aperiodicity) : (null, 1.0);
        }
    }
}
