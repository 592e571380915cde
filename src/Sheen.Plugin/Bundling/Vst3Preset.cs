using System.Text;

namespace Sheen.Plugin;

/// <summary>A .vstpreset file: a header, the component's state, and a list that points to it.</summary>
internal static class Vst3Preset
{
    public static byte[] Of(Preset preset)
    {
        const long HeaderBytes = 48;
        var values = new ParameterValues();
        preset.ApplyTo(values);
        Span<byte> state = stackalloc byte[SavedState.MaxBytes];
        state = state[..SavedState.Write(values, state)];

        var file = new MemoryStream();
        using var writer = new BinaryWriter(file);
        writer.Write("VST3"u8);
        writer.Write(1);
        writer.Write(Encoding.ASCII.GetBytes(Identity.Vst3Id));
        writer.Write(HeaderBytes + state.Length);
        writer.Write(state);
        writer.Write("List"u8);
        writer.Write(1);
        writer.Write("Comp"u8);
        writer.Write(HeaderBytes);
        writer.Write((long)state.Length);
        return file.ToArray();
    }
}
