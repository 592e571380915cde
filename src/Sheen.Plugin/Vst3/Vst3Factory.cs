using System.Runtime.InteropServices;

namespace Sheen.Plugin;

/// <summary>The module's entry points, and its one factory, which lasts as long as the process.</summary>
internal static unsafe class Vst3Factory
{
    [UnmanagedCallersOnly(EntryPoint = "GetPluginFactory")]
    public static Vst3FactoryTable** Get()
    {
        try
        {
            ParameterText.WarmUp();
            return Tables.Factory;
        }
        catch (Exception)
        {
            return null;
        }
    }

    // Hosts insist on the first pair on Linux, and on the second on macOS.
    [UnmanagedCallersOnly(EntryPoint = "ModuleEntry")]
    private static byte ModuleEntry(void* library) => 1;

    [UnmanagedCallersOnly(EntryPoint = "ModuleExit")]
    private static byte ModuleExit() => 1;

    [UnmanagedCallersOnly(EntryPoint = "bundleEntry")]
    private static byte BundleEntry(void* bundle) => 1;

    [UnmanagedCallersOnly(EntryPoint = "bundleExit")]
    private static byte BundleExit() => 1;

    [UnmanagedCallersOnly]
    private static int QueryInterface(void* self, Guid* id, void** result)
    {
        if (id == null || result == null)
        {
            return Vst3.InvalidArgument;
        }

        *result = *id == Vst3.Unknown || *id == Vst3.Factory || *id == Vst3.Factory2 ? self : null;
        return *result != null ? Vst3.Ok : Vst3.NoInterface;
    }

    [UnmanagedCallersOnly]
    private static uint KeepAlive(void* self) => 1;

    [UnmanagedCallersOnly]
    private static int GetFactoryInfo(void* self, Vst3FactoryInfo* info)
    {
        if (info == null)
        {
            return Vst3.InvalidArgument;
        }

        *info = new Vst3FactoryInfo { Flags = Vst3.FactoryIsUnicode };
        Native.Write(Identity.Vendor, new Span<byte>(info->Vendor, 64));
        return Vst3.Ok;
    }

    [UnmanagedCallersOnly]
    private static int CountClasses(void* self) => 1;

    [UnmanagedCallersOnly]
    private static int GetClassInfo(void* self, int index, Vst3ClassInfo* info) => Copy(index, &Tables.Class->Basic, info);

    [UnmanagedCallersOnly]
    private static int GetClassInfo2(void* self, int index, Vst3ClassInfo2* info) => Copy(index, Tables.Class, info);

    [UnmanagedCallersOnly]
    private static int CreateInstance(void* self, Guid* classId, Guid* interfaceId, void** result)
    {
        if (classId == null || interfaceId == null || result == null)
        {
            return Vst3.InvalidArgument;
        }

        try
        {
            *result = *classId == Vst3.Class ? Vst3Object.Create(*interfaceId) : null;
            return *result != null ? Vst3.Ok : Vst3.NoInterface;
        }
        catch (Exception)
        {
            *result = null;
            return Vst3.False;
        }
    }

    private static int Copy<T>(int index, T* from, T* to)
        where T : unmanaged
    {
        if (index != 0 || to == null)
        {
            return Vst3.InvalidArgument;
        }

        *to = *from;
        return Vst3.Ok;
    }

    private static Vst3ClassInfo2 Describe()
    {
        var info = new Vst3ClassInfo2 { Basic = { Id = Vst3.Class, Cardinality = Vst3.ManyInstances } };
        Native.Write("Audio Module Class", new Span<byte>(info.Basic.Category, 32));
        Native.Write(Identity.Name, new Span<byte>(info.Basic.Name, 64));
        Native.Write("Fx|EQ|Distortion", new Span<byte>(info.Subcategories, 128));
        Native.Write(Identity.Vendor, new Span<byte>(info.Vendor, 64));
        Native.Write(Identity.Version, new Span<byte>(info.Version, 64));
        Native.Write("VST 3.7.14", new Span<byte>(info.SdkVersion, 64));
        return info;
    }

    private static class Tables
    {
        public static readonly Vst3ClassInfo2* Class = Native.Keep(Describe());

        public static readonly Vst3FactoryTable** Factory = (Vst3FactoryTable**)Native.Keep((nint)Native.Keep(new Vst3FactoryTable
        {
            Unknown = new() { QueryInterface = &QueryInterface, AddRef = &KeepAlive, Release = &KeepAlive },
            GetFactoryInfo = &GetFactoryInfo,
            CountClasses = &CountClasses,
            GetClassInfo = &GetClassInfo,
            CreateInstance = &CreateInstance,
            GetClassInfo2 = &GetClassInfo2,
        }));
    }
}
