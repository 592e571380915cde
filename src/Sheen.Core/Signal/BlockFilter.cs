using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Sheen.Signal;

/// <summary>
/// The energy that comes out of a fixed linear filter with four states. A block of its output is a sum of known responses, so no sample
/// has to wait for the one before. The caller keeps the state, so threads can share it.
/// </summary>
internal sealed unsafe class BlockFilter
{
    public const int Block = 8;

    private const int States = 4, Run = 128;

    private readonly AlignedFloats storage = new((Block + States) * sizeof(Response) / sizeof(float));

    public BlockFilter(Stepper step)
    {
        Span<Response> responses = Responses;
        Span<double> outputs = stackalloc double[Block];
        for (int cause = 0; cause < responses.Length; cause++)
        {
            Four state = cause < Block ? default : Four.Zero.WithElement(cause - Block, 1);
            for (int n = 0; n < Block; n++)
            {
                outputs[n] = step(n == cause ? 1 : 0, ref state);
            }

            responses[cause] = new Response(Vector256.Create<double>(outputs), Vector256.Create<double>(outputs[4..]), state);
        }
    }

    /// <summary>The filter's definition, for one sample.</summary>
    public delegate double Stepper(double input, ref Four state);

    /// <summary>What each input of a block, and then each state, adds to the block's outputs and to the state after it.</summary>
    private Span<Response> Responses => new(storage.Pointer, Block + States);

    /// <summary>Filters whole blocks, and returns Σ y[n]² and Σ (length - n) · y[n]².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public (double Energy, double Moment) Measure(ReadOnlySpan<float> samples, ref Four state)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(samples.Length % Block, 0);
        var to = (Response*)storage.Pointer;
        double* wide = stackalloc double[Run];
        Four current = state, earlySum = default, lateSum = default, sumOfSums = default;
        for (int count; !samples.IsEmpty; samples = samples[count..])
        {
            // A double spreads over a vector for free when it comes from memory.
            count = Math.Min(Run, samples.Length);
            Kernels.Widen(samples[..count], new Span<double>(wide, count));
            for (double* x = wide, end = wide + count; x < end; x += Block)
            {
                // The second half of the inputs does to the late outputs what the first does to the early ones, which saves loads.
                Four x0 = Vector256.Create(x[0]), x4 = Vector256.Create(x[4]), response = to[0].Early;
                Four early = response * x0, late = to[0].Late * x0, next = to[0].State * x0, later = response * x4, last = to[4].State * x4;
                AddInputs(to, x, 1, ref early, ref late, ref next, ref later, ref last);
                AddInputs(to, x, 2, ref early, ref late, ref next, ref later, ref last);
                AddInputs(to, x, 3, ref early, ref late, ref next, ref later, ref last);

                // Two sums each for the late outputs and for the state keep the chains of additions short.
                Add(to[8], Spread(current, 0), ref early, ref late, ref next);
                Add(to[9], Spread(current, 1), ref early, ref later, ref last);
                Add(to[10], Spread(current, 2), ref early, ref late, ref next);
                Add(to[11], Spread(current, 3), ref early, ref later, ref last);
                current = next + last;
                late += later;
                earlySum = Vector256.MultiplyAddEstimate(early, early, earlySum);
                lateSum = Vector256.MultiplyAddEstimate(late, late, lateSum);
                sumOfSums += earlySum + lateSum;
            }
        }

        GC.KeepAlive(this);
        state = current;
        Four moment = (Block * sumOfSums) - (earlySum * Vector256.Create(0.0, 1, 2, 3)) - (lateSum * Vector256.Create(4.0, 5, 6, 7));
        return (Vector256.Sum(earlySum + lateSum), Vector256.Sum(moment));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(in Response response, Four scale, ref Four early, ref Four late, ref Four next)
    {
        early = Vector256.MultiplyAddEstimate(response.Early, scale, early);
        late = Vector256.MultiplyAddEstimate(response.Late, scale, late);
        next = Vector256.MultiplyAddEstimate(response.State, scale, next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddInputs(
        Response* to, double* x, int n, ref Four early, ref Four late, ref Four next, ref Four later, ref Four last)
    {
        Four first = Vector256.Create(x[n]), second = Vector256.Create(x[n + 4]), response = to[n].Early;
        (early, later) = (Vector256.MultiplyAddEstimate(response, first, early), Vector256.MultiplyAddEstimate(response, second, later));
        late = Vector256.MultiplyAddEstimate(to[n].Late, first, late);
        next = Vector256.MultiplyAddEstimate(to[n].State, first, next);
        last = Vector256.MultiplyAddEstimate(to[n + 4].State, second, last);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Spread(Four values, int lane) => Vector256.IsHardwareAccelerated
        ? Vector256.Shuffle(values, Vector256.Create((long)lane))
        : Vector256.Create((lane < 2 ? values.GetLower() : values.GetUpper())[lane % 2]);

    private readonly record struct Response(Four Early, Four Late, Four State);
}
