using System.CommandLine;

namespace Sheen.Cli;

/// <summary>The flags that choose a variant of the clarity model.</summary>
internal sealed class ClarityOptions
{
    private readonly Option<string?> model = new("--clarity-model") { HelpName = "l2|l3|l3-linear|mix" };
    private readonly string defaultModel;

    private readonly Option<bool> limit = new("--clarity-limit")
    {
        Description = "Limit each band's masking to 20 dB, to compare files of different bandwidth, such as an MP3 with a WAV.",
    };

    public ClarityOptions(Command command, string defaultModel = "l2")
    {
        this.defaultModel = defaultModel;
        model.Description =
            $"The masking model behind clarity, each with its own scale. mix does not reward clipping. [default: {defaultModel}]";
        command.Add(model);
        command.Add(limit);
    }

    public AnalysisOptions Read(ParseResult parsed)
    {
        AnalysisOptions options = Usage.Choose(
            model.Name, parsed.GetValue(model) ?? defaultModel, ("l2", Of(ClarityModel.Layer2)), ("l3", Of(ClarityModel.Layer3)),
            ("l3-linear", Of(ClarityModel.Layer3Linear)), ("mix", AnalysisOptions.ForMixes));
        return options with { ClarityLimit = options.ClarityLimit || parsed.GetValue(limit) };

        static AnalysisOptions Of(ClarityModel model) => new() { ClarityModel = model };
    }
}
