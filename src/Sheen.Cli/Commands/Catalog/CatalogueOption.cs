using System.CommandLine;
using Sheen.Audio;
using Sheen.Catalog;

namespace Sheen.Cli;

internal sealed class CatalogueOption : Option<string?>
{
    public CatalogueOption(string purpose = "The catalogue.")
        : base("--db") => (Description, HelpName) = ($"{purpose} [default: SHEEN_DB, else one in your data folder]", "FILE");

    public string Read(ParseResult parsed) => parsed.GetValue(this) ?? Catalogue.DefaultPath;

    /// <summary>Opens a catalogue whose waits are told, and end at Ctrl-C.</summary>
    public static Catalogue Open(string path, bool create = false) =>
        new(path, create, new Opener(path, Messages.Info, Interruption.Token));

    public static void Protect(Catalogue catalogue, string? output)
    {
        if (output is not null && AudioPaths.AreSame(output, catalogue.Path))
        {
            throw new UsageException("-o names the catalogue itself; choose another file");
        }
    }
}
