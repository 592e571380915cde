using System.Numerics;

namespace Sheen.Audio;

/// <summary>The channel layout chunk of AIFF and CAF files, which may list the loudspeakers in any order.</summary>
/// <param name="Mask">The loudspeakers as a WAV channel mask, or 0 if they are not known.</param>
/// <param name="Order">For each channel in WAV order, its place in the file; null if the file has that order already.</param>
internal readonly record struct AppleLayout(long Mask, int[]? Order)
{
    public const int MaxSize = 12 + (20 * AudioFormat.MaxChannels);
    public const uint UseBitmap = 1 << 16, Discrete = 147 << 16;

    /// <summary>One letter for each bit of a WAV mask: front, LFE, back, front of centre, back centre and side.</summary>
    private const string Speakers = "LRCElrpqSst";

    public static AppleLayout Parse(ReadOnlySpan<byte> chunk, int channels)
    {
        if (chunk.Length < 12)
        {
            return default;
        }

        uint tag = chunk.U32(0, bigEndian: true);
        if (tag == UseBitmap)
        {
            return new AppleLayout(chunk.U32(4, bigEndian: true) & AudioFormat.AllSpeakers, null);
        }

        // Discrete tracks and Ambisonics, by their tags or by their channels' labels.
        int[] bits = tag == 0 ? Described(chunk[12..], channels) : [.. Named(tag >> 16).Select(letter => Speakers.IndexOf(letter))];
        if (tag >> 16 is 147 or 107 or 190 or 191 || bits is [>= 199, ..])
        {
            return new AppleLayout(AudioFormat.StatedMask(0, channels), null);
        }

        long mask = bits.Aggregate(0L, (sum, bit) => bit is >= 0 and < 18 ? sum | (1L << bit) : sum);
        if (bits.Length != channels || BitOperations.PopCount((ulong)mask) != channels)
        {
            return default;
        }

        int[] order = [.. Enumerable.Range(0, channels).OrderBy(channel => bits[channel])];
        return new AppleLayout(mask, order.SequenceEqual(Enumerable.Range(0, channels)) ? null : order);
    }

    /// <summary>The layout that ALAC fixes for each number of channels.</summary>
    public static long AlacMask(long channels) => channels switch { 4 => 0x107, 7 => 0x13F, 8 => 0xFF, _ => 0 };

    /// <summary>Puts frames that are in the file's order into WAV order.</summary>
    public static void Reorder(Span<float> samples, int[] order)
    {
        Span<float> frame = stackalloc float[order.Length];
        for (; !samples.IsEmpty; samples = samples[order.Length..])
        {
            samples[..order.Length].CopyTo(frame);
            for (int channel = 0; channel < order.Length; channel++)
            {
                samples[channel] = frame[order[channel]];
            }
        }
    }

    /// <summary>Apple numbers its labels 1 to 18 in the order of WAV's bits. 33 and 34 are the rear pair of 7.1.</summary>
    private static int[] Described(ReadOnlySpan<byte> descriptions, int channels)
    {
        int[] labels = new int[Math.Min(channels, descriptions.Length / 20)];
        for (int channel = 0; channel < labels.Length; channel++)
        {
            labels[channel] = (int)descriptions.U32(20 * channel, bigEndian: true);
        }

        bool hasRear = labels.Contains(33);
        return [.. labels.Select(label => label switch { 5 or 6 when hasRear => label + 4, 33 or 34 => label - 29, _ => label - 1 })];
    }

    /// <summary>Core Audio's layout tags, from quadraphonic to the forms of 7.1.</summary>
    private static string Named(uint tag) => tag switch
    {
        108 or 132 => "LRlr",
        109 => "LRlrC",
        110 => "LRlrCS",
        113 => "LRC",
        114 => "CLR",
        115 => "LRCS",
        116 => "CLRS",
        117 => "LRClr",
        118 => "LRlrC",
        119 => "LCRlr",
        120 => "CLRlr",
        121 => "LRCElr",
        122 => "LRlrCE",
        123 => "LCRlrE",
        124 => "CLRlrE",
        125 => "LRCEstS",
        126 => "LRCElrpq",
        127 => "CpqLRlrE",
        128 => "LRCEstlr",
        129 => "LRlrCEpq",
        131 => "LRS",
        133 => "LRE",
        134 => "LRES",
        135 => "LRElr",
        136 => "LRCE",
        137 => "LRCES",
        138 => "LRlrE",
        139 => "LRstCS",
        140 => "LRstClr",
        141 => "CLRstS",
        142 => "CLRstSE",
        143 => "CLRstlr",
        _ => "",
    };
}
