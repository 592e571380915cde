using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen.Clarity;

/// <summary>
/// How far the transient-and-steady part (TSS) and the residual (R) mask each other in a frame: the paper's equations 4 and 5.
/// </summary>
internal sealed class CrossMasking(ClarityModel model)
{
    /// <summary>The paper's Tmax.</summary>
    public const float UnitDb = 20;

    private const int Size = MaskingModel.MaxBands;
    private const float DbPerNeper = 4.3429448f;

    private readonly MaskingModel tssModel = MaskingModel.Create(model);
    private readonly MaskingModel residualModel = MaskingModel.Create(model);

    // TSS in the first half and R in the second. Bands that a model lacks stay at 1 over 1, which is no masking.
    private readonly float[] energy = [.. Enumerable.Repeat(1f, 2 * Size)];
    private readonly float[] masker = [.. Enumerable.Repeat(1f, 2 * Size)];
    private readonly float[] maskingDb = new float[2 * Size];

    public IReadOnlyList<double> BandEdgesHz => tssModel.BandEdgesHz;

    /// <summary>By band, how far TSS lies under R's threshold in the latest frame.</summary>
    public ReadOnlySpan<float> OfTssDb => maskingDb.AsSpan(0, BandEdgesHz.Count - 1);

    /// <summary>By band, how far R lies under TSS's threshold in the latest frame.</summary>
    public ReadOnlySpan<float> OfResidualDb => maskingDb.AsSpan(Size, BandEdgesHz.Count - 1);

    public void Reset()
    {
        tssModel.Reset();
        residualModel.Reset();
    }

    /// <summary>M_TSS and M_R of the next frame, in which no band counts for more than <paramref name="limitDb"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double OfTss, double OfResidual) Next(ReadOnlySpan<float> tss, ReadOnlySpan<float> residual, float limitDb)
    {
        tssModel.Analyze(tss, energy.AsSpan(0, Size), threshold: masker.AsSpan(Size));
        residualModel.Analyze(residual, energy.AsSpan(Size), threshold: masker.AsSpan(0, Size));
        Span<float> masking = maskingDb;
        for (nint band = 0; band < 2 * Size; band += Vector<float>.Count)
        {
            masking.SetVector(band, masker.VectorAt(band) / energy.VectorAt(band));
        }

        Kernels.Log(masking);
        return (ClampAndSum(masking[..Size], limitDb) / UnitDb, ClampAndSum(masking[Size..], limitDb) / UnitDb);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float ClampAndSum(Span<float> logRatios, float limitDb)
    {
        Vector<float> sum = default;
        for (nint band = 0; band < logRatios.Length; band += Vector<float>.Count)
        {
            Vector<float> db = Vector.ClampNative(logRatios.VectorAt(band) * DbPerNeper, default, new(limitDb));
            logRatios.SetVector(band, db);
            sum += db;
        }

        return Vector.Sum(sum);
    }
}
