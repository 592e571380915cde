namespace Sheen;

/// <summary>The <c>loudness</c> columns.</summary>
internal sealed class LoudnessMeter(Pass pass) : IMeter
{
    private readonly IntegratedLoudness loudness = pass.FrontEnd<IntegratedLoudness>();
    private readonly int lfe = Array.IndexOf(ChannelWeights.For(pass.Format), 0);
    private float peak, lfePeak;

    public void Add(AudioBlock block)
    {
        peak = Math.Max(peak, block.Peak);
        lfePeak = lfe < 0 ? 0 : Math.Max(lfePeak, Signal.Kernels.Peak(block.Channel(lfe)));
    }

    public void Finish(Analysis analysis)
    {
        double? lufs = loudness.LufsAbove(IntegratedLoudness.AbsoluteGateLufs);
        (analysis[LoudnessMeasure.Lufs], analysis[LoudnessMeasure.Peak]) = (lufs, 20 * Math.Log10(peak));
        string why = lfePeak > 0.001
            ? $"no loudness: the sound is in channel {lfe + 1}, which is taken for the LFE and does not count"
            : "no loudness: under the gate of -70 LUFS";
        analysis.Explain(Cause.TooQuiet, lufs is null ? why : null, LoudnessMeasure.Lufs);
    }
}
