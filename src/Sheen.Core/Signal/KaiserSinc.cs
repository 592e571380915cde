namespace Sheen.Signal;

/// <summary>A linear-phase low-pass: a sinc under a Kaiser window.</summary>
/// <param name="span">The window's length in samples.</param>
/// <param name="cutoff">Where the gain is one half, as a share of the sample rate.</param>
/// <param name="beta">The window's shape: 5.7 puts the stop band 60 dB down, and 7.9 puts it 80 dB down.</param>
internal sealed class KaiserSinc(int span, double cutoff, double beta)
{
    private readonly double scale = 2 * cutoff / BesselI0(beta);

    public int Length => span;

    /// <summary>The filter that is 110 dB down from its stop frequency on. Its length fills whole vectors.</summary>
    public static KaiserSinc ForResampling(double passHz, double stopHz, int sampleRate)
    {
        const double StopbandDb = 110;
        int length = Kernels.Padded((int)((StopbandDb - 7.95) / (2.285 * 2 * Math.PI * (stopHz - passHz) / sampleRate)) + 2);
        return new(length, (passHz + stopHz) / sampleRate / 2, 0.1102 * (StopbandDb - 8.7));
    }

    /// <summary>So many taps, with a gain of exactly 1 at 0 Hz.</summary>
    public static double[] LowPass(int length, double cutoff, double beta)
    {
        var filter = new KaiserSinc(length - 1, cutoff, beta);
        double[] taps = [.. Enumerable.Range(0, length).Select(n => filter.At(n - ((length - 1) / 2.0)))];
        double sum = taps.Sum();
        return Array.ConvertAll(taps, tap => tap / sum);
    }

    /// <summary>The impulse response at a distance in samples from its centre, up to half the length.</summary>
    public double At(double time)
    {
        double edge = 2 * time / span, sinc = time == 0 ? 1 : double.SinPi(2 * cutoff * time) / (Math.PI * 2 * cutoff * time);
        return scale * sinc * BesselI0(beta * Math.Sqrt(Math.Max(0, 1 - (edge * edge))));
    }

    private static double BesselI0(double x)
    {
        double sum = 1, term = 1;
        for (int k = 1; term > 1e-12 * sum; k++)
        {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }

        return sum;
    }
}
