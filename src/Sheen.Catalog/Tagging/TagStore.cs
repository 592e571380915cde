namespace Sheen.Catalog;

/// <summary>One tag on one file, with the file's <see cref="FileFacts.Content"/>, or 0 if that is not known.</summary>
internal sealed record TagEntry(string Path, string Tag, long Content);

/// <summary>
/// The user's tags. They are kept apart from the sounds, by path and by content, so that either leads back to them: an edited file has
/// its path, and a moved one its content. Indexing never deletes the last record of a tag.
/// </summary>
internal sealed class TagStore(Database database)
{
    public const int LongestTag = 64;

    private const string Insert = """
        INSERT INTO tags (id, path, tag, folded, content) VALUES (?1, ?2, ?3, ?4, ?5)
        ON CONFLICT (id, folded, content) DO UPDATE SET has_left = 0
        """;

    // In this run: paths that another known file has taken over, and contents that have turned up at a new path.
    private readonly HashSet<long> takenOver = [];
    private readonly HashSet<long> followed = [];

    /// <summary>The tag as it is stored.</summary>
    /// <exception cref="QueryException">It cannot be a tag.</exception>
    public static string Checked(string tag) => tag.Trim() switch
    {
        var text when Folding.Of(text).Length == 0 => throw new QueryException("a tag cannot be empty"),
        var text when text.EnumerateRunes().Count() > LongestTag =>
            throw new QueryException($"a tag may have at most {LongestTag} characters; shorten '{text[..20]}...'"),
        var text when text.Any(char.IsControl) => throw new QueryException("a tag cannot hold a line break or another control character"),
        var text => text,
    };

    public static List<TagEntry> ReadAll(Database database) => database.List(
        "SELECT path, tag, content FROM tags WHERE NOT has_left GROUP BY id, folded ORDER BY path, folded",
        [],
        row => new TagEntry(row.Text(0), row.Text(1), row.Integer(2)));

    /// <summary>Each tag, with the number of sounds in the catalogue that have it.</summary>
    public static List<(string Tag, long Sounds)> Count(Database database) => database.List(
        "SELECT tag, count(DISTINCT id) FROM tags WHERE NOT has_left AND id IN (SELECT id FROM files) GROUP BY folded ORDER BY folded",
        [],
        row => (row.Text(0), row.Integer(1)));

    /// <summary>How many tagged files are not in the catalogue.</summary>
    public static long CountWaiting(Database database) =>
        database.Number("SELECT count(DISTINCT id) FROM tags WHERE NOT has_left AND id NOT IN (SELECT id FROM files)") ?? 0;

    /// <summary>The sounds with any tag whose folded form is wanted.</summary>
    public static HashSet<ulong> Find(Database database, Predicate<string> isWanted) =>
    [
        .. database.Texts("SELECT DISTINCT folded FROM tags").FindAll(isWanted).SelectMany(folded =>
            database.List("SELECT id FROM tags WHERE folded = ?1 AND has_left = 0", [folded], row => (ulong)row.Integer(0))),
    ];

    public int Change(IReadOnlyList<Sound> sounds, IReadOnlyList<string> add, IReadOnlyList<string> remove)
    {
        long[] contents =
            [.. sounds.Select(sound => sound.Facts.Content ?? FileFacts.ContentOf(sound.Path, FileStamp.Of(sound.Path)) ?? 0)];
        return Durably(() =>
        {
            foreach (var (sound, content) in sounds.Zip(contents))
            {
                foreach (string tag in remove)
                {
                    database.Execute(
                        "DELETE FROM tags WHERE folded = ?1 AND (id = ?2 OR (has_left AND content = ?3))", Folding.Of(tag), sound.Id.Stored,
                        content);
                }

                add.ToList().ForEach(tag => Add(new TagEntry(sound.Path, tag, content)));
            }
        });
    }

    /// <summary>Adds to what is there. A tag whose file is elsewhere finds it by its content.</summary>
    public int Import(List<TagEntry> entries)
    {
        int added = Durably(() => entries.ForEach(Add));
        Settle();
        return added;
    }

