namespace Sheen.Tests;

/// <summary>Stereo stand-ins for songs, and faults to plant in them.</summary>
internal static class Mixes
{
    public const int Rate = 44_100;

    /// <summary>Reddish noise, partly common to both channels, in bursts of random strength.</summary>
    public static float[] Song(double seconds = 12, int seed = 1)
    {
        var random = new Random(seed);
        float[] frames = new float[2 * (int)(seconds * Rate)];
        double envelope = 0;
        double[] low = new double[2];
        for (int n = 0; n < frames.Length; n += 2)
        {
            envelope = random.Next(Rate / 6) == 0 ? 0.1 + random.NextDouble() : 0.05 + ((envelope - 0.05) * 0.9998);
            double common = random.NextDouble() - 0.5;
            for (int channel = 0; channel < 2; channel++)
            {
                double white = common + (0.6 * (random.NextDouble() - 0.5));
                low[channel] += 0.03 * (white - low[channel]);
                frames[n + channel] = (float)(envelope * ((0.05 * white) + (0.6 * low[channel])));
            }
        }

        return frames;
    }

    /// <summary>The peaking filter of Bristow-Johnson's cookbook, which is half its gain in dB at the ends of its width.</summary>
    public static float[] Equalised(this float[] frames, double hz, double db, double octaves = 1, int channels = 2)
    {
        double a = Math.Pow(10, db / 40), w = 2 * Math.PI * hz / Rate, cos = -2 * Math.Cos(w);
        double alpha = Math.Sin(w) * Math.Sinh(Math.Log(2) / 2 * octaves * w / Math.Sin(w)), a0 = 1 + (alpha / a);
        float[] y = new float[frames.Length];
        for (int n = 2 * channels; n < y.Length; n++)
        {
            y[n] = (float)((((1 + (alpha * a)) * frames[n]) + (cos * (frames[n - channels] - y[n - channels]))
                + ((1 - (alpha * a)) * frames[n - (2 * channels)]) - ((1 - (alpha / a)) * y[n - (2 * channels)])) / a0);
        }

        return y;
    }

    public static float[] LowPassed(this float[] frames, double hz)
    {
        float[] taps = Array.ConvertAll(Signal.KaiserSinc.LowPass(255, hz / Rate, 9), tap => (float)tap);
        return frames.ByChannel(channel =>
        {
            float[] padded = [.. new float[127], .. channel, .. new float[127]];
            return [.. channel.Select((_, n) => Signal.Kernels.Dot(taps, padded.AsSpan(n)))];
        });
    }

    public static float[] ByChannel(this float[] frames, Func<float[], float[]> change) =>
        Signals.Interleave(change([.. frames.Where((_, n) => n % 2 == 0)]), change([.. frames.Where((_, n) => n % 2 == 1)]));

    public static float[] Resampled(this float[] mono, int rate)
    {
        var resampler = Signal.Resampler.For(Rate, rate);
        float[] result = new float[resampler.OutputLength(mono.Length)];
        resampler.Resample([.. mono], result);
        return result;
    }

    public static float[] WithPassageOf(this float[] frames, float[] other, double start, double end) =>
        [.. frames.Select((sample, n) => n / 2 >= start * Rate && n / 2 < end * Rate ? other[n] : sample)];
}
