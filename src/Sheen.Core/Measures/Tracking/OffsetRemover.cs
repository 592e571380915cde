using System.Runtime.CompilerServices;

namespace Sheen.Tracking;

/// <summary>Takes away each channel's constant offset, which nobody hears, with a high-pass at 5 Hz.</summary>
/// <remarks>A plain high-pass would ring on after a sound has stopped, and hold the gate open. So a level that stands still is the
/// offset. It would also take a third of a second to settle, so it starts as the mean of all samples so far. That bends a low
/// sound's first cycles, and is left out if the first frame is at rest.</remarks>
internal sealed class OffsetRemover(int sampleRate, int channels)
{
    private const double CornerHz = 5, AtRest = 1e-4;

    private readonly double take = 1 - Math.Exp(-2 * Math.PI * CornerHz / sampleRate);

    // Longer than the flat top of any audible square wave. Digital silence need not wait as long.
    private readonly int stillFrames = sampleRate / 40, silentFrames = sampleRate / 1000;
    private readonly (double Offset, float Last, int Still)[] states = new (double, float, int)[channels];
    private int seen;

    /// <summary>Starts from a channel's mean under a window, for a caller that can look ahead. It then needs no time to settle.</summary>
    public void Prime(int channel, ReadOnlySpan<float> samples)
    {
        double sum = 0, weights = 0;
        for (int n = 0; n < samples.Length; n++)
        {
            double arch = (n + 1.0) * (samples.Length - n), weight = arch * arch * arch;
            (sum, weights) = (sum + (weight * samples[n]), weights + weight);
        }

        (states[channel].Offset, seen) = (sum / weights, sampleRate);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(Span<float> interleaved)
    {
        if (seen == 0 && !interleaved.IsEmpty && Signal.Kernels.Peak(interleaved[..states.Length]) < AtRest)
        {
            seen = sampleRate;
        }

        for (; !interleaved.IsEmpty && (seen + 1) * take < 1; interleaved = interleaved[states.Length..])
        {
            seen++;
            for (int channel = 0; channel < states.Length; channel++)
            {
                states[channel].Offset += (interleaved[channel] - states[channel].Offset) / seen;
                interleaved[channel] = (float)(interleaved[channel] - states[channel].Offset);
            }
        }

        Follow(interleaved);
    }

    public void Reset()
    {
        Array.Clear(states);
        seen = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(Span<float> interleaved)
    {
        (double take, double keep, int stride) = (this.take, 1 - this.take, states.Length);
        for (int channel = 0; channel < stride; channel++)
        {
            (double offset, float last, int still) = states[channel];
            for (int n = channel; n < interleaved.Length; n += stride)
            {
                float sample = interleaved[n];
                still = sample == last ? still + 1 : 0;
                if (still >= silentFrames && (sample == 0 || still >= stillFrames))
                {
                    (offset, still) = (sample, stillFrames);
                }

                interleaved[n] = (float)(sample - offset);
                (offset, last) = (double.MultiplyAddEstimate(offset, keep, take * sample), sample);
            }

            states[channel] = (offset, last, still);
        }
    }
}
