using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen.Clarity;

/// <summary>Model II's partitions, about a third of a critical band each, and how masking spreads between them.</summary>
internal sealed class Partitions
{
    public const int Count = 63;

    /// <summary>The length of an array with a value for each partition, in whole vectors.</summary>
    public const int Padded = 64;

    private readonly int[] edges;

    // A row for each source partition.
    private readonly AlignedFloats spreading = new(Count * Padded);

    /// <param name="edges">The first line of each partition, and the end of the last.</param>
    /// <param name="bark">Each partition's centre.</param>
    /// <param name="up">Scales the distance to partitions above the masker.</param>
    /// <param name="down">Scales the distance to those below.</param>
    /// <param name="cutDb">Weaker spreading counts as none.</param>
    public Partitions(ReadOnlySpan<int> edges, ReadOnlySpan<double> bark, double up, double down, double cutDb)
    {
        this.edges = edges.ToArray();
        for (int source = 0; source < Count; source++)
        {
            for (int target = 0; target < Count; target++)
            {
                double distance = bark[target] - bark[source], t = distance * (distance > 0 ? up : down);
                double dip = t is >= 0.5 and <= 2.5 ? 8 * (t - 0.5) * (t - 2.5) : 0;
                double level = 15.811389 + (7.5 * (t + 0.474)) - (17.5 * Math.Sqrt(1 + ((t + 0.474) * (t + 0.474))));
                spreading.Span[(source * Padded) + target] = level <= cutDb ? 0 : (float)Math.Pow(10, (dip + level) / 10);
            }
        }
    }

    public int Lines(int partition) => edges[partition + 1] - edges[partition];

    /// <summary>What a partition receives when every partition has an energy of 1.</summary>
    public double SpreadingGain(int target)
    {
        double sum = 0;
        for (int source = 0; source < Count; source++)
        {
            sum += spreading.Span[(source * Padded) + target];
        }

        return sum;
    }

    /// <summary>
    /// From the lines' energy and unpredictability: each partition's own energy, its energy after spreading, and its chaos, which is
    /// the unpredictability of that spread energy.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(
        ReadOnlySpan<float> lineEnergy, ReadOnlySpan<float> unpredictability, Span<float> energy, Span<float> spread, Span<float> chaos)
    {
        Span<float> unpredictable = stackalloc float[Padded];
        Sum(lineEnergy, unpredictability, energy, unpredictable);
        ReadOnlySpan<float> matrix = spreading.Span;
        int step = Vector<float>.Count;
        for (int target = 0; target < Padded; target += 2 * step)
        {
            Vector<float> lowEnergy = default, highEnergy = default, lowChaos = default, highChaos = default;
            for (int source = 0, cell = target; source < Count; source++, cell += Padded)
            {
                Vector<float> low = matrix.VectorAt(cell), high = matrix.VectorAt(cell + step), e = new(energy[source]),
                c = new(unpredictable[source]);
                lowEnergy = Vector.MultiplyAddEstimate(low, e, lowEnergy);
                highEnergy = Vector.MultiplyAddEstimate(high, e, highEnergy);
                lowChaos = Vector.MultiplyAddEstimate(low, c, lowChaos);
                highChaos = Vector.MultiplyAddEstimate(high, c, highChaos);
            }

            lowEnergy.CopyTo(spread[target..]);
            highEnergy.CopyTo(spread[(target + step)..]);
            (lowChaos / lowEnergy).CopyTo(chaos[target..]);
            (highChaos / highEnergy).CopyTo(chaos[(target + step)..]);
        }

        // The padding is 0 / 0, and NaN would send the vector logarithm down its slow path.
        chaos[Count] = 1;
    }

    /// <summary>Gives each line its partition's value. <paramref name="lines"/> needs room for a vector past the last line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToLines(ReadOnlySpan<float> values, Span<float> lines)
    {
        ReadOnlySpan<int> first = edges;
        lines = lines[..(first[Count] + Vector<float>.Count - 1)];
        for (int partition = 0; partition < Count; partition++)
        {
            // What runs over is overwritten by the next partition.
            for (int line = first[partition], end = first[partition + 1]; line < end; line += Vector<float>.Count)
            {
                lines.SetVector(line, new Vector<float>(values[partition]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(ReadOnlySpan<float> lineEnergy, ReadOnlySpan<float> unpredictability, Span<float> energy, Span<float> unpredictable)
    {
        ReadOnlySpan<int> first = edges;
        for (int partition = 0, line = 0; partition < Count; partition++)
        {
            int end = first[partition + 1];
            float e = 0, c = 0;
            if (end - line >= Vector<float>.Count)
            {
                Vector<float> energies = default, weighted = default;
                for (; line <= end - Vector<float>.Count; line += Vector<float>.Count)
                {
                    energies += lineEnergy.VectorAt(line);
                    weighted = Vector.MultiplyAddEstimate(lineEnergy.VectorAt(line), unpredictability.VectorAt(line), weighted);
                }

                (e, c) = (Vector.Sum(energies), Vector.Sum(weighted));
            }

            for (; line < end; line++)
            {
                (e, c) = (e + lineEnergy[line], c + (lineEnergy[line] * unpredictability[line]));
            }

            (energy[partition], unpredictable[partition]) = (e, c);
        }
    }
}
