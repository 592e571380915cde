using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sheen.Tracking;

/// <summary>One reading of CoBE (Presti and Mauro, 2013): divide by the envelope, take the first difference, follow its envelope.</summary>
internal struct CobeStage(TrackerOptions options, int sampleRate)
{
    /// <summary>A sample with this many times the envelope's power (14 dB) starts a new sound. Steady noise hardly ever has one.</summary>
    private const double OnsetRatio = 25;

    private readonly int onsetFrames = (int)(3 * options.ResponseTime.TotalSeconds * sampleRate);
    private Envelope input = new(options.Envelope, options.ResponseTime.TotalSeconds * sampleRate);
    private Envelope difference = new(options.Envelope, options.ResponseTime.TotalSeconds * sampleRate);
    private double previousGain, previousPower;
    private int onsetLeft;

    public readonly double InputPower => input.Power;

    /// <summary>From 0 to 2.</summary>
    public readonly double Cobe => Math.Sqrt(double.MinNative(difference.Power, 4));

    /// <summary>The paper's equation 2.</summary>
    public static double ToEbfHz(double cobe, int sampleRate) => sampleRate / Math.PI * Math.Asin(cobe / 2);

    /// <summary>Takes the next frame, as sums over its channels.</summary>
    /// <param name="power">Σ x².</param>
    /// <param name="stepPower">Σ (x - the sample before)².</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(double power, double stepPower)
    {
        double before = input.Power, envelope = input.Follow(power);
        if (power > OnsetRatio * before)
        {
            onsetLeft = onsetFrames;
        }

        // The scalar instruction for a root waits for the last result in its register, which would chain each sample to the one before.
        double gain = 1 / Vector128.Sqrt(Vector128.Create(envelope)).ToScalar();
        if (onsetLeft > 0)
        {
            // An envelope that is still rising makes the quotient far too large, and a kick drum would read as a hi-hat until that had
            // died away. So until the envelope has caught up, the past is divided by its newest value too.
            onsetLeft--;
            difference.Power *= before * gain * gain;
            previousGain = gain;
        }

        // Σ (gain · x - previousGain · previous)², expanded around x - previous so that low frequencies keep their precision.
        double drift = (gain - previousGain) * double.MultiplyAddEstimate(gain, power, -previousGain * previousPower);
        difference.Follow(double.MultiplyAddEstimate(gain * previousGain, stepPower, drift));
        (previousGain, previousPower) = (gain, power);
    }

    /// <summary>Takes a frame under the gate, which leaves the reading as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Hold(double power)
    {
        input.Follow(power);
        onsetLeft = onsetFrames;
    }

    public void Reset()
    {
        input.Reset();
        difference.Reset();
        (previousGain, previousPower, onsetLeft) = (0, 0, 0);
    }
}
