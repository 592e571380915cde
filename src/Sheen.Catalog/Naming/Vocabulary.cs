namespace Sheen.Catalog;

/// <summary>What the names of samples commonly stand for.</summary>
[Flags]
internal enum Terms : ushort
{
    None = 0,
    Kick = 1,
    Snare = 2,
    Clap = 4,
    Hihat = 8,
    OpenHat = 16,
    ClosedHat = 32,
    Cymbal = 64,
    Crash = 128,
    Ride = 256,
    Tom = 512,
    Percussion = 1024,
    Rim = 2048,
    Bass = 4096,
    Vocal = 8192,
    Tone = 16_384,
    Loop = 32_768,
}

/// <summary>The trade's words and abbreviations.</summary>
internal static class Vocabulary
{
    /// <summary>Raise it with any change here, so that catalogues read their names again.</summary>
    public const int Version = 1;

    private const int LongestWord = 32;

    // Two letters can mean anything ("Snare OH" is the overheads), so they count only in a name that says nothing plainer.
    private const int AmbiguousLength = 2;

    /// <summary>Words that ask for a term, and others that only imply it: a conga is percussion, but percussion is no conga.</summary>
    /// <remarks>CB is left to the kind: it is a cowbell on drum machines, and a cymbal in kits.</remarks>
    private static readonly (Terms Term, Terms Also, string Words, string Examples)[] Entries =
    [
        (Terms.Kick, 0, "KICK KIK KCK KICKDRUM BASSDRUM BASEDRUM BDRUM BD KD", ""),
        (Terms.Snare, 0, "SNARE SNAREDRUM SNR SNAR SD SN", ""),
        (Terms.Clap, 0, "CLAP HANDCLAP CLP CP", ""),
        (Terms.Hihat, 0, "HIHAT HIGHHAT HAT HHAT HH", "PEDALHAT PHH HHP"),
        (Terms.OpenHat, Terms.Hihat, "OPENHAT OPENHH HATOPEN HHOPEN OPHAT OHAT OHH HHO OH", ""),
        (Terms.ClosedHat, Terms.Hihat, "CLOSEDHAT CLOSEDHH HATCLOSED HHCLOSED CLHAT CHH HHC CH", ""),
        (Terms.Cymbal, 0, "CYMBAL CYM CYMB CY", "SPLASH CHINA"),
        (Terms.Crash, Terms.Cymbal, "CRASH CRSH CRA CR", ""),
        (Terms.Ride, Terms.Cymbal, "RIDE RD RC", ""),
        (Terms.Tom, 0, "TOM TOMTOM TM", "FLOORTOM RACKTOM HITOM MIDTOM LOTOM LOWTOM LT MT HT"),
        (Terms.Percussion, 0, "PERCUSSION PERC PRC",
            "CONGA BONGO COWBELL SHAKER TAMBOURINE TAMB CLAVE MARACA CABASA GUIRO AGOGO TIMBALE DJEMBE CAJON TABLA WOODBLOCK"),
        (Terms.Rim, 0, "RIM RIMSHOT SIDESTICK RS", ""),
        (Terms.Bass, 0, "BASS", "BASSLINE SUBBASS"),
        (Terms.Vocal, 0, "VOCAL VOX VOC VOICE", ""),
        (Terms.Tone, 0, "TONE TONAL", ""),
        (Terms.Loop, 0, "LOOP", ""),
    ];

    private static readonly Dictionary<string, (Terms Asks, Terms Means)>.AlternateLookup<ReadOnlySpan<char>> Words = ReadEntries();

    /// <summary>What a folded word without separators asks for in a search.</summary>
    public static Terms AskedBy(string word) => Find(word).Asks;

    /// <summary>The word in the singular, as far as English spelling tells.</summary>
    public static string Singular(string word) => word switch
    {
        [_, _, .., 'I', 'E', 'S'] => word[..^3] + "Y",
        [_, .., 'S' or 'C', 'H', 'E', 'S'] or [_, .., 'S', 'S', 'E', 'S'] or [_, _, .., 'X', 'E', 'S'] => word[..^2],
        [_, _, .., not 'S', 'S'] => word[..^1],
        _ => word,
    };

    /// <summary>What a name or description speaks of. Its words end at anything but a letter, and before a capital in "HardKick".</summary>
    public static Terms In(string text)
    {
        Span<char> pair = stackalloc char[2 * LongestWord];
        Terms plain = 0, ambiguous = 0, waiting = 0;
        int previous = 0;
        for (int start = 0, end = 1; start < text.Length; start = end++)
        {
            if (!char.IsAsciiLetter(text[start]))
            {
                continue;
            }

            while (end < text.Length && char.IsAsciiLetter(text[end]) && !StartsWord(text, end))
            {
                end++;
            }

            int length = text.AsSpan(start, Math.Min(end - start, LongestWord)).ToUpperInvariant(pair[previous..]);
            Terms together = previous == 0 ? 0 : Find(pair[..(previous + length)]).Means;
            Terms alone = together != 0 ? together : Meaning(pair.Slice(previous, length));

            // "Bass drum" is no bass.
            Settle(together == 0 ? waiting : waiting & ~Terms.Bass, previous);
            pair.Slice(previous, length).CopyTo(pair);
            (waiting, previous) = (alone, length);
            plain |= together;
        }

        Settle(waiting, previous);
        return (plain & ~(Terms.Loop | Terms.Tone)) != 0 ? plain : plain | ambiguous;

        void Settle(Terms terms, int length) =>
            (plain, ambiguous) = length > AmbiguousLength ? (plain | terms, ambiguous) : (plain, ambiguous | terms);
    }

    private static bool StartsWord(string text, int i) => char.IsAsciiLetterUpper(text[i]) && (char.IsAsciiLetterLower(text[i - 1])
        || (i + 2 < text.Length && char.IsAsciiLetterLower(text[i + 1]) && char.IsAsciiLetterLower(text[i + 2])));

    /// <summary>A long word also counts at either end of a longer one, as in "snaretight".</summary>
    private static Terms Meaning(ReadOnlySpan<char> word)
    {
        Terms terms = Find(word).Means;
        for (int length = Math.Min(word.Length - 1, 8); terms == 0 && length >= 4; length--)
        {
            // Only two words of four letters are safe from "bride" and "perch".
            Terms ends = Exact(word[..length]).Means | Exact(word[^length..]).Means;
            terms = length > 4 ? ends : ends & (Terms.Kick | Terms.Clap);
        }

        return terms;
    }

    private static (Terms Asks, Terms Means) Find(ReadOnlySpan<char> word) => Exact(word) is { Means: not 0 } found ? found
        : word is [_, _, .., 'H' or 'S', 'E', 'S'] ? Exact(word[..^2])
        : word is [_, _, _, .., 'S'] ? Exact(word[..^1])
        : default;

    private static (Terms Asks, Terms Means) Exact(ReadOnlySpan<char> word) => Words.TryGetValue(word, out var terms) ? terms : default;

    private static Dictionary<string, (Terms, Terms)>.AlternateLookup<ReadOnlySpan<char>> ReadEntries()
    {
        Dictionary<string, (Terms, Terms)> words = [];
        foreach (var (term, also, asking, examples) in Entries)
        {
            Array.ForEach(asking.Split(' '), word => words.Add(word, (term, term | also)));
            Array.ForEach(examples.Split(' ', StringSplitOptions.RemoveEmptyEntries), word => words.Add(word, (0, term | also)));
        }

        return words.GetAlternateLookup<ReadOnlySpan<char>>();
    }
}
