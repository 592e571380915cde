using System.Runtime.InteropServices;

namespace Sheen.Plugin;

/// <summary>The extension <c>clap.params</c>. A parameter's index and identifier are the same.</summary>
internal static unsafe class ClapParams
{
    public static readonly ClapParamsTable* Table = Native.Keep(new ClapParamsTable
    {
        Count = &Count,
        GetInfo = &GetInfo,
        GetValue = &GetValue,
        ValueToText = &ValueToText,
        TextToValue = &TextToValue,
        Flush = &Flush,
    });

    [UnmanagedCallersOnly]
    private static uint Count(ClapPluginTable* plugin) => (uint)Parameter.All.Length;

    [UnmanagedCallersOnly]
    private static byte GetInfo(ClapPluginTable* plugin, uint index, ClapParamInfo* info)
    {
        if (Parameter.WithId(index) is not Parameter parameter || info == null)
        {
            return 0;
        }

        *info = new ClapParamInfo { Id = index, Min = parameter.Min, Max = parameter.Max, Default = parameter.Default };
        info->Flags = parameter.Role switch
        {
            ParameterRole.Meter => Clap.ParamIsReadOnly,
            ParameterRole.Bypass => Clap.ParamIsAutomatable | Clap.ParamIsStepped | Clap.ParamIsBypass,
            _ => Clap.ParamIsAutomatable,
        };
        Native.Write(parameter.Name, new Span<byte>(info->Name, Clap.NameSize));
        return 1;
    }

    [UnmanagedCallersOnly]
    private static byte GetValue(ClapPluginTable* plugin, uint id, double* value)
    {
        if (Parameter.WithId(id) is not Parameter parameter || value == null)
        {
            return 0;
        }

        *value = ClapInstance.Of(plugin).Values[parameter];
        return 1;
    }

    [UnmanagedCallersOnly]
    private static byte ValueToText(ClapPluginTable* plugin, uint id, double value, byte* text, uint capacity)
    {
        if (Parameter.WithId(id) is not Parameter parameter || text == null || capacity == 0)
        {
            return 0;
        }

        bool fits = ParameterText.TryWrite(
            parameter, value, new Span<byte>(text, (int)Math.Min(capacity - 1, Clap.NameSize)), out int length);
        text[fits ? length : 0] = 0;
        return Native.Bool(fits);
    }

    [UnmanagedCallersOnly]
    private static byte TextToValue(ClapPluginTable* plugin, uint id, byte* text, double* value) =>
        Native.Bool(Parameter.WithId(id) is Parameter parameter && value != null
            && ParameterText.TryRead(parameter, Native.Text(text), out *value));

    [UnmanagedCallersOnly]
    private static void Flush(ClapPluginTable* plugin, ClapInputEvents* changes, ClapOutputEvents* replies)
    {
        for (uint index = 0, count = changes == null ? 0 : changes->Size(changes); index < count; index++)
        {
            ClapInstance.Of(plugin).Apply(changes->Get(changes, index));
        }
    }
}
