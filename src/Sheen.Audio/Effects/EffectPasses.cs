using Sheen.Signal;

namespace Sheen.Audio;

/// <summary>The gain that an effect's output gets, and by how many dB that is too low because more would clip.</summary>
internal readonly record struct OutputLevel(float Gain, double TurnedDownDb)
{
    public static OutputLevel Unchanged => new(1, 0);
}

/// <summary>An effect's output at a level, measured as the file holds it.</summary>
internal sealed record Rendering(OutputLevel Level, Analysis After);

/// <summary>The passes that every effect makes: measure the input, find the output's level, then round, measure and write.</summary>
internal sealed class EffectPasses(EffectInput input, EffectOutput output, Action<double>? onProgress, CancellationToken cancellation)
{
    private const Measures Reported = Measures.Brightness | Measures.Loudness;

    /// <summary>
    /// Far under the standard's gate, so that a very quiet file, or one that a filter has made quiet, has a loudness too.
    /// </summary>
    private const double LoudnessGateLufs = -300;

    private const int UsualPasses = 3;

    private Rendering? written;
    private double? inputLufs;
    private long? frames;
    private int passes;

    public Analysis MeasureInput(Action<Spectrum>? onSpectrum = null)
    {
        var level = new LoudnessMeter(input.Format, LoudnessGateLufs);
        Analysis before = Pass(input.Rewind(), Reported, level, onSpectrum);
        inputLufs = level.Lufs;
        return before;
    }

    /// <summary>The gain that gives processed audio the input's loudness, or as much of it as does not clip.</summary>
    public OutputLevel FindLevel(AudioSource processed, bool keepLoudness)
    {
        var level = new LoudnessMeter(input.Format, LoudnessGateLufs);
        Pass(processed, Measures.None, level);

        // A sound that came through untouched fits as it is, even at full scale, and so is copied exactly.
        if (output.Encoding == input.Encoding && inputLufs == level.Lufs && level.Peak <= 1)
        {
            return OutputLevel.Unchanged;
        }

        double gain = keepLoudness && inputLufs - level.Lufs is double change ? Math.Pow(10, change / 20) : 1;
        double room = Quantizer.PeakLimit(output.Encoding) / (double)level.Peak;
        return gain <= room ? new((float)gain, 0) : new(MathF.BitDecrement((float)room), 20 * Math.Log10(gain / room));
    }

    /// <summary>Measures processed audio as it would be stored. It is also written, in place of any earlier attempt.</summary>
    public Rendering Render(AudioSource processed, OutputLevel level)
    {
        using var stored = new ProcessedSource(AsStored(processed, level), output.Begin());
        return written = new Rendering(level, Pass(stored, Reported));
    }

    /// <summary>Completes the output with a rendering, which is made again unless it is the one that was written last.</summary>
    public Rendering Commit(Rendering chosen, Func<AudioSource> processed) =>
        ReferenceEquals(chosen, written) ? Commit(chosen) : Commit(processed(), chosen.Level);

    public Rendering Commit(AudioSource processed, OutputLevel level) => Commit(Render(processed, level));

    private Rendering Commit(Rendering rendering)
    {
        cancellation.ThrowIfCancellationRequested();
        output.Commit();
        return rendering;
    }

    /// <summary>Rounded and dithered here, so that the writer stores exactly the samples that were measured.</summary>
    private ProcessedSource AsStored(AudioSource processed, OutputLevel level)
    {
        Quantizer? quantizer = output.Encoding.IsInteger ? new Quantizer(output.Encoding.Bits) : null;
        return new ProcessedSource(processed, samples =>
        {
            Kernels.Scale(samples, level.Gain, samples);
            quantizer?.Round(samples);
        });
    }

    private Analysis Pass(AudioSource source, Measures measures, IMeter? level = null, Action<Spectrum>? onSpectrum = null)
    {
        using var pass = new Pass(source);
        _ = level is null ? null : pass.Add(level);

        // More passes than usual leave the bar near its end.
        Analysis analysis = pass.Run(
            MeasureList.Of(measures), share => onProgress?.Invoke(Math.Min(0.99, (passes + share) / UsualPasses)), cancellation);
        if (!analysis.IsSilent)
        {
            onSpectrum?.Invoke(pass.FrontEnd<LongTermSpectrum>().Finish());
        }

        passes++;
        return (frames ??= analysis.Frames) == analysis.Frames
            ? analysis
            : throw new AudioException("the file changed while it was read; try again");
    }
}
