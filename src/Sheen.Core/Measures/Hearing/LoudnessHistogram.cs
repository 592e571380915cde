namespace Sheen.Hearing;

/// <summary>Percentiles of any number of loudness values in fixed memory. Each bin is 0.2 % wide, and keeps its values' mean.</summary>
internal sealed class LoudnessHistogram
{
    private const double LowestSone = 1e-3, BinsPerNeper = 500;
    private const int Bins = 7500;

    private readonly (long Count, double Sum)[] bins = new (long, double)[Bins];

    public long Count { get; private set; }

    public double Max { get; private set; }

    public void Add(double sone)
    {
        ref (long Count, double Sum) bin = ref bins[sone < LowestSone ? 0 : BinOf(sone)];
        bin = (bin.Count + 1, bin.Sum + sone);
        (Count, Max) = (Count + 1, Math.Max(Max, sone));
    }

    /// <summary>The loudness that this share of the time exceeds, interpolated between neighbours.</summary>
    public double ExceededBy(double share)
    {
        double rank = (Count - 1) * (1 - share), below = Math.Floor(rank);
        return Math.Min(Max, double.Lerp(AtRank((long)below), AtRank((long)Math.Ceiling(rank)), rank - below));
    }

    private static int BinOf(double sone) => (int)Math.Min(Bins - 1, 1 + (BinsPerNeper * Math.Log(sone / LowestSone)));

    private double AtRank(long rank)
    {
        int bin = 0;
        for (; rank >= bins[bin].Count; bin++)
        {
            rank -= bins[bin].Count;
        }

        return bins[bin].Sum / bins[bin].Count;
    }
}
