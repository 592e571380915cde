using System.Runtime.InteropServices;
using Sheen.Signal;

namespace Sheen.Clarity;

/// <summary>Parker and Fenton's clarity model on one mono excerpt at 44.1 kHz, step by step as in their block diagram.</summary>
internal sealed class ExcerptScorer : IDisposable
{
    private const double TargetLufs = -23;
    private const double FullScale = 32_768;
    private const double SilentFrameEnergy = MaskingModel.FrameSize * FullScale * FullScale * 1e-7;
    private const int FramesWithoutHistory = 2;
    private const int FewestFrames = 20;

    // Short enough for the parts to stay in cache between the separation and the masking models.
    private const int Chunk = 4096;

    [ThreadStatic]
    private static ExcerptScorer? perThread;

    private readonly ClarityModel model;
    private readonly CrossMasking masking;
    private readonly Separator separator = new(MaskingModel.SampleRate, joined: true);
    private readonly List<double> ofTss = [];
    private readonly List<double> ofResidual = [];

    private ExcerptScorer(ClarityModel model)
    {
        this.model = model;
        masking = new CrossMasking(model);
    }

    /// <summary>An instance to use at once, which spares each excerpt the cost of its own working space.</summary>
    public static ExcerptScorer ForThisThread(ClarityModel model) =>
        perThread?.model == model ? perThread : perThread = new ExcerptScorer(model);

    /// <summary>Turns the samples into whole 16-bit units at -23 LUFS, or returns false if they have no loudness.</summary>
    public static bool Normalise(Span<float> samples)
    {
        if (IntegratedLoudness.OfMono(samples, MaskingModel.SampleRate) is not double lufs)
        {
            return false;
        }

        Kernels.ScaleAndRound(samples, FullScale * Math.Pow(10, (TargetLufs - lufs) / 20));
        return true;
    }

    /// <summary>Overwrites the samples.</summary>
    public ClarityExcerpt Score(Span<float> samples, double startSeconds, AnalysisOptions options)
    {
        var excerpt = new ClarityExcerpt(startSeconds, (double)samples.Length / MaskingModel.SampleRate);
        if (!Normalise(samples))
        {
            (excerpt.Cause, excerpt.Note) = (Cause.TooQuiet, "under the gate of -70 LUFS");
            return excerpt;
        }

        int frames = ((samples.Length - MaskingModel.FrameSize) / MaskingModel.Hop) + 1;
        excerpt.Masking = options.KeepMasking ? new MaskingMap(masking.BandEdgesHz, frames) : null;
        SeparateAndMask(samples, options.ClarityLimit ? CrossMasking.UnitDb : float.MaxValue, excerpt.Masking);
        if (ofTss.Count < FewestFrames)
        {
            (excerpt.Cause, excerpt.Note) = (Cause.TooShort, "under 0.3 s of it is not silent");
            return excerpt;
        }

        // Equation 6: the frames where TSS is least masked, against those where R is most.
        double least = Quantile.Of(CollectionsMarshal.AsSpan(ofTss), 0.05);
        double most = Quantile.Of(CollectionsMarshal.AsSpan(ofResidual), 0.95);
        (excerpt.LeastTssMasking, excerpt.MostResidualMasking) = (least, most);
        excerpt.Note = excerpt.ClarityDb is not null ? null : FormattableString.Invariant(
            $"a masking percentile is 0 (attacks and tones {least:0.###}, residual {most:0.###})");
        return excerpt;
    }

    public void Dispose() => separator.Dispose();

    private void SeparateAndMask(ReadOnlySpan<float> samples, float limitDb, MaskingMap? map)
    {
        separator.Reset();
        masking.Reset();
        ofTss.Clear();
        ofResidual.Clear();
        for (int fed = 0, frame = 0; fed < samples.Length; fed += Chunk)
        {
            separator.Write(samples.Slice(fed, Math.Min(Chunk, samples.Length - fed)));
            if (fed + Chunk >= samples.Length)
            {
                separator.Complete();
            }

            int used = 0;
            for (; used + MaskingModel.FrameSize <= separator.Residual.Length; used += MaskingModel.Hop, frame++)
            {
                var (tss, residual) = masking.Next(separator.Steady.Samples[used..], separator.Residual.Samples[used..], limitDb);
                ReadOnlySpan<float> whole = samples.Slice(frame * MaskingModel.Hop, MaskingModel.FrameSize);
                if (frame >= FramesWithoutHistory && Kernels.Dot(whole, whole) >= SilentFrameEnergy)
                {
                    ofTss.Add(tss);
                    ofResidual.Add(residual);
                    map?.Set(frame, masking.OfTssDb, masking.OfResidualDb);
                }
            }

            separator.Discard(used);
        }
    }
}
