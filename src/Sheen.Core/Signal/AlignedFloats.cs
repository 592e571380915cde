using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sheen.Signal;

/// <summary>Floats that start on a cache line and never move, so that no vector load straddles two lines.</summary>
internal readonly unsafe struct AlignedFloats
{
    private const int LineBytes = 64;

    /// <summary>
    /// Set by the plug-in, which keeps all its buffers for good. They then come from native memory, since every 3 MB of pinned arrays
    /// sets off a collection, whatever the collector's settings.
    /// </summary>
    private static readonly bool NeverFreed = AppContext.TryGetSwitch("Sheen.BuffersAreNeverFreed", out bool never) && never;

    private readonly float[]? storage;
    private readonly int offset;

    public AlignedFloats(int length)
    {
        int room = length + (LineBytes / sizeof(float));
        storage = NeverFreed ? null : GC.AllocateArray<float>(room, pinned: true);
        void* start = storage is null ? NativeMemory.AllocZeroed((nuint)room, sizeof(float)) : Unsafe.AsPointer(ref storage[0]);
        offset = (int)(-(nint)start & (LineBytes - 1)) / sizeof(float);
        Pointer = (float*)start + offset;
        Length = length;
    }

    public int Length { get; }

    public Span<float> Span => storage is null ? new(Pointer, Length) : storage.AsSpan(offset, Length);

    /// <summary>Valid for as long as the owner of this value is reachable.</summary>
    public float* Pointer { get; }

    public static AlignedFloats From(int length, Func<int, double> element)
    {
        var floats = new AlignedFloats(length);
        Span<float> span = floats.Span;
        for (int i = 0; i < length; i++)
        {
            span[i] = (float)element(i);
        }

        return floats;
    }
}
