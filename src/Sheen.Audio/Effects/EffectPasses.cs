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
    private List<Seam> seams = [];
    private double? inputLufs;
    private float inputTruePeak;
    private long? frames;
    private int passes;

    public IEffectOutput Output => output;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The input from its start, as it is.</summary>
    public AudioSource Untouched()
    {
        input.Rewind();
        return input;
    }

    /// <summary>The input through an effect, with its loops kept seamless. The first effect that is made gets the whole sound.</summary>
    public AudioSource Through(Func<IShapingFilter> createEffect)
    {
        IShapingFilter effect = createEffect();
        var processed = new ProcessedSource(Untouched(), effect.Process, effect.LatencyFrames);
        return new ProcessedSource(processed, new SeamRepair(input.Format, seams, createEffect).Apply);
    }

    /// <param name="column">One that every result must have, beside brightness and loudness.</param>
    public (Analysis Before, Spectrum Spectrum) MeasureInput(Column? column = null)
    {
        reported |= column is null ? Measures.None : MeasureList.OwnerOf(column).Group;
        using var pass = new Pass(input);
        Level level = pass.Add(new Level(pass, output.Encoding.IsInteger));
        LoopListener loops = pass.Add(new LoopListener(input.Format, output.Metadata));
        Analysis before = Run(pass, reported);
        (inputLufs, inputTruePeak, seams) = (level.Lufs, level.TruePeak, loops.Finish());
        return (before, pass.FrontEnd<LongTermSpectrum>().Finish().Copy());
    }

    /// <summary>The gain that gives processed audio the input's loudness, or as much of it as does not clip.</summary>
    public OutputLevel FindLevel(AudioSource processed, bool keepLoudness)
    {
        using var pass = new Pass(processed);
        Level level = pass.Add(new Level(pass, output.Encoding.IsInteger));
        Run(pass, Measures.None);

        // A sound that came through untouched fits as it is, even at full scale, and so is copied exactly.
        if (output.Encoding == (input as AudioFile)?.Encoding && inputLufs == level.Lufs && level.Peak <= 1)
        {
            return OutputLevel.Unchanged;
        }

        double gain = keepLoudness && inputLufs - level.Lufs is double change ? Math.Pow(10, change / 20) : 1;

        // Between its samples, the output may pass full scale only as far as the input did.
        double limit = Quantizer.PeakLimit(output.Encoding);
        double room = Math.Min(limit / level.Peak, Math.Max(limit, inputTruePeak) / level.TruePeak);
        return gain <= room ? new((float)gain, 0) : new(MathF.BitDecrement((float)room), 20 * Math.Log10(gain / room));
    }

    /// <summary>Measures processed audio as it would be stored. It is also written, in place of any earlier attempt.</summary>
    public Rendering Render(AudioSource processed, OutputLevel level)
    {
        using var stored = new ProcessedSource(AsStored(processed, level), output.Begin());
        using var pass = new Pass(stored);
        return written = new Rendering(level, Run(pass, reported), output.Dropped);
    }

    /// <summary>Measures processed audio at a level without writing it, rounded as the output would be or not at all.</summary>
    public Analysis Rehearse(AudioSource processed, OutputLevel level, bool rounded)
    {
        using var pass = new Pass(AsStored(processed, level, rounded));
        return Run(pass, reported);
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
    private ProcessedSource AsStored(AudioSource processed, OutputLevel level, bool rounded = true)
    {
        Quantizer? quantizer = rounded && output.Encoding.IsInteger ? new Quantizer(output.Encoding.Bits, input.Format.Channels) : null;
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
    private sealed class Level(Pass pass, bool mayClip) : IListener
    {
        private readonly IntegratedLoudness loudness = pass.FrontEnd<IntegratedLoudness>();
        private readonly TruePeakMeter? between = mayClip ? new(pass.Format.Channels) : null;

        public double? Lufs => loudness.Lufs;

        public float Peak { get; private set; }

        public float TruePeak => between?.Peak ?? Peak;

        public void Add(AudioBlock block)
        {
            between?.AddInterleaved(block.Interleaved);
            Peak = Math.Max(Peak, block.Peak);
        }
    }
}
