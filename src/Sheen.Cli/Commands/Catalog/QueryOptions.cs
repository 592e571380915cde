using System.CommandLine;
using Sheen.Audio;
using Sheen.Catalog;

namespace Sheen.Cli;

/// <summary>The words and flags of <c>sheen search</c> that say what to find.</summary>
internal sealed class QueryOptions
{
    public const int DefaultNearest = 20;

    private static readonly string[] ShownInHelp = ["brightness", "clarity", "duration", "tempo"];

    private readonly Argument<string[]> words = new("WORDS")
    {
        Description = "Each must be found in a sound's name, folders, description, tags or kind.",
    };

    private readonly Option<string?> like = Text("--like", "FILE", "Put the sounds nearest in timbre to this one first.");
    private readonly Option<string[]> more = Texts("--more", "WORD", $"With --like: a step more of {ScaleNames}.");
    private readonly Option<string[]> less = Texts("--less", "WORD", "With --like: a step less of it.");
    private readonly NumberOption step = new("--step", "POINTS", 0.1, 100, $"For --more and --less. [default: {new SoundQuery().Step}]");
    private readonly Option<string?> match = Text("--match", "timbre|brightness", "What --like compares. [default: timbre]");
    private readonly Option<string?> brighter = Text("--brighter-than", "FILE", "Only sounds that are brighter than this one.");
    private readonly Option<string?> darker = Text("--darker-than", "FILE", "Only sounds that are darker than this one.");
    private readonly Option<string[]> kinds =
        Texts("--kind", "KIND", $"Only these kinds: {string.Join(", ", Quantity.Kind.Words!)}.");
    private readonly Option<string[]> tags = Texts("--tag", "TAG", "Only sounds with this tag.");
    private readonly Option<string[]> keys = Texts("--key", "KEY", "Only these keys, such as Am or F#. From a file's metadata or name.");
    private readonly Option<bool> duplicates = new("--duplicates")
    {
        Description = "List groups of the same sound, whatever its format and level. Nothing is deleted.",
    };

    private readonly Option<string?> folder = Text("--in", "FOLDER", "Only sounds in and under this folder.");
    private readonly Option<string?> sort = Text("--sort", "COLUMN", "Order the rows by a column, lowest first.");
    private readonly Option<bool> descending = new("--desc") { Description = "Sort highest first." };
    private readonly Option<bool> failed = new("--failed") { Description = "List the files that could not be read." };
    private readonly Option<int?> limit = new("--limit")
    {
        Description = $"The most rows. [default: {DefaultNearest} with --like, else all]",
        HelpName = "N",
    };

    private readonly List<(Quantity Quantity, Option<string?> Option)> ranges = [];

    public QueryOptions(Command command)
    {
        command.Add(words);
        Array.ForEach<Option>([like, more, less, step, match, brighter, darker, kinds, tags, keys], command.Add);
        foreach (Quantity quantity in Quantity.All.Where(quantity => quantity.Words is null))
        {
            string unit = quantity.Unit.Length > 0 ? $", in {quantity.Unit}" : "";
            Option<string?> option = Text(FlagOf(quantity), "MIN..MAX", $"{quantity.Label} in this range{unit}. One end may be left open.");
            option.Hidden = !ShownInHelp.Contains(quantity.ShortName);
            ranges.Add((quantity, option));
            command.Add(option);
        }

        Array.ForEach<Option>([folder, duplicates, failed, sort, descending, limit], command.Add);
    }

    private static string ScaleNames => string.Join(", ", Quantity.Scales.Select(scale => scale.Name));

