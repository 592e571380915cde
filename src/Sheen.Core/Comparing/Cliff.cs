namespace Sheen.Comparing;

/// <summary>A low-pass that one version has and the other lacks, too steep and too deep for an equaliser.</summary>
/// <param name="StartHz">Where it begins to tell.</param>
/// <param name="Hz">Where it is 10 dB down.</param>
/// <param name="TopHz">How far the other version reaches, up to the limit of hearing.</param>
/// <param name="IsLost">Whether it is the mix that has it.</param>
internal sealed record Cliff(double StartHz, double Hz, double TopHz, bool IsLost)
{
    private const double LineHz = BandSpectrogram.LineHz;
    private const int Lines = (int)(20_000 / LineHz);
    private const int FewestLines = 10;
    private const int StepLines = 5;
    private const int LowestLine = 15;
    private const double DepthDb = 10;

    // Power per hertz, as a share of the whole sound's, under which there is nothing to lose.
    private const double Faintest = 1e-11;

    public static Cliff? Between(BandSpectrogram reference, BandSpectrogram mix, double gainDb, bool isAligned) =>
        Find(reference, mix, gainDb, isAligned, isLost: true) ?? Find(mix, reference, -gainDb, isAligned, isLost: false);

    private static Cliff? Find(BandSpectrogram full, BandSpectrogram cut, double gainDb, bool isAligned, bool isLost)
    {
        double[] density = [.. Enumerable.Range(0, Lines).Select(full.Density)];

        // A quieter version loses its faint top in the noise of its format, which is no low-pass.
        double floor = Math.Max(Pair.FormatNoise * Math.Pow(10, Math.Max(0, -gainDb) / 10), Faintest * LineHz * density.Sum());
        int top = Array.FindLastIndex(density, power => power > floor);

        // Under the noise of its format, the cut version may hold anything.
        double[] fallDb =
            [.. density.Select(
                (power, line) => gainDb + Known.Db(power / Math.Max(1e-6 * floor, cut.Density(line) - (Pair.FormatNoise / 2))))];
        int edge = top + 1;
        while (edge > LowestLine && fallDb[edge - 1] > DepthDb)
        {
            edge--;
        }

        if (top + 1 - edge < FewestLines || edge == LowestLine)
        {
            return null;
        }

        return isAligned ? Filtered(fallDb, edge, top, isLost) : Own(cut, edge, top, isLost);
    }

    private static Cliff? Filtered(double[] fallDb, int edge, int top, bool isLost)
    {
        double before = Known.Median(fallDb[(int)(0.55 * edge)..(int)(0.7 * edge)]);
        double after = fallDb[edge..Math.Min(top + 1, (int)(1.3 * edge))].Max();

        // An AAC encoder keeps the band above its cut in some frames, which leaves a ledge before the fall.
        edge = Enumerable.Range(3 * edge / 4, edge - (3 * edge / 4)).FirstOrDefault(
            line => line < edge - StepLines && fallDb[line] - fallDb[line - StepLines] > DepthDb / 2
                && fallDb[line..edge].Min() > before + 3,
            edge);
        int start = Array.FindLastIndex(fallDb, edge, db => db < Math.Max(0, before) + 1);
        return after - before > 18 ? new Cliff(Math.Max(start, edge / 2) * LineHz, edge * LineHz, (top + 1) * LineHz, isLost) : null;
    }

    /// <summary>Between two pieces the difference says little, so the cliff must show in the cut piece's own spectrum.</summary>
    private static Cliff? Own(BandSpectrogram cut, int edge, int top, bool isLost)
    {
        double Drop(int line) => cut.Density(line - 4) / Math.Max(cut.Density(line + 4), 1e-30);
        int line =
            Enumerable.Range(edge, top + 2 - FewestLines - edge).FirstOrDefault(line => Drop(line) > 100 && cut.Density(line - 4) > 0);
        return line == 0 ? null : new Cliff(line * LineHz, (line + 3) * LineHz, (top + 1) * LineHz, isLost);
    }
}
