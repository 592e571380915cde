using Sheen.Signal;

namespace Sheen.Tracking;

/// <summary>
/// Checks a period on the whole spectrum. A cymbal can ring at one low partial, but all that lies above it does not repeat.
/// </summary>
internal sealed class WideBandRepeat(int channels, int hopFrames, int windowFrames, int longestLag)
{
    private readonly float[][] histories = [.. Enumerable.Range(0, channels).Select(_ => new float[2 * (windowFrames + longestLag + 2)])];
    private readonly int kept = windowFrames + longestLag + 2;
    private int end = windowFrames + longestLag + 2;

    /// <summary>Takes one hop of each channel, in their order.</summary>
    public void Add(int channel, ReadOnlySpan<float> hop)
    {
        if (channel == 0 && (end += hopFrames) > 2 * kept)
        {
            foreach (float[] history in histories)
            {
                history.AsSpan(end - kept, kept - hopFrames).CopyTo(history);
            }

            end = kept;
        }

        hop.CopyTo(histories[channel].AsSpan(end - hopFrames));
    }

    /// <summary>The best correlation of the last window with its own past, within a sample of this period.</summary>
    public double At(double period)
    {
        int lag = Math.Clamp((int)Math.Round(period), 1, longestLag);
        double shorter = 0, here = 0, longer = 0, now = 0, then = 0;
        foreach (float[] history in histories)
        {
            ReadOnlySpan<float> window = history.AsSpan(end - windowFrames, windowFrames), past =
                history.AsSpan(end - windowFrames - lag - 1);
            (shorter, longer) = (shorter + Kernels.Dot(window, past[2..]), longer + Kernels.Dot(window, past));
            (here, now) = (here + Kernels.Dot(window, past[1..]), now + Kernels.Dot(window, window));
            then += Kernels.Dot(past.Slice(1, windowFrames), past[1..]);
        }

        double best = here > Math.Max(shorter, longer)
            ? here + ((longer - shorter) * (longer - shorter) / (8 * (here - shorter + (here - longer))))
            : Math.Max(shorter, longer);
        return Math.Min(1, best / Math.Sqrt(now * then));
    }

    public void Reset()
    {
        foreach (float[] history in histories)
        {
            Array.Clear(history);
        }
    }
}
