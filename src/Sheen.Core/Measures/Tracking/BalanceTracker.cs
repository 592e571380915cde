using System.Runtime.CompilerServices;
using Sheen.Signal;
using Sheen.Tracking;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace Sheen;

/// <summary>
/// Sanfilippo's self-regulating crossover: it moves until the bands below and above it have equal RMS.
/// Its frequency is near the median of the power spectrum. A sine reads its own frequency, and white noise a quarter of the sample rate.
/// </summary>
public sealed class BalanceTracker : Tracker
{
    private const double LowestHz = 20, StartHz = 1000;

    /// <summary>The loop gain: octaves moved in one response time at full imbalance. More than this rings.</summary>
    private const double OctavesPerResponse = 0.4;

    /// <summary>Until a sound is this many response times old, the response is quickened in proportion.</summary>
    private const double RunIn = 8;

    private readonly StateVariableFilter[] filters;
    private readonly (Pair Input, Pair Low, Pair High)[] sums;
    private readonly int stepFrames;
    private readonly double responseSteps;
    private readonly double highestHz;
    private StateVariableFilter.Tuning tuning;
    private Gate gate;
    private Powers mean;
    private double frequency, glide, loudest, ageSteps;
    private int position;

    /// <summary>Creates a tracker.</summary>
    /// <param name="sampleRate">In Hz, from 4,000 to 768,000.</param>
    /// <param name="channels">From 1 to 64.</param>
    /// <param name="options">The response time, which sets both the RMS window and the loop gain, and the gate apply.</param>
    public BalanceTracker(int sampleRate, int channels = 1, TrackerOptions? options = null)
        : base(sampleRate, channels, options)
    {
        options ??= TrackerOptions.Default;
        filters = new StateVariableFilter[ChannelPair.Count(channels)];
        sums = new (Pair, Pair, Pair)[filters.Length];
        stepFrames = sampleRate / 2000;
        responseSteps = options.ResponseTime.TotalSeconds * sampleRate / stepFrames;
        highestHz = 0.45 * sampleRate;
        gate = new Gate(options, sampleRate);
        LatencyFrames = (int)(2.9 * options.ResponseTime.TotalSeconds * sampleRate);
        Reset();
    }

    /// <inheritdoc/>
    public override int LatencyFrames { get; }

    /// <summary>The crossover's frequency in Hz, from 20 to 0.45 times the sample rate, or null under the gate.</summary>
    public double? BalanceHz => gate.IsOpen ? frequency : null;

    /// <summary>Takes in the next frames, and gives the frequency after each as a control signal.</summary>
    /// <param name="samples">Any number of interleaved frames, with a full scale of 1.</param>
    /// <param name="frequency">Receives one value a frame, in Hz. Under the gate it holds the last value, which is 1,000 at first.</param>
    /// <exception cref="ArgumentException">The samples are not whole frames, or the destination is too short.</exception>
    public void Process(ReadOnlySpan<float> samples, Span<float> frequency) => ProcessWithCurve(samples, frequency);

    /// <inheritdoc/>
    public override void Reset()
    {
        Array.Clear(filters);
        Array.Clear(sums);
        gate.Reset();
        Offset?.Reset();
        (mean, frequency, glide, loudest, ageSteps, position) = (default, StartHz, 0, 0, 0, 0);
        tuning = new(StateVariableFilter.Tuning.Warp(StartHz, SampleRate));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private protected override void Track(ReadOnlySpan<float> samples, Span<float> curve)
    {
        for (int done = 0, total = samples.Length / Channels; done < total;)
        {
            int frames = Math.Min(total - done, stepFrames - position);
            Split(samples.Slice(done * Channels, frames * Channels));
            for (int n = 0; n < frames && !curve.IsEmpty; n++)
            {
                curve[done + n] = (float)(frequency - (glide * (stepFrames - 1 - position - n)));
            }

            done += frames;
            position += frames;
            if (position == stepFrames)
            {
                position = 0;
                Regulate();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(ReadOnlySpan<float> samples)
    {
        StateVariableFilter.Tuning tuning = this.tuning;
        for (int index = 0, stride = Channels; index < filters.Length; index++)
        {
            (ChannelPair pair, StateVariableFilter filter) = (new ChannelPair(index, stride), filters[index]);
            (Pair inputSum, Pair lowSum, Pair highSum) = sums[index];
            for (int n = 0; n < samples.Length; n += stride)
            {
                Pair input = pair.Read(samples, n);
                (Pair low, _, Pair high) = filter.Step(input, tuning);
                (inputSum, lowSum, highSum) = (inputSum + (input * input), lowSum + (low * low), highSum + (high * high));
            }

            (filters[index], sums[index]) = (filter, (inputSum, lowSum, highSum));
        }
    }

    /// <summary>
    /// Moves the crossover. Twice a millisecond is ample for a loop this slow, and spares most of the roots and tangents.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Regulate()
    {
        Powers step = default;
        for (int index = 0; index < filters.Length; index++)
        {
            (ChannelPair pair, (Pair input, Pair low, Pair high)) = (new ChannelPair(index, Channels), sums[index]);
            step = new(step.Input + pair.Sum(input), step.Low + pair.Sum(low), step.High + pair.Sum(high));
            sums[index] = default;
            filters[index].FlushTail();
        }

        // At its usual pace the crossover would still be on its way from the start when a drum hit was over.
        // So it runs in faster for the first sound, and again for one that is far louder than all before.
        double response = Math.Clamp(ageSteps / RunIn, 1, responseSteps), take = 1 / (response + 0.5);
        mean = new(Follow(mean.Input, step.Input), Follow(mean.Low, step.Low), Follow(mean.High, step.High));
        glide = 0;
        if (!gate.Step(step.Input / stepFrames, mean.Input, stepFrames))
        {
            return;
        }

        ageSteps = 1 + (mean.Input > loudest ? ageSteps * Math.Sqrt(loudest / mean.Input) : ageSteps);
        loudest = Math.Max(loudest, mean.Input);

        double imbalance = Math.Clamp((Math.Sqrt(mean.High) - Math.Sqrt(mean.Low)) / Math.Sqrt(mean.Input), -1, 1);
        double moved = Math.Clamp(frequency * Math.Exp(imbalance * Math.Log(2) * OctavesPerResponse / response), LowestHz, highestHz);
        (glide, frequency) = ((moved - frequency) / stepFrames, moved);
        tuning = new(StateVariableFilter.Tuning.Warp(frequency, SampleRate));

        double Follow(double power, double sum) => power + (take * ((sum / stepFrames) + 1e-40 - power));
    }

    private readonly record struct Powers(double Input, double Low, double High);
}
