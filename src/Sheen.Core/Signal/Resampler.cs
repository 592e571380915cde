using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sheen.Signal;

/// <summary>
/// A polyphase sinc resampler without delay or state, so threads can share it. Aliases and images are 110 dB down.
/// It is flat to 95 % of the lower Nyquist frequency, and to 99.3 % when it lowers the rate: clarity depends on the bands from
/// 20 to 22 kHz, and a filter that fades out there moves the score by up to half a decibel.
/// </summary>
internal sealed class Resampler
{
    // Between this many phases, linear interpolation errs by less than the stopband.
    private const int MaxPhases = 1024;
    private static readonly TableCache<Resampler> Cache = new(capacity: 8);

    private readonly int inputStep;
    private readonly int outputStep;
    private readonly int phases;
    private readonly int taps;
    private readonly float[] table;
    private readonly SteepLowPass? antiAlias;

    private Resampler(int inputRate, int outputRate)
    {
        int divisor = (int)BigInteger.GreatestCommonDivisor(inputRate, outputRate);
        (inputStep, outputStep) = (inputRate / divisor, outputRate / divisor);
        phases = Math.Min(outputStep, MaxPhases);

        // Once a steep filter has removed what would alias, the interpolator only has to stop the images, which lie far above.
        double nyquist = Math.Min(inputRate, outputRate) / 2.0;
        antiAlias = inputRate > 1.05 * outputRate ? new(KaiserSinc.ForResampling(0.993 * nyquist, nyquist, inputRate)) : null;
        KaiserSinc interpolator = antiAlias is null
            ? KaiserSinc.ForResampling(0.95 * nyquist, nyquist, inputRate)
            : KaiserSinc.ForResampling(nyquist, inputRate - nyquist, inputRate);
        taps = interpolator.Length;
        table = new float[(phases + 1) * taps];
        for (int i = 0; i < table.Length; i++)
        {
            table[i] = (float)interpolator.At((i % taps) - Lead - ((double)(i / taps) / phases));
        }
    }

    /// <summary>How many taps come before the input sample at or just before the output's time.</summary>
    private int Lead => (taps / 2) - 1;

    public static Resampler For(int inputRate, int outputRate) => Cache.For(inputRate, outputRate, () => new(inputRate, outputRate));

    public int OutputLength(int inputLength) => (int)((((long)inputLength * outputStep) + inputStep - 1) / inputStep);

    /// <summary>Resamples a whole sound, which is taken to be zero beyond its ends. The input is overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Resample(Span<float> input, Span<float> output)
    {
        antiAlias?.Apply(input);
        int start = -Lead, remainder = 0, wholeStep = inputStep / outputStep, remainderStep = inputStep % outputStep;
        foreach (ref float sample in output)
        {
            int skipped = Math.Max(0, -start);
            ReadOnlySpan<float> window = input[(start + skipped)..Math.Min(input.Length, start + taps)];
            if (phases == outputStep)
            {
                sample = Kernels.Dot(window, table.AsSpan((remainder * taps) + skipped));
            }
            else
            {
                var (phase, excess) = Math.DivRem(remainder * phases, outputStep);
                ReadOnlySpan<float> kernel = table.AsSpan((phase * taps) + skipped);
                sample = float.Lerp(Kernels.Dot(window, kernel), Kernels.Dot(window, kernel[taps..]), (float)excess / outputStep);
            }

            remainder += remainderStep;
            start += wholeStep + (remainder >= outputStep ? 1 : 0);
            remainder -= remainder >= outputStep ? outputStep : 0;
        }
    }
}
