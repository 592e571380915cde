namespace Sheen;

/// <summary>The <c>loudness</c> columns. With a lower gate than the standard's it only measures, and sets no column.</summary>
internal sealed class LoudnessMeter(AudioFormat format, double gateLufs = IntegratedLoudness.AbsoluteGateLufs) : IMeter
{
    private readonly IntegratedLoudness loudness = new(format, gateLufs);

    public double? Lufs => loudness.Lufs;

    public float Peak { get; private set; }

    public void Add(AudioBlock block)
    {
        loudness.Add(block);
        Peak = Math.Max(Peak, block.Peak);
    }

    public void Finish(Analysis analysis)
    {
        if (gateLufs == IntegratedLoudness.AbsoluteGateLufs)
        {
            analysis[LoudnessMeasure.Lufs] = Lufs;
            analysis[LoudnessMeasure.Peak] = 20 * Math.Log10(Peak);
            analysis.Explain(Cause.TooQuiet, Lufs is null ? "no loudness: under the gate of -70 LUFS" : null, LoudnessMeasure.Lufs);
        }
    }
}
