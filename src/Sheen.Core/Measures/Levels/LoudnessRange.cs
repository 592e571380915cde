using System.Runtime.InteropServices;

namespace Sheen;

/// <summary>
/// Loudness range after EBU Tech 3342: the spread from the 10th to the 95th percentile of the gated loudness of 3 s windows.
/// </summary>
internal sealed class LoudnessRange
{
    private const int StepsPerWindow = 30;
    private const double RelativeGateLu = -20;

    // Windows within 0.01 LU of each other share a class, so that memory does not grow with length.
    private const double ClassesPerLu = 100;

    private readonly double[] steps = new double[StepsPerWindow];
    private readonly Dictionary<int, long> classes = [];
    private long stepCount;
    private long windows;
    private double summedPower;

    public bool HasWindow => stepCount >= StepsPerWindow;

    /// <summary>In LU, or null if no window passes the gate.</summary>
    public double? Lu
    {
        get
        {
            if (windows == 0)
            {
                return null;
            }

            double gate = (ToLufs(summedPower / windows) + RelativeGateLu) * ClassesPerLu;
            KeyValuePair<int, long>[] kept = [.. classes.Where(entry => entry.Key >= gate).OrderBy(entry => entry.Key)];
            return (Percentile(kept, 0.95) - Percentile(kept, 0.10)) / ClassesPerLu;
        }
    }

    /// <summary>Takes the K-weighted power of the next 100 ms, summed over the weighted channels.</summary>
    public void AddStep(double power)
    {
        steps[stepCount++ % StepsPerWindow] = power;
        if (HasWindow && steps.Average() is var mean && ToLufs(mean) is > IntegratedLoudness.AbsoluteGateLufs and var lufs)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(classes, (int)Math.Round(lufs * ClassesPerLu), out _)++;
            (windows, summedPower) = (windows + 1, summedPower + mean);
        }
    }

    private static double ToLufs(double power) => -0.691 + (10 * Math.Log10(power));

    private static int Percentile(KeyValuePair<int, long>[] sorted, double share)
    {
        long rank = (long)Math.Round((sorted.Sum(entry => entry.Value) - 1) * share);
        return sorted.First(entry => (rank -= entry.Value) < 0).Key;
    }
}
