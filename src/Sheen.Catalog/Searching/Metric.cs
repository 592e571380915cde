using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sheen.Catalog;

/// <summary>A distance in timbre: Euclidean, between the bytes that a measure gives.</summary>
internal sealed record Metric(Measure Measure, float StepsPerUnit)
{
    /// <summary>The best first. The last is one that every catalogue has.</summary>
    public static Metric[] All { get; } =
    [
        new(LikenessMeasure.Declaration, LikenessMeasure.StepsPerUnitDistance),
        new(FingerprintMeasure.Declaration, Fingerprint.StepsPerUnitDistance),
    ];

    public ByteColumn Column => Measure.Bytes!;

    /// <summary>The best that the reference and all sounds have, since one ranking cannot mix two.</summary>
    public static Metric For(MeasureVersions reference, Coverage coverage) =>
        Array.Find(All, metric => reference.IsCurrent(metric.Measure) && coverage.IsWhole(metric.Measure)) ?? All[^1];

    /// <summary>The sum of squared differences over the length of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint SquaredSteps(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b)
    {
        Vector128<uint> sums = Vector128<uint>.Zero;
        int i = 0;
        for (; i + Vector128<byte>.Count <= a.Length; i += Vector128<byte>.Count)
        {
            Vector128<byte> x = Vector128.Create(a[i..]), y = Vector128.Create(b[i..]);
            var (low, high) = Vector128.Widen(Vector128.Max(x, y) - Vector128.Min(x, y));
            Vector128<uint> lowSquares = (low * low).AsUInt32(), highSquares = (high * high).AsUInt32(), mask = Vector128.Create(0xFFFFu);
            sums += (lowSquares & mask) + (lowSquares >>> 16) + (highSquares & mask) + (highSquares >>> 16);
        }

        uint sum = Vector128.Sum(sums);
        for (; i < a.Length; i++)
        {
            sum += (uint)((a[i] - b[i]) * (a[i] - b[i]));
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Distance(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b) => MathF.Sqrt(SquaredSteps(a, b)) / StepsPerUnit;
}
