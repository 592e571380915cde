using System.CommandLine;
using Sheen.Study;

namespace Sheen.Cli;

/// <summary>The table of rated files that <c>metrics</c> and <c>correlate</c> start from.</summary>
internal sealed class RatingsArgument
{
    private readonly Argument<string> path = new("RATINGS")
    {
        Description = "A table (CSV or .xlsx) of file and rating; or file, reference and rating; or a, b and rating. Paths start at it.",
    };
    private readonly Option<string[]> column = new("--column");

    public RatingsArgument(Command command, bool several = false)
    {
        (column.HelpName, column.Description) = several
            ? ("LIST", "The columns of ratings, separated by commas, or all. [default: rating, or else all]")
            : ("NAME", "The column that holds the ratings, such as median. [default: rating]");
        command.Add(path);
        command.Add(column);
    }

    public string PathOf(ParseResult parsed) => parsed.GetRequiredValue(path);

    /// <summary>Reads the table, or another with the same columns.</summary>
    public RatedSounds Read(ParseResult parsed, string? other = null) => parsed.GetValue(column) is [_, _, ..]
        ? throw new UsageException("a model is of one --column; 'sheen study correlate' takes several")
        : RatedSounds.Read(other ?? PathOf(parsed), parsed.GetValue(column)?.FirstOrDefault());

    public RatedSounds ReadSeveral(ParseResult parsed) => RatedSounds.ReadSeveral(PathOf(parsed), parsed.GetValue(column) ?? []);
}
