using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sheen.Shaping;

/// <summary>
/// A slope in dB per octave from 50 Hz to 16 kHz, flat beyond, and 0 dB at 1 kHz. Eight real poles, evenly spread over the octaves,
/// each have a zero beside them; the distance between the two sets the slope.
/// </summary>
internal readonly struct TiltResponse
{
    public const double LowestHz = 50, HighestHz = 16_000, PivotHz = 1000;
    public const int Sections = 8;

    private readonly Roots poles, zeros;
    private readonly double gain = 1;

    public TiltResponse(double dbPerOctave, int sampleRate)
    {
        double spacing = Math.Log(HighestHz / LowestHz) / Sections, apart = Math.Exp(spacing * dbPerOctave / (40 * Math.Log10(2)));
        for (int n = 0; n < Sections; n++)
        {
            double centre = 2 * Math.PI * LowestHz * Math.Exp(spacing * (n + 0.5)) / sampleRate;
            (poles[n], zeros[n]) = (Math.Exp(-centre * apart), Math.Exp(-centre / apart));
        }

        gain = 1 / Math.Sqrt(PowerGain(Math.Pow(Math.Sin(Math.PI * PivotHz / sampleRate), 2)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double PowerGain(double sineSquared)
    {
        double above = gain * gain, below = 1;
        for (int n = 0; n < Sections; n++)
        {
            above *= ((1 - zeros[n]) * (1 - zeros[n])) + (4 * zeros[n] * sineSquared);
            below *= ((1 - poles[n]) * (1 - poles[n])) + (4 * poles[n] * sineSquared);
        }

        return above / below;
    }

    /// <summary>The same response by partial fractions: the input plus eight one-pole low-passes, which can run side by side.</summary>
    public (double Direct, Vector512<double> Rates, Vector512<double> Weights) ToParallel()
    {
        Roots rates = default, weights = default;
        for (int n = 0; n < Sections; n++)
        {
            double residue = gain;
            for (int other = 0; other < Sections; other++)
            {
                residue *= (poles[n] - zeros[other]) / (other == n ? 1 : poles[n] - poles[other]);
            }

            (rates[n], weights[n]) = (1 - poles[n], residue / (1 - poles[n]));
        }

        return (gain, Vector512.Create<double>(rates), Vector512.Create<double>(weights));
    }

    [InlineArray(Sections)]
    private struct Roots
    {
        private double first;
    }
}
