using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen.Hearing;

/// <summary>
/// The spectrum of a rectified channel up to 650 Hz, by the shortest transforms that hold the channel's lines. Above the bass,
/// rectifying puts nothing down there but the Hilbert envelope, which does not change when the lines are shifted to lie around 0 Hz.
/// </summary>
internal sealed class ChannelEnvelope
{
    /// <summary>Enough for 650 Hz, in whole vectors.</summary>
    public const int Lines = 144;

    private const int Group = 16, ShortestLog = 9, LongestLog = 13;

    /// <summary>The share of the energy that may be left out at each end.</summary>
    private const float Trimmed = 1e-4f;

    /// <summary>Past this share under 640 Hz, twice a line's frequency matters too, and the channel itself is rectified.</summary>
    private const float BassShare = 0.02f;
    private const int BassGroups = 8;

    private readonly RealFft[] ffts = [.. Enumerable.Range(ShortestLog, LongestLog - ShortestLog + 1).Select(log => new RealFft(1 << log))];
    private readonly float[] energies = new float[RoughnessModel.FrameLength / 2 / Group];
    private readonly float[] re = Half(), im = Half(), otherRe = Half(), otherIm = Half();
    private readonly float[] wave = new float[RoughnessModel.FrameLength], otherWave = new float[RoughnessModel.FrameLength];

    /// <summary>Writes the real and then the imaginary parts, and returns the mean. Both are on the same, arbitrary scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Measure(float[] linesRe, float[] linesIm, float[] magnitudes, ReadOnlySpan<float> gains, Span<float> spectrum)
    {
        int groups = gains.Length / Group, first = 0, end = groups;
        for (int group = 0; group < groups; group++)
        {
            Vector<float> sum = default;
            for (int line = group * Group; line < (group + 1) * Group; line += Vector<float>.Count)
            {
                Vector<float> magnitude = gains.VectorAt(line) * Kernels.VectorAt(magnitudes, line);
                sum += magnitude * magnitude;
            }

            energies[group] = Vector.Sum(sum);
        }

        float total = Kernels.Sum(energies.AsSpan(0, groups));
        if (!float.IsNormal(total))
        {
            spectrum.Clear();
            return 0;
        }

        for (float left = Trimmed * total; (left -= energies[first]) > 0;)
        {
            first++;
        }

        for (float left = Trimmed * total; (left -= energies[end - 1]) > 0;)
        {
            end--;
        }

        bool isBass = Kernels.Sum(energies.AsSpan(0, Math.Min(groups, BassGroups))) > BassShare * total;
        float scale = 1 / MathF.Sqrt(total);
        RealFft fft = isBass
            ? Rectify(linesRe, linesIm, gains[..(end * Group)], scale)
            : Demodulate(linesRe.AsSpan(first * Group), linesIm.AsSpan(first * Group), gains[(first * Group)..(end * Group)], scale);
        fft.Forward(wave, re, im);
        re.AsSpan(0, Lines).CopyTo(spectrum);
        im.AsSpan(0, Lines).CopyTo(spectrum[Lines..]);
        return re[0];
    }

    private static float[] Half() => new float[(RoughnessModel.FrameLength / 2) + 1];

    private RealFft Shortest(int size) => ffts[Math.Clamp(BitOperations.Log2((uint)size - 1) + 1, ShortestLog, LongestLog) - ShortestLog];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RealFft Rectify(ReadOnlySpan<float> linesRe, ReadOnlySpan<float> linesIm, ReadOnlySpan<float> gains, float scale)
    {
        // Rectifying makes harmonics, whose aliases need room.
        RealFft fft = Shortest(Math.Max(2048, 3 * gains.Length));
        Weigh(linesRe, gains, scale, re.AsSpan(0, fft.Bins));
        Weigh(linesIm, gains, scale, im.AsSpan(0, fft.Bins));
        fft.Inverse(re, im, wave);
        for (int n = 0; n < fft.Size; n += Vector<float>.Count)
        {
            Vector.Abs(new Vector<float>(wave, n)).CopyTo(wave, n);
        }

        return fft;
    }

    /// <summary>The real and imaginary parts of the analytic signal are each a real transform.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RealFft Demodulate(ReadOnlySpan<float> linesRe, ReadOnlySpan<float> linesIm, ReadOnlySpan<float> gains, float scale)
    {
        RealFft fft = Shortest(gains.Length + (2 * Lines));
        int centre = gains.Length / 2;
        for (int k = 0; k <= centre; k++)
        {
            float upper = k < centre ? scale * gains[centre + k] : 0, lower = scale * gains[centre - k];
            float upperRe = upper * linesRe[centre + k], upperIm = upper * linesIm[centre + k];
            float lowerRe = lower * linesRe[centre - k], lowerIm = lower * linesIm[centre - k];
            (re[k], im[k], otherRe[k], otherIm[k]) = (upperRe + lowerRe, upperIm - lowerIm, upperIm + lowerIm, lowerRe - upperRe);
        }

        foreach (float[] part in (ReadOnlySpan<float[]>)[re, im, otherRe, otherIm])
        {
            part.AsSpan((centre + 1)..fft.Bins).Clear();
        }

        fft.Inverse(re, im, wave);
        fft.Inverse(otherRe, otherIm, otherWave);
        for (int n = 0; n < fft.Size; n += Vector<float>.Count)
        {
            Vector<float> real = new(wave, n), imaginary = new(otherWave, n);
            Vector.SquareRoot((real * real) + (imaginary * imaginary)).CopyTo(wave, n);
        }

        return fft;
    }

    private static void Weigh(ReadOnlySpan<float> lines, ReadOnlySpan<float> gains, float scale, Span<float> weighed)
    {
        Kernels.Scale(lines[..gains.Length], scale, weighed);
        Kernels.Multiply(gains, weighed[..gains.Length]);
        weighed[gains.Length..].Clear();
    }
}
