namespace Sheen;

/// <summary>The outline that a list draws beside each sound.</summary>
internal sealed class WaveformMeasure(Contour contour) : IMeter
{
    public static readonly ByteColumn Bytes = new("waveform", 128);

    public static readonly Measure Declaration =
        new("waveform", Measures.None, version: 1, [], pass => new WaveformMeasure(pass.FrontEnd<Contour>())) { Bytes = Bytes };

    public void Finish(Analysis analysis) => analysis[Bytes] = contour.Outline(Bytes.Length);
}
