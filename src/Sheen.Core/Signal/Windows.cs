using System.Collections.Concurrent;

namespace Sheen.Signal;

/// <summary>Analysis windows, computed once for each size.</summary>
internal static class Windows
{
    private static readonly ConcurrentDictionary<int, Lazy<AlignedFloats>> Sines = new();
    private static readonly ConcurrentDictionary<int, Lazy<AlignedFloats>> Hanns = new();

    /// <summary>sin(π (n + ½) / N). At a hop of N/2 its squares add to 1, so every sample has the same weight.</summary>
    /// <param name="size">N.</param>
    /// <param name="turned">Whether its second half comes first.</param>
    public static ReadOnlySpan<float> Sine(int size, bool turned = false) =>
        Sines.GetOrAdd(size, static size => new(() => SineAndAHalf(size))).Value.Span.Slice(turned ? size / 2 : 0, size);

    /// <summary>sin²(π n / N).</summary>
    public static ReadOnlySpan<float> Hann(int size) =>
        Hanns.GetOrAdd(size, static size => new(() => AlignedFloats.From(size, n => 0.5 - (0.5 * double.CosPi(2.0 * n / size)))))
            .Value.Span;

    private static AlignedFloats SineAndAHalf(int size)
    {
        var window = new AlignedFloats(3 * size / 2);
        Span<float> values = window.Span;
        for (int n = 0; n < size / 2; n++)
        {
            values[n] = values[size - 1 - n] = values[size + n] = (float)double.SinPi((n + 0.5) / size);
        }

        return window;
    }
}
