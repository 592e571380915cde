using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// ISO 532-1's third-octave levels, at any sample rate. Each half millisecond it gives a row of smoothed powers, averaged over
/// the channels, in which a full-scale sine has ½. It allocates only when it is made.
/// </summary>
internal sealed class ThirdOctaveBank
{
    public const int Bands = 28;
    public const int RowLength = 32;
    public const int StepsPerSecond = 2000;

    /// <summary>What silence reads, which keeps the smoothing out of the slow denormal numbers.</summary>
    public const float PowerFloor = 1e-28f;

    // The filters' gain of up to 10⁷ is taken out only after squaring, which must not overflow. This is +200 dBFS.
    private const float LargestSample = 1e10f;

    private static readonly float[] Scales = Row(ThirdOctaveFilters.PowerPerEnergy), Keeps = Row(Keep);

    private readonly ThirdOctaveFilters[] channels;
    private readonly float[] samples, rows, poles = new float[3 * RowLength], recent = new float[RowLength];
    private readonly double[] totals = new double[Bands];
    private long steps;

    public ThirdOctaveBank(int sampleRate, int channelCount)
    {
        MaxFrames = sampleRate / 100;
        channels = new ThirdOctaveFilters[channelCount];
        for (int i = 0; i < channelCount; i++)
        {
            channels[i] = new ThirdOctaveFilters(sampleRate, MaxFrames);
        }

        samples = new float[Kernels.Padded(MaxFrames)];
        rows = new float[channels[0].MaxSteps * RowLength];
    }

    /// <summary>The most frames that <see cref="Process"/> takes at a time.</summary>
    public int MaxFrames { get; }

    public static double CentreHz(int band) => 1000 * Math.Pow(10, (band - 16) / 10.0);

    /// <summary>Takes interleaved frames, and returns the rows that they complete, which are valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<float> Process(ReadOnlySpan<float> interleaved)
    {
        Span<float> one = samples.AsSpan(0, interleaved.Length / channels.Length);
        Array.Clear(rows);
        int count = 0;
        for (int i = 0; i < channels.Length; i++)
        {
            Kernels.ExtractChannel(interleaved, i, channels.Length, one);
            SafeSample.Clean(one, one);
            for (int n = 0; n < one.Length; n += Vector<float>.Count)
            {
                Vector.ClampNative(new Vector<float>(samples, n), new(-LargestSample), new(LargestSample)).CopyTo(samples, n);
            }

            count = channels[i].AddEnergies(one, rows);
        }

        Span<float> completed = rows.AsSpan(0, count * RowLength);
        Smooth(completed);
        steps += count;
        for (int band = 0; band < Bands; band++)
        {
            totals[band] += recent[band];
        }

        return completed;
    }

    /// <summary>The row of each band's mean square so far, without smoothing.</summary>
    public float[] MeanPowers() => Row(band => totals[band] / Math.Max(1, steps));

    public void Reset()
    {
        foreach (ThirdOctaveFilters channel in channels)
        {
            channel.Reset();
        }

        Array.Clear(poles);
        Array.Clear(totals);
        steps = 0;
    }

    private static float[] Row(Func<int, double> value)
    {
        float[] row = new float[RowLength];
        for (int band = 0; band < Bands; band++)
        {
            row[band] = (float)value(band);
        }

        return row;
    }

    /// <summary>
    /// The standard smooths at 48 kHz, with three poles of 2 / (3 f) seconds. These run on each step's mean instead, and are set to spread
    /// a click as widely. That leaves them about one step ahead of the standard's.
    /// </summary>
    private static double Keep(int band)
    {
        double steps = 2 * StepsPerSecond / (3 * Math.Min(CentreHz(band), 1000));
        double delay = Math.Sqrt((steps * steps) + 0.25 - (1.0 / 36)) - 0.5;
        return delay / (1 + delay);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Smooth(Span<float> energies)
    {
        for (int band = 0; band < Bands; band += Vector<float>.Count)
        {
            Vector<float> scale = new Vector<float>(Scales, band) / channels.Length, keep = new(Keeps, band);
            Vector<float> take = Vector<float>.One - keep;
            Vector<float> first = new(poles, band), second = new(poles, RowLength + band), third = new(poles, (2 * RowLength) + band);
            Vector<float> sum = default;
            for (int i = band; i < energies.Length; i += RowLength)
            {
                Vector<float> power = Vector.MultiplyAddEstimate(Kernels.VectorAt(energies, i), scale, new(PowerFloor));
                first = Vector.MultiplyAddEstimate(keep, first, take * power);
                second = Vector.MultiplyAddEstimate(keep, second, take * first);
                third = Vector.MultiplyAddEstimate(keep, third, take * second);
                energies.SetVector(i, third);
                sum += power;
            }

            first.CopyTo(poles, band);
            second.CopyTo(poles, RowLength + band);
            third.CopyTo(poles, (2 * RowLength) + band);
            sum.CopyTo(recent, band);
        }
    }
}
