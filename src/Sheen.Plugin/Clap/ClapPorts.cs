using System.Runtime.InteropServices;

namespace Sheen.Plugin;

/// <summary>
/// The extensions <c>clap.audio-ports</c>, <c>clap.audio-ports-config</c> and <c>clap.latency</c>: one input and one output, which are
/// stereo until the host chooses mono, and the time between.
/// </summary>
internal static unsafe class ClapPorts
{
    public static readonly ClapAudioPortsTable* AudioPorts = Native.Keep(new ClapAudioPortsTable { Count = &Count, Get = &Get });

    public static readonly ClapLatencyTable* Latency = Native.Keep(new ClapLatencyTable { Get = &GetLatency });

    public static readonly ClapPortsConfigTable* Layouts =
        Native.Keep(new ClapPortsConfigTable { Count = &CountLayouts, Get = &GetLayout, Select = &SelectLayout });

    private static readonly byte* Stereo = Native.KeepText("stereo"), Mono = Native.KeepText("mono");

    [UnmanagedCallersOnly]
    private static uint Count(ClapPluginTable* plugin, byte isInput) => 1;

    [UnmanagedCallersOnly]
    private static byte Get(ClapPluginTable* plugin, uint index, byte isInput, ClapAudioPortInfo* info)
    {
        if (index != 0 || info == null)
        {
            return 0;
        }

        uint channels = (uint)ClapInstance.Of(plugin).Channels;
        *info = new ClapAudioPortInfo { Id = 0, Flags = Clap.PortIsMain, Channels = channels, Type = TypeOf(channels), InPlacePair = 0 };
        Native.Write(isInput != 0 ? "In" : "Out", new Span<byte>(info->Name, Clap.NameSize));
        return 1;
    }

    [UnmanagedCallersOnly]
    private static uint GetLatency(ClapPluginTable* plugin) => (uint)ClapInstance.Of(plugin).Latency;

    [UnmanagedCallersOnly]
    private static uint CountLayouts(ClapPluginTable* plugin) => 2;

    /// <summary>Stereo comes first. A layout's identifier is its number of channels.</summary>
    [UnmanagedCallersOnly]
    private static byte GetLayout(ClapPluginTable* plugin, uint index, ClapPortsConfig* layout)
    {
        if (index > 1 || layout == null)
        {
            return 0;
        }

        uint channels = 2 - index;
        *layout = new ClapPortsConfig { Id = channels, InputPorts = 1, OutputPorts = 1, HasMainInput = 1, HasMainOutput = 1 };
        layout->InputChannels = layout->OutputChannels = channels;
        layout->InputType = layout->OutputType = TypeOf(channels);
        Native.Write(channels == 1 ? "Mono" : "Stereo", new Span<byte>(layout->Name, Clap.NameSize));
        return 1;
    }

    [UnmanagedCallersOnly]
    private static byte SelectLayout(ClapPluginTable* plugin, uint id)
    {
        if (id is not (1 or 2))
        {
            return 0;
        }

        ClapInstance.Of(plugin).Channels = (int)id;
        return 1;
    }

    private static byte* TypeOf(uint channels) => channels == 1 ? Mono : Stereo;
}
