using System.Runtime.CompilerServices;

namespace Sheen.Catalog;

/// <summary>Finds groups of the same sound from the length, the fingerprint and the outline, none of which depends on the level.</summary>
internal sealed class Duplicates
{
    // A lossy codec pads the ends, and its noise moves the fingerprint about three times as far as resampling and dither do.
    private const float LengthTolerance = 0.06f;
    private const int LossySteps = 18;
    private const int LosslessSteps = 6;
    private const float OutlineTolerance = 0.3f;

    private static readonly byte[][] LossyEndings =
        [.. ".MP3 .MP2 .OGG .OGA .OPUS .M4A .M4B .MP4 .AAC .WMA .AC3 .WEBM .MKA".Split(' ').Select(SearchText.Fold)];

    private readonly Candidate[] sounds;
    private readonly int[] leaders;

    private Duplicates(List<Candidate> candidates)
    {
        sounds = [.. candidates];
        Array.Sort(sounds, (a, b) => (a.Shelf, a.Tilt).CompareTo((b.Shelf, b.Tilt)));
        leaders = [.. Enumerable.Range(0, sounds.Length)];
    }

    /// <summary>Each hit's key is the number of its group. Groups are in the order of their first paths.</summary>
    public static (List<Hit> Hits, int Total) Find(Database database, SoundQuery query, Filter filter, CancellationToken cancellation)
    {
        if (query.Like is not null || query.SortBy is not null)
        {
            throw new QueryException("duplicates come in groups, and cannot be sorted or be like a sound");
        }

        var byPath = new Ranking(0, pathsDescend: false);
        List<Hit> hits =
        [
            .. new Duplicates(Load(database, filter)).Groups(cancellation)
                .Select(group => group.Order(byPath).ToArray()).OrderBy(group => group[0], byPath)
                .SelectMany((group, number) => group.Select(hit => hit with { Key = number + 1 })),
        ];
        return ([.. hits.Skip(query.Offset).Take(query.Limit ?? int.MaxValue)], hits.Count);
    }

    private static List<Candidate> Load(Database database, Filter filter)
    {
        List<Candidate> candidates = [];
        int outlineLength = WaveformMeasure.Bytes.Length, audible = Part.BitOf(FingerprintMeasure.Bytes);
        foreach (Block block in SearchCache.Blocks(database))
        {
            foreach (int i in filter.Apply(block))
            {
                if ((block.States[i] & audible) != 0)
                {
                    candidates.Add(new Candidate(
                        new Hit(0, i, block),
                        block.Values(Quantity.Duration)[i],
                        IsLossy(block.Text(Part.Names)[i]),
                        block.Bytes(FingerprintMeasure.Bytes).Slice(i * Fingerprint.Length, Fingerprint.Length).ToArray(),
                        block.Bytes(WaveformMeasure.Bytes).Slice(i * outlineLength, outlineLength).ToArray()));
                }
            }
        }

        return candidates;
    }

    private static bool IsLossy(ReadOnlySpan<byte> name)
    {
        foreach (byte[] ending in LossyEndings)
        {
            if (name.EndsWith(ending))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Two loops of one kit can differ only in their pattern. Outlines line up only where the lengths are the same.</summary>
    private static bool OutlinesAgree(Candidate a, Candidate b)
    {
        int apart = 0, together = 0;
        for (int i = 0; i < a.Outline.Length; i++)
        {
            (apart, together) = (apart + Math.Abs(a.Outline[i] - b.Outline[i]), together + a.Outline[i] + b.Outline[i]);
        }

        return Math.Abs(a.Seconds - b.Seconds) > a.Seconds / 512 ? a.IsLossy || b.IsLossy : apart <= OutlineTolerance * together / 2;
    }

    /// <summary>Each sound meets only those of about its length and tilt: on its own shelf and on the next.</summary>
    private IEnumerable<IEnumerable<Hit>> Groups(CancellationToken cancellation)
    {
        for (int i = 0, next = 0; i < sounds.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Candidate sound = sounds[i];
            while (next < sounds.Length
                && (sounds[next].Shelf, sounds[next].Tilt).CompareTo((sound.Shelf + 1, sound.Tilt - LossySteps)) < 0)
            {
                next++;
            }

            JoinMatches(i, i + 1, sound.Shelf);
            JoinMatches(i, next, sound.Shelf + 1);
        }

        return Enumerable.Range(0, sounds.Length).GroupBy(LeaderOf, i => sounds[i].Hit).Where(group => group.Count() > 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinMatches(int i, int first, int shelf)
    {
        Candidate a = sounds[i];
        for (int j = first; j < sounds.Length && sounds[j] is var b && b.Shelf == shelf && b.Tilt <= a.Tilt + LossySteps; j++)
        {
            int steps = a.IsLossy || b.IsLossy ? LossySteps : LosslessSteps;
            if (Math.Abs(a.Seconds - b.Seconds) <= LengthTolerance && Metric.SquaredSteps(a.Print, b.Print) <= steps * steps
                && LeaderOf(i) != LeaderOf(j) && OutlinesAgree(a, b))
            {
                leaders[LeaderOf(j)] = LeaderOf(i);
            }
        }
    }

    private int LeaderOf(int i)
    {
        while (leaders[i] != i)
        {
            i = leaders[i] = leaders[leaders[i]];
        }

        return i;
    }

    private sealed record Candidate(Hit Hit, float Seconds, bool IsLossy, byte[] Print, byte[] Outline)
    {
        public int Shelf { get; } = (int)(Seconds / LengthTolerance);

        /// <summary>The upper bands against the lower, scaled so that two tilts are never further apart than their fingerprints.</summary>
        public float Tilt { get; } = Enumerable.Range(0, 32).Sum(band => band < 16 ? -Print[band] : Print[band]) / MathF.Sqrt(32);
    }
}
