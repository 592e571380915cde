using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Sheen.Catalog;

namespace Sheen.Web;

/// <summary>A request's query string. An empty value counts as none.</summary>
internal sealed class Parameters(HttpContext context)
{
    // As many as fit into an address.
    private const int MostSounds = 400;

    private readonly HashSet<string> unread = new(context.Request.Query.Keys, StringComparer.OrdinalIgnoreCase);

    public static string IdOf(HttpContext context) => (string)context.GetRouteValue("id")!;

    /// <summary>Every value of a parameter that may be given more than once.</summary>
    public string[] Texts(string name)
    {
        unread.Remove(name);
        return [.. context.Request.Query[name].OfType<string>().Where(text => text.Length > 0)];
    }

    public List<Sound> Sounds(Func<string, Sound> find) =>
        List("ids") is { Length: > 0 and <= MostSounds } ids ? [.. ids.Distinct().Select(find)]
        : throw new QueryException($"ids must name from 1 to {MostSounds} sounds");

    public string? Text(string name)
    {
        unread.Remove(name);
        return context.Request.Query[name] is [.., { Length: > 0 } last] ? last : null;
    }

    public double? Number(string name, double min, double max) => Text(name) is not string text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= min && value <= max ? value
        : throw new QueryException($"{name} must be a number from {min} to {max}, not '{text}'");

    public int? Count(string name, int min, int max) => Number(name, min, max) is not double number ? null
        : double.IsInteger(number) ? (int)number
        : throw new QueryException($"{name} must be a whole number");

    public bool Flag(string name) => Text(name) switch
    {
        null or "false" => false,
        "true" => true,
        string other => throw new QueryException($"{name} must be true or false, not '{other}'"),
    };

    /// <summary>The conditions of a search. Read it last: every parameter that is left must be a range.</summary>
    public SoundQuery Search(SoundFinder sounds) => new()
    {
        Words = Text("q"),
        Folder = Text("folder") is string folder && folder.Contains('\0') ? throw new QueryException("folder is no path") : Text("folder"),
        Like = Text("like") is string like ? sounds.Find(like) : null,
        BrighterThan = Text("brighter_than") is string floor ? sounds.Find(floor) : null,
        DarkerThan = Text("darker_than") is string ceiling ? sounds.Find(ceiling) : null,
        Match = Text("match") switch
        {
            null or "timbre" => Likeness.Timbre,
            "brightness" => Likeness.Brightness,
            string other => throw new QueryException($"match must be timbre or brightness, not '{other}'"),
        },
        More = List("more"),
        Less = List("less"),
        Step = Number("step", 0.1, 100) ?? new SoundQuery().Step,
        Kinds = List("kind"),
        Keys = List("key"),
        Tags = Texts("tag"),
        Duplicates = Flag("duplicates"),
        SortBy = Text("sort"),
        Descending = Flag("desc"),
        Failed = Flag("failed"),
        Ranges = [.. unread.ToList().Select(Range).OfType<ValueRange>()],
    };

    private string[] List(string name) => [.. Texts(name).SelectMany(list => list.Split(','))];

    private ValueRange? Range(string name)
    {
        Quantity quantity = Quantity.Find(name) ?? throw new QueryException($"there is no parameter or column '{name}'");
        return Text(name) is string text ? ValueRange.Parse(quantity, text) : null;
    }
}
