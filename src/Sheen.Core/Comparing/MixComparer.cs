using Sheen.Comparing;
using static System.FormattableString;

namespace Sheen;

/// <summary>
/// Tells how mixes differ from a reference: what, in which band and when. Each is aligned in time and matched in level first.
/// One instance may be used by several threads.
/// </summary>
/// <example>
/// <code>
/// var comparer = new MixComparer(() => AudioFile.Open("reference.wav"));
/// foreach (Finding finding in comparer.Compare(() => AudioFile.Open("mix.wav")).Findings)
///     Console.WriteLine(finding.Text);
/// </code>
/// </example>
public sealed class MixComparer
{
    // Ends that differ by less, as a codec's padding does, are not worth a second reading.
    private const double SameEndSeconds = 0.06;
    private const double LeastLeanDb = 2;

    private readonly Func<AudioSource> openReference;
    private readonly MixReading reference;
    private readonly AnalysisOptions options;
    private readonly SpareThreads? threads;

    /// <summary>Reads the reference.</summary>
    /// <param name="openReference">Opens it from its start. It is called again when only a part of it is shared with a mix.</param>
    /// <param name="options">The settings, or null for <see cref="AnalysisOptions.ForMixes"/>.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="AudioException">The reference is silent, or cannot be decoded.</exception>
    public MixComparer(Func<AudioSource> openReference, AnalysisOptions? options = null, CancellationToken cancellationToken = default)
        : this(openReference, Read(openReference, null, options ?? AnalysisOptions.ForMixes, null, cancellationToken), options, null)
    {
    }

    internal MixComparer(Func<AudioSource> openReference, MixReading reference, AnalysisOptions? options, SpareThreads? threads)
    {
        (this.openReference, this.options, this.threads) = (openReference, options ?? AnalysisOptions.ForMixes, threads);
        this.reference = reference.Analysis.IsSilent
            ? throw new AudioException("the reference is silent, so nothing can be compared with it; choose another")
            : reference;
    }

    /// <summary>Compares one mix with the reference.</summary>
    /// <param name="openMix">Opens it from its start. It is called again when only a part of it is shared with the reference.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="AudioException">The mix is silent, or cannot be decoded.</exception>
    public MixComparison Compare(Func<AudioSource> openMix, CancellationToken cancellationToken = default) =>
        Compare(openMix, Read(openMix, null, options, threads, cancellationToken), cancellationToken);

    internal static MixReading Read(
        Func<AudioSource> open, Part? part, AnalysisOptions options, SpareThreads? threads, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(open);
        using AudioSource whole = open();
        AudioSource source = part?.Of(whole) ?? whole;
        using var pass = new Pass(source, options, threads);
        return MixReading.Of(pass, source.ExpectedFrames, cancellation);
    }

    internal MixComparison Compare(Func<AudioSource> openMix, MixReading mix, CancellationToken cancellation)
    {
        if (mix.Analysis.IsSilent)
        {
            throw new AudioException("the file is silent, so there is nothing to compare");
        }

        double? delay = mix.Outline.DelayAfter(reference.Outline);
        double start = Math.Max(0, delay ?? 0), referenceStart = start - (delay ?? 0);
        double? shared = delay is null ? null : Math.Min(mix.Seconds - start, reference.Seconds - referenceStart);
        bool inMono = mix.Analysis.Format.Channels != reference.Analysis.Format.Channels;
        MixReading mixPart = Cut(openMix, mix, start), referencePart = Cut(openReference, reference, referenceStart);
        if (mixPart.Analysis.IsSilent || referencePart.Analysis.IsSilent)
        {
            throw new AudioException("the channels cancel in mono; compare files that have the same number of channels");
        }

        var pair = new Pair(referencePart, mixPart, isAligned: delay is not null, start)
        {
            FoldedLu = inMono && Math.Max(mix.Analysis.Format.Channels, reference.Analysis.Format.Channels) > 2
                ? Lost(mix, mixPart) - Lost(reference, referencePart)
                : 0,
        };
        List<Finding> findings = FindingSearch.Run(pair, reference, mix);
        findings.ForEach(finding => finding.Limit(mix.Seconds));
        return new MixComparison([.. findings.OrderByDescending(finding => finding.Audibility)], delay, [.. Notes(mix, delay, shared)])
        {
            Difference = pair.Difference,
        };

        static double Lost(MixReading whole, MixReading part) => whole.Analysis.LoudnessLufs - part.Analysis.LoudnessLufs ?? 0;

        MixReading Cut(Func<AudioSource> open, MixReading whole, double from)
        {
            var (rate, frames) = (whole.Analysis.Format.SampleRate, whole.Analysis.Frames);
            bool fold = inMono && whole.Analysis.Format.Channels > 1;
            long first = (long)Math.Round(from * rate), count = Math.Min(frames - first, (long?)(shared * rate) ?? frames);
            return first == 0 && frames - count < SameEndSeconds * rate && !fold ? whole
                : Read(open, new Part(first, count, fold, StereoSearch.IsInverted(whole)), options, threads, cancellation);
        }
    }

    private static string Channels(MixReading reading) =>
        reading.Analysis.Format.Channels switch { 1 => "mono", 2 => "stereo", int count => $"{count} channels" };

    private IEnumerable<string> Notes(MixReading mix, double? delay, double? shared)
    {
        foreach (Reason reason in mix.Analysis.Reasons.Where(reason => reason.Cause == Cause.Source))
        {
            yield return reason.Text;
        }

        if (delay is not double seconds)
        {
            yield return "it could not be aligned with the reference, so the two are compared as whole pieces";
        }
        else if (Math.Abs(seconds) >= 0.005)
        {
            yield return Invariant(
                $"the music comes {Math.Abs(seconds):0.000} s {(seconds > 0 ? "later" : "earlier")} than in the reference");
        }

        if (Math.Max(mix.Seconds - Math.Max(0, delay ?? 0), reference.Seconds) - shared > 1)
        {
            yield return Invariant($"only the {shared:0.#} s that both have are compared");
        }

        // Narrowing takes a lean away, and that is no news.
        if (mix.Lean.Db is double lean && lean - reference.Lean.Db is double more && more * lean > 0
            && Math.Min(Math.Abs(more), Math.Abs(lean)) is >= LeastLeanDb and < 40)
        {
            yield return $"it leans {Phrases.Size(more)} dB further {(more > 0 ? "left" : "right")}, which also counts as width";
        }

        if (Channels(mix) != Channels(reference))
        {
            yield return $"{Channels(mix)} against {Channels(reference)} in the reference: both are compared in mono, without width";
        }
    }
}
