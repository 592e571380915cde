using System.CommandLine;
using System.Globalization;
using Sheen.Audio;
using Sheen.Catalog;
using Sheen.Study;

namespace Sheen.Cli;

/// <summary><c>sheen tag</c>: the user's own marks on sounds, and their way out to a table and back.</summary>
internal sealed class TagCommand
{
    // It keeps a spreadsheet from reading the digits as a number.
    private const string ContentPrefix = "xxh3:";

    private static readonly Field[] Fields =
    [
        Field.Path,
        new("tag", "Tag", FieldKind.Text) { Priority = Field.Essential },
        new("content", "Content", FieldKind.Text) { Priority = Field.Hidden },
    ];

    private readonly Command command = new("tag", "Mark sounds with words of your own, or list those marks.");
    private readonly Argument<string[]> paths = new("FILE") { Description = "Audio files or folders. With none, all tags are listed." };
    private readonly Option<string[]> add = new("--add")
    {
        Description = $"A tag to add, of up to {TagStore.LongestTag} characters. The browser's star is 'favourite'.",
        HelpName = "TAG",
    };

    private readonly Option<string[]> remove = new("--remove") { Description = "A tag to take away.", HelpName = "TAG" };
    private readonly Option<string?> import = new("--import")
    {
        Description = "Add the tags of a CSV table with the columns path and tag.",
        HelpName = "TABLE",
    };

    private readonly CatalogueOption database = new();
    private readonly OutputOptions output;

    private TagCommand()
    {
        command.Add(paths);
        Array.ForEach<Option>([add, remove, import], command.Add);
        output = new OutputOptions(command, "Export the tags to this file.");
        command.Add(database);
        command.SetAction(Run);
    }

    public static Command Create() => new TagCommand().command
        .WithExamples("sheen tag kick.wav --add favourite", "sheen tag -o tags.csv", "sheen tag --import tags.csv");

