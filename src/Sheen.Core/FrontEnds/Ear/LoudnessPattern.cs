using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>Specific loudness in sone/Bark at 0.1, 0.2 … 24 Bark: the core loudness with the slopes by which it masks upwards.</summary>
internal static class LoudnessPattern
{
    public const int Length = 240;
    public const double BarkPerPoint = 0.1;

    private static readonly float[] SharpnessWeights = MakeSharpnessWeights();

    /// <summary>Returns the loudness in sone, which is the area under the pattern, and writes the pattern unless it is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Of(ReadOnlySpan<float> cores, Span<float> pattern)
    {
        double[][] slopes = EarTables.Slopes;
        double area = 0, bark = 0, value = 0;
        for (int band = 0, point = 0; band <= CoreLoudness.Bands; band++)
        {
            double core = band < CoreLoudness.Bands ? cores[band] : 0, edge = EarTables.UpperBark[band];
            for (int row = 0; bark < edge;)
            {
                double slope = 0, end = edge, last = core;
                if (value > core)
                {
                    while (slopes[row][0] >= value)
                    {
                        row++;
                    }

                    slope = slopes[row][Math.Min(band, 8)];
                    last = Math.Max(core, slopes[row][0]);
                    end = bark + ((value - last) / slope);
                    (end, last) = end > edge ? (edge, value - (slope * (edge - bark))) : (end, last);
                }
                else
                {
                    value = core;
                }

                for (int stop = Math.Min(pattern.Length, (int)((end / BarkPerPoint) + 1e-3)); point < stop; point++)
                {
                    pattern[point] = (float)Math.Max(0, value - (slope * (BarkAt(point) - bark)));
                }

                area += (end - bark) * (value + last) / 2;
                (bark, value) = (end, last);
            }
        }

        return area;
    }

    public static double BarkAt(int point) => (point + 1) * BarkPerPoint;

    /// <summary>DIN 45692: 0.11 · Σ N'(z) g(z) z / Σ N'(z), in acum. Null where nothing is heard.</summary>
    public static double? Sharpness(ReadOnlySpan<float> pattern)
    {
        float total = Kernels.Sum(pattern);
        return total > 0 ? Kernels.Dot(pattern, SharpnessWeights) / total : null;
    }

    private static float[] MakeSharpnessWeights()
    {
        float[] weights = new float[Length];
        for (int point = 0; point < Length; point++)
        {
            double bark = BarkAt(point);
            weights[point] = (float)(0.11 * bark * (bark <= 15.8 ? 1 : (0.15 * Math.Exp(0.42 * (bark - 15.8))) + 0.85));
        }

        return weights;
    }
}
