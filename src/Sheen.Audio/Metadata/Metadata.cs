namespace Sheen.Audio;

/// <summary>The kinds of container whose pieces can be copied from file to file as they are.</summary>
internal enum Family
{
    None,
    Riff,
    Aiff,
    Id3,
    Flac,
}

/// <summary>A piece of a container that still holds after an effect, which keeps length and alignment.</summary>
internal sealed record Chunk(Family Family, string Id, byte[] Body);

/// <param name="Name">As a Vorbis comment would have it, such as <c>TITLE</c>.</param>
/// <param name="Value">Never empty.</param>
/// <param name="Inside">The family of the <see cref="Chunk"/> that holds it too, if one does.</param>
internal sealed record Tag(string Name, string Value, Family Inside = Family.None);

/// <summary>An image, with its role as ID3 and FLAC number them: 3 is the front cover.</summary>
internal sealed record Picture(int Role, string MediaType, string Description, byte[] Data);

/// <summary>The frames from <paramref name="Start"/> up to, not with, <paramref name="End"/>.</summary>
internal sealed record Loop(long Start, long End, LoopKind Kind = LoopKind.Forward);

/// <summary>With the values of a <c>smpl</c> chunk.</summary>
internal enum LoopKind
{
    Forward,
    Alternating,
    Backward,
}

internal sealed record Marker(long Frame, string Name);

/// <summary>What a file says about its sound, in any format. <see cref="MetadataReader"/> fills it.</summary>
internal sealed class Metadata
{
    /// <summary>Of each kind of thing, which bounds the work on a hostile file.</summary>
    public const int MaxCount = 4096;

    private readonly HashSet<(string, string)> known = [];

    public List<Tag> Tags { get; } = [];

    public List<Picture> Pictures { get; } = [];

    public List<Loop> Loops { get; } = [];

    public List<Marker> Markers { get; } = [];

    public List<Chunk> Chunks { get; } = [];

    /// <summary>The MIDI note that the sound plays as it is. Its fraction is the fine tuning.</summary>
    public double? RootNote { get; set; }

    /// <summary>The keys and velocities that play it: the last five bytes of a WAV file's <c>inst</c>, gain first.</summary>
    public byte[]? Zone { get; set; }

    /// <summary>Whether the file calls itself a loop, as ACID's and Apple's do.</summary>
    public bool IsWholeLoop { get; set; }

    /// <summary>Names of what the file holds that no output can keep.</summary>
    public SortedSet<string> Unkept { get; } = new(StringComparer.Ordinal);

    public void AddTag(string name, string value, Family inside = Family.None)
    {
        (name, value) = (name.Trim().ToUpperInvariant(), value.Trim(' ', '\0', '\r', '\n', '\t', '\uFEFF'));
        if (TagNames.IsLoudness(name))
        {
            Unkept.Add(StaleLoudness.Name);
        }
        else if (name.Length > 0 && value.Length > 0 && !TagNames.IsOfEncoding(name) && HasRoom(Tags) && known.Add((name, value)))
        {
            Tags.Add(new Tag(name, value, inside));
        }
    }

    public void Add<T>(List<T> list, T item)
    {
        if (HasRoom(list))
        {
            list.Add(item);
        }
    }

    /// <summary>Names a piece that is not understood.</summary>
    public void Lose(string kind, string id) => Unkept.Add(Unkept.Count < 8 ? $"the {kind} '{id.Trim()}'" : "more metadata");

    public string? Find(string name) => Tags.Find(tag => tag.Name == name)?.Value;

    public bool Has(Family family, string id) => Chunks.Exists(chunk => chunk.Family == family && chunk.Id == id);

    private bool HasRoom<T>(List<T> list)
    {
        if (list.Count >= MaxCount)
        {
            Unkept.Add("more metadata");
        }

        return list.Count < MaxCount;
    }
}
