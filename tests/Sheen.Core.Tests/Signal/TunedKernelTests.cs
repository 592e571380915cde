using System.Runtime.Intrinsics;
using Sheen.Signal;
using Sheen.Tracking;

namespace Sheen.Tests;

/// <summary>Each kernel beside the plain loop that it stands for, at lengths on both sides of a whole vector.</summary>
public sealed class TunedKernelTests
{
    private static readonly float[] Noise = Signals.White(1000);

    public static TheoryData<int> Lengths => [4, 7, 8, 9, 16, 23, 55, 60, 129];

    [Theory, MemberData(nameof(Lengths))]
    public void The_lag_difference_is_the_sum_of_squared_differences(int count)
    {
        float[] sums = [.. Enumerable.Repeat(1f, 2 * LagDifference.LagStep)];
        LagDifference.Add(Noise.AsSpan(0, count + sums.Length - 1), count, sums);

        Assert.All(sums, (sum, lag) => Assert.Equal(1 + Sum(count, n => Math.Pow(Noise[n] - Noise[n + lag], 2)), sum, 1e-4));
    }

    [Theory, MemberData(nameof(Lengths))]
    public void The_decimator_keeps_every_third_sample_of_the_convolution(int count)
    {
        double[] taps = [.. Noise[^13..].Select(tap => (double)tap)];
        var decimator = new Decimator(taps, 3, count);
        float[] output = new float[2 * count];
        for (int run = 0; run < 2; run++)
        {
            Noise.AsSpan(3 * run * count, 3 * count).CopyTo(decimator.Input);
            decimator.Run(output.AsSpan(run * count, count));
        }

        Assert.All(output, (value, n) => Assert.Equal(Sum(13, k => taps[k] * Noise.ElementAtOrDefault((3 * n) + k - 10)), value, 1e-5));
    }

    [Theory, MemberData(nameof(Lengths))]
    public void The_peak_is_found_in_every_place(int count) => Assert.All(Enumerable.Range(0, count), place =>
    {
        float[] samples = Noise[..count];
        samples[place] = -3;
        Assert.Equal(3, Kernels.Peak(samples));
    });

    [Theory, MemberData(nameof(Lengths))]
    public void A_channel_is_put_into_stereo_and_the_other_stays(int count) => Assert.All([0, 1], channel =>
    {
        float[] frames = [.. Noise];
        Kernels.InsertChannel(Noise.AsSpan(500, count), channel, 2, frames);
        Assert.Equal(Noise.Select((old, n) => n % 2 == channel && n < 2 * count ? Noise[500 + (n / 2)] : old), frames);
    });

    [Theory, InlineData(8), InlineData(64), InlineData(264)]
    public void A_block_filter_gives_the_energy_of_its_recursion(int count)
    {
        static double Step(double x, ref Vector256<double> state)
        {
            state = Vector256.Create(x + (0.9 * state[0]) - (0.3 * state[3]), state[0], state[1], state[2]);
            return state[0] - state[2];
        }

        Vector256<double> state = Vector256.Create(1.0, 2, 3, 4), expected = state;
        double[] outputs = Array.ConvertAll(Noise[..count], x => Step(x, ref expected));
        (double energy, double moment) = new BlockFilter(Step).Measure(Noise.AsSpan(0, count), ref state);

        Assert.Equal(1, energy / Sum(count, n => outputs[n] * outputs[n]), 1e-12);
        Assert.Equal(1, moment / Sum(count, n => (count - n) * outputs[n] * outputs[n]), 1e-12);
        Assert.InRange(Vector256.Sum(Vector256.Abs(state - expected)), 0, 1e-12);
    }

    [Theory, InlineData(4), InlineData(5), InlineData(8), InlineData(250)]
    public void Filters_in_lanes_are_a_chain_of_three_biquads_and_a_lone_one(int block)
    {
        double[] warped = [0.01, 0.2, 1.5, 0.07], damping = [1, 0.7, 1.8, 1.4];
        double[] low = [0, 1, 0.5, 2], band = [1, 0, -1, 0.3], high = [0.2, 0, 1, -1];
        var tuning = new FilterLanes.Tuning(
            Vector256.Create(warped), Vector256.Create(damping), Vector256.Create(low), Vector256.Create(band), Vector256.Create(high));
        float[] chain = [.. Noise], lone = [.. Enumerable.Reverse(Noise)];
        double[] chained = Biquad(2, Biquad(1, Biquad(0, [.. chain]))), alone = Biquad(3, [.. lone]);
        FilterLanes lanes = default;
        for (int start = 0; start < Noise.Length; start += block)
        {
            lanes.Process(tuning, chain.AsSpan(start, block), lone.AsSpan(start, block));
        }

        Assert.All(chain, (value, n) => Assert.Equal(chained[n], value, 2e-8));
        Assert.All(lone, (value, n) => Assert.Equal(alone[n], value, 2e-7));

        // The bilinear transform of (high·s² + band·s + low) / (s² + damping·s + 1).
        double[] Biquad(int lane, double[] x)
        {
            double g = warped[lane];
            double[] Taps(double second, double first, double zeroth) =>
                [second + (first * g) + (zeroth * g * g), 2 * ((zeroth * g * g) - second), second - (first * g) + (zeroth * g * g)];
            double[] b = Taps(high[lane], band[lane], low[lane]), a = Taps(1, damping[lane], 1), y = new double[x.Length];
            for (int n = 0; n < x.Length; n++)
            {
                y[n] = Sum(Math.Min(3, n + 1), k => (b[k] * x[n - k]) - (a[k] * y[n - k])) / a[0];
            }

            return y;
        }
    }

    [Theory, MemberData(nameof(Lengths))]
    public void The_offset_is_a_one_pole_mean_or_a_level_that_stands_still(int block)
    {
        // At 8 kHz a level is the offset after 200 equal frames, and silence after 8.
        float[] samples =
            [0, .. Noise, .. new float[7], .. Noise, .. new float[30], .. Noise[..5], .. Enumerable.Repeat(0.5f, 230), .. Noise];
        float[] inBlocks = [.. samples], singly = [.. samples];
        OffsetRemover first = new(8000, 1), second = new(8000, 1);
        for (int start = 0; start < samples.Length; start += block)
        {
            first.Process(inBlocks.AsSpan(start, Math.Min(block, samples.Length - start)));
        }

        double offset = 0;
        for (int n = 0, still = 0; n < samples.Length; n++)
        {
            still = n > 0 && samples[n] == samples[n - 1] ? still + 1 : 0;
            offset = still >= (samples[n] == 0 ? 8 : 200) ? samples[n] : offset;
            second.Process(singly.AsSpan(n, 1));
            Assert.Equal(samples[n] - offset, singly[n], 1e-7);
            offset += (1 - Math.Exp(-2 * Math.PI * 5 / 8000)) * (samples[n] - offset);
        }

        Assert.Equal(singly, inBlocks);
    }

    private static double Sum(int count, Func<int, double> term) => Enumerable.Range(0, count).Sum(term);
}
