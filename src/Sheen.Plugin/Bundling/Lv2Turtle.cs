using static System.FormattableString;

namespace Sheen.Plugin;

/// <summary>Describes the plug-in to LV2 hosts, from the table of parameters.</summary>
internal static class Lv2Turtle
{
    public const string DescriptionFile = "sheen.ttl", PresetsFile = "presets.ttl";

    private const string Maintainer = $"[ a foaf:Person ; foaf:name \"{Identity.Vendor}\" ]";

    private const string Prefixes = """
        @prefix doap:  <http://usefulinc.com/ns/doap#> .
        @prefix foaf:  <http://xmlns.com/foaf/0.1/> .
        @prefix lv2:   <http://lv2plug.in/ns/lv2core#> .
        @prefix props: <http://lv2plug.in/ns/ext/port-props#> .
        @prefix pset:  <http://lv2plug.in/ns/ext/presets#> .
        @prefix rdf:   <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
        @prefix rdfs:  <http://www.w3.org/2000/01/rdf-schema#> .
        @prefix units: <http://lv2plug.in/ns/extensions/units#> .

        """;

    private static readonly (string Uri, string Name, Lv2Ports Ports)[] Plugins =
        [(Identity.Lv2Uri, Identity.Name, new(2)), (Identity.Lv2MonoUri, Identity.Name + " Mono", new(1))];

    public static string Manifest(string binary) => Document(
    [
        .. Plugins.Select(plugin => $"<{plugin.Uri}> a lv2:Plugin ; lv2:binary <{binary}> ; rdfs:seeAlso <{DescriptionFile}> ."),
        .. EachPreset(_ => $"rdfs:seeAlso <{PresetsFile}>"),
    ]);

    // LV2 hosts save the control ports themselves, and use the two version numbers to tell which of two copies is newer.
    // There is no lv2:hardRTCapable: the runtime calls malloc when it first meets a thread.
    public static string Description() => Document(Plugins.Select(plugin => $"""
        <{plugin.Uri}>
            a lv2:Plugin , lv2:SpectralPlugin ;
            doap:name "{plugin.Name}" ;
            doap:license <https://spdx.org/licenses/MIT> ;
            lv2:project [ a doap:Project ; doap:name "{Identity.Name}" ; doap:maintainer {Maintainer} ] ;
            rdfs:comment "{Identity.Description}" ;
            lv2:minorVersion 4 ;
            lv2:microVersion 0 ;
            lv2:port {Nodes(Ports(plugin.Ports))} .
        """));

    public static string Presets() => Document(EachPreset(preset => "lv2:port " + Nodes(
        from control in Parameter.All
        where control.Role == ParameterRole.Control
        select new[] { Invariant($"lv2:symbol \"{control.Symbol}\" ; pset:value {preset.ValueOf(control):0.0#}") })));

    private static string Document(IEnumerable<string> statements) => $"{Prefixes}\n{string.Join("\n\n", statements)}\n";

    private static string Nodes(IEnumerable<IEnumerable<string>> nodes) =>
        string.Join(" , ", nodes.Select(lines => $"[\n        {string.Join(" ;\n        ", lines)}\n    ]"));

    private static IEnumerable<string> EachPreset(Func<Preset, string> more) =>
        from plugin in Plugins
        from preset in Preset.All
        select $"<{plugin.Uri}#{preset.Key}> a pset:Preset ; lv2:appliesTo <{plugin.Uri}> ; rdfs:label \"{preset.Name}\" ;\n"
            + $"    {more(preset)} .";

    private static IEnumerable<IEnumerable<string>> Ports(Lv2Ports ports) =>
    [
        .. Audio("In", 0, ports.Channels),
        .. Audio("Out", ports.FirstOutput, ports.Channels),
        [
            .. Port("Control", isInput: false, ports.Latency, "latency", "Latency"),
            "lv2:designation lv2:latency",
            "lv2:portProperty lv2:reportsLatency , lv2:integer , props:notOnGUI",
            "lv2:minimum 0 ; lv2:maximum 8192",
            "units:unit units:frame",
        ],
        .. Parameter.All.Select(parameter => Control(parameter, ports.Of(parameter))),
    ];

    private static IEnumerable<string[]> Audio(string direction, int first, int channels) =>
        (channels == 1 ? [direction] : new[] { direction + " left", direction + " right" }).Select(
            (name, n) => Port("Audio", direction == "In", first + n, name.ToLowerInvariant().Replace(' ', '_'), name));

    private static string[] Port(string kind, bool isInput, int index, string symbol, string name) =>
    [
        $"a lv2:{kind}Port , lv2:{(isInput ? "Input" : "Output")}Port",
        $"lv2:index {index} ; lv2:symbol \"{symbol}\" ; lv2:name \"{name}\"",
    ];

    private static IEnumerable<string> Control(Parameter parameter, int index) => parameter.Role == ParameterRole.Bypass
        ?
        [
            .. Port("Control", isInput: true, index, "enabled", "Enabled"),
            "lv2:designation lv2:enabled",
            "lv2:portProperty lv2:toggled , lv2:integer",
            "lv2:default 1 ; lv2:minimum 0 ; lv2:maximum 1",
        ]
        :
        [
            .. Port("Control", parameter.Role == ParameterRole.Control, index, parameter.Symbol, parameter.Name),
            Invariant($"lv2:default {parameter.Default:0.0#} ; lv2:minimum {parameter.Min:0.0#} ; lv2:maximum {parameter.Max:0.0#}"),
            .. Unit(parameter.Unit),
            .. parameter.Marks.Select(mark => Invariant($"lv2:scalePoint [ rdfs:label \"{mark.Label}\" ; rdf:value {mark.Value:0.0#} ]")),

            // LV2 lets a plug-in keep its URI only if the ports that came after its first release may be left unconnected.
            .. parameter.Id > Parameter.Balance.Id ? ["lv2:portProperty lv2:connectionOptional"] : Array.Empty<string>(),
        ];

    private static string[] Unit(string unit) => unit switch
    {
        "" => [],
        "dB" => ["units:unit units:db"],
        "Hz" => ["units:unit units:hz", "lv2:portProperty props:logarithmic"],
        _ => [$"units:unit [ a units:Unit ; rdfs:label \"{unit}\" ; units:symbol \"{unit}\" ; units:render \"%f {unit}\" ]"],
    };
}
