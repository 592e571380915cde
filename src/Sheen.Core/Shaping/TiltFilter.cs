using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sheen.Shaping;

/// <summary>Applies a <see cref="TiltResponse"/>. Its slope can move while it runs, and it allocates only when it is made.</summary>
internal sealed class TiltFilter : IShapingFilter
{
    private const int StepFrames = 32;
    private const double GlideSeconds = 0.012;

    /// <summary>
    /// An offset far under any sample keeps the states out of the slow denormal numbers, and is lost in the output's rounding.
    /// </summary>
    private const double Offset = 1e-100;

    private readonly int sampleRate;
    private readonly double glide;
    private readonly (Vector256<double> Lower, Vector256<double> Upper)[] states;
    private TiltResponse response;
    private Coefficients from, to;
    private double slope, eased;
    private int position;
    private bool moving;

    public TiltFilter(int sampleRate, int channels, double dbPerOctave)
    {
        this.sampleRate = sampleRate;
        glide = 1 - Math.Exp(-StepFrames / (GlideSeconds * sampleRate));
        states = new (Vector256<double>, Vector256<double>)[channels];
        DbPerOctave = dbPerOctave;
        Reset();
    }

    /// <summary>The filter glides to a new value.</summary>
    public double DbPerOctave { get; set; }

    public double PowerGain(double sineSquared) => response.PowerGain(sineSquared);

    public void Process(Span<float> samples)
    {
        while (!samples.IsEmpty)
        {
            if (position == 0)
            {
                BeginStep();
            }

            bool settled = !moving && slope == DbPerOctave;
            int available = samples.Length / states.Length;
            int frames = settled ? available : moving ? 1 : Math.Min(available, StepFrames - position);
            Filter(samples[..(frames * states.Length)], moving ? Coefficients.Between(from, to, (position + 1.0) / StepFrames) : to);
            samples = samples[(frames * states.Length)..];
            position = (position + frames) % StepFrames;
        }
    }

    /// <summary>Forgets the audio so far, and jumps to <see cref="DbPerOctave"/>.</summary>
    public void Reset()
    {
        Array.Clear(states);
        Tune(eased = DbPerOctave);
        (position, moving) = (0, false);
    }

    private void BeginStep()
    {
        moving = slope != DbPerOctave;
        if (moving)
        {
            from = to;

            // Two stages, so that the move starts as gently as it ends.
            eased = double.Lerp(eased, DbPerOctave, glide);
            bool arrived = Math.Abs(DbPerOctave - slope) + Math.Abs(DbPerOctave - eased) < 1e-4;
            Tune(arrived ? eased = DbPerOctave : double.Lerp(slope, eased, glide));
        }
    }

    private void Tune(double dbPerOctave)
    {
        slope = dbPerOctave;
        response = new TiltResponse(slope, sampleRate);
        (double direct, Vector512<double> rates, Vector512<double> weights) = response.ToParallel();
        to = new Coefficients(direct, rates, weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Filter(Span<float> samples, in Coefficients coefficients)
    {
        (Vector256<double> lowerRates, Vector256<double> upperRates) = (coefficients.Rates.GetLower(), coefficients.Rates.GetUpper());
        (Vector256<double> lowerKeeps, Vector256<double> upperKeeps) =
            (Vector256<double>.One - lowerRates, Vector256<double>.One - upperRates);
        (Vector256<double> lowerWeights, Vector256<double> upperWeights) =
            (coefficients.Weights.GetLower(), coefficients.Weights.GetUpper());
        Vector256<double> direct = Vector256.CreateScalar(coefficients.Direct);
        for (int channel = 0, stride = states.Length; channel < stride; channel++)
        {
            (Vector256<double> lower, Vector256<double> upper) = states[channel];
            for (int n = channel; n < samples.Length; n += stride)
            {
                Vector256<double> x = Vector256.WidenLower(Vector256.Create(samples[n])) + Vector256.Create(Offset);
                Vector256<double> terms = Vector256.MultiplyAddEstimate(upper, upperWeights, direct * x);
                terms = Vector256.MultiplyAddEstimate(lower, lowerWeights, terms);
                samples[n] = (float)Vector128.Sum(terms.GetLower() + terms.GetUpper());
                lower = Vector256.MultiplyAddEstimate(lower, lowerKeeps, lowerRates * x);
                upper = Vector256.MultiplyAddEstimate(upper, upperKeeps, upperRates * x);
            }

            states[channel] = (lower, upper);
        }
    }

    private readonly record struct Coefficients(double Direct, Vector512<double> Rates, Vector512<double> Weights)
    {
        public static Coefficients Between(in Coefficients a, in Coefficients b, double share) => new(
            a.Direct + ((b.Direct - a.Direct) * share), a.Rates + ((b.Rates - a.Rates) * share),
            a.Weights + ((b.Weights - a.Weights) * share));
    }
}
