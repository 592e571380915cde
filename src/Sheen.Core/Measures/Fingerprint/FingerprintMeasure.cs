namespace Sheen;

/// <summary>The <see cref="Fingerprint"/>, which a catalogue keeps of each sound.</summary>
internal sealed class FingerprintMeasure(LongTermSpectrum spectrum, Contour contour) : IMeter
{
    public static readonly ByteColumn Bytes = new("fingerprint", Fingerprint.Length);

    public static readonly Measure Declaration = new(
        "fingerprint", Measures.None, version: 1, [],
        pass => new FingerprintMeasure(pass.FrontEnd<LongTermSpectrum>(), pass.FrontEnd<Contour>()))
    {
        Bytes = Bytes,
    };

    public void Finish(Analysis analysis) => analysis[Bytes] = Fingerprint.Of(spectrum.Finish(), contour);
}
