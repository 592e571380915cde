namespace Sheen.Comparing;

/// <summary>A band in which two versions differ in one direction, throughout or in one passage.</summary>
/// <param name="PeakDb">The difference where it is largest.</param>
/// <param name="Low">Where it has fallen to half, in bands, or the lowest band that is known.</param>
/// <param name="High">The same above.</param>
/// <param name="OpenBelow">Whether it runs on to the lowest band that is known.</param>
/// <param name="OpenAbove">The same above.</param>
/// <param name="Passage">Null if it holds throughout.</param>
internal sealed record Bump(double PeakDb, double Low, double High, bool OpenBelow, bool OpenAbove, Run? Passage)
{
    /// <summary>Whether it keeps its size over time, as that of an equaliser does.</summary>
    public bool IsEven { get; init; }

    public double LowHz => OpenBelow ? Math.Max(20, BandSpectrogram.Hz(Low - 2)) : BandSpectrogram.Hz(Low);

    public double HighHz => Math.Min(20_000, BandSpectrogram.Hz(OpenAbove ? High + 1 : High));

    public double Octaves => Math.Log2(HighHz / LowHz);

    public string Where => Phrases.Band(LowHz, HighHz, OpenBelow, OpenAbove);
}
