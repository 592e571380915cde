using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// Counts clipped samples: those on a ceiling that has flattened the wave. The ceiling may lie under full scale, as when a clipped mix
/// was turned down, so each block is searched at its own highest and lowest value.
/// </summary>
internal sealed class Clipping(AudioFormat format) : IFrontEnd<Clipping>
{
    private const int ShortestFlat = 3;
    private const float Step16 = 1f / 32_768;
    private const float FullScale = 1 - (3 * Step16);

    // Rounding flattens a smooth crest too, but the wave then leaves it by a few steps at most.
    private const float CornerSteps = 12;

    // For each channel and sign, the last ceiling that flattened the wave. A peak that only touches it was cut as well.
    private readonly float[] known = new float[2 * format.Channels];

    /// <summary>In all channels of the latest block.</summary>
    public int InBlock { get; private set; }

    public long Total { get; private set; }

    public static Clipping Start(Pass pass) => new(pass.Format);

    public void Add(AudioBlock block)
    {
        InBlock = 0;
        for (int channel = 0; channel < format.Channels; channel++)
        {
            InBlock += Count(block.Channel(channel), known.AsSpan(2 * channel, 2));
        }

        Total += InBlock;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Count(ReadOnlySpan<float> samples, Span<float> known)
    {
        Vector<float> highs = default, lows = default;
        int whole = samples.Length - (samples.Length % Vector<float>.Count);
        for (int n = 0; n < whole; n += Vector<float>.Count)
        {
            (highs, lows) = (Vector.MaxNative(highs, samples.VectorAt(n)), Vector.MinNative(lows, samples.VectorAt(n)));
        }

        float highest = 0, lowest = 0;
        for (int lane = 0; lane < Vector<float>.Count; lane++)
        {
            float left = whole + lane < samples.Length ? samples[whole + lane] : 0;
            (highest, lowest) = (Math.Max(highest, Math.Max(highs[lane], left)), Math.Min(lowest, Math.Min(lows[lane], left)));
        }

        return (highest > 0 ? OnCeiling(samples, 1, highest, ref known[0]) : 0)
            + (lowest < 0 ? OnCeiling(samples, -1, -lowest, ref known[1]) : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int OnCeiling(ReadOnlySpan<float> samples, float sign, float ceiling, ref float known)
    {
        bool atFullScale = ceiling is >= FullScale and <= 1;
        float step = Math.Max(1, ceiling) * Step16;
        float from = ceiling - (2 * step);
        int count = 0, flats = 0, longest = 0;
        for (int start = NextReaching(samples, 0, sign, from), end; start < samples.Length;
            start = NextReaching(samples, end, sign, from))
        {
            for (end = start + 1; end < samples.Length && sign * samples[end] >= from;)
            {
                end++;
            }

            count += end - start;
            if (end - start >= ShortestFlat && HasCorners(samples, start, end, step))
            {
                (flats, longest) = (flats + 1, Math.Max(longest, end - start));
            }
        }

        // One short flat under full scale can be chance.
        known = flats >= (atFullScale || longest >= 2 * ShortestFlat ? 1 : 2) ? ceiling : known;
        return known == ceiling ? count : 0;
    }

    /// <summary>The index of the next sample that, times the sign, is at least this level, or the length if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NextReaching(ReadOnlySpan<float> samples, int index, float sign, float level)
    {
        while (index <= samples.Length - Vector<float>.Count && Vector.LessThanAll(samples.VectorAt(index) * sign, new(level)))
        {
            index += Vector<float>.Count;
        }

        while (index < samples.Length && sign * samples[index] < level)
        {
            index++;
        }

        return index;
    }

    private static bool HasCorners(ReadOnlySpan<float> samples, int start, int end, float step)
    {
        if (start < 2 || end > samples.Length - 2)
        {
            return false;
        }

        float before = samples[start - 2], top = samples[start], after = samples[end + 1];
        bool isEightBit = float.IsInteger(128 * before) && float.IsInteger(128 * top) && float.IsInteger(128 * after);
        return Math.Min(Math.Abs(top - before), Math.Abs(top - after)) > 2 * CornerSteps * (isEightBit ? 1f / 256 : step);
    }
}
