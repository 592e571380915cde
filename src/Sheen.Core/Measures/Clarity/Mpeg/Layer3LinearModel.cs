using System.Runtime.CompilerServices;

namespace Sheen.Clarity;

/// <summary>The paper's modified L3PM: Layer III's thresholds, shared equally among the lines and gathered into Layer II's bands.</summary>
internal sealed class Layer3LinearModel : Layer3Model
{
    private readonly float[] perPartition = new float[Partitions.Padded];
    private readonly float[] perLine = new float[PaddedLines];

    public override IReadOnlyList<double> BandEdgesHz => LinearBands.EdgesHz;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void ComputeBands(ReadOnlySpan<float> thresholds, Span<float> energy, Span<float> threshold)
    {
        for (int b = 0; b < Partitions.Count; b++)
        {
            perPartition[b] = thresholds[b] / Partitions.Lines(b);
        }

        // Layer III's partitions end at 20 kHz, and the lines above repeat the last threshold.
        Partitions.ToLines(perPartition, perLine);
        perLine.AsSpan(Layer3Tables.PartitionEdges[^1]).Fill(perPartition[Partitions.Count - 1]);
        LinearBands.FromLines(Current.Energy, perLine, energy, threshold);
    }
}
