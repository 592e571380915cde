using System.Reflection;
using System.Runtime.InteropServices;
using Sheen.Plugin;

namespace Sheen.Tests;

/// <summary>The test host shares the binding's structs, so it would share a mistake in them. These numbers come from outside.</summary>
public class LayoutTests
{
    /// <summary>What GCC's sizeof and offsetof give on x86-64 for the headers of VST 3.7.14, CLAP 1.2.10 and LV2 1.18.</summary>
    [Theory]
    [InlineData(typeof(ClapVersion), 12, "0 4 8")]
    [InlineData(typeof(ClapFactoryTable), 24, "0 8 16")]
    [InlineData(typeof(ClapDescriptor), 88, "0 16 24 32 40 48 56 64 72 80")]
    [InlineData(typeof(ClapHost), 88, "0 16 24 32 40 48 56 64 72 80")]
    [InlineData(typeof(ClapPluginTable), 96, "0 8 16 24 32 40 48 56 64 72 80 88")]
    [InlineData(typeof(ClapProcess), 64, "0 8 16 24 32 40 44 48 56")]
    [InlineData(typeof(ClapAudioBuffer), 32, "0 8 16 20 24")]
    [InlineData(typeof(ClapEventHeader), 16, "0 4 8 10 12")]
    [InlineData(typeof(ClapParamValueEvent), 56, "0 16 24 32 36 38 40 48")]
    [InlineData(typeof(ClapInputEvents), 24, "0 8 16")]
    [InlineData(typeof(ClapOutputEvents), 16, "0 8")]
    [InlineData(typeof(ClapStream), 16, "0 8")]
    [InlineData(typeof(ClapParamInfo), 1320, "0 4 8 16 272 1296 1304 1312")]
    [InlineData(typeof(ClapParamsTable), 48, "0 8 16 24 32 40")]
    [InlineData(typeof(ClapAudioPortInfo), 288, "0 4 260 264 272 280")]
    [InlineData(typeof(ClapAudioPortsTable), 16, "0 8")]
    [InlineData(typeof(ClapStateTable), 16, "0 8")]
    [InlineData(typeof(ClapLatencyTable), 8, "0")]
    [InlineData(typeof(ClapHostParamsTable), 24, "0 8 16")]
    [InlineData(typeof(ClapHostLatencyTable), 8, "0")]
    [InlineData(typeof(ClapHostLogTable), 8, "0")]
    [InlineData(typeof(Vst3FactoryInfo), 452, "0 64 320 448")]
    [InlineData(typeof(Vst3ClassInfo), 116, "0 16 20 52")]
    [InlineData(typeof(Vst3ClassInfo2), 440, "0 116 120 248 312 376")]
    [InlineData(typeof(Vst3BusInfo), 276, "0 4 8 12 268 272")]
    [InlineData(typeof(Vst3Setup), 24, "0 4 8 16")]
    [InlineData(typeof(Vst3Block), 80, "0 4 8 12 16 24 32 40 48 56 64 72")]
    [InlineData(typeof(Vst3Buffers), 24, "0 8 16")]
    [InlineData(typeof(Vst3ParameterInfo), 792, "0 4 260 516 772 776 784 788")]
    [InlineData(typeof(ClapPortsConfig), 304, "0 4 260 264 268 272 280 288 292 296")]
    [InlineData(typeof(ClapPortsConfigTable), 24, "0 8 16")]
    [InlineData(typeof(ClapHostPresetLoadTable), 16, "0 8")]
    [InlineData(typeof(ClapPresetFactoryTable), 24, "0 8 16")]
    [InlineData(typeof(ClapProviderDescriptor), 40, "0 16 24 32")]
    [InlineData(typeof(ClapProvider), 48, "0 8 16 24 32 40")]
    [InlineData(typeof(ClapIndexer), 88, "0 16 24 32 40 48 56 64 72 80")]
    [InlineData(typeof(ClapPresetLocation), 32, "0 8 16 24")]
    [InlineData(typeof(ClapPresetReceiver), 88, "0 8 16 24 32 40 48 56 64 72 80")]
    [InlineData(typeof(ClapPluginId), 16, "0 8")]
    [InlineData(typeof(Lv2Descriptor), 64, "0 8 16 24 32 40 48 56")]
    public void A_struct_has_the_size_and_the_offsets_of_its_header(Type type, int size, string offsets)
    {
        Assert.SkipUnless(Environment.Is64BitProcess, "the figures are for 64-bit pointers");
        FieldInfo[] fields = type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        Assert.Equal((size, offsets), (Marshal.SizeOf(type), string.Join(' ', fields.Select(field => Marshal.OffsetOf(type, field.Name)))));
    }
}
