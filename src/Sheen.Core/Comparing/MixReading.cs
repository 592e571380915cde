using Sheen.Comparing;

namespace Sheen;

/// <summary>All that one pass over a mix, or over a part of it, gives for a comparison.</summary>
internal sealed record MixReading(
    Analysis Analysis, BandSpectrogram Bands, MaskingGrid Masking, Outline Outline, PeakTrack Peaks, Lean Lean)
{
    public double Seconds => Analysis.DurationSeconds;

    public bool IsStereo => Analysis.Format.Channels == 2;

    /// <summary>The pass may already have listeners of the caller's.</summary>
    public static MixReading Of(Pass pass, long? expectedFrames, CancellationToken cancellation)
    {
        var masking = new MaskingGrid((double?)expectedFrames / pass.Format.SampleRate);
        pass.Add(new ClarityMeter(pass, pass.Options with { KeepMasking = true }, masking));
        BandSpectrogram bands = pass.FrontEnd<BandSpectrogram>();
        Outline outline = pass.Add(new Outline(pass.Format));
        PeakTrack peaks = pass.Add(new PeakTrack(pass.Format, pass.FrontEnd<Clipping>()));
        Lean lean = pass.Add(new Lean(pass.Format));
        Analysis analysis = pass.Run(MeasureList.Of(Measures.Brightness | Measures.Loudness | Measures.Levels), null, cancellation);
        bands.Finish();
        return new MixReading(analysis, bands, masking, outline, peaks, lean);
    }
}
