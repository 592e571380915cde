using Sheen.Audio;

namespace Sheen.Tests;

/// <summary>A folder of sounds called "library", with a catalogue beside it.</summary>
internal sealed class Library : IDisposable
{
    private readonly TempFolder folder = new();

    public Library()
    {
        Root = AudioPaths.RealPath(Directory.CreateDirectory(folder["library"]).FullName);
        Catalogue = Catalogue.OpenOrCreate(folder["sounds.db"]);
    }

    public string Root { get; }

    public Catalogue Catalogue { get; }

    public string this[string name] => Path.Combine(Root, Path.GetRelativePath(folder["library"], folder[Path.Combine("library", name)]));

    public string Outside(string name) => folder[name];

    public string Add(string name, double hz = 1000, double seconds = 0.1) => Tones.Write(this[name], hz, seconds);

    public void Move(string from, string to) => File.Move(this[from], this[to], overwrite: true);

    public IndexReport Index(IndexOptions? options = null) => Catalogue.Index([Root], options);

    /// <summary>The paths from the library down, with forward slashes.</summary>
    public string[] Find(SoundQuery? query = null) =>
        [.. Catalogue.Search(query ?? new SoundQuery()).Sounds.Select(sound => Path.GetRelativePath(Root, sound.Path).Replace('\\', '/'))];

    /// <summary>Changes the file as another program would.</summary>
    public void Sql(string statement) => Sql(Catalogue.Path, statement);

    public static void Sql(string path, string statement)
    {
        using var database = new Database(path, new Opener(path));
        database.Script(statement);
    }

    /// <summary>Every value of the documented view.</summary>
    public static List<string> Dump(Catalogue catalogue) => catalogue.Read(database => database.List(
        "SELECT * FROM sounds ORDER BY path",
        [],
        row => string.Join('|', Enumerable.Range(0, row.Count).Select(i => $"{row.Real(i)} {Convert.ToHexString(row.Bytes(i))}"))));

    public void Dispose()
    {
        Catalogue.Dispose();
        folder.Dispose();
    }
}
