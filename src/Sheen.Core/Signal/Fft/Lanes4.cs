using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Sheen.Signal;

/// <summary>128-bit vectors: SSE or NEON.</summary>
internal readonly unsafe struct Lanes4(Vector128<float> value) : ILanes<Lanes4>
{
    private readonly Vector128<float> value = value;

    public static int Count => 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 operator +(Lanes4 a, Lanes4 b) => new(a.value + b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 operator -(Lanes4 a, Lanes4 b) => new(a.value - b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 operator *(Lanes4 a, Lanes4 b) => new(a.value * b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 Load(float* source) => new(Vector128.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 Broadcast(float value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 LoadQuads(float* source) => Broadcast(*source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 MultiplyAdd(Lanes4 a, Lanes4 b, Lanes4 c) => new(Vector128.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 MultiplySubtract(Lanes4 a, Lanes4 b, Lanes4 c) => new(Vector128.MultiplyAddEstimate(a.value, b.value, -c.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(float* destination) => value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes4 Reverse() => new(Vector128.Shuffle(value, Vector128.Create(3, 2, 1, 0)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes4 Even, Lanes4 Odd) Unzip(Lanes4 a, Lanes4 b)
    {
        Vector128<float> x = a.value, y = b.value;
        return Sse.IsSupported ? (new(Sse.Shuffle(x, y, 0x88)), new(Sse.Shuffle(x, y, 0xDD)))
            : AdvSimd.Arm64.IsSupported ? (new(AdvSimd.Arm64.UnzipEven(x, y)), new(AdvSimd.Arm64.UnzipOdd(x, y)))
            : (new(Vector128.Create(x[0], x[2], y[0], y[2])), new(Vector128.Create(x[1], x[3], y[1], y[3])));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes4 First, Lanes4 Second) Zip(Lanes4 even, Lanes4 odd)
    {
        Vector128<float> x = even.value, y = odd.value;
        return Sse.IsSupported ? (new(Sse.UnpackLow(x, y)), new(Sse.UnpackHigh(x, y)))
            : AdvSimd.Arm64.IsSupported ? (new(AdvSimd.Arm64.ZipLow(x, y)), new(AdvSimd.Arm64.ZipHigh(x, y)))
            : (new(Vector128.Create(x[0], y[0], x[1], y[1])), new(Vector128.Create(x[2], y[2], x[3], y[3])));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreInterleaved(Lanes4 a, Lanes4 b, Lanes4 c, Lanes4 d, float* destination)
    {
        var (ac0, ac1) = Zip(a, c);
        var (bd0, bd1) = Zip(b, d);
        (a, b) = Zip(ac0, bd0);
        (c, d) = Zip(ac1, bd1);
        StoreInterleavedQuads(a, b, c, d, destination);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreInterleavedQuads(Lanes4 a, Lanes4 b, Lanes4 c, Lanes4 d, float* destination)
    {
        a.Store(destination);
        b.Store(destination + 8);
        c.Store(destination + 16);
        d.Store(destination + 24);
    }
}
