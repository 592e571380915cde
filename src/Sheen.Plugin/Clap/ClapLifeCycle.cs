using System.Runtime.InteropServices;

namespace Sheen.Plugin;

/// <summary>
/// The functions of a <c>clap_plugin</c>. An exception that reached the host would end it, so each that can throw catches.
/// </summary>
internal static unsafe class ClapLifeCycle
{
    public static ClapPluginTable* Create(ClapDescriptor* descriptor, ClapHost* host) => Native.Keep(new ClapPluginTable
    {
        Descriptor = descriptor,
        Data = GCHandle<ClapInstance>.ToIntPtr(new(new ClapInstance(host))),
        Init = &Init,
        Destroy = &Destroy,
        Activate = &Activate,
        Deactivate = &DoNothing,
        StartProcessing = &StartProcessing,
        StopProcessing = &DoNothing,
        Reset = &Reset,
        Process = &Process,
        GetExtension = &GetExtension,
        OnMainThread = &DoNothing,
    });

    [UnmanagedCallersOnly]
    private static byte Init(ClapPluginTable* plugin)
    {
        try
        {
            ClapInstance.Of(plugin).FindHostExtensions();
            ParameterText.WarmUp();
            return Native.Bool(ClapParams.Table != null && ClapPorts.AudioPorts != null && ClapState.Table != null);
        }
        catch (Exception)
        {
            return 0;
        }
    }

    [UnmanagedCallersOnly]
    private static void Destroy(ClapPluginTable* plugin)
    {
        ClapInstance.Of(plugin).Release();
        GCHandle<ClapInstance>.FromIntPtr(plugin->Data).Dispose();
        NativeMemory.Free(plugin);
    }

    [UnmanagedCallersOnly]
    private static byte Activate(ClapPluginTable* plugin, double sampleRate, uint minFrames, uint maxFrames)
    {
        try
        {
            return Native.Bool(ClapInstance.Of(plugin).Activate(sampleRate));
        }
        catch (Exception)
        {
            return 0;
        }
    }

    [UnmanagedCallersOnly]
    private static byte StartProcessing(ClapPluginTable* plugin) => 1;

    [UnmanagedCallersOnly]
    private static void Reset(ClapPluginTable* plugin) => ClapInstance.Of(plugin).Effect?.Reset();

    [UnmanagedCallersOnly]
    private static int Process(ClapPluginTable* plugin, ClapProcess* process)
    {
        try
        {
            return ClapInstance.Of(plugin).Process(process) ? Clap.ProcessContinue : Clap.ProcessError;
        }
        catch (Exception)
        {
            return Clap.ProcessError;
        }
    }

    [UnmanagedCallersOnly]
    private static void* GetExtension(ClapPluginTable* plugin, byte* id)
    {
        ReadOnlySpan<byte> name = Native.Text(id);
        return name.SequenceEqual("clap.params"u8) ? ClapParams.Table
            : name.SequenceEqual("clap.state"u8) ? ClapState.Table
            : name.SequenceEqual("clap.audio-ports"u8) ? ClapPorts.AudioPorts
            : name.SequenceEqual("clap.audio-ports-config"u8) ? ClapPorts.Layouts
            : name.SequenceEqual("clap.preset-load/2"u8) ? ClapPresets.Loader
            : name.SequenceEqual("clap.latency"u8) ? (void*)ClapPorts.Latency
            : null;
    }

    [UnmanagedCallersOnly]
    private static void DoNothing(ClapPluginTable* plugin)
    {
    }
}
