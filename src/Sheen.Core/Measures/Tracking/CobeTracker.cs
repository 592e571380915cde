using System.Runtime.CompilerServices;
using Sheen.Signal;
using Sheen.Tracking;

namespace Sheen;

/// <summary>
/// Continuous Brightness Estimation (Presti and Mauro, 2013): brightness sample by sample, with no frames and no FFT.
/// The signal is divided by its envelope, and the reading is the envelope of that quotient's first difference.
/// </summary>
/// <example>
/// <code>
/// var cobe = new CobeTracker(sampleRate: 48_000);
/// cobe.Process(block);
/// double? hz = cobe.EbfHz;
/// </code>
/// </example>
public sealed class CobeTracker : Tracker
{
    private readonly FramePowers frames;
    private CobeStage stage;
    private Gate gate;

    /// <summary>Creates a tracker.</summary>
    /// <param name="sampleRate">In Hz, from 4,000 to 768,000.</param>
    /// <param name="channels">From 1 to 64.</param>
    /// <param name="options">The response time, the envelope and the gate apply.</param>
    public CobeTracker(int sampleRate, int channels = 1, TrackerOptions? options = null)
        : base(sampleRate, channels, options)
    {
        options ??= TrackerOptions.Default;
        frames = new FramePowers(channels, ChunkFrames);
        stage = new CobeStage(options, sampleRate);
        gate = new Gate(options, sampleRate);
        LatencyFrames = (int)(Math.Log(2) * options.ResponseTime.TotalSeconds * sampleRate);
    }

    /// <inheritdoc/>
    public override int LatencyFrames { get; }

    /// <summary>
    /// The reading, from 0 to 2, or null under the gate. A sine gives 2 sin(π f / rate) and white noise √2.
    /// It depends on the sample rate, so store and compare <see cref="EbfHz"/> instead.
    /// </summary>
    public double? Cobe => gate.IsOpen ? stage.Cobe : null;

    /// <summary>The equivalent brightness frequency (EBF) in Hz: that of a sine with the same reading. Null under the gate.</summary>
    public double? EbfHz => gate.IsOpen ? ToEbfHz(stage.Cobe) : null;

    /// <summary>Turns a reading from 0 to 2 into its equivalent frequency in Hz: rate/π · asin(cobe / 2).</summary>
    public double ToEbfHz(double cobe) => CobeStage.ToEbfHz(Math.Clamp(cobe, 0, 2), SampleRate);

    /// <summary>Takes in the next frames, and gives the reading after each as a control signal.</summary>
    /// <param name="samples">Any number of interleaved frames, with a full scale of 1.</param>
    /// <param name="cobe">Receives one value a frame. Under the gate it holds the last value, which is 0 at first.</param>
    /// <exception cref="ArgumentException">The samples are not whole frames, or the destination is too short.</exception>
    public void Process(ReadOnlySpan<float> samples, Span<float> cobe) => ProcessWithCurve(samples, cobe);

    /// <inheritdoc/>
    public override void Reset()
    {
        frames.Reset();
        stage.Reset();
        gate.Reset();
        Offset?.Reset();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private protected override void Track(ReadOnlySpan<float> samples, Span<float> curve)
    {
        ReadOnlySpan<double> powers = frames.Measure(samples, out ReadOnlySpan<double> stepPowers);

        // Local copies stay in registers.
        CobeStage stage = this.stage;
        Gate gate = this.gate;
        for (int n = 0; n < powers.Length; n++)
        {
            if (gate.Step(powers[n], stage.InputPower))
            {
                stage.Step(powers[n], stepPowers[n]);
            }
            else
            {
                stage.Hold(powers[n]);
            }

            if (!curve.IsEmpty)
            {
                curve[n] = (float)stage.Cobe;
            }
        }

        this.stage = stage;
        this.gate = gate;
    }
}
