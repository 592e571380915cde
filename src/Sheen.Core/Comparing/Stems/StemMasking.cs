using Sheen.Comparing;

namespace Sheen;

/// <summary>
/// Which stem of a mix hides which, where and when, by the multitrack metric in Parker and Fenton's equations 2 and 3: each stem's energy
/// against the masking threshold of the sum of the others.
/// </summary>
/// <example>
/// <code>
/// using AudioFile lead = AudioFile.Open("lead.wav"), pad = AudioFile.Open("pad.wav");
/// foreach (HiddenRegion region in StemMasking.Of([("lead", lead), ("pad", pad)]).Regions)
///     Console.WriteLine(region.Text);
/// </code>
/// </example>
public sealed class StemMasking
{
    private StemMasking(IReadOnlyList<string> names, StemMixer mixer)
    {
        (Names, Seconds) = (names, mixer.Seconds);
        IReadOnlyList<StemCells> cells = mixer.Cells;
        Maps = [.. names.Select((_, stem) => new StemMap(stem, cells, Seconds, mixer.EnergyGain))];
        IsSilent = [.. names.Select((_, stem) => !mixer.HasSound(stem))];
        Regions =
        [
            .. from stem in Enumerable.Range(0, names.Count)
               from other in Enumerable.Range(0, names.Count)
               where Maps[stem].HiddenBy[other] > 0
               from found in new RegionSearch(Maps[stem], other).Find()
               orderby found.Share descending
               select Describe(stem, other, found),
        ];
    }

    /// <summary>The most stems that one call takes.</summary>
    public static int MaxStems => 64;

    /// <summary>The worst first. Slight ones are left out.</summary>
    public IReadOnlyList<HiddenRegion> Regions { get; }

    internal IReadOnlyList<string> Names { get; }

    internal IReadOnlyList<StemMap> Maps { get; }

    internal IReadOnlyList<bool> IsSilent { get; }

    /// <summary>The length of the longest stem.</summary>
    internal double Seconds { get; }

    /// <summary>Reads the stems side by side, once. They start together, and may differ in rate, channels and length.</summary>
    /// <param name="stems">From 2 to <see cref="MaxStems"/>, at their levels in the mix. They stay the caller's to dispose.</param>
    /// <param name="options">The masking model and the threads, or null for <see cref="AnalysisOptions.ForMixes"/>.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ArgumentException">There are too few stems, or too many.</exception>
    /// <exception cref="AudioException">A stem cannot be decoded. The message starts with its name.</exception>
    public static StemMasking Of(
        IReadOnlyList<(string Name, AudioSource Audio)> stems, AnalysisOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stems);
        try
        {
            return Of(stems, options ?? AnalysisOptions.ForMixes, null, cancellationToken);
        }
        catch (StemException exception)
        {
            throw new AudioException($"{stems[exception.Stem].Name}: {exception.Message}", exception.InnerException);
        }
    }

    /// <summary>The share of a stem's loudness that another hides, from 0 to 1, slight regions included.</summary>
    /// <param name="stem">The index of the stem that is hidden.</param>
    /// <param name="by">The index of the one that hides it.</param>
    public double Share(int stem, int by) => Maps[stem].TotalLoudness > 0 ? Maps[stem].HiddenBy[by] / Maps[stem].TotalLoudness : 0;

    /// <exception cref="StemException">A stem cannot be read.</exception>
    internal static StemMasking Of(
        IReadOnlyList<(string Name, AudioSource Audio)> stems, AnalysisOptions options, Action<double>? onSeconds,
        CancellationToken cancellation)
    {
        if (stems.Count < 2 || stems.Count > MaxStems)
        {
            throw new ArgumentException($"Masking takes from 2 to {MaxStems} stems, not {stems.Count}.", nameof(stems));
        }

        using var mixer = new StemMixer([.. stems.Select(stem => stem.Audio)], options);
        mixer.Run(onSeconds, cancellation);
        return new StemMasking([.. stems.Select(stem => stem.Name)], mixer);
    }

    private HiddenRegion Describe(int stem, int by, (Run Passage, Run Bands, double Share, double DepthDb) found)
    {
        double low = CriticalBandMasking.EdgeHz(found.Bands.Start), high = CriticalBandMasking.EdgeHz(found.Bands.End);
        double start = found.Passage.Start * Maps[stem].ColumnSeconds,
            end = Math.Min(Seconds, found.Passage.End * Maps[stem].ColumnSeconds);
        string where = Phrases.Band(low, high, found.Bands.Start == 0, found.Bands.End == StemMap.Bands);
        return new HiddenRegion(stem, by)
        {
            LowHz = low,
            HighHz = high,
            StartSeconds = start,
            EndSeconds = end,
            Share = Math.Min(1, found.Share),
            DepthDb = found.DepthDb,
            Text = $"{Names[by]} hides {Names[stem]} {where}, {Phrases.Passage(start, end)}",
        };
    }
}

/// <summary>One of several stems cannot be read.</summary>
internal sealed class StemException(int stem, Exception cause) : Exception(cause.Message, cause)
{
    public int Stem => stem;
}
