using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Sheen.Signal;

/// <summary>
/// Four <see cref="StateVariableFilter"/>s of one channel as the lanes of a vector: a chain of three, and a lone one with its own input.
/// Each link of the chain works a few samples behind the one before, so none waits for another. They catch up at the end of a block.
/// </summary>
internal struct FilterLanes
{
    /// <summary>The steps that a sample takes from the first link to the last: two to each.</summary>
    private const int Lag = 4;

    private Four band, low;

    /// <summary>Filters both blocks in place. They are equally long, and have at least four samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(in Tuning tuning, Span<float> chain, Span<float> lone)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(chain.Length, Lag);
        ref float toChain = ref MemoryMarshal.GetReference(chain), toLone = ref MemoryMarshal.GetReference(lone[..chain.Length]);
        Four band = this.band, low = this.low, last = default, beforeLast = default, lags = Vector256.Create(0.0, Lag / 2, Lag, 0);
        nint n = 0;
        for (; n < Lag; n++)
        {
            Four input = Inputs(Unsafe.Add(ref toChain, n), Unsafe.Add(ref toLone, n), beforeLast);
            Four begun = Vector256.LessThanOrEqual(lags, Vector256.Create((double)n));
            (beforeLast, last) = (last, Step(tuning, begun, input, ref band, ref low));
            Unsafe.Add(ref toLone, n) = (float)last[3];
        }

        for (; n < chain.Length; n++)
        {
            Four input = Inputs(Unsafe.Add(ref toChain, n), Unsafe.Add(ref toLone, n), beforeLast);
            (beforeLast, last) = (last, Step(tuning, Four.AllBitsSet, input, ref band, ref low));
            Vector128<float> outputs = Sse2.IsSupported ? Sse2.ConvertToVector128Single(last.GetUpper())
                : Vector128.Narrow(last.GetUpper(), default);
            (Unsafe.Add(ref toChain, n - Lag), Unsafe.Add(ref toLone, n)) = (outputs[0], outputs[1]);
        }

        for (int late = 0; late < Lag; late++, n++)
        {
            Four input = Inputs(0, 0, beforeLast);
            Four unfinished = Vector256.GreaterThan(lags, Vector256.Create((double)late));
            (beforeLast, last) = (last, Step(tuning, unfinished, input, ref band, ref low));
            Unsafe.Add(ref toChain, n - Lag) = (float)last[2];
        }

        (this.band, this.low) = (SafeSample.Flush(band), SafeSample.Flush(low));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Inputs(float chain, float lone, Four outputs)
    {
        Vector128<double> links = outputs.GetLower();
        Vector128<double> fresh = Vector128.WidenLower(Vector128.CreateScalarUnsafe(chain).WithElement(1, lone));
        return Avx2.IsSupported
            ? Avx2.Permute4x64(Vector256.Create(links, fresh), 0b11_01_00_10)
            : Vector256.Create(Vector128.Create(fresh[0], links[0]), Vector128.Create(links[1], fresh[1]));
    }

    /// <summary>A lane that is not active keeps its state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Step(in Tuning tuning, Four active, Four input, ref Four band, ref Four low)
    {
        Four drive = input - low, output = Add(tuning.OfDrive, drive, Add(tuning.OfBand, band, tuning.OfLow * low));
        (band, low) = (
            Add(tuning.A2 & active, drive, Add(tuning.A1 & active, band, band)),
            Add(tuning.A3 & active, drive, Add(tuning.A2 & active, band, low)));
        return output;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Add(Four weight, Four value, Four sum) => Vector256.MultiplyAddEstimate(weight, value, sum);

    /// <summary>The lanes' cutoffs, and the mix of its three outputs that each passes on.</summary>
    internal readonly struct Tuning
    {
        public readonly Four A1, A2, A3, OfBand, OfLow, OfDrive;

        /// <param name="warped">From <see cref="StateVariableFilter.Tuning.Warp"/>.</param>
        /// <param name="damping">1/Q.</param>
        /// <param name="low">The gain of the low-pass output.</param>
        /// <param name="band">The gain of the band-pass output.</param>
        /// <param name="high">The gain of the high-pass output.</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Tuning(Four warped, Four damping, Four low, Four band, Four high)
        {
            Four scale = Vector256.Create(2.0) / (Four.One + (warped * (warped + damping)));
            A2 = warped * scale;
            (A1, A3) = (-A2 * (warped + damping), A2 * warped);

            // The high-pass is what the other two leave of the input, and they are the means of the old and new states.
            (Four halfLow, Four halfBand) = (0.5 * (low - high), 0.5 * (band - (damping * high)));
            (OfBand, OfLow, OfDrive) = ((halfBand * scale) + (halfLow * A2), low, (halfBand * A2) + (halfLow * A3) + high);
        }
    }
}
