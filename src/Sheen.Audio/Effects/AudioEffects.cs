using System.Diagnostics.CodeAnalysis;
using Sheen.Signal;

namespace Sheen.Audio;

/// <summary>Changes the brightness of whole files, or of samples in memory.</summary>
/// <remarks>
/// The output's extension chooses WAV, AIFF or FLAC. It has the input's length, rate, channels, alignment and bit depth, and its loudness
/// unless that would clip. Loops, markers, tags and pictures carry over, and the result's note names what does not. The file appears only
/// when it is complete, and memory does not grow with its length.
/// </remarks>
[SuppressMessage("ApiDesign", "RS0026", Justification = "A path is never taken for a source, so no call is ambiguous.")]
public static partial class AudioEffects
{
    /// <summary>The exciter is for one voice, so a sound with less of its energy pitched than this gets a hint.</summary>
    private const double LeastPitchedShare = 0.5;

    /// <summary>Filters any sound so that it lands on a wanted brightness or centroid.</summary>
    /// <example>
    /// <code>
    /// AudioEffects.Shape("snare.wav", "snare-bright.wav", ShapeTarget.By(8));
    /// </code>
    /// </example>
    /// <param name="inputPath">Any file that <see cref="AudioFile"/> reads.</param>
    /// <param name="outputPath">Where to write. A target out of reach still gives a file: see <see cref="ShapeResult.Reached"/>.</param>
    /// <param name="target">How bright it should become.</param>
    /// <param name="options">Further settings, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work, and leaves no output.</param>
    /// <exception cref="IOException">The input cannot be read, or the output cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">A file or folder may not be used.</exception>
    public static ShapeResult Shape(
        string inputPath, string outputPath, ShapeTarget target, ShapeOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(target);
        options ??= new ShapeOptions();
        using var input = AudioFile.Open(inputPath);
        using var output = new FileOutput(input, inputPath, outputPath, options);
        return Shape(new EffectPasses(input, output, options.OnProgress, cancellationToken), target, options);
    }

    /// <summary>Makes one pitched voice warmer, brighter or harsher with the <see cref="Exciter"/>.</summary>
    /// <example>
    /// <code>
    /// AudioEffects.Excite("bass.wav", "bass-warm.wav", Exciter.Warm);
    /// </code>
    /// </example>
    /// <param name="inputPath">Any file that <see cref="AudioFile"/> reads.</param>
    /// <param name="outputPath">Where to write.</param>
    /// <param name="amount">From 0 (warm) through 0.5 (bright) to 1 (harsh).</param>
    /// <param name="options">Further settings, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work, and leaves no output.</param>
    /// <exception cref="IOException">The input cannot be read, or the output cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">A file or folder may not be used.</exception>
    public static EffectResult Excite(
        string inputPath, string outputPath, double amount = Exciter.Bright, ExciteOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new ExciteOptions();
        using var input = AudioFile.Open(inputPath);
        using var output = new FileOutput(input, inputPath, outputPath, options);
        return Excite(new EffectPasses(input, output, options.OnProgress, cancellationToken), input.Format, amount, options);
    }

    internal static ShapeResult Shape(EffectPasses passes, ShapeTarget target, ShapeOptions options)
    {
        (Analysis before, Spectrum spectrum) = passes.MeasureInput(target.Column);
        if (before.Brightness is null || (target.Column is not null && target.ValueFor(before) is null))
        {
            return new ShapeResult(before, passes.Commit(passes.Untouched(), OutputLevel.Unchanged));
        }

        var sound = new ShapeSubject(before, spectrum, options.Method, options.MaxTiltDbPerOctave)
        {
            Read = passes.Untouched,
            Cancellation = passes.Cancellation,
        };
        ShapeRecipe recipe = target.Recipe(sound);
        ShapeSolver? solver = target.Column is null ? null : new(sound, target, recipe);
        (double setting, Rendering rendering, bool reached) =
            solver?.Solve(Try, trial => trial.After) ?? (recipe.Limit, Try(recipe.Limit), true);
        string? whyMissed = reached ? null : WhyMissed(passes, sound, target, rendering.After);
        passes.Commit(rendering, () => Filtered(passes, recipe, setting));
        return new ShapeResult(before, rendering, whyMissed) { Target = target.ValueFor(before), Reached = reached, Setting = setting };

        Rendering Try(double amount)
        {
            OutputLevel level = passes.FindLevel(Filtered(passes, recipe, amount), keepLoudness: true);
            return passes.Render(Filtered(passes, recipe, amount), level);
        }
    }

