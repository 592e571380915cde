using System.Runtime.InteropServices;
using System.Text;

namespace Sheen.Plugin;

/// <summary>IEditController. Values cross it as shares of their range. A parameter's index and identifier are the same.</summary>
internal static unsafe class Vst3Controller
{
    public static readonly Vst3ControllerTable* Table = Native.Keep(new Vst3ControllerTable
    {
        Unknown = Vst3Object.Unknown,
        Initialize = &Vst3Component.Initialize,
        Terminate = &Vst3Component.Terminate,
        SetComponentState = &SetComponentState,
        SetState = &NoStateOfItsOwn,
        GetState = &NoStateOfItsOwn,
        Count = &Count,
        GetInfo = &GetInfo,
        ValueToText = &ValueToText,
        TextToValue = &TextToValue,
        ToPlain = &ToPlain,
        ToNormalized = &ToNormalized,
        GetValue = &GetValue,
        SetValue = &SetValue,
        SetHandler = &SetHandler,
        CreateView = &CreateView,
    });

    [UnmanagedCallersOnly]
    private static int SetComponentState(void* self, Vst3StreamTable** stream) =>
        Vst3.Result(Vst3Component.Read(stream, Vst3Object.Of(self).Shown));

    [UnmanagedCallersOnly]
    private static int NoStateOfItsOwn(void* self, Vst3StreamTable** stream) => Vst3.Ok;

    [UnmanagedCallersOnly]
    private static int Count(void* self) => Parameter.All.Length;

    [UnmanagedCallersOnly]
    private static int GetInfo(void* self, int index, Vst3ParameterInfo* info)
    {
        if (Parameter.WithId((uint)index) is not Parameter parameter || info == null)
        {
            return Vst3.InvalidArgument;
        }

        *info = new Vst3ParameterInfo { Id = (uint)index, Default = parameter.ToShare(parameter.Default) };
        (info->Steps, info->Flags) = parameter.Role switch
        {
            ParameterRole.Meter => (0, Vst3.IsReadOnly),
            ParameterRole.Bypass => (1, Vst3.CanAutomate | Vst3.IsBypass),
            _ => (0, Vst3.CanAutomate),
        };
        Native.Write(parameter.Name, new Span<char>(info->Title, Vst3.TextLength));
        Native.Write(parameter.Name, new Span<char>(info->ShortTitle, Vst3.TextLength));
        Native.Write(parameter.Unit, new Span<char>(info->Units, Vst3.TextLength));
        return Vst3.Ok;
    }

    /// <summary>Without the unit, which the host adds.</summary>
    [UnmanagedCallersOnly]
    private static int ValueToText(void* self, uint id, double share, ushort* text)
    {
        Span<byte> bytes = stackalloc byte[Vst3.TextLength - 1];
        if (Parameter.WithId(id) is not Parameter parameter || text == null
            || !ParameterText.TryWrite(parameter, parameter.FromShare(share), bytes, out int length, withUnit: false))
        {
            return Vst3.InvalidArgument;
        }

        text[Encoding.UTF8.GetChars(bytes[..length], new Span<char>(text, Vst3.TextLength))] = 0;
        return Vst3.Ok;
    }

    [UnmanagedCallersOnly]
    private static int TextToValue(void* self, uint id, ushort* text, double* share)
    {
        Span<byte> bytes = stackalloc byte[Vst3.TextLength];
        if (Parameter.WithId(id) is not Parameter parameter || share == null
            || !Encoding.UTF8.TryGetBytes(MemoryMarshal.CreateReadOnlySpanFromNullTerminated((char*)text), bytes, out int length)
            || !ParameterText.TryRead(parameter, bytes[..length], out double value))
        {
            return Vst3.False;
        }

        *share = parameter.ToShare(value);
        return Vst3.Ok;
    }

    [UnmanagedCallersOnly]
    private static double ToPlain(void* self, uint id, double share) => Parameter.WithId(id)?.FromShare(share) ?? share;

    [UnmanagedCallersOnly]
    private static double ToNormalized(void* self, uint id, double value) => Parameter.WithId(id)?.ToShare(value) ?? value;

    [UnmanagedCallersOnly]
    private static double GetValue(void* self, uint id) =>
        Parameter.WithId(id) is Parameter parameter ? parameter.ToShare(Vst3Object.Of(self).Shown[parameter]) : 0;

    [UnmanagedCallersOnly]
    private static int SetValue(void* self, uint id, double share)
    {
        if (Parameter.WithId(id) is not Parameter parameter)
        {
            return Vst3.InvalidArgument;
        }

        Vst3Object.Of(self).Shown[parameter] = parameter.FromShare(share);
        return Vst3.Ok;
    }

    /// <summary>The host draws the controls, so there is no edit to tell it of, and no view.</summary>
    [UnmanagedCallersOnly]
    private static int SetHandler(void* self, void* handler) => Vst3.Ok;

    [UnmanagedCallersOnly]
    private static void* CreateView(void* self, byte* name) => null;
}
