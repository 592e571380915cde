namespace Sheen.Study;

/// <summary>SAFE's Bark coefficients and MFCCs, both from amplitudes.</summary>
internal static class SafeBands
{
    public const int BarkCount = 25, MelCount = 13;

    private const double LowestHz = 20, HighestHz = 20_000, MelCornerHz = 700;

    public static readonly int[] BarkEdgesHz =
    [
        0, 100, 200, 300, 400, 510, 630, 770, 920, 1080, 1270, 1480, 1720, 2000, 2320, 2700, 3150, 3700, 4400, 5300, 6400, 7700, 9500,
        12_000, 15_500, 20_500,
    ];

    /// <summary>The tops of the triangles, evenly spaced in mel. Quirk: each sits at half the frequency that it is meant for.</summary>
    private static readonly int[] MelTops =
    [
        .. Enumerable.Range(0, MelCount + 1).Select(top => BinOf(
            (((MelCornerHz + LowestHz) * Math.Pow((MelCornerHz + HighestHz) / (MelCornerHz + LowestHz), (double)top / MelCount))
                - MelCornerHz) / 2)),
    ];

    public static IEnumerable<double> Bark(double[] amplitudes) =>
        Enumerable.Range(0, BarkCount).Select(band => amplitudes[BinOf(BarkEdgesHz[band])..BinOf(BarkEdgesHz[band + 1])].Sum());

    public static IEnumerable<double> Mfcc(double[] amplitudes)
    {
        double[] levels = [.. Enumerable.Range(0, MelCount).Select(band => Math.Log(Math.Max(Mel(amplitudes, band), SafeSpectrum.Least)))];
        return Enumerable.Range(0, MelCount)
            .Select(order => levels.Select((level, band) => level * double.CosPi(order * (band + 0.5) / MelCount)).Sum());
    }

    private static int BinOf(double hz) => (int)(hz / SafeFeatures.SampleRate * SafeFeatures.FrameLength);

    private static double Mel(double[] amplitudes, int band)
    {
        (int low, int top, int high) = (MelTops[Math.Max(0, band - 1)], MelTops[band], MelTops[band + 1]);
        double sum = 0;
        for (int bin = low + 1; bin < high; bin++)
        {
            sum += amplitudes[bin] * (bin <= top ? (double)(bin - low) / (top - low) : (double)(high - bin) / (high - top));
        }

        return sum;
    }
}
