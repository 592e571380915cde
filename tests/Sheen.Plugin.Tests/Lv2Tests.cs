using System.Diagnostics;
using Sheen.Audio;
using Sheen.Plugin;

namespace Sheen.Tests;

public sealed unsafe class Lv2Tests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Lv2apply_gives_the_librarys_output()
    {
        Bundles.AssertSame(Bundles.Expected(Exciter.Bright), Apply(2));
        Bundles.AssertSame(Bundles.Expected(0.7, 1, channels: 1), Apply(1, "-c", "amount", "0.7", "-c", "tilt", "1"));
        Bundles.AssertSame(
            Bundles.Expected(1, 2, 0.5, -6), Apply(2, "-c", "amount", "1", "-c", "tilt", "2", "-c", "mix", "0.5", "-c", "output", "-6"));
        Bundles.AssertSame(Bundles.Expected(0, mix: 0), Apply(2, "-c", "enabled", "0", "-c", "tilt", "6"));
        Bundles.AssertSame(Bundles.Expected(Exciter.Bright).Through(WordCurve.Depth, 7), Apply(2, "-c", "depth", "7"));
    }

    [Fact]
    public void Lv2_validate_passes_the_Turtle_files()
    {
        ToolResult result = Tool.Run("lv2_validate", Directory.GetFiles(Bundles.Lv2, "*.ttl")).Succeeded();
        Assert.StartsWith("Found 0 errors", result.Output);
    }

    [Fact]
    public void Lv2info_finds_the_latency_port_and_the_names_of_the_amount()
    {
        string info = RunHost("lv2info", Identity.Lv2Uri);
        Assert.Matches(@"Has latency: +yes, reported by port 4", info);
        Assert.All(["\"warm\"", "\"bright\"", "\"harsh\"", "lv2core#enabled", "Warm voice"], word => Assert.Contains(word, info));
    }

    [Fact]
    public void It_reports_latency_and_meters_runs_with_crossed_buffers_and_allocates_nothing()
    {
        delegate* unmanaged<uint, Lv2Descriptor*> describe = &Lv2Plugin.Describe;
        Lv2Descriptor* plugin = describe(0);
        Assert.True(describe(2) == null && plugin->ExtensionData(plugin->Uri) == null);
        nint instance = plugin->Instantiate(plugin, 48_000, null, null);
        float* controls = stackalloc float[] { -1, 0.5f, 0, 0, 0, 1, -1, -1, -1 };
        for (uint port = 4; port < 13; port++)
        {
            plugin->ConnectPort(instance, port, controls + port - 4);
        }

        plugin->Activate(instance);
        plugin->Run(instance, 0);
        Assert.Equal(384, controls[0]);

        float[] tone = Signals.Sine(1000, 1, 48_000), first = [.. tone], second = new float[48_000];
        long before = GC.GetAllocatedBytesForCurrentThread();
        fixed (float* a = first, b = second)
        {
            for (uint port = 0; port < 4; port++)
            {
                plugin->ConnectPort(instance, port, port is 0 or 3 ? a : b);
            }

            plugin->Run(instance, 48_000);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Bundles.AssertSame([.. new float[384], .. tone[..^384], .. new float[48_000]], [.. second, .. first]);
        Assert.Equal(1000, controls[7], 10.0);
        Assert.Equal(1000, controls[8], 10.0);
        plugin->Deactivate(instance);
        plugin->Cleanup(instance);
    }

    private static string RunHost(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(Tool.Find(program), arguments);
        start.Environment["LV2_PATH"] = Directory.GetParent(Bundles.Lv2)!.FullName;
        return Tool.Run(start).Succeeded().Output;
    }

    private float[] Apply(int channels, params string[] controls)
    {
        var format = new AudioFormat(48_000, channels);
        using (var writer = AudioWriter.Create(folder["in.wav"], format, SampleEncoding.Float32, overwrite: true))
        {
            writer.Write(Bundles.Input(channels));
            writer.Commit();
        }

        string uri = channels == 1 ? "urn:sheen:exciter-mono" : "urn:sheen:exciter";
        RunHost("lv2apply", ["-i", folder["in.wav"], "-o", folder["out.wav"], .. controls, uri]);
        using var output = AudioFile.Open(folder["out.wav"]);
        return output.ReadAll();
    }
}
