using MathNet.Numerics.Statistics;
using Sheen.Signal;

namespace Sheen.Fit;

/// <summary>Stochastic gradient descent on the cross-entropy. Noise on the inputs and decay of the weights keep the network plain.</summary>
internal static class KindTrainer
{
    private const int Steps = 150_000, StepsPerDecay = 100;
    private const float FirstRate = 0.005f, Decay = 0.01f, Noise = 0.5f;

    public static KindNetwork Train(Example[] examples)
    {
        var random = new Random(1);
        KindNetwork network = Start(examples, random);
        float[][] inputs = Array.ConvertAll(examples, example => network.Standardise(example.Features));
        float[] noise = [.. Enumerable.Range(0, 1 << 16).Select(_ => Uniform(random))];
        float[] input = [.. inputs[0]], hidden = new float[KindNetwork.Units + 1], blame = [.. hidden];
        float[] errors = new float[KindMeasure.Kinds.Length];
        for (int step = 0; step < Steps; step++)
        {
            int chosen = random.Next(examples.Length), count = input.Length - 1;
            float rate = FirstRate * (Steps - step) / Steps;
            inputs[chosen].CopyTo(input, 0);
            Kernels.AddScaled(noise.AsSpan(random.Next(noise.Length - count), count), Noise, input.AsSpan(0, count));
            network.Run(input, hidden, errors);
            errors[(int)examples[chosen].Kind] -= 1;
            Array.Clear(blame);
            for (int kind = 0; kind < errors.Length; kind++)
            {
                Kernels.AddScaled(network.KindWeights(kind), errors[kind], blame);
                Kernels.AddScaled(hidden, -rate * errors[kind], network.KindWeights(kind));
            }

            for (int unit = 0; unit < KindNetwork.Units; unit++)
            {
                if (hidden[unit] > 0)
                {
                    Kernels.AddScaled(input, -rate * blame[unit], network.UnitWeights(unit));
                }
            }

            if (step % StepsPerDecay == 0)
            {
                Span<float> weights = network.Values[(2 * count)..];
                Kernels.Scale(weights, 1 - (StepsPerDecay * rate * Decay), weights);
            }
        }

        return network;
    }

    private static KindNetwork Start(Example[] examples, Random random)
    {
        int count = examples[0].Features.Length;
        var network = new KindNetwork(count);
        foreach (ref float value in network.Values)
        {
            value = 0.05f * Uniform(random);
        }

        for (int i = 0; i < count; i++)
        {
            (double mean, double deviation) = examples.Select(example => example.Features[i]).MeanStandardDeviation();
            (network.Means[i], network.Scales[i]) = ((float)(Half)mean, (float)(Half)(1 / deviation));
        }

        return network;
    }

    /// <summary>Of mean 0 and variance 1.</summary>
    private static float Uniform(Random random) => (random.NextSingle() - 0.5f) * MathF.Sqrt(12);
}
