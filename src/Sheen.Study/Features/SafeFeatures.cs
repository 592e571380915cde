using Sheen.Signal;

namespace Sheen.Study;

/// <summary>
/// The 80 features that the SAFE plug-ins record (Stables et al., 2014), as means over a sound's frames. They follow the plug-ins'
/// LibXtract in every quirk, since users' data was measured with it. For that reason <see cref="Analyzer"/> does not offer them.
/// </summary>
internal static class SafeFeatures
{
    public const int SampleRate = 44_100, FrameLength = 4096, Seconds = 5;
    public const string BarkPrefix = "Bark_Coefficient_";

    public static readonly string[] Names =
    [
        "Mean", "Variance", "Standard_Deviation", "RMS_Amplitude", "Zero_Crossing_Rate",
        .. ShapeNames(""), "Fundamental", "Smoothness", "Spectral_Roll_Off", "Spectral_Flatness", "Tonality", "Spectral_Crest",
        "Spectral_Slope",
        .. ShapeNames("Peak_"), .. Numbered("Peak_Tristimulus_", 1, 3), "Inharmonicity",
        .. ShapeNames("Harmonic_"), .. Numbered("Harmonic_Tristimulus_", 1, 3), "Noisiness", "Parity_Ratio",
        .. Numbered(BarkPrefix, 0, SafeBands.BarkCount), .. Numbered("MFCC_", 0, SafeBands.MelCount),
    ];

    /// <summary>The means, in the order of <see cref="Names"/>. A feature that no frame defines is NaN.</summary>
    /// <exception cref="AudioException">The sound is shorter than a frame, silent where SAFE listens, or cannot be decoded.</exception>
    public static double[] MeansOf(AudioSource source, CancellationToken cancellation = default)
    {
        float[][] channels = ReadStart(source, cancellation);
        int frames = Math.Min(channels[0].Length, Seconds * SampleRate) / FrameLength;
        if (frames == 0 || Array.TrueForAll(channels, channel => Kernels.Peak(channel.AsSpan(0, frames * FrameLength)) == 0))
        {
            throw new AudioException(frames == 0
                ? "it is shorter than one of SAFE's frames, 93 ms; add silence to its end"
                : $"it is silent in its first {Seconds} s, which is all that SAFE measures; cut the silence off");
        }

        double[] sums = new double[Names.Length];
        int[] counts = new int[Names.Length];
        foreach (float[] channel in channels)
        {
            var pitch = new WaveletPitch();
            for (int frame = 0; frame < frames; frame++)
            {
                cancellation.ThrowIfCancellationRequested();
                double[] values = Of(channel.AsSpan(frame * FrameLength, FrameLength), pitch);
                foreach (int feature in Enumerable.Range(0, values.Length).Where(feature => double.IsFinite(values[feature])))
                {
                    sums[feature] += values[feature];
                    counts[feature]++;
                }
            }
        }

        return [.. sums.Zip(counts, (sum, count) => sum / count)];
    }

    private static double[] Of(ReadOnlySpan<float> frame, WaveletPitch pitch)
    {
        double fundamental = pitch.Next(frame);
        var all = SafeSpectrum.Of(frame);
        SafeSpectrum peaks = all.Peaks(), harmonics = peaks.Harmonics(fundamental);
        double flatness = all.Flatness();
        return
        [
            .. Temporal(frame),
            .. all.Shape(), fundamental, all.Smoothness(), all.RollOff(), flatness, SafeSpectrum.Tonality(flatness),
            all.Crest(), all.Slope(),
            .. peaks.Shape(), .. peaks.Tristimulus(fundamental), peaks.Inharmonicity(fundamental),
            .. harmonics.Shape(), .. harmonics.Tristimulus(fundamental),
            1 - ((double)harmonics.Partials / peaks.Partials), harmonics.Parity(fundamental),
            .. SafeBands.Bark(all.Amplitudes), .. SafeBands.Mfcc(all.Amplitudes),
        ];
    }

    private static double[] Temporal(ReadOnlySpan<float> frame)
    {
        double sum = 0, squares = 0, crossings = 0, previous = 0;
        foreach (double sample in frame)
        {
            (sum, squares) = (sum + sample, squares + (sample * sample));
            crossings += sample * previous < 0 ? 1 : 0;
            previous = sample;
        }

        double variance = Math.Max(0, squares - (sum * sum / FrameLength)) / (FrameLength - 1);
        return [sum / FrameLength, variance, Math.Sqrt(variance), Math.Sqrt(squares / FrameLength), crossings / FrameLength];
    }

    private static float[][] ReadStart(AudioSource source, CancellationToken cancellation)
    {
        int rate = source.Format.SampleRate;
        List<float>[] channels = [.. Enumerable.Range(0, source.Format.Channels).Select(_ => new List<float>())];
        using var block = new AudioBlock(source);
        while (channels[0].Count < Seconds * rate && block.ReadNext(cancellation))
        {
            for (int channel = 0; channel < channels.Length; channel++)
            {
                channels[channel].AddRange(block.Channel(channel));
            }
        }

        return Array.ConvertAll(
            channels, channel => rate == SampleRate || channel.Count == 0 ? [.. channel] : Resample([.. channel], rate));
    }

    private static float[] Resample(float[] samples, int rate)
    {
        var resampler = Resampler.For(rate, SampleRate);
        float[] output = new float[resampler.OutputLength(samples.Length)];
        resampler.Resample(samples, output);
        return output;
    }

    private static string[] ShapeNames(string prefix) =>
    [
        $"{prefix}Spectral_Centroid", $"{prefix}Spectral_Variance", $"{prefix}Spectral_Standard_Deviation", $"{prefix}Spectral_Skewness",
        $"{prefix}Spectral_Kurtosis", $"{prefix}Irregularity_J", $"{prefix}Irregularity_K",
    ];

    private static IEnumerable<string> Numbered(string prefix, int first, int count) =>
        Enumerable.Range(first, count).Select(number => $"{prefix}{number}");
}
