using System.Runtime.Intrinsics;
using Sheen.Signal;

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

    private static double Sum(int count, Func<int, double> term) => Enumerable.Range(0, count).Sum(term);
}
