namespace Sheen.Study;

/// <summary>Gives any metric's value for each rated sound, from one decoding and one transform of each.</summary>
internal sealed class MetricValues
{
    private static readonly Weighting[] Weightings = Enum.GetValues<Weighting>();

    private readonly BandSums[][] sums;

    public MetricValues(RatedSounds sounds, Workers workers, List<string> warnings)
    {
        Sounds = sounds;
        sums = sounds.Measure(
            workers,
            audio =>
            {
                using var pass = new Pass(audio);
                LongTermSpectrum spectrum = pass.FrontEnd<LongTermSpectrum>();
                Analysis analysis = pass.Run([], null, workers.Cancellation);
                return (analysis, analysis.IsSilent ? [] : SumEveryWay(spectrum.Finish()));
            },
            warnings);
    }

    public RatedSounds Sounds { get; }

    public double[] Of(Metric metric)
    {
        int index = (Array.IndexOf(Metric.Smoothings, metric.BandsPerOctave) * Weightings.Length) + (int)metric.Weighting;
        return Sounds.ValuesOf(sound => metric.Evaluate(sums[sound][index]));
    }

    private static BandSums[] SumEveryWay(Spectrum spectrum) =>
        [.. Metric.Smoothings.SelectMany(smoothing => Weightings.Select(weighting => BandSummer.Sum(spectrum, weighting, smoothing)))];
}
