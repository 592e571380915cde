using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sheen.Clarity;

/// <summary>Layer II's 32 equally wide sub-bands. Each covers 17 lines, so neighbours share one.</summary>
internal static class LinearBands
{
    private const int Count = 32;
    private const int Lines = 17;

    // Below this band a sub-band is wider than a critical band, so its weakest threshold counts for all of it.
    private const int FirstNarrowBand = 13;

    public static IReadOnlyList<double> EdgesHz { get; } =
        [.. Enumerable.Range(0, Count + 1).Select(band => 16 * band * MaskingModel.LineHz)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FromLines(
        ReadOnlySpan<float> lineEnergy, ReadOnlySpan<float> lineThreshold, Span<float> energy, Span<float> threshold)
    {
        for (int band = 0; band < Count; band++)
        {
            ReadOnlySpan<float> thresholds = lineThreshold.Slice(16 * band, Lines);
            energy[band] = Sum(lineEnergy.Slice(16 * band, Lines));
            threshold[band] = band < FirstNarrowBand ? Lines * Minimum(thresholds) : Sum(thresholds);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Sum(ReadOnlySpan<float> lines) =>
        Vector128.Sum(Four(lines, 0) + Four(lines, 4) + (Four(lines, 8) + Four(lines, 12))) + lines[16];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Minimum(ReadOnlySpan<float> lines)
    {
        Vector128<float> least = Vector128.MinNative(
            Vector128.MinNative(Four(lines, 0), Four(lines, 4)), Vector128.MinNative(Four(lines, 8), Four(lines, 12)));
        least = Vector128.MinNative(least, Four(lines, 13));
        least = Vector128.MinNative(least, Vector128.Shuffle(least, Vector128.Create(2, 3, 0, 1)));
        return Vector128.MinNative(least, Vector128.Shuffle(least, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Four(ReadOnlySpan<float> lines, int first) => Vector128.Create(lines[first..]);
}
