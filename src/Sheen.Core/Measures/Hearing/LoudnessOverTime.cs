using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen.Hearing;

/// <summary>ISO 532-1's method for time-varying sounds: from the third-octave powers of each half millisecond to sone.</summary>
internal sealed class LoudnessOverTime(Calibration calibration)
{
    /// <summary>The standard keeps one value each 2 ms.</summary>
    private const int StepsPerValue = 4;
    private const int Substeps = 24;

    private readonly float gain = calibration.PowerGain;
    private readonly bool diffuse = calibration.Field == SoundField.Diffuse;
    private readonly PostMasking masking = new(ThirdOctaveBank.StepsPerSecond, Substeps);
    private readonly float[] cores = new float[CoreLoudness.RowLength], pattern = new float[LoudnessPattern.Length];
    private readonly float[] waiting = new float[CoreLoudness.RowLength];
    private LowPass quick = new(0.0035), slow = new(0.07);
    private double lastTotal;
    private int steps;

    public double Sone { get; private set; }

    /// <summary>The specific loudness.</summary>
    public ReadOnlySpan<float> Pattern => pattern;

    /// <summary>Whether a band lies past the standard's range.</summary>
    public bool IsTooLoud { get; private set; }

    /// <summary>Takes a row of <see cref="ThirdOctaveBank"/>. True when the properties have a new value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Step(ReadOnlySpan<float> powers)
    {
        steps = (steps + 1) % StepsPerValue;

        // The bank is a step ahead of the standard's, so each row waits for one. A row far past the range is heard at +300 dB,
        // which keeps the states finite.
        waiting.CopyTo(cores, 0);
        CoreLoudness.Of(powers, Math.Min(gain, 1e30f / Kernels.Peak(powers[..ThirdOctaveBank.RowLength])), diffuse, waiting);
        masking.Step(cores);
        double total = LoudnessPattern.Of(cores, steps == 0 ? pattern : default);
        double sone = (0.47 * quick.Step(lastTotal, total)) + (0.53 * slow.Step(lastTotal, total));
        lastTotal = total;
        if (steps == 0)
        {
            (Sone, IsTooLoud) = (sone < 1e-6 ? 0 : sone, !CoreLoudness.Covers(powers, gain));
        }

        return steps == 0;
    }

    public void Reset()
    {
        masking.Reset();
        Array.Clear(pattern);
        Array.Clear(waiting);
        Array.Clear(cores);
        (quick.Value, slow.Value, lastTotal, steps, Sone, IsTooLoud) = (0, 0, 0, 0, 0, false);
    }

    /// <summary>One pole at 48 kHz over a straight line between two inputs, with its substeps summed beforehand.</summary>
    private struct LowPass
    {
        private readonly double keep = 1, fromFirst, fromLast;

        public LowPass(double seconds)
        {
            double pole = Math.Exp(-1 / (seconds * ThirdOctaveBank.StepsPerSecond * Substeps));
            for (int n = 1; n <= Substeps; n++)
            {
                double share = (double)n / Substeps;
                (keep, fromFirst, fromLast) = (keep * pole, double.Lerp(1 - share, fromFirst, pole), double.Lerp(share, fromLast, pole));
            }
        }

        public double Value { get; set; }

        public double Step(double first, double last) => Value = SafeSample.Flush((keep * Value) + (fromFirst * first) + (fromLast * last));
    }
}
