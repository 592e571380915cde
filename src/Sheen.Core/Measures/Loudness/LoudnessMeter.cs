namespace Sheen;

/// <summary>The <c>loudness</c> columns.</summary>
internal sealed class LoudnessMeter(AudioFormat format) : IMeter
{
    private readonly IntegratedLoudness loudness = new(format);
    private float peak;

    public void Add(AudioBlock block)
    {
        loudness.Add(block);
        peak = Math.Max(peak, block.Peak);
    }

    public void Finish(Analysis analysis)
    {
        (analysis[LoudnessMeasure.Lufs], analysis[LoudnessMeasure.Peak]) = (loudness.Lufs, 20 * Math.Log10(peak));
        analysis.Explain(Cause.TooQuiet, loudness.Lufs is null ? "no loudness: under the gate of -70 LUFS" : null, LoudnessMeasure.Lufs);
    }
}