    private static AudioSource Filtered(EffectPasses passes, ShapeRecipe recipe, double amount) =>
        amount == 0 ? passes.Untouched() : passes.Through(() => recipe.Filter(amount));

    /// <summary>A way out is named only if a rehearsal shows that it comes nearer.</summary>
    private static string WhyMissed(EffectPasses passes, ShapeSubject sound, ShapeTarget target, Analysis reached)
    {
        ShapeRecipe recipe = target.Recipe(sound);
        var solver = new ShapeSolver(sound, target, recipe);
        ShapeSubject steeper = sound with { Method = ShapeMethod.Tilt, MaxTiltDbPerOctave = ShapeOptions.HighestLimit };
        bool isAtLimit = !solver.IsWithinLimit;
        return isAtLimit && Helps(steeper, rounded: true) ? recipe.AtLimit
            : passes.Output.Encoding is { IsInteger: true, Bits: < 24 } encoding && Helps(sound, rounded: false)
                ? $"the {encoding} noise floor counts towards the measure (--bits 24 lowers it)"
            : !isAtLimit ? "no setting gets there, as when a sound starts or ends with a click"
            : recipe.Foresee is null ? "no setting gets there: the sound is near the end of this scale, or has too little to move"
            : "no filter gets there, since the sound has too little in the range that would have to rise";

        bool Helps(ShapeSubject changed, bool rounded)
        {
            ShapeRecipe other = target.Recipe(changed);
            Analysis Rehearse(double amount)
            {
                OutputLevel level = passes.FindLevel(Filtered(passes, other, amount), keepLoudness: true);
                return passes.Rehearse(Filtered(passes, other, amount), level, rounded);
            }

            (_, Analysis nearest, bool lands) = new ShapeSolver(changed, target, other).Solve(Rehearse, analysis => analysis);
            return lands || Math.Abs(solver.MissOf(nearest)) < Math.Abs(solver.MissOf(reached)) - target.Tolerance;
        }
    }

    internal static EffectResult Excite(EffectPasses passes, AudioFormat format, double amount, ExciteOptions options)
    {
        Exciter Create() => new(format.SampleRate, format.Channels, options.Mode) { Amount = amount };
        Exciter whole = Create();
        Analysis before = passes.MeasureInput().Before;

        using Spool spool = passes.Output.CreateSpool();
        float gain = Kernels.SafeGain((float)Math.Pow(10, (before.PeakDbfs ?? 0) / 20));
        int made = 0;
        AudioSource excited = passes.Through(() => new ScaledExciter(made++ == 0 ? whole : Create(), gain));
        using var spooled = new ProcessedSource(excited, OutputException.Guard(spool.Write));
        OutputLevel level = passes.FindLevel(spooled, keepLoudness: options.Mode == ExciterMode.Matched);
        spool.Rewind();

        // The exciter takes a moment to find a pitch, so it cannot judge a single cycle.
        bool isOneVoice = before.IsSilent || before.DurationSeconds < 0.1 || whole.PitchedShare >= LeastPitchedShare;
        string? hint = isOneVoice ? null : "not one pitched voice; for drums and mixes, use 'sheen shape'";
        return new EffectResult(before, passes.Commit(spool, level), hint);
    }

    /// <summary>The real-time processor takes magnitudes that no audio has for zero, but a float file may hold them.</summary>
    private sealed class ScaledExciter(Exciter exciter, float gain) : IShapingFilter
    {
        public int LatencyFrames => exciter.LatencyFrames;

        public void Process(Span<float> samples)
        {
            Kernels.Scale(samples, gain, samples);
            exciter.Process(samples, samples);
            Kernels.Scale(samples, 1 / gain, samples);
        }
    }
}
