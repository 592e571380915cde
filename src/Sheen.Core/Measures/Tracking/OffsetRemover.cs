using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Sheen.Signal;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Sheen.Tracking;

/// <summary>Takes away each channel's constant offset, which nobody hears, with a high-pass at 5 Hz.</summary>
/// <remarks>A plain high-pass would ring on after a sound has stopped, and hold the gate open. So a level that stands still is the
/// offset. It would also take a third of a second to settle, so it starts as the mean of all samples so far. That bends a low
/// sound's first cycles, and is left out if the first frame is at rest.</remarks>
internal sealed class OffsetRemover(int sampleRate, int channels)
{
    private const double CornerHz = 5, AtRest = 1e-4;
    private const int Run = 256;

    private readonly double take = 1 - Math.Exp(-2 * Math.PI * CornerHz / sampleRate);

    // Longer than the flat top of any audible square wave. Digital silence need not wait as long.
    private readonly int stillFrames = sampleRate / 40, silentFrames = sampleRate / 1000;
    private readonly State[] states = new State[channels];
    private readonly float[] planar = new float[Run];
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

        (states[channel], seen) = (State.SettledAt(sum / weights), sampleRate);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(Span<float> interleaved)
    {
        if (seen == 0 && !interleaved.IsEmpty && Kernels.Peak(interleaved[..states.Length]) < AtRest)
        {
            seen = sampleRate;
        }

        for (; !interleaved.IsEmpty && (seen + 1) * take < 1; interleaved = interleaved[states.Length..])
        {
            seen++;
            for (int channel = 0; channel < states.Length; channel++)
            {
                double mean = states[channel].Offsets[0] + ((interleaved[channel] - states[channel].Offsets[0]) / seen);
                (states[channel], interleaved[channel]) = (State.SettledAt(mean), (float)(interleaved[channel] - mean));
            }
        }

        for (int frames; (frames = Math.Min(Run, interleaved.Length / channels)) > 0; interleaved = interleaved[(frames * channels)..])
        {
            for (int channel = 0; channel < channels; channel++)
            {
                Span<float> own = planar.AsSpan(0, frames);
                Kernels.ExtractChannel(interleaved, channel, channels, own);
                Follow(own, ref states[channel]);
                Kernels.InsertChannel(own, channel, channels, interleaved);
            }
        }
    }

    public void Reset()
    {
        Array.Clear(states);
        seen = 0;
    }

    /// <summary>
    /// Each offset comes from the fourth before it and the samples since, so four need not wait for each other. A single sample goes
    /// through the same sums, which is why the size of a block does not show in the result.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void Follow(Span<float> samples, ref State state)
    {
        Span<double> wide = stackalloc double[Four.Count + Run + Four.Count];
        state.Samples.CopyTo(wide);
        Kernels.Widen(samples, wide[Four.Count..]);
        Four.Zero.CopyTo(wide[(Four.Count + samples.Length)..]);
        (Four offsets, int still, double keep) = (state.Offsets, state.Still, 1 - take);
        Four last = Vector256.Create(take), second = last * keep, third = second * keep, fourth = third * keep;
        Four kept = Vector256.Create(keep * keep * keep * keep);
        for (int n = 0; n < samples.Length;)
        {
            ref double x = ref Unsafe.Add(ref MemoryMarshal.GetReference(wide), n);
            Four now = Vector256.LoadUnsafe(ref x, 4), before = Vector256.LoadUnsafe(ref x, 3);
            Four next = (kept * offsets) + ((last * before) + (second * Vector256.LoadUnsafe(ref x, 2))
                + ((third * Vector256.LoadUnsafe(ref x, 1)) + (fourth * Vector256.LoadUnsafe(ref x))));
            if (n + Four.Count <= samples.Length && still + Four.Count <= silentFrames && Unsafe.Add(ref x, 7) != Unsafe.Add(ref x, 6))
            {
                Four centred = now - next;
                Vector128.Narrow(centred.GetLower(), centred.GetUpper()).StoreUnsafe(ref samples[n]);
                (offsets, still, n) = (next, 0, n + Four.Count);
                continue;
            }

            if (n + Four.Count <= samples.Length && still == stillFrames && now == before)
            {
                samples.Slice(n, Four.Count).Clear();
                n += Four.Count;
                continue;
            }

            float sample = samples[n];
            still = sample == before[0] ? still + 1 : 0;
            (offsets, still) = still >= silentFrames && (sample == 0 || still >= stillFrames)
                ? (Vector256.Create((double)sample), stillFrames)
                : (Vector256.Create(offsets[1], offsets[2], offsets[3], next[0]), still);
            samples[n++] = (float)(sample - offsets[3]);
        }

        state = new State(Vector256.Create<double>(wide[samples.Length..]), offsets, still);
    }

    /// <summary>The last four samples and their offsets, and for how many frames the level has stood still.</summary>
    private readonly record struct State(Four Samples, Four Offsets, int Still)
    {
        public static State SettledAt(double offset) => new(Vector256.Create(offset), Vector256.Create(offset), 0);
    }
}
