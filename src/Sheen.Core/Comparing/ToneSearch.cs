namespace Sheen.Comparing;

/// <summary>The findings <c>band</c> and <c>bandwidth</c>, and the gain over time that is left when they are set aside.</summary>
/// <param name="pair">The two versions.</param>
/// <param name="midOnly">For versions of different width, whose sides would pass for an equaliser.</param>
internal sealed class ToneSearch(Pair pair, bool midOnly)
{
    private const double LeastDb = 2;
    private const double LeastBetweenPiecesDb = 3;

    // A shelf that deep has taken the treble away.
    private const double CutOffDb = 25;

    // In power per hertz. Noise shaping heaps a 16-bit format's noise at the top.
    private const double LoudestDither = 400 * Pair.FormatNoise;

    /// <summary>The level of the mix over the reference in each column, in the bands that no equaliser has touched.</summary>
    public double[] GainsDb { get; private set; } = [];

    public List<Finding> Find()
    {
        double[][] map = pair.Map((band, column) => pair.After.Level(band, column, midOnly) - pair.Before.Level(band, column, midOnly));
        double gainDb = pair.IsAligned ? Known.Plateau(map.Select(Known.Median), 0) : pair.LoudnessLu;
        Cliff? cliff = Cliff.Between(pair.Reference.Bands, pair.Mix.Bands, double.IsNaN(gainDb) ? 0 : gainDb, pair.IsAligned);
        int bands = Enumerable.Range(0, Pair.Bands).Count(band => !(BandSpectrogram.Hz(band + (pair.IsAligned ? 1 : 4)) > cliff?.StartHz));

        GainsDb = pair.IsAligned && bands > 0 ? Gains(map[..bands], gainDb) : [.. pair.Whole.Columns.Select(_ => gainDb)];
        map = Array.ConvertAll(map, row => row.Select((db, column) => Math.Clamp(db - GainsDb[column], -40, 40)).ToArray());
        pair.Difference = pair.IsAligned ? new DifferenceMap(Array.ConvertAll(map, row => row[..]), pair.StartSeconds, pair.ColumnSeconds)
            : null;

        List<Finding> found = cliff is null || !(cliff.IsLost || GainsMusic(cliff, map)) ? []
            : [Bandwidth(cliff.Hz, cliff.TopHz, cliff.IsLost, null)];
        var search = new BumpSearch(map[..bands], pair.IsAligned ? LeastDb : LeastBetweenPiecesDb, pair.ShortestRun, splitsAtValleys: true);
        found.AddRange(bands == 0 ? [] : search.Find().Where(bump => IsNoEcho(bump, bands)).Select(Describe));
        return found;
    }

    /// <summary>What the mix has above the reference's low-pass may be only the clicks of an edit, or the hiss of shaped dither.</summary>
    private bool GainsMusic(Cliff cliff, double[][] map)
    {
        int first = (int)(cliff.Hz / BandSpectrogram.LineHz), half = (int)((cliff.TopHz - cliff.Hz) / BandSpectrogram.LineHz / 2);
        double Density(int from) => Known.Median(Enumerable.Range(from, half).Select(pair.Mix.Bands.Density));

        // Music falls towards the top, and dither rises.
        bool isDither = Density(first + half) is < LoudestDither and var top && top > 0.8 * Density(first);
        int band = Math.Min(Pair.Bands - 1, (int)BandSpectrogram.BandAt(cliff.Hz) + 1);
        return !isDither && (!pair.IsAligned || Known.Share(map[band], db => Math.Abs(db) > 3) > 0.2);
    }

    private static Finding Bandwidth(double lowHz, double highHz, bool isLost, (double, double)? passage)
    {
        string what = isLost
            ? $"the top is cut off at {Phrases.Hz(lowHz)}, where the reference reaches {Phrases.Hz(highHz)}"
            : $"the top reaches {Phrases.Hz(highHz)}, where the reference is cut off at {Phrases.Hz(lowHz)}";
        return new(FindingKind.Bandwidth, (isLost ? -1 : 1) * (highHz - lowHz), "Hz", what, 1 + (8 * Math.Log2(20_000 / lowHz)))
        {
            Band = (lowHz, highHz),
            Passage = passage,
        };
    }

    /// <summary>
    /// A compressor or a fader moves all bands of a column alike. What holds throughout is taken out first, so that the bands which stay
    /// together in a column are those that no passage has changed.
    /// </summary>
    private double[] Gains(double[][] map, double gainDb)
    {
        double[] first = [.. pair.Whole.Columns.Select(column => Known.Plateau(map.Select(row => row[column]), gainDb))];
        double[] steady = Array.ConvertAll(map, row => Known.Median(row.Select((db, column) => db - first[column])));
        double offset = Known.Plateau(steady, 0);
        return [.. pair.Whole.Columns.Select(
            column => Known.Plateau(map.Select((row, band) => row[column] - steady[band] + offset), gainDb))];
    }

    /// <summary>
    /// Reverberation fills the gaps between notes, which moves most columns of a band but hardly its energy. So a bump must be two of
    /// these: even over time, broad, and there in the energy too.
    /// </summary>
    private bool IsNoEcho(Bump bump, int bands) =>
        new[] { bump.IsEven, bump.Octaves >= 0.45, ShowsInEnergy(bump, bands) }.Count(holds => holds) >= 2;

    private bool ShowsInEnergy(Bump bump, int bands)
    {
        Run run = bump.Passage ?? pair.Whole;
        double Energy(Cells cells, int band) => run.Columns.Sum(column => Math.Pow(10, cells.Level(band, column, midOnly) / 10));
        double[] changesDb = [.. Enumerable.Range(0, bands).Select(band => Known.Db(Energy(pair.After, band) / Energy(pair.Before, band)))];
        double ownDb = Known.Median(changesDb[(int)Math.Round(bump.Low)..((int)Math.Round(bump.High) + 1)]);
        double leastDb = Math.Clamp(Math.Abs(bump.PeakDb) / 2, 0.75 * LeastDb, 1.5 * LeastDb);
        return Math.Sign(bump.PeakDb) * (ownDb - Known.Plateau(changesDb, 0)) >= leastDb;
    }

    private Finding Describe(Bump bump)
    {
        if (bump.OpenAbove && !bump.OpenBelow && Math.Abs(bump.PeakDb) >= CutOffDb && bump.Passage is not null && bump.LowHz > 3000)
        {
            return Bandwidth(bump.LowHz, bump.HighHz, bump.PeakDb < 0, pair.Seconds(bump.Passage));
        }

        // The ear makes less of a narrow bump, and of one at either end of its range.
        double centreHz = Math.Sqrt(bump.LowHz * bump.HighHz);
        double weight = Math.Min(1, Math.Sqrt(bump.Octaves)) * (centreHz is < 60 or > 12_000 ? 0.5 : 1);
        string what = $"{Phrases.Size(bump.PeakDb)} dB {(bump.PeakDb > 0 ? "more" : "less")} {bump.Where}";
        return new Finding(FindingKind.Band, bump.PeakDb, "dB", what, weight * Math.Abs(bump.PeakDb))
        {
            Band = (bump.LowHz, bump.HighHz),
            Passage = pair.Seconds(bump.Passage),
            IsUneven = !bump.IsEven,
        };
    }
}
