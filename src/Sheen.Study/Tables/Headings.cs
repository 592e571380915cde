namespace Sheen.Study;

/// <summary>What people call the columns of a listening test, as <see cref="InputTable.Key"/>s. The first of each list wins.</summary>
internal static class Headings
{
    public static readonly string[] File = ["file", "stimulus", "stimuli", "sound", "sample", "audio", "audio_file", "item"];

    public static readonly string[] Reference = ["reference", "reference_file", "ref"];

    public static readonly string[] Listener =
    [
        .. from noun in (string[])["listener", "participant", "subject", "assessor", "rater", "judge"]
           from suffix in (string[])["", "_id", "id", "_name"]
           select noun + suffix,
    ];

    public static readonly string[] Response = ["response", "rating", "score", "dissimilarity", "similarity", "answer"];

    public static readonly string[] Rating = ["rating", .. Response];

    public static readonly (string First, string Second)[] Pairs =
    [
        ("a", "b"), ("first", "second"),
        .. from noun in File
           from ends in ((string, string)[])[("_a", "_b"), ("a", "b"), ("_1", "_2"), ("1", "2")]
           select (noun + ends.Item1, noun + ends.Item2),
    ];

    /// <summary>Columns that may hold numbers, but no answers.</summary>
    private static readonly string[] Particulars =
    [
        "", "unnamed:_0", "id", "index", "no", "page", "part", "repeat", "trial", "order", "block", "session", "group", "condition", "age",
        "gender", "sex", "date", "time", "timestamp", "duration", "comment", "comments", "note", "notes", "remark", "remarks", .. Listener,
    ];

    private static readonly string[] Averages = ["mean", "average", "avg", "median", "total", "sum"];

    private static readonly string[] Spreads = ["sd", "std", "stdev", "stddev", "variance", "se", "sem", "ci", "n", "count", "min", "max"];

    public static bool IsParticular(string heading) => Particulars.Contains(InputTable.Key(heading));

    /// <summary>The names that are of sums and the like. "SD" and "Max" could be listeners, so they count only beside an average.</summary>
    public static HashSet<string> Summaries(IEnumerable<string> names) => names.Any(name => Averages.Contains(InputTable.Key(name)))
        ? [.. names.Where(name => Averages.Contains(InputTable.Key(name)) || Spreads.Contains(InputTable.Key(name)))]
        : [];

    public static bool Has(this InputRow header, params string[] keys) => keys.Any(key => header.Keys.Contains(key));

    public static bool HasSounds(this InputRow header) =>
        header.Has(File) || Pairs.Any(pair => header.Has(pair.First) && header.Has(pair.Second));
}
