namespace Sheen;

/// <summary>
/// The <see cref="Portrait"/> in 64 bytes, whose plain Euclidean distance follows how unlike listeners find two sounds. Each part's step
/// size is its weight; <c>tools/Sheen.Fit</c> prints them.
/// </summary>
internal sealed class LikenessMeasure(Portrait portrait) : IMeter
{
    /// <summary>The steps that are reported as 1, so that unrelated sounds lie about as far apart as by the older fingerprint.</summary>
    public const float StepsPerUnitDistance = 20;

    public static readonly Part[] Parts =
    [
        new("band levels", Count: 32, Lowest: 0, Highest: 60, Steps: 1.00),
        new("tonality", Count: 5, Lowest: 0, Highest: 10, Steps: 15.30),
        new("loudness pattern", Count: 20, Lowest: 0, Highest: 1.1, Steps: 170.97),
        new("onset sharpness", Count: 1, Lowest: -1.9, Highest: 2, Steps: 65.38),
        new("attack time", Count: 1, Lowest: -4.6, Highest: 0, Steps: 55.43),
        new("envelope shape", Count: 3, Lowest: 0, Highest: 1, Steps: 191.44),
        new("length", Count: 1, Lowest: -4, Highest: 2.3, Steps: 40.48),
        new("spectral change", Count: 1, Lowest: -3.5, Highest: 0.5, Steps: 46.60),
    ];

    public static readonly ByteColumn Bytes = new("likeness", 64);

    public static readonly Measure Declaration =
        new("likeness", Measures.None, version: 1, [], pass => new LikenessMeasure(pass.FrontEnd<Portrait>())) { Bytes = Bytes };

    public static byte[] Encode(double[] values, Part[] parts)
    {
        byte[] bytes = new byte[Bytes.Length];
        int i = 0;
        foreach (Part part in parts)
        {
            for (int end = i + part.Count; i < end; i++)
            {
                bytes[i] = (byte)Math.Clamp(Math.Round((values[i] - part.Lowest) * part.Steps), 0, byte.MaxValue);
            }
        }

        return bytes;
    }

    public void Finish(Analysis analysis) => analysis[Bytes] = portrait.Finish() is double[] values ? Encode(values, Parts) : null;

    /// <summary>A run of the portrait's numbers, each stored as (value - lowest) · steps. Its usual range fits a byte.</summary>
    internal sealed record Part(string Name, int Count, double Lowest, double Highest, double Steps);
}