    public static T AsUsage<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (QueryException exception)
        {
            throw new UsageException(exception.Message);
        }
    }

    public static IEnumerable<string> DescribeOtherRanges() =>
        from quantity in Quantity.All
        where quantity.Words is null && !ShownInHelp.Contains(quantity.ShortName)
        select $"{FlagOf(quantity),-20}  {quantity.Meaning}{(quantity.Unit.Length > 0 ? $" ({quantity.Unit})" : "")}";

    /// <summary>Everything but the reference sounds, so that wrong usage shows before any file is opened.</summary>
    public SoundQuery Read(ParseResult parsed)
    {
        bool hasLike = parsed.GetValue(like) is not null;
        string? dependent = Array.Find<Option>([match, more, less], option => parsed.GetResult(option) is not null)?.Name;
        if (!hasLike && (dependent is not null || parsed.GetValue(sort) == Order.ByDistance))
        {
            throw new UsageException($"{dependent ?? "--sort distance"} needs --like FILE");
        }

        if (parsed.GetValue(step) is not null && parsed.GetResult(more) is null && parsed.GetResult(less) is null)
        {
            throw new UsageException("--step needs --more WORD or --less WORD");
        }

        if (parsed.GetValue(duplicates)
            && Array.Find<Option>([like, sort, descending, failed], o => parsed.GetResult(o) is { Implicit: false }) is Option other)
        {
            throw new UsageException($"--duplicates does not go with {other.Name}");
        }

        var choices = new SoundQuery { Kinds = List(kinds), Keys = List(keys) };
        AsUsage(() => new Conditions(choices));
        return choices with
        {
            More = AsUsage(() => Array.ConvertAll(List(more), word => Quantity.ScaleNamed(word).Name)),
            Less = AsUsage(() => Array.ConvertAll(List(less), word => Quantity.ScaleNamed(word).Name)),
            Step = step.Read(parsed) ?? choices.Step,
            Tags = parsed.GetValue(tags) ?? [],
            Duplicates = parsed.GetValue(duplicates),
            Words = string.Join(' ', parsed.GetValue(words) ?? []),
            Folder = parsed.GetValue(folder) is string path ? Folders.Canonical(path) : null,
            Ranges = [.. ranges.Where(range => parsed.GetValue(range.Option) is not null).Select(ReadRange)],
            Match = Usage.Choose(
                match.Name, parsed.GetValue(match) ?? "timbre", ("timbre", Likeness.Timbre), ("brightness", Likeness.Brightness)),
            SortBy = parsed.GetValue(sort)?.ToLowerInvariant() switch
            {
                null => null,
                (Order.ByPath or Order.ByDistance) and string name => name,
                string name => Quantity.Find(name)?.Name ?? throw new UsageException(
                    $"--sort does not know '{name}'; choose from path, {Quantity.Names}"),
            },
            Descending = parsed.GetValue(descending),
            Failed = parsed.GetValue(failed),
            Limit = parsed.GetValue(limit) is < 1 ? throw new UsageException("--limit must be 1 or more")
                : parsed.GetValue(limit) ?? (hasLike ? DefaultNearest : null),
        };

        string[] List(Option<string[]> option) =>
            [.. (parsed.GetValue(option) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];

        ValueRange ReadRange((Quantity Quantity, Option<string?> Option) range)
        {
            try
            {
                return ValueRange.Parse(range.Quantity, parsed.GetValue(range.Option)!);
            }
            catch (QueryException exception)
            {
                throw new UsageException(range.Option.Name + exception.Message[range.Quantity.ShortName.Length..]);
            }
        }
    }

    public SoundQuery WithReferences(SoundQuery query, ParseResult parsed, Catalogue catalogue)
    {
        Dictionary<string, Sound> described = [];
        return query with { Like = Describe(like), BrighterThan = Describe(brighter), DarkerThan = Describe(darker) };

        Sound? Describe(Option<string?> option) => parsed.GetValue(option) is not string path ? null
            : described[path] = described.GetValueOrDefault(path)
                ?? FileErrors.Naming(path, () => catalogue.Describe(path, Interruption.Token));
    }

    private static string FlagOf(Quantity quantity) => "--" + quantity.ShortName.Replace('_', '-');

    private static Option<string[]> Texts(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static Option<string?> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };
}
