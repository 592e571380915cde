namespace Sheen.Audio;

/// <summary>What an AudioSpecificConfig (ISO/IEC 14496-3) says of the channels.</summary>
/// <param name="RateIndex">Of the core, which HE-AAC runs at half the rate.</param>
/// <param name="Layout">The standard's channel configuration. 0 means a list of its own.</param>
/// <param name="HasParametricStereo">Whether it declares HE-AAC v2. A stream may be that without saying so.</param>
internal readonly record struct AacConfig(int RateIndex, int Layout, bool HasParametricStereo)
{
    private const int LowComplexity = 2, WithStereo = 29, StereoSync = 0x548;

    /// <summary>A core of one channel at 24 kHz or less may decode to two.</summary>
    public bool MayHideStereo => Layout == 1 && RateIndex is >= 6 and <= 11;

    /// <summary>The same core, declared as HE-AAC v2 at twice the rate.</summary>
    public byte[] AsStereo => new HeaderBuilder(bigEndian: true)
        .U32(((long)WithStereo << 27) | (long)((RateIndex << 23) | (1 << 19) | ((RateIndex - 3) << 15) | (LowComplexity << 10))).ToArray();

    public static AacConfig Parse(ReadOnlySpan<byte> bytes)
    {
        long bits = new Fields(bytes, bigEndian: true).Integer(8);
        int Field(int at, int width) => (int)(bits >>> (64 - at - width)) & ((1 << width) - 1);
        return Field(0, 5) is LowComplexity or 5 or WithStereo
            ? new(Field(5, 4), Field(9, 4), Field(0, 5) == WithStereo || Field(37, 12) == (StereoSync << 1) + 1)
            : new(0, 2, false);
    }

    /// <summary>The decoder does not tell in which order it gives a list's channels, so they count alike.</summary>
    public static long MaskOf(int layout) => layout switch { 0 => AudioFormat.NoSpeakers, 4 => 0x107, 11 => 0x13F, 14 => 0x503F, _ => 0 };
}
