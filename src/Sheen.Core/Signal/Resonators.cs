using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Numerics.Vector;

namespace Sheen.Signal;

/// <summary>Filters side by side, one in each lane of a vector, each of three two-pole sections. It gives their energy.</summary>
internal sealed class Resonators
{
    private const int Order = 6;

    // The square of this is still a normal single-precision number.
    private static readonly Vector<float> Negligible = new(1e-15f);

    private readonly Vector<float>[] feedback, states;
    private readonly int count;

    /// <param name="denominators">For each filter, a1 and a2 of its three sections.</param>
    public Resonators(ReadOnlySpan<double[]> denominators)
    {
        count = denominators.Length;
        int lanes = Vector<float>.Count, vectors = (count + lanes - 1) / lanes;
        (feedback, states) = (new Vector<float>[vectors * Order], new Vector<float>[vectors * Order]);
        for (int filter = 0; filter < count; filter++)
        {
            for (int k = 0; k < Order; k++)
            {
                ref Vector<float> coefficients = ref feedback[(filter / lanes * Order) + k];
                coefficients = coefficients.WithElement(filter % lanes, (float)-denominators[filter][^Order..][k]);
            }
        }
    }

    /// <summary>Adds each filter's energy in each step, of an even number of samples, to that step's row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddEnergies(ReadOnlySpan<float> input, int stepLength, Span<float> rows, int rowLength)
    {
        bool silent = !input.ContainsAnyExcept(0f);
        for (int first = 0, k = 0; first < count; first += Vector<float>.Count, k += Order)
        {
            Span<Vector<float>> state = states.AsSpan(k, Order);
            if (!silent || !HasDiedAway(state))
            {
                Run(input, stepLength, feedback.AsSpan(k, Order), state, rows[first..], rowLength);
            }
        }
    }

    public void Reset() => Array.Clear(states);

    /// <summary>Also clears each lane that has, since its tail would go on among the slow denormal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasDiedAway(Span<Vector<float>> state)
    {
        Vector<float> alive = GreaterThan<float>(Abs(state[^1]) + Abs(state[^2]), Negligible);
        foreach (ref Vector<float> value in state)
        {
            value &= alive;
        }

        return AsVectorByte(alive) == Vector<byte>.Zero;
    }

    // Two samples a turn, so that each section's two states swap roles instead of being moved.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run(
        ReadOnlySpan<float> input, int stepLength, ReadOnlySpan<Vector<float>> feedback, Span<Vector<float>> state, Span<float> rows,
        int rowLength)
    {
        Vector<float> a1 = feedback[0], a2 = feedback[1], b1 = feedback[2], b2 = feedback[3], c1 = feedback[4], c2 = feedback[5];
        Vector<float> u1 = state[0], u2 = state[1], v1 = state[2], v2 = state[3], w1 = state[4], w2 = state[5];
        for (int start = 0, row = 0; start < input.Length; start += stepLength, row += rowLength)
        {
            ReadOnlySpan<float> step = input.Slice(start, stepLength);
            var energy = new Vector<float>(rows[row..]);
            for (int n = 1; n < step.Length; n += 2)
            {
                u2 = MultiplyAddEstimate(a1, u1, MultiplyAddEstimate(a2, u2, new Vector<float>(step[n - 1])));
                v2 = MultiplyAddEstimate(b1, v1, MultiplyAddEstimate(b2, v2, u2));
                w2 = MultiplyAddEstimate(c1, w1, MultiplyAddEstimate(c2, w2, v2));
                u1 = MultiplyAddEstimate(a1, u2, MultiplyAddEstimate(a2, u1, new Vector<float>(step[n])));
                v1 = MultiplyAddEstimate(b1, v2, MultiplyAddEstimate(b2, v1, u1));
                w1 = MultiplyAddEstimate(c1, w2, MultiplyAddEstimate(c2, w1, v1));
                energy = MultiplyAddEstimate(w1, w1, MultiplyAddEstimate(w2, w2, energy));
            }

            energy.CopyTo(rows[row..]);
        }

        (state[0], state[1], state[2], state[3], state[4], state[5]) = (u1, u2, v1, v2, w1, w2);
    }
}
