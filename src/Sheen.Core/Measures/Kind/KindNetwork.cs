using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>From <see cref="KindFeatures"/> to each kind's chance, through one hidden layer of rectified units.</summary>
/// <param name="inputs">The number of features.</param>
/// <param name="values">Their means and scales; then a row of weights for each unit and each kind, which ends in its bias.</param>
internal sealed class KindNetwork(int inputs, float[] values)
{
    public const int Units = 64;

    /// <summary>In standard deviations. One strange feature must not decide alone.</summary>
    private const float Farthest = 4;

    public KindNetwork(int inputs)
        : this(inputs, new float[(2 * inputs) + (Units * (inputs + 1)) + (KindMeasure.Kinds.Length * (Units + 1))])
    {
    }

    public Span<float> Values => values;

    public Span<float> Means => values.AsSpan(0, inputs);

    public Span<float> Scales => values.AsSpan(inputs, inputs);

    /// <summary>Reads <see cref="Values"/> as little-endian half-precision numbers in Base64.</summary>
    public static KindNetwork Parse(int inputs, string text)
    {
        byte[] bytes = Convert.FromBase64String(text);
        float[] values = new float[bytes.Length / 2];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (float)BinaryPrimitives.ReadHalfLittleEndian(bytes.AsSpan(2 * i));
        }

        return new KindNetwork(inputs, values);
    }

    public Span<float> UnitWeights(int unit) => values.AsSpan((2 * inputs) + (unit * (inputs + 1)), inputs + 1);

    public Span<float> KindWeights(int kind) => values.AsSpan((2 * inputs) + (Units * (inputs + 1)) + (kind * (Units + 1)), Units + 1);

    public float[] Chances(float[] features)
    {
        float[] chances = new float[KindMeasure.Kinds.Length];
        Run(Standardise(features), new float[Units + 1], chances);
        return chances;
    }

    /// <summary>The features in standard deviations from their means, and a 1 for the bias.</summary>
    public float[] Standardise(float[] features)
    {
        float[] input = [.. features, 1];
        for (int i = 0; i < inputs; i++)
        {
            input[i] = Math.Clamp((input[i] - values[i]) * values[inputs + i], -Farthest, Farthest);
        }

        return input;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ReadOnlySpan<float> input, Span<float> hidden, Span<float> chances)
    {
        for (int unit = 0; unit < Units; unit++)
        {
            hidden[unit] = Math.Max(0, Kernels.Dot(input, UnitWeights(unit)));
        }

        hidden[Units] = 1;
        float largest = float.MinValue;
        for (int kind = 0; kind < chances.Length; kind++)
        {
            largest = Math.Max(largest, chances[kind] = Kernels.Dot(hidden, KindWeights(kind)));
        }

        foreach (ref float chance in chances)
        {
            chance = MathF.Exp(Math.Max(-30, chance - largest));
        }

        Kernels.Scale(chances, 1 / Kernels.Sum(chances), chances);
    }
}
