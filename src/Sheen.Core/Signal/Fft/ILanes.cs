namespace Sheen.Signal;

/// <summary>
/// A vector of floats with the few shuffles that the FFT needs, so that one kernel serves every vector width.
/// <see cref="System.Numerics.Vector{T}"/> has no such shuffles, and stops at 256 bits.
/// </summary>
internal unsafe interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T Load(float* source);

    static abstract T Broadcast(float value);

    /// <summary>Loads a quarter of a vector, and gives each value to four lanes.</summary>
    static abstract T LoadQuads(float* source);

    /// <summary>a·b + c, fused where the machine can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>a·b - c, fused where the machine can.</summary>
    static abstract T MultiplySubtract(T a, T b, T c);

    /// <summary>Reads a and b as one sequence, and returns its even and its odd elements.</summary>
    static abstract (T Even, T Odd) Unzip(T a, T b);

    /// <summary>The inverse of <see cref="Unzip"/>.</summary>
    static abstract (T First, T Second) Zip(T even, T odd);

    /// <summary>Stores a0 b0 c0 d0 a1 b1 … as four vectors that lie two vectors apart.</summary>
    static abstract void StoreInterleaved(T a, T b, T c, T d, float* destination);

    /// <summary>As <see cref="StoreInterleaved"/>, taking four elements of each vector at a time.</summary>
    static abstract void StoreInterleavedQuads(T a, T b, T c, T d, float* destination);

    T Reverse();

    void Store(float* destination);
}
