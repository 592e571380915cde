using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sheen.Signal;

/// <summary>512-bit vectors: AVX-512. Every shuffle is one two-source permutation, which other machines emulate for the tests.</summary>
internal readonly unsafe struct Lanes16(Vector512<float> value) : ILanes<Lanes16>
{
    private readonly Vector512<float> value = value;

    public static int Count => 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes16 operator +(Lanes16 a, Lanes16 b) => new(a.value + b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes16 operator -(Lanes16 a, Lanes16 b) => new(a.value - b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes16 operator *(Lanes16 a, Lanes16 b) => new(a.value * b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes16 Load(float* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes16 Broadcast(float value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes16 LoadQuads(float* source) =>
        new(Vector512.Shuffle(Vector512.Create(Vector128.Load(source)), Vector512.Create(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes16 MultiplyAdd(Lanes16 a, Lanes16 b, Lanes16 c) => new(Vector512.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes16 MultiplySubtract(Lanes16 a, Lanes16 b, Lanes16 c) =>
        new(Vector512.MultiplyAddEstimate(a.value, b.value, -c.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(float* destination) => value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes16 Reverse() => new(Vector512.Shuffle(value, Vector512.Create(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes16 Even, Lanes16 Odd) Unzip(Lanes16 a, Lanes16 b) =>
        (Pick(a, b, Vector512.Create(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30)),
         Pick(a, b, Vector512.Create(1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes16 First, Lanes16 Second) Zip(Lanes16 even, Lanes16 odd) =>
        (Pick(even, odd, Vector512.Create(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23)),
         Pick(even, odd, Vector512.Create(8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreInterleaved(Lanes16 a, Lanes16 b, Lanes16 c, Lanes16 d, float* destination)
    {
        var (ac0, ac1) = Zip(a, c);
        var (bd0, bd1) = Zip(b, d);
        Store(Zip(ac0, bd0), destination);
        Store(Zip(ac1, bd1), destination + 64);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreInterleavedQuads(Lanes16 a, Lanes16 b, Lanes16 c, Lanes16 d, float* destination)
    {
        var (ac0, ac1) = ZipQuads(a, c);
        var (bd0, bd1) = ZipQuads(b, d);
        Store(ZipQuads(ac0, bd0), destination);
        Store(ZipQuads(ac1, bd1), destination + 64);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store((Lanes16 First, Lanes16 Second) pair, float* destination)
    {
        pair.First.Store(destination);
        pair.Second.Store(destination + 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Lanes16 First, Lanes16 Second) ZipQuads(Lanes16 a, Lanes16 b) =>
        (Pick(a, b, Vector512.Create(0, 1, 2, 3, 16, 17, 18, 19, 4, 5, 6, 7, 20, 21, 22, 23)),
         Pick(a, b, Vector512.Create(8, 9, 10, 11, 24, 25, 26, 27, 12, 13, 14, 15, 28, 29, 30, 31)));

    /// <summary>Indices 0 to 15 take from a, and 16 to 31 from b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes16 Pick(Lanes16 a, Lanes16 b, Vector512<int> indices) =>
        new(Avx512F.IsSupported ? Avx512F.PermuteVar16x32x2(a.value, indices, b.value) : EmulatePick(a.value, b.value, indices));

    private static Vector512<float> EmulatePick(Vector512<float> a, Vector512<float> b, Vector512<int> indices) =>
        Vector512.Shuffle(a, indices) | Vector512.Shuffle(b, indices - Vector512.Create(16));
}
