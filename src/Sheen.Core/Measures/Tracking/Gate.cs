using System.Runtime.CompilerServices;

namespace Sheen.Tracking;

/// <summary>Says whether there is enough signal to measure.</summary>
internal struct Gate(TrackerOptions options, int sampleRate)
{
    private readonly double threshold = options.GatePower;

    // Half a period of 20 Hz. A slow envelope takes long to fall, so this long with no sample over the threshold also closes the gate.
    private readonly int longestPause = sampleRate / 40;
    private int pause;

    public bool IsOpen { get; private set; }

    /// <summary>Takes the mean power of the next frames and the envelope's power after them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Step(double power, double envelope, int frames = 1)
    {
        if (power >= threshold)
        {
            pause = 0;
            return IsOpen = envelope >= threshold;
        }

        pause = Math.Min(pause + frames, longestPause);
        return IsOpen = envelope >= threshold && pause < longestPause;
    }

    public void Reset() => (pause, IsOpen) = (0, false);
}
