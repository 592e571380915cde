using System.CommandLine;

namespace Sheen.Cli;

/// <summary><c>--measures</c>: groups of columns, separated by commas. It may be given more than once.</summary>
internal sealed class MeasuresOption : Option<string[]>
{
    public MeasuresOption(string description)
        : base("--measures") => (Description, HelpName) = (description, "LIST");

    /// <summary>The groups of <c>analyze</c> and <c>search</c>.</summary>
    public static (string Word, Measures Meaning)[] Groups { get; } =
        [.. Array.ConvertAll(MeasureList.Of(Measures.Everything), measure => (measure.Name, measure.Group)), ("all", Measures.Everything)];

    /// <summary>Null if the flag was not given.</summary>
    public Measures? Read(ParseResult parsed)
    {
        Measures? chosen = null;
        foreach (string word in Words(parsed))
        {
            chosen = (chosen ?? Measures.None) | Usage.Choose(Name, word, Groups);
        }

        return chosen;
    }

    public string[] Words(ParseResult parsed) => parsed.GetValue(this) is { Length: > 0 } lists ? string.Join(',', lists).Split(',') : [];
}
