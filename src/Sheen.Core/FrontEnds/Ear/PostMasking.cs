using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>ISO 532-1's circuit in each critical band, whose output dies quickly after a short sound and slowly after a long one.</summary>
internal sealed class PostMasking
{
    private const double ShortSeconds = 0.005, LongSeconds = 0.015, StoreSeconds = 0.075;

    // Far under anything audible, and far over the slow denormal numbers.
    private const float Negligible = 1e-12f;

    private readonly float[] inputs = new float[CoreLoudness.RowLength];
    private readonly float[] outputs = new float[CoreLoudness.RowLength];
    private readonly float[] stores = new float[CoreLoudness.RowLength];
    private readonly float outputKeep, outputFromStore, storeFromOutput, storeKeep, longKeep, chargeKeep;
    private readonly int substeps;

    /// <param name="rowsPerSecond">How often <see cref="Step"/> is called.</param>
    /// <param name="substeps">Into how many parts it divides that time. The standard's run at 48 kHz.</param>
    public PostMasking(int rowsPerSecond, int substeps)
    {
        this.substeps = substeps;
        double dt = 1.0 / (rowsPerSecond * substeps), p = (StoreSeconds + LongSeconds) / (StoreSeconds * ShortSeconds);
        double root = Math.Sqrt((p * p / 4) - (1 / (ShortSeconds * StoreSeconds))), lambda1 = root - (p / 2), lambda2 = -root - (p / 2);
        double e1 = Math.Exp(lambda1 * dt), e2 = Math.Exp(lambda2 * dt), d = StoreSeconds * (lambda1 - lambda2);
        double c1 = (StoreSeconds * lambda1) + 1, c2 = (StoreSeconds * lambda2) + 1;
        (outputKeep, outputFromStore) = ((float)(((c1 * e1) - (c2 * e2)) / d), (float)(-c1 * c2 * (e1 - e2) / d));
        (storeFromOutput, storeKeep) = ((float)((e1 - e2) / d), (float)(((c1 * e2) - (c2 * e1)) / d));
        (longKeep, chargeKeep) = ((float)Math.Exp(-dt / LongSeconds), (float)Math.Exp(-dt / StoreSeconds));
    }

    /// <summary>Replaces a row of core loudness by the circuits' outputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(Span<float> core)
    {
        for (int band = 0; band < inputs.Length; band += Vector<float>.Count)
        {
            Vector<float> target = new(core[band..]), rise = (target - Kernels.VectorAt(inputs, band)) / substeps;
            Vector<float> u = Kernels.VectorAt(outputs, band), v = Kernels.VectorAt(stores, band);
            for (int left = substeps - 1; left >= 0; left--)
            {
                Vector<float> x = target - (rise * left);
                Vector<int> charging = Vector.GreaterThanOrEqual(x, u), quick = Vector.GreaterThan(u, v);
                Vector<float> decayed = Vector.ConditionalSelect(quick, (u * outputKeep) + (v * outputFromStore), u * longKeep);
                Vector<float> next = Vector.MaxNative(x, decayed), stored = Vector.MinNative(next, (u * storeFromOutput) + (v * storeKeep));
                Vector<float> drained = Vector.ConditionalSelect(quick, stored, next);
                (u, v) = (next, Vector.ConditionalSelect(charging, x + ((v - x) * chargeKeep), drained));
            }

            Vector<float> alive = Vector.GreaterThan<float>(u, new(Negligible));
            target.CopyTo(inputs, band);
            (u & alive).CopyTo(outputs, band);
            (v & alive).CopyTo(stores, band);
        }

        outputs.CopyTo(core);
    }

    public void Reset()
    {
        Array.Clear(inputs);
        Array.Clear(outputs);
        Array.Clear(stores);
    }
}
