namespace Sheen.Audio;

internal enum SampleKind
{
    Integer,
    Float,

    /// <summary>A codec that keeps only an approximation, from G.711 to Opus.</summary>
    Lossy,
}

/// <summary>How a file stores its samples. A lossy codec has no bit depth, so its <see cref="Bits"/> is 0.</summary>
internal readonly record struct SampleEncoding(SampleKind Kind, int Bits)
{
    private const string Choices = "Choose 16, 24 or 32.";

    public static SampleEncoding Int8 => Integer(8);

    public static SampleEncoding Int16 => Integer(16);

    public static SampleEncoding Int24 => Integer(24);

    public static SampleEncoding Float32 => new(SampleKind.Float, 32);

    public static SampleEncoding Float64 => new(SampleKind.Float, 64);

    public static SampleEncoding Lossy => new(SampleKind.Lossy, 0);

    public bool IsInteger => Kind == SampleKind.Integer;

    public bool IsFloat => Kind == SampleKind.Float;

    public bool IsLossy => Kind == SampleKind.Lossy;

    public static SampleEncoding Integer(int bits) => new(SampleKind.Integer, bits);

    /// <summary>What a user means by a bit depth.</summary>
    public static SampleEncoding Chosen(int bits) =>
        bits switch { 16 or 24 => Integer(bits), 32 => Float32, _ => throw new ArgumentOutOfRangeException(nameof(bits), bits, Choices) };

    public override string ToString() => Kind switch
    {
        SampleKind.Integer => $"{Bits}-bit",
        SampleKind.Float => $"{Bits}-bit float",
        _ => "lossy",
    };
}
