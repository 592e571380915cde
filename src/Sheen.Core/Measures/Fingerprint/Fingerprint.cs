using System.Runtime.CompilerServices;

namespace Sheen;

/// <summary>
/// A sound's timbre in 48 bytes: 32 band levels, the noisiness of 5 wider bands, and 11 times along its envelope. All are shares of the
/// whole or seconds from the onset, so level and leading silence do not count, and the bands end under a lossy codec's low-pass.
/// Each part's step size is its weight in the distance.
/// </summary>
internal static class Fingerprint
{
    public const int Length = 48;

    /// <summary>In the Euclidean distance, 10 dB in one band then counts 1, as do 4 times the length in one time.</summary>
    public const float StepsPerUnitDistance = 20;

    private const int Bands = 32;
    private const double FloorDb = 60;
    private const double StepsPerDb = 2;
    private const double StepsPerHalvedFlatness = 30;
    private const double StepsPerDoubledTime = 10;

    // Shorter times than this all sound like an instant.
    private const double InstantSeconds = 0.004;
    private const double OnsetShare = 0.005;

    // Evenly spaced in log(f + 60 Hz) from 25 Hz to 15 kHz: quarter octaves, which widen in the bass.
    private static readonly double[] BandCentres =
        [.. Enumerable.Range(0, Bands + 2).Select(i => (85 * Math.Pow(15_060 / 85.0, i / (Bands + 1.0))) - 60)];
    private static readonly double[] NoisinessEdges = [100, 400, 1000, 2500, 6000, 11_000];
    private static readonly double[] EnergyShares = [0.1, 0.25, 0.5, 0.75, 0.9, 0.97, 0.995];
    private static readonly double[] TrebleShares = [0.25, 0.5, 0.75, 0.9];

    /// <summary>Null when the bands hold nothing.</summary>
    public static byte[]? Of(Spectrum spectrum, Contour contour)
    {
        double onset = contour.TimeOf(OnsetShare);
        return BandsOf(spectrum) is not var (levels, tonalities) ? null :
        [
            .. levels.Select(level => Step(StepsPerDb * level)),
            .. tonalities.Select(tonality => Step(StepsPerHalvedFlatness * tonality)),
            .. EnergyShares.Select(share => TimeStep(contour.TimeOf(share) - onset)),
            .. TrebleShares.Select(share => TimeStep(contour.TimeOf(share, treble: true) - onset)),
        ];
    }

    /// <summary>Each band's dB over a floor 60 dB under the whole, and how peaky the wider bands are. Null for silence.</summary>
    public static (double[] Levels, double[] Tonalities)? BandsOf(Spectrum spectrum)
    {
        double[] powers = [.. Enumerable.Range(0, Bands).Select(band => TrianglePower(spectrum, BandCentres.AsSpan(band, 3)))];
        double total = powers.Sum();
        return !double.IsNormal(total) ? null : (
            Array.ConvertAll(powers, power => Math.Max(0, FloorDb + (10 * Math.Log10(power / total)))),
            [.. NoisinessEdges.Zip(NoisinessEdges[1..], (low, high) => Tonality(spectrum, low, high, total))]);
    }

    private static byte Step(double value) => (byte)Math.Clamp(Math.Round(value), 0, byte.MaxValue);

    private static byte TimeStep(double seconds) => Step(StepsPerDoubledTime * Math.Log2(1 + (Math.Max(0, seconds) / InstantSeconds)));

    /// <summary>Triangles overlap, so that a partial moves smoothly from one band into the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double TrianglePower(Spectrum spectrum, ReadOnlySpan<double> corners)
    {
        ReadOnlySpan<float> magnitudes = spectrum.Magnitudes;
        double low = corners[0] / spectrum.BinHz, centre = corners[1] / spectrum.BinHz, high = corners[2] / spectrum.BinHz;
        double rise = 1 / (centre - low), fall = 1 / (high - centre), sum = 0;
        for (int bin = (int)low + 1, end = Math.Min((int)high + 1, magnitudes.Length); bin < end; bin++)
        {
            sum += (double)magnitudes[bin] * magnitudes[bin] * (bin < centre ? (bin - low) * rise : (high - bin) * fall);
        }

        return sum;
    }

    /// <summary>
    /// 0 for an even spectrum, and more for a peaky one. It fades with the band's level, as a codec's noise takes over there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Tonality(Spectrum spectrum, double lowHz, double highHz, double totalPower)
    {
        int bins = spectrum.Magnitudes.Length;
        int first = Math.Min(bins, (int)(lowHz / spectrum.BinHz)), end = Math.Min(bins, (int)(highHz / spectrum.BinHz));
        double sum = 0, power = 0;
        foreach (double magnitude in spectrum.Magnitudes[first..end])
        {
            sum += magnitude;
            power += magnitude * magnitude;
        }

        double presence = Math.Clamp(1 + (10 * Math.Log10(power / totalPower) / FloorDb), 0, 1);
        return power == 0 ? 0 : Math.Log2(power * (end - first) / (sum * sum)) * Math.Sqrt(presence);
    }
}
