using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sheen.Signal;

/// <summary>Two neighbouring channels as the lanes of one vector. A last channel without a neighbour fills both lanes.</summary>
internal readonly struct ChannelPair
{
    private readonly int first, second;

    /// <param name="pair">Which pair, from 0.</param>
    /// <param name="channels">How many channels there are.</param>
    public ChannelPair(int pair, int channels) => (first, second) = (2 * pair, Math.Min((2 * pair) + 1, channels - 1));

    public static int Count(int channels) => (channels + 1) / 2;

    /// <summary>Takes the samples of the frame whose first channel lies at an index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<double> Read(ReadOnlySpan<float> samples, int index) =>
        Vector128.WidenLower(Vector128.CreateScalarUnsafe(samples[first + index]).WithElement(1, samples[second + index]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Vector128<double> values, Span<float> samples, int index)
    {
        Vector128<float> narrow = Vector128.Narrow(values, values);
        (samples[first + index], samples[second + index]) = (narrow[0], narrow[1]);
    }

    /// <summary>Adds the lanes, counting a lone channel once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum(Vector128<double> values) => first == second ? values[0] : values[0] + values[1];
}
