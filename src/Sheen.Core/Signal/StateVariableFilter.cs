using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace Sheen.Signal;

/// <summary>
/// A second-order filter with trapezoidal integrators, which stays stable however fast its cutoff moves.
/// It filters a <see cref="ChannelPair"/>, since two channels cost no more than one.
/// </summary>
internal struct StateVariableFilter
{
    private Pair bandState;
    private Pair lowState;

    /// <summary>Filters one sample of each channel. The input equals low + damping · band + high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Pair Low, Pair Band, Pair High) Step(Pair input, in Tuning tuning)
    {
        // The outputs are the means of the old and new states, so that the next sample does not wait for them.
        (Pair drive, Pair bandBefore, Pair lowBefore) = (input - lowState, bandState, lowState);
        bandState = Vector128.MultiplyAddEstimate(tuning.A2, drive, tuning.A1 * bandBefore);
        lowState = Vector128.MultiplyAddEstimate(tuning.A3, drive, Vector128.MultiplyAddEstimate(tuning.A2, bandBefore, lowBefore));
        Pair band = 0.5 * (bandBefore + bandState), low = 0.5 * (lowBefore + lowState);
        return (low, band, Vector128.MultiplyAddEstimate(tuning.MinusDamping, band, input - low));
    }

    /// <summary>Call every few thousand samples at most, so that a dying tail does not stay among the slow denormal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FlushTail() => (bandState, lowState) = (SafeSample.Flush(bandState), SafeSample.Flush(lowState));

    /// <summary>The coefficients for one cutoff, which any number of channels can share.</summary>
    internal readonly struct Tuning
    {
        /// <summary>The damping (1/Q) of a second-order Butterworth filter.</summary>
        public const double Butterworth = 1.4142135623730951;

        /// <summary>The dampings of the two sections of a fourth-order Butterworth filter.</summary>
        public const double FourthOrderFirst = 1.8477590650225735, FourthOrderSecond = 0.7653668647301796;

        public readonly Pair A1, A2, A3, MinusDamping;

        /// <param name="warpedCutoff">From <see cref="Warp"/>.</param>
        /// <param name="damping">1/Q.</param>
        public Tuning(double warpedCutoff, double damping = Butterworth)
        {
            double scale = 2 / (1 + (warpedCutoff * (warpedCutoff + damping)));
            A1 = Vector128.Create(scale - 1);
            A2 = Vector128.Create(warpedCutoff * scale);
            A3 = A2 * warpedCutoff;
            MinusDamping = Vector128.Create(-damping);
        }

        /// <summary>Where a frequency lies on the axis of the analogue prototype.</summary>
        public static double Warp(double hz, double sampleRate) => Math.Tan(Math.PI * hz / sampleRate);
    }
}
