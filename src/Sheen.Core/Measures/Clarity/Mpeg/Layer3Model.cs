using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen.Clarity;

/// <summary>
/// Model II for Layer III: the paper's L3PM. It always uses long blocks, as happened in the paper: 12 short bands of one signal could not
/// be compared with 21 long ones of the other.
/// </summary>
/// <param name="quietScale">
/// Multiplies the threshold in quiet. An encoder has 1. The score has 2³⁰, which reads the table against a full scale of 1;
/// with 1, hardly any music has a finite score.
/// </param>
internal class Layer3Model(float quietScale = 1 << 30) : MaskingModel
{
    private const int ShortSize = 256;
    private const int FirstShortLine = 6;
    private const int FirstFixedLine = 206;
    private const float FixedUnpredictability = 0.4f;
    private const float ToneMaskingNoiseDb = 29;
    private const float NoiseMaskingToneDb = 6;

    private static readonly float[] MinimumSnrDb = [.. Layer3Tables.MinimumSnrDb, 0];
    private static readonly float[] ThresholdInQuiet = [.. Layer3Tables.ThresholdInQuiet, 0];
    private static readonly float[] Norm = [.. Layer3Tables.Norm, 0];
    private static readonly double[] EdgesHz = ScaleFactorEdges();

    private readonly RealFft shortFft = new(ShortSize);
    private readonly PolarSpectrum[] shorts = [new(ShortSize), new(ShortSize), new(ShortSize)];
    private readonly float[] unpredictability = [.. Enumerable.Repeat(FixedUnpredictability, PaddedLines)];
    private readonly float[] shortUnpredictability = new float[64];
    private readonly float[] spreadEnergy = new float[Partitions.Padded];
    private readonly float[] previousMasking = new float[Partitions.Padded];
    private readonly float[] earlierMasking = new float[Partitions.Padded];
    private readonly float[] partitionEnergy = new float[Partitions.Padded];
    private readonly float[] partitionThreshold = new float[Partitions.Padded];

    public override IReadOnlyList<double> BandEdgesHz => EdgesHz;

    /// <summary>Of the latest frame. An encoder turns to short blocks at 1,800.</summary>
    public double PerceptualEntropy => Enumerable.Range(0, Partitions.Count).Sum(b =>
        Partitions.Lines(b) * Math.Max(
            0, Math.Log(((double)partitionEnergy[b] + quietScale) / ((double)partitionThreshold[b] + quietScale))));

    protected static Partitions Partitions { get; } = new(Layer3Tables.PartitionEdges, Layer3Tables.Bark, up: 1.5, down: 3, cutDb: -60);

    public override void Reset()
    {
        base.Reset();
        previousMasking.AsSpan().Clear();
        earlierMasking.AsSpan().Clear();
    }

    protected override void ComputeBands(ReadOnlySpan<float> thresholds, Span<float> energy, Span<float> threshold)
    {
        ToScaleFactorBands(thresholds, threshold);
        ToScaleFactorBands(partitionEnergy, energy);
    }

    /// <summary>The masking threshold of each partition.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override ReadOnlySpan<float> ComputeThresholds(ReadOnlySpan<float> frame)
    {
        Span<float> values = partitionThreshold, previous = previousMasking, earlier = earlierMasking;
        MeasureUnpredictability(frame);
        Partitions.Spread(Current.Energy, unpredictability, partitionEnergy, spreadEnergy, chaos: values);
        ChaosToAttenuation(values);
        for (nint b = 0; b < Partitions.Padded; b += Vector<float>.Count)
        {
            // Pre-echo control: the threshold may not jump far above those of the two frames before.
            Vector<float> masking = spreadEnergy.VectorAt(b) * Norm.VectorAt(b) * values.VectorAt(b);
            Vector<float> limited = Vector.MinNative(masking, Vector.MinNative(2 * previous.VectorAt(b), 16 * earlier.VectorAt(b)));
            values.SetVector(b, Vector.MaxNative(ThresholdInQuiet.VectorAt(b) * quietScale, limited));
            earlier.SetVector(b, previous.VectorAt(b));
            previous.SetVector(b, masking);
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ChaosToAttenuation(Span<float> values)
    {
        for (nint b = 0; b < Partitions.Padded; b += Vector<float>.Count)
        {
            values.SetVector(b, Vector.MaxNative(values.VectorAt(b), new(0.01f)));
        }

        Kernels.Log(values);
        for (nint b = 0; b < Partitions.Padded; b += Vector<float>.Count)
        {
            Vector<float> tonality =
                Vector.ClampNative(new Vector<float>(-0.299f) - (0.43f * values.VectorAt(b)), default, Vector<float>.One);
            Vector<float> snrDb = (tonality * ToneMaskingNoiseDb) + ((Vector<float>.One - tonality) * NoiseMaskingToneDb);
            values.SetVector(b, Vector.MaxNative(MinimumSnrDb.VectorAt(b), snrDb) * AttenuationPerDb);
        }

        Kernels.Exp(values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ToScaleFactorBands(ReadOnlySpan<float> partitions, Span<float> bands)
    {
        for (int band = 0; band < Layer3Tables.FirstWeight.Length; band++)
        {
            int first = Layer3Tables.BandEdges[band], last = Layer3Tables.BandEdges[band + 1];
            float sum = (Layer3Tables.FirstWeight[band] * partitions[first]) + (Layer3Tables.LastWeight[band] * partitions[last]);
            for (int b = first + 1; b < last; b++)
            {
                sum += partitions[b];
            }

            bands[band] = sum;
        }
    }

    private static double[] ScaleFactorEdges()
    {
        double[] edges = new double[Layer3Tables.BandEdges.Length];
        for (int band = 1; band < edges.Length; band++)
        {
            int first = Layer3Tables.PartitionEdges[Layer3Tables.BandEdges[band]],
            end = Layer3Tables.PartitionEdges[Layer3Tables.BandEdges[band] + 1];
            edges[band] = (first - 0.5 + (Layer3Tables.LastWeight[band - 1] * (end - first))) * LineHz;
        }

        return edges;
    }

    /// <summary>The lowest lines come from the long spectra, the middle ones from three short spectra, and the rest are fixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureUnpredictability(ReadOnlySpan<float> frame)
    {
        PolarSpectrum.Unpredictability(Current, Previous, BeforePrevious, unpredictability.AsSpan(0, Kernels.Padded(FirstShortLine)));
        for (int i = 0; i < shorts.Length; i++)
        {
            shorts[i].Transform(shortFft, frame[(ShortSize + (i * ShortSize / 2))..]);
        }

        PolarSpectrum.Unpredictability(shorts[1], shorts[0], shorts[2], shortUnpredictability);
        for (int line = FirstShortLine; line < FirstFixedLine; line++)
        {
            unpredictability[line] = shortUnpredictability[(line + 2) >> 2];
        }
    }
}
