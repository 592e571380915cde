using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sheen.Signal;

/// <summary>256-bit vectors: AVX2.</summary>
internal readonly unsafe struct Lanes8(Vector256<float> value) : ILanes<Lanes8>
{
    private readonly Vector256<float> value = value;

    public static int Count => 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 operator +(Lanes8 a, Lanes8 b) => new(a.value + b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 operator -(Lanes8 a, Lanes8 b) => new(a.value - b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 operator *(Lanes8 a, Lanes8 b) => new(a.value * b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 Load(float* source) => new(Vector256.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 Broadcast(float value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 LoadQuads(float* source) =>
        new(Avx.PermuteVar(Avx.BroadcastScalarToVector256((double*)source).AsSingle(), Vector256.Create(0, 0, 0, 0, 1, 1, 1, 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 MultiplyAdd(Lanes8 a, Lanes8 b, Lanes8 c) => new(Vector256.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 MultiplySubtract(Lanes8 a, Lanes8 b, Lanes8 c) =>
        new(Fma.IsSupported ? Fma.MultiplySubtract(a.value, b.value, c.value) : (a.value * b.value) - c.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(float* destination) => value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes8 Reverse() => new(Vector256.Shuffle(value, Vector256.Create(7, 6, 5, 4, 3, 2, 1, 0)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes8 Even, Lanes8 Odd) Unzip(Lanes8 a, Lanes8 b)
    {
        Vector256<float> low = Avx.Permute2x128(a.value, b.value, 0x20), high = Avx.Permute2x128(a.value, b.value, 0x31);
        return (new(Avx.Shuffle(low, high, 0x88)), new(Avx.Shuffle(low, high, 0xDD)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes8 First, Lanes8 Second) Zip(Lanes8 even, Lanes8 odd)
    {
        Vector256<float> low = Avx.UnpackLow(even.value, odd.value), high = Avx.UnpackHigh(even.value, odd.value);
        return (new(Avx.Permute2x128(low, high, 0x20)), new(Avx.Permute2x128(low, high, 0x31)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreInterleaved(Lanes8 a, Lanes8 b, Lanes8 c, Lanes8 d, float* destination)
    {
        Vector256<float> ac0 = Avx.UnpackLow(a.value, c.value), ac1 = Avx.UnpackHigh(a.value, c.value);
        Vector256<float> bd0 = Avx.UnpackLow(b.value, d.value), bd1 = Avx.UnpackHigh(b.value, d.value);
        StoreInterleavedQuads(
            new(Avx.UnpackLow(ac0, bd0)), new(Avx.UnpackHigh(ac0, bd0)), new(Avx.UnpackLow(ac1, bd1)), new(Avx.UnpackHigh(ac1, bd1)),
            destination);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreInterleavedQuads(Lanes8 a, Lanes8 b, Lanes8 c, Lanes8 d, float* destination)
    {
        Avx.Permute2x128(a.value, b.value, 0x20).Store(destination);
        Avx.Permute2x128(c.value, d.value, 0x20).Store(destination + 16);
        Avx.Permute2x128(a.value, b.value, 0x31).Store(destination + 32);
        Avx.Permute2x128(c.value, d.value, 0x31).Store(destination + 48);
    }
}
