namespace Sheen.Signal;

/// <summary>Plain floats, for machines without vector instructions and transforms too short to fill a vector.</summary>
internal readonly unsafe struct Lanes1(float value) : ILanes<Lanes1>
{
    private readonly float value = value;

    public static int Count => 1;

    public static Lanes1 operator +(Lanes1 a, Lanes1 b) => new(a.value + b.value);

    public static Lanes1 operator -(Lanes1 a, Lanes1 b) => new(a.value - b.value);

    public static Lanes1 operator *(Lanes1 a, Lanes1 b) => new(a.value * b.value);

    public static Lanes1 Load(float* source) => new(*source);

    public static Lanes1 Broadcast(float value) => new(value);

    public static Lanes1 LoadQuads(float* source) => Load(source);

    public static Lanes1 MultiplyAdd(Lanes1 a, Lanes1 b, Lanes1 c) => (a * b) + c;

    public static Lanes1 MultiplySubtract(Lanes1 a, Lanes1 b, Lanes1 c) => (a * b) - c;

    public static (Lanes1 Even, Lanes1 Odd) Unzip(Lanes1 a, Lanes1 b) => (a, b);

    public static (Lanes1 First, Lanes1 Second) Zip(Lanes1 even, Lanes1 odd) => (even, odd);

    public static void StoreInterleaved(Lanes1 a, Lanes1 b, Lanes1 c, Lanes1 d, float* destination) =>
        (destination[0], destination[2], destination[4], destination[6]) = (a.value, b.value, c.value, d.value);

    public static void StoreInterleavedQuads(Lanes1 a, Lanes1 b, Lanes1 c, Lanes1 d, float* destination) =>
        throw new NotSupportedException("Only vectors wider than four elements interleave quads.");

    public Lanes1 Reverse() => this;

    public void Store(float* destination) => *destination = value;
}
