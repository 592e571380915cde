using System.Runtime.CompilerServices;

namespace Sheen.Tracking;

/// <summary>Takes away each channel's constant offset, which nobody hears, with a high-pass at 5 Hz.</summary>
/// <remarks>A plain high-pass would ring on after a sound has stopped, and hold the gate open. So a level that stands still is the
/// offset.</remarks>
internal sealed class OffsetRemover(int sampleRate, int channels)
{
    private const double CornerHz = 5;

    private readonly double take = 1 - Math.Exp(-2 * Math.PI * CornerHz / sampleRate);

    // Longer than the flat top of any audible square wave. Digital silence need not wait as long.
    private readonly int stillFrames = sampleRate / 40, silentFrames = sampleRate / 1000;
    private readonly (double Offset, float Last, int Still)[] states = new (double, float, int)[channels];

    /// <summary>Starts from a channel's mean under a window, for a caller that can look ahead. It then needs no time to settle.</summary>
    public void Prime(int channel, ReadOnlySpan<float> samples)
    {
        double sum = 0, weights = 0;
        for (int n = 0; n < samples.Length; n++)
        {
            double arch = (n + 1.0) * (samples.Length - n), weight = arch * arch * arch;
            (sum, weights) = (sum + (weight * samples[n]), weights + weight);
        }

        states[channel].Offset = sum / weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(Span<float> interleaved)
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

    public void Reset() => Array.Clear(states);
}
