using System.Runtime.InteropServices;
using Sheen.Plugin;

namespace Sheen.Tests;

public unsafe class ClapPresetTests
{
    [ThreadStatic]
    private static List<string>? heard;

    [Theory, InlineData(Build.Managed), InlineData(Build.Bundle)]
    public void A_host_finds_the_presets_and_loads_one(Build build)
    {
        using var library = new ClapLibrary(build);
        heard = [];
        var factory = (ClapPresetFactoryTable*)library.GetFactory("clap.preset-discovery-factory/2");
        var indexer = new ClapIndexer { DeclareLocation = &DeclareLocation };
        var receiver = new ClapPresetReceiver { BeginPreset = &BeginPreset, AddPluginId = &AddPluginId };
        ClapProvider* provider = factory->Create(factory, &indexer, factory->Describe(factory, 0)->Id);
        Assert.Equal((1, 1), (provider->Init(provider), provider->GetMetadata(provider, 1, null, &receiver)));
        provider->Destroy(provider);
        Assert.Equal(["location of kind 1", "warm-voice: Warm voice", "clap sheen.exciter"], heard[..3]);
        Assert.Equal(1 + (2 * Preset.All.Length), heard.Count);

        using var host = new ClapTestHost(library);
        var loader = (ClapPresetLoadTable*)host.Extension("clap.preset-load/2");
        (host[Parameter.Output], host[Parameter.Bypass]) = (-6, 1);
        Assert.Equal(0, loader->FromLocation(host.Plugin, 1, null, Native.KeepText("warm")));
        Assert.Equal(1, loader->FromLocation(host.Plugin, 1, null, Native.KeepText("warm-voice")));
        Assert.Equal((0.15, 0, 1), (host[Parameter.Amount], host[Parameter.Output], host[Parameter.Bypass]));
        Assert.Equal("rescan values", host.Calls[^1]);
    }

    private static string? Text(byte* text) => Marshal.PtrToStringUTF8((nint)text);

    private static byte Hear(string what)
    {
        heard!.Add(what);
        return 1;
    }

    [UnmanagedCallersOnly]
    private static byte DeclareLocation(ClapIndexer* indexer, ClapPresetLocation* location) => Hear($"location of kind {location->Kind}");

    [UnmanagedCallersOnly]
    private static byte BeginPreset(ClapPresetReceiver* receiver, byte* name, byte* key) => Hear($"{Text(key)}: {Text(name)}");

    [UnmanagedCallersOnly]
    private static void AddPluginId(ClapPresetReceiver* receiver, ClapPluginId* id) => Hear($"{Text(id->Abi)} {Text(id->Id)}");
}
