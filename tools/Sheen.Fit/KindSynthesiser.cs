using Sheen.Signal;

namespace Sheen.Fit;

/// <summary>Each kind as a synthesiser makes it, with random settings. The recordings have few such notes, and no noise.</summary>
internal sealed class KindSynthesiser(Random random)
{
    public const int Rate = 48_000;

    /// <summary>Those that it can make, more often where the recordings have fewest.</summary>
    public static readonly SoundKind[] Kinds =
    [
        SoundKind.Kick, SoundKind.Snare, SoundKind.Clap, SoundKind.HiHat, SoundKind.Cymbal, SoundKind.Tom,
        SoundKind.Bass, SoundKind.Bass, SoundKind.Tone, SoundKind.Tone, SoundKind.Tone, SoundKind.Other,
    ];

    public float[] Make(SoundKind kind) => kind switch
    {
        SoundKind.Kick => Mix(
            Skin(Pick(40, 75), Pick(0.3, 4), Pick(0.006, 0.03), Pick(0.03, 0.2)), Noise(100, 5000, 0.005), Pick(0.01, 0.5)),
        SoundKind.Tom => Mix(
            Skin(Pick(75, 280), Pick(0.05, 0.8), Pick(0.04, 0.2), Pick(0.05, 0.25)), Noise(300, Pick(1000, 9000), Pick(0.01, 0.15)),
            Pick(0.005, 0.3)),
        SoundKind.Snare => Mix(
            Skin(Pick(150, 330), Pick(0.02, 0.6), 0.02, Pick(0.015, 0.05)), Noise(Pick(300, 3000), Pick(4000, 14_000), Pick(0.025, 0.1)),
            Pick(0.3, 2)),
        SoundKind.Clap => Clap(),
        SoundKind.HiHat => Noise(Pick(4000, 10_000), 16_000, Pick(0.01, 0.17)),
        SoundKind.Cymbal => Noise(Pick(2000, 6000), Pick(7000, 14_000), Pick(0.3, 0.6)),
        SoundKind.Bass => Note(Pick(32, 125), [1]),
        SoundKind.Tone => random.Next(3) == 0 ? Note(Pick(130, 600), [1, 1.26, 1.498]) : Note(Pick(170, 2000), [1]),
        _ => Swell(),
    };

    private static float[] Wave(double seconds, Func<double, double> at) =>
        [.. Enumerable.Range(0, (int)(seconds * Rate)).Select(n => (float)at((double)n / Rate))];

    private static float[] Mix(float[] first, float[] second, double share)
    {
        float[] mix = new float[Math.Max(first.Length, second.Length)];
        Kernels.AddScaled(first, 1 / Kernels.Peak(first), mix.AsSpan(0, first.Length));
        Kernels.AddScaled(second, (float)share / Kernels.Peak(second), mix.AsSpan(0, second.Length));
        return mix;
    }

    /// <summary>A sine that falls to its pitch from <paramref name="bend"/> times higher.</summary>
    private static float[] Skin(double hz, double bend, double glide, double decay) =>
        Wave(6 * decay, time => Math.Exp(-time / decay) * double.SinPi(2 * hz * (time + (bend * glide * (1 - Math.Exp(-time / glide))))));

    /// <summary>Evenly on a logarithmic scale.</summary>
    private double Pick(double low, double high) => low * Math.Pow(high / low, random.NextDouble());

    private float[] Noise(double lowHz, double highHz, double decay) => Noise(lowHz, highHz, 6 * decay, time => Math.Exp(-time / decay));

    /// <summary>Two poles at each edge of the band.</summary>
    private float[] Noise(double lowHz, double highHz, double seconds, Func<double, double> envelope)
    {
        double[] poles = new double[4];
        double lowRate = 1 - Math.Exp(-Math.Tau * lowHz / Rate), highRate = 1 - Math.Exp(-Math.Tau * highHz / Rate);
        return Wave(seconds, time =>
        {
            double value = random.NextDouble() - 0.5;
            for (int i = 0; i < poles.Length; i++)
            {
                poles[i] += (i < 2 ? lowRate : highRate) * (value - poles[i]);
                value = i < 2 ? value - poles[i] : poles[i];
            }

            return value * envelope(time);
        });
    }

    private float[] Clap()
    {
        double gap = Pick(0.007, 0.014), last = gap * random.Next(2, 4), decay = Pick(0.02, 0.08), tail = Pick(0.15, 0.7);
        return Noise(Pick(600, 1300), Pick(1300, 4000), last + (6 * decay), time => time < last
            ? Math.Exp(-(time % gap) / 0.003)
            : Math.Max(Math.Exp((last - time) / 0.005), tail * Math.Exp((last - time) / decay)));
    }

    /// <summary>Noise that is steady, or rises and falls.</summary>
    private float[] Swell()
    {
        double seconds = Pick(0.7, 4), top = random.NextDouble(), steepness = Pick(0.05, 8), low = Pick(20, 2000);
        return Noise(low, low * Pick(4, 400), seconds, time => Math.Exp(-steepness * Math.Abs((time / seconds) - 0.3 - (0.7 * top))));
    }

    /// <summary>Frequency modulation, from a sine to a buzz or a bell, which is struck or held and may grow duller.</summary>
    private float[] Note(double hz, double[] chord)
    {
        double seconds = Pick(0.4, 3), attack = Pick(0.001, 0.3 * seconds), decay = Pick(0.25, 20), release = Pick(0.005, 0.3);
        double index = Pick(0.05, 8), dulling = Pick(0.1, 10), ratio = random.GetItems([1, 1, 1, 2, 2, 3, 1.41, 3.5], 1)[0];
        return Wave(seconds, time =>
        {
            double sum = 0, depth = index * Math.Exp(-time / dulling);
            foreach (double step in chord)
            {
                sum += Math.Sin((Math.Tau * hz * step * time) + (depth * double.SinPi(2 * hz * step * ratio * time)));
            }

            return sum * Math.Min(1, Math.Min(time / attack, (seconds - time) / release)) * Math.Exp(-time / decay);
        });
    }
}
