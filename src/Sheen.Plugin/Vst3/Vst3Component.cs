using System.Runtime.InteropServices;

namespace Sheen.Plugin;

/// <summary>IComponent: one audio bus each way, and the state, whose bytes are the same as CLAP's.</summary>
internal static unsafe class Vst3Component
{
    public static readonly Vst3ComponentTable* Table = Native.Keep(new Vst3ComponentTable
    {
        Unknown = Vst3Object.Unknown,
        Initialize = &Initialize,
        Terminate = &Terminate,
        GetControllerClassId = &GetControllerClassId,
        SetIoMode = &SetIoMode,
        GetBusCount = &GetBusCount,
        GetBusInfo = &GetBusInfo,
        GetRoutingInfo = &GetRoutingInfo,
        ActivateBus = &ActivateBus,
        SetActive = &SetActive,
        SetState = &SetState,
        GetState = &GetState,
    });

    [UnmanagedCallersOnly]
    public static int Initialize(void* self, void* host) => Vst3.Ok;

    [UnmanagedCallersOnly]
    public static int Terminate(void* self) => Vst3.Ok;

    public static bool IsBus(int mediaType, int direction, int index) => mediaType == Vst3.Audio && direction is 0 or 1 && index == 0;

    /// <summary>False, with nothing changed, if the state is damaged or newer.</summary>
    public static bool Read(Vst3StreamTable** stream, ParameterValues values)
    {
        byte* bytes = stackalloc byte[SavedState.MaxBytes];
        int length = stream == null ? 0 : Transfer(stream, (*stream)->Read, bytes, SavedState.MaxBytes);
        return SavedState.Read(new ReadOnlySpan<byte>(bytes, length), values) is null;
    }

    /// <summary>There is no separate class: a host asks this object for its controller.</summary>
    [UnmanagedCallersOnly]
    private static int GetControllerClassId(void* self, Guid* id) => Vst3.NotImplemented;

    [UnmanagedCallersOnly]
    private static int SetIoMode(void* self, int mode) => Vst3.NotImplemented;

    [UnmanagedCallersOnly]
    private static int GetRoutingInfo(void* self, void* input, void* output) => Vst3.NotImplemented;

    [UnmanagedCallersOnly]
    private static int GetBusCount(void* self, int mediaType, int direction) => IsBus(mediaType, direction, 0) ? 1 : 0;

    [UnmanagedCallersOnly]
    private static int GetBusInfo(void* self, int mediaType, int direction, int index, Vst3BusInfo* info)
    {
        if (!IsBus(mediaType, direction, index) || info == null)
        {
            return Vst3.InvalidArgument;
        }

        *info = new Vst3BusInfo { Direction = direction, Channels = Vst3Object.Of(self).Channels, Flags = Vst3.BusIsActiveByDefault };
        Native.Write(direction == Vst3.Input ? "In" : "Out", new Span<char>(info->Name, Vst3.TextLength));
        return Vst3.Ok;
    }

    [UnmanagedCallersOnly]
    private static int ActivateBus(void* self, int mediaType, int direction, int index, byte active) =>
        IsBus(mediaType, direction, index) ? Vst3.Ok : Vst3.InvalidArgument;

    [UnmanagedCallersOnly]
    private static int SetActive(void* self, byte active)
    {
        if (active != 0)
        {
            Vst3Object.Of(self).Effect?.Reset();
        }

        return Vst3.Ok;
    }

    [UnmanagedCallersOnly]
    private static int SetState(void* self, Vst3StreamTable** stream)
    {
        Vst3Instance instance = Vst3Object.Of(self);
        if (!Read(stream, instance.Values))
        {
            return Vst3.False;
        }

        // A host that sees one object need not tell the controller.
        foreach (Parameter parameter in Parameter.All)
        {
            instance.Shown[parameter] = instance.Values[parameter];
        }

        return Vst3.Ok;
    }

    [UnmanagedCallersOnly]
    private static int GetState(void* self, Vst3StreamTable** stream)
    {
        byte* bytes = stackalloc byte[SavedState.MaxBytes];
        int length = SavedState.Write(Vst3Object.Of(self).Values, new Span<byte>(bytes, SavedState.MaxBytes));
        return Vst3.Result(stream != null && Transfer(stream, (*stream)->Write, bytes, length) == length);
    }

    /// <summary>Returns how many bytes moved. Some hosts call a short read a failure, so only the count is believed.</summary>
    private static int Transfer(void* stream, delegate* unmanaged<void*, byte*, int, int*, int> move, byte* bytes, int length)
    {
        int done = 0, moved;
        do
        {
            moved = 0;
            _ = move(stream, bytes + done, length - done, &moved);
            done += Math.Clamp(moved, 0, length - done);
        }
        while (moved > 0 && done < length);
        return done;
    }
}
