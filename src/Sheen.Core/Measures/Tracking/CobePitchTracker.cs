using System.Runtime.CompilerServices;
using Sheen.Signal;
using Sheen.Tracking;

namespace Sheen;

/// <summary>
/// Multipass CoBE (Presti and Mauro, 2013): the signal is low-passed at its own equivalent frequency and read again, until little but the
/// fundamental is left. It gives two rough pitches, sample by sample. <see cref="PitchTracker"/> is far more accurate.
/// </summary>
public sealed class CobePitchTracker : Tracker
{
    /// <summary>Keeps the filters from closing altogether on a constant signal.</summary>
    private const double LowestCutoffHz = 5;

    private readonly CobeStage[] stages;
    private readonly double[] previous;
    private readonly double[] filterStates;
    private readonly double[] frame;
    private readonly double lowestSine;
    private readonly ZeroCrossings crossings;
    private Gate gate;

    /// <summary>Creates a tracker.</summary>
    /// <param name="sampleRate">In Hz, from 4,000 to 768,000.</param>
    /// <param name="channels">From 1 to 64.</param>
    /// <param name="options">The passes, the response time, the envelope and the gate apply.</param>
    public CobePitchTracker(int sampleRate, int channels = 1, TrackerOptions? options = null)
        : base(sampleRate, channels, options)
    {
        options ??= TrackerOptions.Default;
        stages = new CobeStage[options.Passes];
        Array.Fill(stages, new CobeStage(options, sampleRate));
        previous = new double[options.Passes * channels];
        filterStates = new double[options.Passes * channels];
        frame = new double[channels];
        lowestSine = Math.Sin(Math.PI * LowestCutoffHz / sampleRate);
        crossings = new ZeroCrossings(sampleRate, channels, options);
        gate = new Gate(options, sampleRate);

        // Each filter that moves holds the next reading back a little; the share is measured.
        LatencyFrames = (int)((Math.Log(2) + (0.18 * (options.Passes - 1))) * options.ResponseTime.TotalSeconds * sampleRate);
    }

    /// <inheritdoc/>
    public override int LatencyFrames { get; }

    /// <summary>The equivalent frequency of the last pass, in Hz, or null under the gate.</summary>
    public double? CobePitchHz => gate.IsOpen ? CobeStage.ToEbfHz(stages[^1].Cobe, SampleRate) : null;

    /// <summary>
    /// How often the signal that the last pass read rises through zero, in Hz. Null under the gate, and when it has not for 50 ms.
    /// </summary>
    public double? ZcrPitchHz => gate.IsOpen ? crossings.Frequency : null;

    /// <summary>Takes in the next frames, and gives <see cref="CobePitchHz"/> after each as a control signal.</summary>
    /// <param name="samples">Any number of interleaved frames, with a full scale of 1.</param>
    /// <param name="frequency">Receives one value a frame, in Hz. Under the gate it holds the last value, which is 0 at first.</param>
    /// <exception cref="ArgumentException">The samples are not whole frames, or the destination is too short.</exception>
    public void Process(ReadOnlySpan<float> samples, Span<float> frequency) => ProcessWithCurve(samples, frequency);

    /// <inheritdoc/>
    public override void Reset()
    {
        foreach (ref CobeStage stage in stages.AsSpan())
        {
            stage.Reset();
        }

        Array.Clear(previous);
        Array.Clear(filterStates);
        crossings.Reset();
        gate.Reset();
        Offset?.Reset();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private protected override void Track(ReadOnlySpan<float> samples, Span<float> curve)
    {
        for (int n = 0; n < samples.Length / Channels; n++)
        {
            for (int channel = 0; channel < frame.Length; channel++)
            {
                frame[channel] = samples[(n * frame.Length) + channel];
            }

            for (int pass = 0; pass < stages.Length; pass++)
            {
                ReadPass(pass);
            }

            crossings.Step(frame);
            if (!curve.IsEmpty)
            {
                curve[n] = (float)CobeStage.ToEbfHz(stages[^1].Cobe, SampleRate);
            }
        }
    }

    /// <summary>Reads the frame, and leaves in its place what the next pass will read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadPass(int pass)
    {
        ref CobeStage stage = ref stages[pass];

        // Half the reading is sin(π · EBF / rate), which tunes a trapezoidal one-pole filter with no trigonometry.
        // Taking it from before this frame lets the processor work on all passes at once.
        double sine = double.MaxNative(stage.Cobe / 2, lowestSine);
        double gain = sine / (sine + Math.Sqrt(1 - (sine * sine)));
        double power = 0, stepPower = 0;
        for (int channel = 0, slot = pass * frame.Length; channel < frame.Length; channel++, slot++)
        {
            double step = frame[channel] - previous[slot];
            (power, stepPower) = (power + (frame[channel] * frame[channel]), stepPower + (step * step));
            previous[slot] = frame[channel];
            if (pass < stages.Length - 1)
            {
                double rise = gain * (frame[channel] - filterStates[slot]);
                frame[channel] = filterStates[slot] + rise;
                filterStates[slot] = SafeSample.Flush(frame[channel] + rise);
            }
        }

        if (pass == 0 ? gate.Step(power, stage.InputPower) : gate.IsOpen)
        {
            stage.Step(power, stepPower);
        }
        else
        {
            stage.Hold(power);
        }
    }
}
