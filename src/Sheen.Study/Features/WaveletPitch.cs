using System.Numerics.Tensors;

namespace Sheen.Study;

/// <summary>
/// The pitch tracker behind SAFE's features: the method of Larson and Maddox (2005), with Schmitt's smoothing from frame to frame.
/// It halves the rate until the commonest distance between the wave's large extremes is the same at two rates in a row.
/// </summary>
internal sealed class WaveletPitch
{
    private const int Levels = 6, HighestHz = 3000, MostTrust = 5, TrustToMendOctaves = 3;
    private const double LargeShare = 0.75, SamePitch = 0.2;

    private double held;
    private int trust;

    /// <summary>The next frame's pitch in Hz, or 0 for none. A pitch that is trusted outlasts a few frames that disagree.</summary>
    public double Next(ReadOnlySpan<float> frame)
    {
        double hz = Estimate(frame);
        if (IsNearHeld(hz))
        {
            (held, trust) = (hz, Math.Min(MostTrust, trust + 1));
        }
        else if (trust >= TrustToMendOctaves && (IsNearHeld(2 * hz) || IsNearHeld(hz / 2)))
        {
            held = IsNearHeld(2 * hz) ? 2 * hz : hz / 2;
        }
        else
        {
            (held, trust) = trust > 0 ? (held, trust - 1) : (hz, hz > 0 ? 1 : 0);
        }

        return trust > 0 ? held : 0;
    }

    private static double Estimate(ReadOnlySpan<float> frame)
    {
        double[] wave = new double[frame.Length];
        TensorPrimitives.ConvertChecked<float, double>(frame, wave);
        double offset = wave.Average(), large = LargeShare * Math.Max(Math.Max(0, wave.Max()) - offset, offset - Math.Min(0, wave.Min()));
        double finer = double.NaN;
        for (int level = 0; level < Levels; level++)
        {
            int slack = SafeFeatures.SampleRate / (HighestHz << level);
            List<int> crests = Extremes(wave, offset, 1, large, slack), troughs = Extremes(wave, offset, -1, large, slack);
            if (crests.Count + troughs.Count == 0)
            {
                break;
            }

            double period = CommonestDistance([crests, troughs], wave.Length, slack);
            if (Math.Abs((2 * period) - finer) <= 2 * slack)
            {
                return SafeFeatures.SampleRate / (finer * (1 << (level - 1)));
            }

            double[] full = wave;
            (finer, wave) = (period, [.. Enumerable.Range(0, full.Length / 2).Select(n => (full[2 * n] + full[(2 * n) + 1]) / 2)]);
        }

        return 0;
    }

    /// <summary>The sample after the first large turn that follows each crossing of zero: upwards for a sign of 1.</summary>
    private static List<int> Extremes(double[] wave, double offset, int sign, double large, int slack)
    {
        List<int> found = [];
        bool hasCrossed = false;
        double lastRise = 0;
        for (int n = 2; n < wave.Length; n++)
        {
            double before = sign * (wave[n - 1] - offset), now = sign * (wave[n] - offset);
            hasCrossed |= before <= 0 && now > 0;
            if (hasCrossed && lastRise > 0 && now <= before && Math.Abs(now) >= large && (found.Count == 0 || n > found[^1] + slack))
            {
                found.Add(n);
                hasCrossed = false;
            }

            lastRise = now - before;
        }

        return found;
    }

    /// <summary>The mean of the densest cluster of distances from each extreme to the next two. NaN if there are none.</summary>
    private static double CommonestDistance(List<int>[] series, int length, int slack)
    {
        int[] votes = new int[length];
        foreach (List<int> places in series)
        {
            foreach (var (first, later) in places.Zip(places.Skip(1)).Concat(places.Zip(places.Skip(2))))
            {
                votes[later - first]++;
            }
        }

        (int best, int most) = (0, -1);
        for (int distance = 0; distance < length; distance++)
        {
            int near = TensorPrimitives.Sum<int>(votes.AsSpan(Around(distance)));
            (best, most) = near > most || (near == most && distance == 2 * best) ? (distance, near) : (best, most);
        }

        Range cluster = Around(best);
        return votes[cluster].Select((count, i) => (double)count * (cluster.Start.Value + i)).Sum() / most;

        Range Around(int distance) => Math.Max(0, distance - slack)..Math.Min(length, distance + slack + 1);
    }

    /// <summary>Quirk: the difference is cut to whole hertz.</summary>
    private bool IsNearHeld(double hz) => held > 0 && hz > 0 && Math.Truncate(Math.Abs(held - hz)) / hz < SamePitch;
}
