using System.Runtime.InteropServices;
using System.Text;

namespace Sheen.Plugin;

/// <summary>The port numbers of the mono or the stereo plug-in: the inputs, the outputs, the latency, and then the parameters.</summary>
internal readonly record struct Lv2Ports(int Channels)
{
    public int FirstOutput => Channels;

    public int Latency => 2 * Channels;

    public int Count => Latency + 1 + Parameter.All.Length;

    public int Of(Parameter parameter) => Latency + 1 + parameter.Id;
}

/// <summary>LV2_Descriptor.</summary>
internal unsafe struct Lv2Descriptor
{
    public byte* Uri;
    public delegate* unmanaged<Lv2Descriptor*, double, byte*, void**, nint> Instantiate;
    public delegate* unmanaged<nint, uint, float*, void> ConnectPort;
    public delegate* unmanaged<nint, void> Activate;
    public delegate* unmanaged<nint, uint, void> Run;
    public delegate* unmanaged<nint, void> Deactivate;
    public delegate* unmanaged<nint, void> Cleanup;
    public delegate* unmanaged<byte*, void*> ExtensionData;
}

/// <summary>The LV2 side. An exception that reached the host would end it, so every function that can throw catches.</summary>
internal sealed unsafe class Lv2Plugin : Instance
{
    private readonly Lv2Ports numbers;
    private readonly float*[] ports;

    private Lv2Plugin(int channels)
    {
        (Channels, numbers) = (channels, new Lv2Ports(channels));
        ports = new float*[numbers.Count];
    }

    [UnmanagedCallersOnly(EntryPoint = "lv2_descriptor")]
    public static Lv2Descriptor* Describe(uint index)
    {
        try
        {
            return index == 0 ? Tables.Stereo : index == 1 ? Tables.Mono : null;
        }
        catch (Exception)
        {
            return null;
        }
    }

    private static Lv2Plugin From(nint handle) => GCHandle<Lv2Plugin>.FromIntPtr(handle).Target;

    [UnmanagedCallersOnly]
    private static nint Instantiate(Lv2Descriptor* descriptor, double sampleRate, byte* bundlePath, void** features)
    {
        try
        {
            var plugin = new Lv2Plugin(Ascii.Equals(Native.Text(descriptor->Uri), Identity.Lv2MonoUri) ? 1 : 2);
            return plugin.Prepare(sampleRate) ? GCHandle<Lv2Plugin>.ToIntPtr(new(plugin)) : 0;
        }
        catch (Exception)
        {
            return 0;
        }
    }

    [UnmanagedCallersOnly]
    private static void ConnectPort(nint handle, uint port, float* data)
    {
        if (port < From(handle).ports.Length)
        {
            From(handle).ports[port] = data;
        }
    }

    [UnmanagedCallersOnly]
    private static void Activate(nint handle) => From(handle).Effect!.Reset();

    [UnmanagedCallersOnly]
    private static void Run(nint handle, uint frames)
    {
        try
        {
            From(handle).Run((int)frames);
        }
        catch (Exception)
        {
            // LV2 has no way to report a failed block.
            From(handle).Effect!.Reset();
        }
    }

    [UnmanagedCallersOnly]
    private static void Deactivate(nint handle)
    {
    }

    [UnmanagedCallersOnly]
    private static void Cleanup(nint handle)
    {
        From(handle).Release();
        GCHandle<Lv2Plugin>.FromIntPtr(handle).Dispose();
    }

    [UnmanagedCallersOnly]
    private static void* ExtensionData(byte* uri) => null;

    /// <summary>A host may run no frames, with no audio connected, just to read the latency.</summary>
    private void Run(int frames)
    {
        foreach (Parameter parameter in Parameter.All)
        {
            float* port = ports[numbers.Of(parameter)];
            if (port != null && parameter.Role != ParameterRole.Meter)
            {
                // LV2's switch is "enabled", the other way round.
                Values[parameter] = parameter.Role == ParameterRole.Bypass ? (*port > 0 ? 0 : 1) : *port;
            }
        }

        fixed (float** inputs = ports)
        {
            if (Fits(inputs, Channels) && Fits(inputs + numbers.FirstOutput, Channels))
            {
                Process(inputs, inputs + numbers.FirstOutput, 0, frames);
            }
        }

        Report(numbers.Latency, Latency);
        foreach (Parameter parameter in Parameter.All)
        {
            if (parameter.Role == ParameterRole.Meter)
            {
                Report(numbers.Of(parameter), Values[parameter]);
            }
        }
    }

    private void Report(int port, double value)
    {
        if (ports[port] != null)
        {
            *ports[port] = (float)value;
        }
    }

    private static class Tables
    {
        public static readonly Lv2Descriptor* Stereo = For(Identity.Lv2Uri), Mono = For(Identity.Lv2MonoUri);

        private static Lv2Descriptor* For(string uri) => Native.Keep(new Lv2Descriptor
        {
            Uri = Native.KeepText(uri),
            Instantiate = &Instantiate,
            ConnectPort = &ConnectPort,
            Activate = &Activate,
            Run = &Run,
            Deactivate = &Deactivate,
            Cleanup = &Cleanup,
            ExtensionData = &ExtensionData,
        });
    }
}
