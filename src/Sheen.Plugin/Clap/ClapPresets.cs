using System.Runtime.InteropServices;
using System.Text;

namespace Sheen.Plugin;

/// <summary>The factory presets: a provider that lists them for a host's browser, and the extension that loads one.</summary>
internal static unsafe class ClapPresets
{
    public static readonly ClapPresetFactoryTable* Factory =
        Native.Keep(new ClapPresetFactoryTable { Count = &Count, Describe = &Describe, Create = &Create });

    public static readonly ClapPresetLoadTable* Loader = Native.Keep(new ClapPresetLoadTable { FromLocation = &Load });

    private const string ProviderId = Identity.ClapId + ".presets";

    private static readonly ClapProviderDescriptor* Descriptor = Native.Keep(new ClapProviderDescriptor
    {
        ClapVersion = new ClapVersion(1, 2, 0),
        Id = Native.KeepText(ProviderId),
        Name = Native.KeepText(Identity.Name),
        Vendor = Native.KeepText(Identity.Vendor),
    });

    private static readonly ClapPluginId* PluginId =
        Native.Keep(new ClapPluginId { Abi = Native.KeepText("clap"), Id = Native.KeepText(Identity.ClapId) });

    [UnmanagedCallersOnly]
    private static uint Count(ClapPresetFactoryTable* factory) => 1;

    [UnmanagedCallersOnly]
    private static ClapProviderDescriptor* Describe(ClapPresetFactoryTable* factory, uint index) => index == 0 ? Descriptor : null;

    [UnmanagedCallersOnly]
    private static ClapProvider* Create(ClapPresetFactoryTable* factory, ClapIndexer* indexer, byte* id) =>
        indexer == null || !Ascii.Equals(Native.Text(id), ProviderId) ? null : Native.Keep(new ClapProvider
        {
            Descriptor = Descriptor,
            Indexer = indexer,
            Init = &Init,
            Destroy = &Destroy,
            GetMetadata = &List,
            GetExtension = &GetExtension,
        });

    [UnmanagedCallersOnly]
    private static byte Init(ClapProvider* provider)
    {
        var location = new ClapPresetLocation { Flags = Clap.FactoryContent, Name = Descriptor->Name, Kind = Clap.LocationInPlugin };
        return provider->Indexer->DeclareLocation(provider->Indexer, &location);
    }

    [UnmanagedCallersOnly]
    private static void Destroy(ClapProvider* provider) => NativeMemory.Free(provider);

    [UnmanagedCallersOnly]
    private static void* GetExtension(ClapProvider* provider, byte* id) => null;

    [UnmanagedCallersOnly]
    private static byte List(ClapProvider* provider, uint kind, byte* location, ClapPresetReceiver* receiver)
    {
        if (kind != Clap.LocationInPlugin || receiver == null)
        {
            return 0;
        }

        byte* name = stackalloc byte[Clap.NameSize], key = stackalloc byte[Clap.NameSize];
        foreach (Preset preset in Preset.All)
        {
            Native.Write(preset.Name, new Span<byte>(name, Clap.NameSize));
            Native.Write(preset.Key, new Span<byte>(key, Clap.NameSize));
            if (receiver->BeginPreset(receiver, name, key) == 0)
            {
                break;
            }

            receiver->AddPluginId(receiver, PluginId);
        }

        return 1;
    }

    [UnmanagedCallersOnly]
    private static byte Load(ClapPluginTable* plugin, uint kind, byte* location, byte* key)
    {
        foreach (Preset preset in Preset.All)
        {
            if (kind == Clap.LocationInPlugin && Ascii.Equals(Native.Text(key), preset.Key))
            {
                preset.ApplyTo(ClapInstance.Of(plugin).Values);
                ClapInstance.Of(plugin).TellHostThatPresetLoaded(key);
                return 1;
            }
        }

        return 0;
    }
}
