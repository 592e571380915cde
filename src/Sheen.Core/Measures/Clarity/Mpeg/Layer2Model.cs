using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen.Clarity;

/// <summary>Model II for Layer II: the paper's L2PM.</summary>
internal sealed class Layer2Model : MaskingModel
{
    private const float NoiseMaskingToneDb = 5.5f;
    private const float Log10OfE = 0.43429448f;

    private static readonly Partitions Partitions = new(Layer2Tables.PartitionEdges, Layer2Tables.Bark, up: 1.05, down: 1.05, cutDb: -100);
    private static readonly float[] ThresholdInQuiet = [.. Layer2Tables.ThresholdInQuiet, .. new float[15]];
    private static readonly float[] MinimumSnrDb = [.. Layer2Tables.MinimumSnrDb, 0];
    private static readonly float[] ToneMaskingNoiseDb = ForEachPartition(b => Math.Max(24.5, 15.5 + Layer2Tables.Bark[b]));
    private static readonly float[] ShareOfOneLine = ForEachPartition(b => 1 / (Partitions.Lines(b) * Partitions.SpreadingGain(b)));

    private readonly AlignedFloats lines = new(PaddedLines);
    private readonly float[] partitionEnergy = new float[Partitions.Padded];
    private readonly float[] spreadEnergy = new float[Partitions.Padded];
    private readonly float[] partitionValues = new float[Partitions.Padded];

    public override IReadOnlyList<double> BandEdgesHz => LinearBands.EdgesHz;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override ReadOnlySpan<float> ComputeThresholds(ReadOnlySpan<float> frame)
    {
        Span<float> perLine = lines.Span, values = partitionValues;
        PolarSpectrum.Unpredictability(Current, Previous, BeforePrevious, perLine);
        Partitions.Spread(Current.Energy, perLine, partitionEnergy, spreadEnergy, chaos: values);
        ChaosToAttenuation(values);
        for (nint b = 0; b < Partitions.Padded; b += Vector<float>.Count)
        {
            values.SetVector(b, values.VectorAt(b) * spreadEnergy.VectorAt(b) * ShareOfOneLine.VectorAt(b));
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void ComputeBands(ReadOnlySpan<float> thresholds, Span<float> energy, Span<float> threshold)
    {
        Span<float> perLine = lines.Span;
        Partitions.ToLines(thresholds, perLine);
        for (nint k = 0; k < PaddedLines; k += Vector<float>.Count)
        {
            perLine.SetVector(k, Vector.MaxNative(perLine.VectorAt(k), ThresholdInQuiet.VectorAt(k)));
        }

        LinearBands.FromLines(Current.Energy, perLine, energy, threshold);
    }

    /// <summary>A tone masks less than noise does, so the tonality decides how far below the spread energy the threshold lies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ChaosToAttenuation(Span<float> values)
    {
        for (nint b = 0; b < Partitions.Padded; b += Vector<float>.Count)
        {
            values.SetVector(b, 2 * Vector.ClampNative(values.VectorAt(b), new(0.05f), new(0.5f)));
        }

        Kernels.Log(values);
        for (nint b = 0; b < Partitions.Padded; b += Vector<float>.Count)
        {
            Vector<float> tonality = values.VectorAt(b) * -Log10OfE;
            Vector<float> snrDb = (tonality * ToneMaskingNoiseDb.VectorAt(b)) + ((Vector<float>.One - tonality) * NoiseMaskingToneDb);
            values.SetVector(b, Vector.MaxNative(MinimumSnrDb.VectorAt(b), snrDb) * AttenuationPerDb);
        }

        Kernels.Exp(values);
    }

    private static float[] ForEachPartition(Func<int, double> value) => [.. AlignedFloats.From(Partitions.Count, value).Span, 0];
}
