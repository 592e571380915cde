using System.Runtime.CompilerServices;

namespace Sheen.Spectral;

/// <summary>The classic descriptors of a spectrum, from its unsmoothed magnitudes between 20 Hz and 20 kHz.</summary>
internal readonly record struct SpectralShape(
    double SpreadHz, double RolloffHz, double Flatness, double? SlopeDbPerOctave, double Above1500Ratio)
{
    private const double RolloffShare = 0.85;
    private const double MirToolboxCutoffHz = 1500;

    // Rounding can leave a bin at exactly 0. This is 200 dB under the mean power, far below the transform's own noise.
    private const double PowerFloor = 1e-20;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SpectralShape? Of(Spectrum spectrum)
    {
        ReadOnlySpan<float> x = spectrum.Magnitudes;
        double binHz = spectrum.BinHz, sum = 0, moment = 0, secondMoment = 0, energy = 0, above = 0;
        var (first, end) = BrightnessModel.AudibleBins(binHz, x.Length);
        for (int k = first; k < end; k++)
        {
            double magnitude = x[k], hz = k * binHz;
            sum += magnitude;
            moment += hz * magnitude;
            secondMoment += hz * hz * magnitude;
            energy += magnitude * magnitude;
            above += hz > MirToolboxCutoffHz ? magnitude : 0;
        }

        if (energy == 0)
        {
            return null;
        }

        double centroid = moment / sum, meanPower = energy / (end - first);
        return new SpectralShape(
            SpreadHz: Math.Sqrt(Math.Max(0, (secondMoment / sum) - (centroid * centroid))),
            RolloffHz: (first + BinsHolding(x[first..end], RolloffShare * energy) - 1) * binHz,
            Flatness: GeometricMeanPower(x[first..end], meanPower),
            SlopeDbPerOctave: Slope(spectrum, meanPower * PowerFloor),
            Above1500Ratio: above / sum);
    }

    private static int BinsHolding(ReadOnlySpan<float> x, double energy)
    {
        int count = 0;
        for (double sum = 0; count < x.Length && sum < energy; count++)
        {
            sum += (double)x[count] * x[count];
        }

        return count;
    }

    /// <summary>In units of the mean power. Eight ratios multiply within a double's range, which saves seven logarithms.</summary>
    private static double GeometricMeanPower(ReadOnlySpan<float> x, double meanPower)
    {
        double logSum = 0, product = 1, scale = 1 / meanPower;
        for (int k = 0; k < x.Length; k++)
        {
            double ratio = scale * x[k] * x[k];
            product *= ratio > PowerFloor ? ratio : PowerFloor;
            if (k % 8 == 7)
            {
                logSum += Math.Log(product);
                product = 1;
            }
        }

        return Math.Exp((logSum + Math.Log(product)) / x.Length);
    }

    /// <summary>Least squares through the third-octave bands around 1 kHz·2^(n/3) that lie wholly in range.</summary>
    private static double? Slope(Spectrum spectrum, double floor)
    {
        double top = Math.Min(BrightnessModel.HighestHz, spectrum.SampleRate / 2.0), halfBand = Math.Pow(2, 1 / 6.0);
        double count = 0, sumX = 0, sumY = 0, sumXX = 0, sumXY = 0;
        for (int band = -16; 1000 * Math.Pow(2, band / 3.0) * halfBand <= top; band++)
        {
            double octave = band / 3.0, centre = 1000 * Math.Pow(2, octave);
            if (spectrum.MeanPower(centre / halfBand, centre * halfBand) is double power)
            {
                double level = 10 * Math.Log10(Math.Max(power, floor));
                (count, sumX, sumY, sumXX, sumXY) =
                    (count + 1, sumX + octave, sumY + level, sumXX + (octave * octave), sumXY + (octave * level));
            }
        }

        return count < 2 ? null : ((count * sumXY) - (sumX * sumY)) / ((count * sumXX) - (sumX * sumX));
    }
}