    /// <summary>Gives a sound that is being stored the tags of the file that it used to be. A copy gets none.</summary>
    public void Arrive(Sound sound)
    {
        if (sound.Facts.Content is not long content)
        {
            return;
        }

        if (sound.MovedFrom is not null && sound.MovedFrom != sound.Path)
        {
            takenOver.Add(sound.Id.Stored);
        }

        foreach (string path in database.Texts("SELECT DISTINCT path FROM tags WHERE content = ?1 AND NOT has_left", content))
        {
            bool isThere = FileStamp.IsThere(path);
            if (path != sound.Path && (!isThere || (FileFacts.ContentOf(path, FileStamp.Of(path)) ?? content) != content))
            {
                Follow(path, content, sound.Path, hasLeft: !isThere);
                takenOver.Add(sound.Id.Stored);
            }
        }

        // A file on a drive that was only unplugged is back.
        database.Execute("UPDATE tags SET has_left = 0 WHERE id = ?1 AND content = ?2 AND has_left", sound.Id.Stored, content);
    }

    /// <summary>After a whole run: what has not moved was edited, and what was copied and later deleted has moved.</summary>
    public void Settle() => database.Transaction(write: true, () =>
    {
        var astray = database.List(
            """
            SELECT DISTINCT path, tags.content, files.content FROM tags LEFT JOIN files USING (id)
            WHERE NOT has_left AND tags.content IS NOT files.content
            """,
            [],
            row => (Path: row.Text(0), Was: row.Integer(1), Is: row.IsNull(2) ? (long?)null : row.Integer(2)));
        foreach (var (path, was, now) in astray)
        {
            long id = SoundId.Of(path).Stored;
            if (now is not null && followed.Contains(was) && takenOver.Contains(id))
            {
                database.Execute("UPDATE tags SET has_left = 1 WHERE id = ?1 AND content = ?2", id, was);
            }
            else if (now is not null)
            {
                database.Execute("UPDATE OR REPLACE tags SET content = ?3 WHERE id = ?1 AND content = ?2", id, was, now);
            }
            else if (HolderOf(was, Path.GetFileName(path)) is string holder && !FileStamp.IsThere(path))
            {
                Follow(path, was, holder, hasLeft: true);
            }
        }

        return true;
    });

    private string? HolderOf(long content, string name) => database.Texts(
        "SELECT path || name FROM files JOIN folders ON folders.id = folder_id WHERE content = ?1 ORDER BY name != ?2, slot LIMIT 1",
        content,
        name).FirstOrDefault();

    private void Follow(string from, long content, string to, bool hasLeft)
    {
        long id = SoundId.Of(from).Stored;
        database.Texts("SELECT tag FROM tags WHERE id = ?1 AND content = ?2 AND NOT has_left", id, content)
            .ForEach(tag => Add(new TagEntry(to, tag, content)));
        followed.Add(content);
        if (hasLeft)
        {
            database.Execute("UPDATE tags SET has_left = 1 WHERE id = ?1 AND content = ?2", id, content);
        }
    }

    /// <summary>A tag keeps the spelling with which it was first given.</summary>
    private void Add(TagEntry entry)
    {
        string folded = Folding.Of(entry.Tag);
        string tag = database.Texts("SELECT tag FROM tags WHERE folded = ?1 AND has_left = 0 LIMIT 1", folded).FirstOrDefault(entry.Tag);
        database.Execute(Insert, SoundId.Of(entry.Path).Stored, entry.Path, tag, folded, entry.Content);
    }

    /// <summary>Tags cannot be measured again, so they are on the disk before this returns how many more there are.</summary>
    private int Durably(Action work)
    {
        database.Execute("PRAGMA synchronous = FULL");
        return database.Transaction(write: true, () =>
        {
            long before = Total();
            work();
            return (int)(Total() - before);
        });

        long Total() => database.Number("SELECT count(*) FROM tags WHERE NOT has_left") ?? 0;
    }
}
