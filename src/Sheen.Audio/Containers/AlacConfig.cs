namespace Sheen.Audio;

/// <summary>The settings of an ALAC stream, which start with the length of its frames.</summary>
internal static class AlacConfig
{
    /// <summary>Encoders write 4,096. The decoder reserves several buffers of any length that it is told.</summary>
    private const int LongestFrame = 1 << 18;

    public static void Check(ReadOnlySpan<byte> config)
    {
        if (config.Length >= 4 && config.U32(0, bigEndian: true) > LongestFrame)
        {
            throw Refusal.Damaged("its ALAC frames have an impossible length");
        }
    }
}
