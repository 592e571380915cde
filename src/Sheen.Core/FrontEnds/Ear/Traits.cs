using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>What can be heard in an excerpt, as a few numbers. The word scales and likeness are made of these.</summary>
internal sealed class Traits
{
    // Loudness is followed quickly and slowly. Where the first leads the second, there is an onset.
    private const double QuickSeconds = 0.003, SlowSeconds = 0.02;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Traits(HeardExcerpt excerpt)
    {
        ReadOnlySpan<float> loudness = excerpt.Loudness;
        float[] onsetCores = new float[CoreLoudness.RowLength];
        double quickRate = HeardExcerpt.Rate(QuickSeconds), slowRate = HeardExcerpt.Rate(SlowSeconds);
        double quick = excerpt.Continues ? loudness[0] : 0, slow = quick, steepest = 0, peak = 0, sum = 0, squares = 0, onsets = 0;
        for (int frame = 0; frame < loudness.Length; frame++)
        {
            quick = SafeSample.Flush(quick + (quickRate * (loudness[frame] - quick)));
            slow = SafeSample.Flush(slow + (slowRate * (quick - slow)));

            // A little of every frame counts, so that an excerpt without an onset has its usual sharpness there.
            double lead = Math.Max(0, quick - slow), onset = (lead * lead) + (1e-6 * loudness[frame] * loudness[frame]);
            Kernels.AddScaled(excerpt.CoresAt(frame), 1, Cores);
            Kernels.AddScaled(excerpt.CoresAt(frame), (float)onset, onsetCores);
            (steepest, peak) = (Math.Max(steepest, lead), Math.Max(peak, quick));
            (sum, squares, onsets) = (sum + loudness[frame], squares + (loudness[frame] * loudness[frame]), onsets + onset);
        }

        // The upper slopes depend on the level, so the means are those of a typical loud frame, which silence does not thin out.
        Kernels.Scale(Cores, (float)(squares / (sum * sum)), Cores);
        Kernels.Scale(onsetCores, (float)(1 / onsets), onsetCores);
        Span<float> pattern = stackalloc float[LoudnessPattern.Length];
        LoudnessPattern.Of(onsetCores, pattern);
        (OnsetSharpness, OnsetFullness) = (Math.Log(LoudnessPattern.Sharpness(pattern) ?? 1), FullnessOf(pattern));
        LoudnessPattern.Of(Cores, pattern);
        (Sharpness, Fullness) = (Math.Log(LoudnessPattern.Sharpness(pattern) ?? 1), FullnessOf(pattern));
        Attack = Math.Sqrt(steepest + (0.02 * peak));
        Peak = Math.Log(peak);

        Kernels.Scale(pattern, 1 / Kernels.Sum(pattern), pattern);
        (Floor, Ceiling) = (Math.Log(BarkUnder(pattern, 0.05)), BarkUnder(pattern, 0.9));
        (Bass, Shrillness) = (Kernels.Sum(pattern[..30]), Math.Pow(Kernels.Sum(pattern[130..190]), 3));
        double mean = 0, meanSquare = 0;
        for (int point = 0; point < pattern.Length; point++)
        {
            double share = pattern[point], bark = LoudnessPattern.BarkAt(point);
            (mean, meanSquare) = (mean + (share * bark), meanSquare + (share * bark * bark));
        }

        Spread = Math.Log(Math.Max(0.01, meanSquare - (mean * mean))) / 2;
    }

    /// <summary>The mean core loudness of each critical band.</summary>
    public float[] Cores { get; } = new float[CoreLoudness.RowLength];

    /// <summary>ln of the sharpness in acum.</summary>
    public double Sharpness { get; }

    /// <summary>The same, of the moments in which the loudness rises.</summary>
    public double OnsetSharpness { get; }

    /// <summary>ln of the Bark value under which 5 % of the loudness lies.</summary>
    public double Floor { get; }

    /// <summary>The Bark value under which 90 % of the loudness lies.</summary>
    public double Ceiling { get; }

    /// <summary>ln of the standard deviation of the loudness along the Bark axis.</summary>
    public double Spread { get; }

    /// <summary>ln of the width in Bark that the loudness would fill if it were even: its entropy.</summary>
    public double Fullness { get; }

    /// <summary>The same, of the moments in which the loudness rises.</summary>
    public double OnsetFullness { get; }

    /// <summary>The share of the loudness under 3 Bark, which is 300 Hz.</summary>
    public double Bass { get; }

    /// <summary>The cube of the share from 13 to 19 Bark, which is 2 to 5.3 kHz. It counts only where that band stands out.</summary>
    public double Shrillness { get; }

    /// <summary>The root of the most sone by which the loudness leaps above that of the last 20 ms.</summary>
    public double Attack { get; }

    /// <summary>ln of the largest loudness in sone.</summary>
    public double Peak { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double FullnessOf(ReadOnlySpan<float> pattern)
    {
        double total = Kernels.Sum(pattern), sum = 0;
        foreach (float value in pattern)
        {
            sum += value > 0 ? value * Math.Log(value) : 0;
        }

        return total > 0 ? Math.Log(total * LoudnessPattern.BarkPerPoint) - (sum / total) : 0;
    }

    private static double BarkUnder(ReadOnlySpan<float> shares, double share)
    {
        int point = 0;
        for (; point < shares.Length - 1 && shares[point] < share; point++)
        {
            share -= shares[point];
        }

        return (point + Math.Min(1, share / shares[point])) * LoudnessPattern.BarkPerPoint;
    }
}
