using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>How an excerpt runs in time. All is counted from its onset or as a share, so silence around it does not count.</summary>
internal sealed class Course
{
    private const double Frame = 1.0 / HeardExcerpt.FramesPerSecond;

    /// <summary>Shorter times than this all sound like an instant.</summary>
    private const double InstantSeconds = 0.01;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Course(HeardExcerpt excerpt)
    {
        ReadOnlySpan<float> loudness = excerpt.Loudness;
        double peak = Math.Exp(excerpt.Traits.Peak), rate = HeardExcerpt.Rate(0.003), level = 0, highest = 0, rising = 0;
        foreach (float value in loudness)
        {
            level = SafeSample.Flush(level + (rate * (value - level)));
            highest = Math.Max(highest, level / peak);
            rising += Math.Clamp((highest - 0.05) / 0.1, 0, 1) * Math.Clamp((0.9 - highest) / 0.2, 0, 1);
        }

        AttackTime = Math.Log(InstantSeconds + (rising * Frame));
        Length = Math.Log(InstantSeconds + (Kernels.Sum(loudness) * Frame / peak));
        double[] frames = FramesBy(loudness, [0.002, 0.25, 0.5, 0.75, 0.98]);
        Onset = (int)frames[0];
        Shape = Array.ConvertAll(frames[1..^1], frame => (frame - frames[0]) / (frames[^1] - frames[0] + 2));
        Change = Math.Log(0.03 + ChangeOf(excerpt));
    }

    /// <summary>The frame in which the sound starts.</summary>
    public int Onset { get; }

    /// <summary>ln of the seconds that the loudness takes to climb from about a tenth to eight tenths of its peak.</summary>
    public double AttackTime { get; }

    /// <summary>ln of the seconds that the sound would last if it stayed at its peak.</summary>
    public double Length { get; }

    /// <summary>How far into the sound a quarter, a half and three quarters of it have passed: early if it is struck.</summary>
    public double[] Shape { get; }

    /// <summary>ln of how far the spectrum's shape strays from its mean.</summary>
    public double Change { get; }

    /// <summary>The frames by which rising shares of the values' squares have passed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] FramesBy(ReadOnlySpan<float> values, ReadOnlySpan<double> shares)
    {
        double total = Kernels.SumOfSquares(values), passed = 0;
        double[] frames = new double[shares.Length];
        for (int frame = 0, i = 0; frame < values.Length && i < shares.Length; frame++)
        {
            double square = (double)values[frame] * values[frame];
            for (; i < shares.Length && passed + square > shares[i] * total; i++)
            {
                frames[i] = frame + (((shares[i] * total) - passed) / square);
            }

            passed += square;
        }

        return frames;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double ChangeOf(HeardExcerpt excerpt)
    {
        ReadOnlySpan<float> mean = excerpt.Traits.Cores, loudness = excerpt.Loudness;
        Span<float> strays = stackalloc float[mean.Length];
        float perSone = 1 / HeardExcerpt.LoudnessOf(mean);
        for (int frame = 0; frame < loudness.Length; frame++)
        {
            ReadOnlySpan<float> cores = excerpt.CoresAt(frame);
            for (int band = 0; band < mean.Length; band += Vector<float>.Count)
            {
                Vector<float> stray = Vector.Abs(cores.VectorAt(band) - (mean.VectorAt(band) * (perSone * loudness[frame])));
                strays.SetVector(band, Kernels.VectorAt(strays, band) + (stray * loudness[frame]));
            }
        }

        return HeardExcerpt.LoudnessOf(strays) / Kernels.SumOfSquares(loudness);
    }
}