    private static int Import(Catalogue catalogue, string path)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is ".JSON" or ".JSONL" or ".PARQUET")
        {
            throw new UsageException("--import reads CSV or .xlsx; export the tags with 'sheen tag -o tags.csv'");
        }

        var table = InputTable.Read(path, "file", "tag");
        (int file, int tag, int? content) = (table.Column("file"), table.Column("tag"), table.Find("content"));
        List<TagEntry> entries = [.. table.Rows.Where(row => row[tag].Length > 0).Select(Read)];
        table.Warnings.ToList().ForEach(Messages.Info);
        Messages.Info($"Added {Messages.Count(catalogue.Write(writer => writer.Tags.Import(entries)), "tag")}.");
        if (catalogue.Read(TagStore.CountWaiting) is > 0 and long waiting)
        {
            Messages.Info($"Kept the tags of {Messages.Count(waiting, "file")} outside the catalogue, until 'sheen index' finds them.");
        }

        return ExitCode.Done;

        TagEntry Read(InputRow row)
        {
            string sound = Folders.Canonical(Path.GetFullPath(table.Text(row, file), Path.GetDirectoryName(Path.GetFullPath(path))!));
            long hash = long.TryParse(row[content].Replace(ContentPrefix, ""), NumberStyles.AllowHexSpecifier, null, out long known) ? known
                : FileFacts.ContentOf(sound, FileStamp.Of(sound)) ?? 0;
            try
            {
                // CSV output puts an apostrophe before what could be a formula.
                return new TagEntry(
                    sound, TagStore.Checked(row[tag] is ['\'', '=' or '+' or '-' or '@', ..] ? row[tag][1..] : row[tag]), hash);
            }
            catch (QueryException exception)
            {
                throw table.Problem(row, exception.Message);
            }
        }
    }

    /// <summary>A file that is not in the catalogue yet is indexed first.</summary>
    private static int Change(Catalogue catalogue, string[] given, string[] added, string[] removed)
    {
        var messages = new IndexMessages();
        List<TagEntry> entries = added.Length > 0 ? [] : catalogue.Read(TagStore.ReadAll);
        if (Array.FindAll(given, path => Find(path) is [] && (added.Length > 0 || !Path.Exists(path) || LeftBehind(path, entries).Any()))
            is [_, ..] unknown)
        {
            catalogue.Index(unknown, areRoots: false, new() { RetryFailures = true }, messages.Show, Interruption.Token);
        }

        List<Sound> sounds = [.. given.SelectMany(Find).DistinctBy(sound => sound.Path)];
        catalogue.TagSounds(sounds, added, removed);
        Messages.Info($"Changed the tags of {Messages.Count(sounds.Count, "sound")}.");
        return messages.Latest.Problems.Count > 0 ? ExitCode.Failed : ExitCode.Done;

        IReadOnlyList<Sound> Find(string path) => Directory.Exists(path)
            ? catalogue.Search(new() { Folder = Folders.Canonical(path) }, Interruption.Token).Sounds
            : catalogue.Find(path) is { Error: null } sound ? [sound] : [];
    }

    /// <summary>The tags of a file that was moved to this path since the last index.</summary>
    private static IEnumerable<TagEntry> LeftBehind(string path, List<TagEntry> entries) =>
        File.Exists(path) && FileFacts.ContentOf(path, FileStamp.Of(path)) is long content
            ? entries.Where(entry => entry.Content == content && !FileStamp.IsThere(entry.Path))
            : [];

    private int Run(ParseResult parsed)
    {
        string[] given = [.. (parsed.GetValue(paths) ?? []).SelectMany(AudioPaths.ExpandWildcards)];
        string[] added = QueryOptions.AsUsage(() => Array.ConvertAll(parsed.GetValue(add) ?? [], TagStore.Checked));
        string[] removed = parsed.GetValue(remove) ?? [];
        bool changes = added.Length + removed.Length > 0;
        string? table = parsed.GetValue(import);
        if (table is null ? changes && given.Length == 0 : changes || given.Length > 0)
        {
            throw new UsageException(table is null ? "FILE is missing" : "--import does not go with FILE, --add or --remove");
        }

        if ((changes || table is not null) && output.PathOf(parsed) is not null)
        {
            throw new UsageException("-o exports tags, and does not go with changing them");
        }

        using Catalogue catalogue = CatalogueOption.Open(database.Read(parsed), create: added.Length > 0 || table is not null);
        return table is not null ? Import(catalogue, table) : changes ? Change(catalogue, given, added, removed)
            : List(parsed, catalogue, given);
    }

    private int List(ParseResult parsed, Catalogue catalogue, string[] given)
    {
        CatalogueOption.Protect(catalogue, output.PathOf(parsed));
        List<TagEntry> all = catalogue.Read(TagStore.ReadAll);
        HashSet<string> wanted = [.. given.Select(Folders.Canonical).Select(Folders.Closed)];
        ILookup<string, TagEntry> byPlace = all
            .SelectMany(entry => Folders.Lineage(Folders.Closed(entry.Path)).Where(wanted.Contains), (entry, place) => (entry, place))
            .ToLookup(found => found.place, found => found.entry);
        List<TagEntry> entries = given.Length == 0 ? all : [.. given.SelectMany(TagsOf).Distinct()];
        string[] missing = Array.FindAll(given, path => !Path.Exists(path) && !TagsOf(path).Any());
        Array.ForEach(missing, path => Messages.Error(path, "no such file or folder; to add a tag, put --add before it"));
        bool isTable = output.FormatOf(parsed) == RowFormat.Table;
        using RowWriter writer = output.Open(parsed, Fields);
        foreach (var (path, tag, content) in entries)
        {
            writer.Write(isTable ? SearchCommand.Shown(path) : path, tag, content == 0 ? null : $"{ContentPrefix}{content:x16}");
        }

        writer.Complete();
        if (entries.Count == 0 && missing.Length == 0)
        {
            Messages.Info("No tags. Add one with 'sheen tag FILE --add TAG'.");
        }

        return missing.Length > 0 ? ExitCode.Failed : ExitCode.Done;

        IEnumerable<TagEntry> TagsOf(string path) => byPlace[Folders.Closed(Folders.Canonical(path))] is var own && own.Any() ? own
            : LeftBehind(path, all).Select(entry => entry with { Path = Folders.Canonical(path) });
    }
}
