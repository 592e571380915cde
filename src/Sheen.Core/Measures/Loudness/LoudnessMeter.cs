namespace Sheen;

/// <summary>The <c>loudness</c> columns.</summary>
internal sealed class LoudnessMeter(AudioFormat format) : IMeter
{
    private readonly IntegratedLoudness loudness = new(format);
    private readonly int lfe = Array.IndexOf(ChannelWeights.For(format), 0);
    private float peak, lfePeak;

    public void Add(AudioBlock block)
    {
        loudness.Add(block);
        peak = Math.Max(peak, block.Peak);
        lfePeak = lfe < 0 ? 0 : Math.Max(lfePeak, Signal.Kernels.Peak(block.Channel(lfe)));
    }

    public void Finish(Analysis analysis)
    {
        (analysis[LoudnessMeasure.Lufs], analysis[LoudnessMeasure.Peak]) = (loudness.Lufs, 20 * Math.Log10(peak));
        string why = lfePeak > 0.001
            ? $"no loudness: the sound is in channel {lfe + 1}, which is taken for the LFE and does not count"
            : "no loudness: under the gate of -70 LUFS";
        analysis.Explain(Cause.TooQuiet, loudness.Lufs is null ? why : null, LoudnessMeasure.Lufs);
    }
}
