using MathNet.Numerics.Statistics;
using Sheen.Signal;

namespace Sheen.Fit;

/// <summary>
/// Stochastic gradient descent on the cross-entropy. Three things keep the network plain: each example is blended with a little of
/// another, answer and all; its features get noise; and the weights decay.
/// </summary>
internal static class KindTrainer
{
    private const int Steps = 150_000, StepsPerDecay = 100;
    private const float FirstRate = 0.005f, Decay = 0.003f, Noise = 0.45f;

    /// <summary>Blends and noise leave the network too modest about plain sounds. With this its chances about come true.</summary>
    private const float Boldness = 1.2f;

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
            int chosen = random.Next(examples.Length), other = random.Next(examples.Length), count = input.Length - 1;
            float rate = FirstRate * (Steps - step) / Steps, blend = 0.5f * MathF.Pow(random.NextSingle(), 2.5f);
            Kernels.Scale(inputs[chosen], 1 - blend, input);
            Kernels.AddScaled(inputs[other], blend, input);
            Kernels.AddScaled(noise.AsSpan(random.Next(noise.Length - count), count), Noise, input.AsSpan(0, count));
            network.Run(input, hidden, errors);
            errors[(int)examples[chosen].Kind] -= 1 - blend;
            errors[(int)examples[other].Kind] -= blend;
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

        for (int kind = 0; kind < errors.Length; kind++)
        {
            Kernels.Scale(network.KindWeights(kind), Boldness, network.KindWeights(kind));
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
