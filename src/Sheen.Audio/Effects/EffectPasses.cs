using Sheen.Signal;

namespace Sheen.Audio;

/// <summary>The gain that an effect's output gets, and by how many dB that is too low because more would clip.</summary>
internal readonly record struct OutputLevel(float Gain, double TurnedDownDb)
{
    public static OutputLevel Unchanged => new(1, 0);
}

/// <summary>An effect's output at a level, measured as the file holds it.</summary>
internal sealed record Rendering(OutputLevel Level, Analysis After, IReadOnlyCollection<string> Dropped);

/// <summary>The passes that every effect makes: measure the input, find the output's level, then round, measure and write.</summary>
/// <remarks>The input must be able to rewind.</remarks>
internal sealed class EffectPasses(AudioSource input, IEffectOutput output, Action<double>? onProgress, CancellationToken cancellation)
{
    private const int UsualPasses = 3;

    private Measures reported = Measures.Brightness | Measures.Loudness;
    private Rendering? written;
    private double? inputLufs;
    private long? frames;
    private int passes;

    public IEffectOutput Output => output;

    /// <summary>The input from its start, through an effect.</summary>
    public ProcessedSource Through(Action<Span<float>> process, int latency = 0)
    {
        input.Rewind();
        return new(input, process, latency);
    }

    /// <param name="column">One that every result must have, beside brightness and loudness.</param>
    public (Analysis Before, Spectrum Spectrum) MeasureInput(Column? column = null)
    {
        reported |= column is null ? Measures.None : MeasureList.OwnerOf(column).Group;
        using var pass = new Pass(input);
        Level level = pass.Add(new Level(input.Format));
        Analysis before = Run(pass, reported);
        inputLufs = level.Lufs;
        return (before, pass.FrontEnd<LongTermSpectrum>().Finish().Copy());
    }

    /// <summary>The gain that gives processed audio the input's loudness, or as much of it as does not clip.</summary>
    public OutputLevel FindLevel(AudioSource processed, bool keepLoudness)
    {
        using var pass = new Pass(processed);
        Level level = pass.Add(new Level(input.Format));
        Run(pass, Measures.None);

        // A sound that came through untouched fits as it is, even at full scale, and so is copied exactly.
        if (output.Encoding == (input as AudioFile)?.Encoding && inputLufs == level.Lufs && level.Peak <= 1)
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
        using var pass = new Pass(stored);
        return written = new Rendering(level, Run(pass, reported), output.Dropped);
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

    private Analysis Run(Pass pass, Measures measures)
    {
        // More passes than usual leave the bar near its end.
        Analysis analysis = pass.Run(
            MeasureList.Of(measures), share => onProgress?.Invoke(Math.Min(0.99, (passes + share) / UsualPasses)), cancellation);
        passes++;
        return (frames ??= analysis.Frames) == analysis.Frames ? analysis : throw Refusal.Changed();
    }

    /// <summary>Its gate is far under the standard's, so that a very quiet sound has a loudness to match too.</summary>
    private sealed class Level(AudioFormat format) : IListener
    {
        private readonly IntegratedLoudness loudness = new(format, gateLufs: -300);

        public double? Lufs => loudness.Lufs;

        public float Peak { get; private set; }

        public void Add(AudioBlock block)
        {
            loudness.Add(block);
            Peak = Math.Max(Peak, block.Peak);
        }
    }
}
