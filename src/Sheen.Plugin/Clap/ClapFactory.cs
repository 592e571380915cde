using System.Runtime.InteropServices;
using System.Text;

namespace Sheen.Plugin;

/// <summary>The functions behind <c>clap_entry</c>, and the factory that they hand out. A host may call them on any thread.</summary>
internal static unsafe class ClapFactory
{
    /// <summary>A host may call this more than once. The tables are made once, and never freed.</summary>
    [UnmanagedCallersOnly(EntryPoint = "sheen_clap_init")]
    public static byte Init(byte* path)
    {
        try
        {
            return Native.Bool(Tables.Factory != null && ClapPresets.Factory != null);
        }
        catch (Exception)
        {
            return 0;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "sheen_clap_deinit")]
    public static void Deinit()
    {
    }

    [UnmanagedCallersOnly(EntryPoint = "sheen_clap_get_factory")]
    public static void* GetFactory(byte* id) =>
        Native.Text(id).SequenceEqual("clap.plugin-factory"u8) ? Tables.Factory
        : Native.Text(id).SequenceEqual("clap.preset-discovery-factory/2"u8) ? (void*)ClapPresets.Factory
        : null;

    [UnmanagedCallersOnly]
    private static uint Count(ClapFactoryTable* factory) => 1;

    [UnmanagedCallersOnly]
    private static ClapDescriptor* Describe(ClapFactoryTable* factory, uint index) => index == 0 ? Tables.Descriptor : null;

    [UnmanagedCallersOnly]
    private static ClapPluginTable* Create(ClapFactoryTable* factory, ClapHost* host, byte* id)
    {
        try
        {
            bool compatible = host != null && host->ClapVersion.Major >= 1;
            return compatible && Ascii.Equals(Native.Text(id), Identity.ClapId) ? ClapLifeCycle.Create(Tables.Descriptor, host) : null;
        }
        catch (Exception)
        {
            return null;
        }
    }

    private static class Tables
    {
        public static readonly ClapFactoryTable* Factory = Native.Keep(
            new ClapFactoryTable { Count = &Count, Describe = &Describe, Create = &Create });

        public static readonly ClapDescriptor* Descriptor = Native.Keep(new ClapDescriptor
        {
            ClapVersion = new ClapVersion(1, 2, 0),
            Id = Native.KeepText(Identity.ClapId),
            Name = Native.KeepText(Identity.Name),
            Vendor = Native.KeepText(Identity.Vendor),
            Url = Native.KeepText(""),
            ManualUrl = Native.KeepText(""),
            SupportUrl = Native.KeepText(""),
            Version = Native.KeepText(Identity.Version),
            Description = Native.KeepText(Identity.Description),
            Features = (byte**)Native.Keep(
                Feature("audio-effect"), Feature("distortion"), Feature("equalizer"), Feature("stereo"), Feature("mono"), 0),
        });

        private static nint Feature(string name) => (nint)Native.KeepText(name);
    }
}
