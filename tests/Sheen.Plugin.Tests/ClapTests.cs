using System.Runtime.InteropServices;
using Sheen.Plugin;

namespace Sheen.Tests;

public unsafe class ClapTests
{
    public static TheoryData<Build> Builds => [Build.Managed, Build.Bundle];

    [Theory, MemberData(nameof(Builds))]
    public void It_describes_itself_its_ports_and_its_parameters(Build build)
    {
        using var library = new ClapLibrary(build);
        using var host = new ClapTestHost(library, sampleRate: null);
        ClapDescriptor* descriptor = host.Plugin->Descriptor;
        Assert.Equal(
            ("sheen.exciter", "Sheen", "audio-effect"), (Text(descriptor->Id), Text(descriptor->Name), Text(descriptor->Features[0])));
        Assert.True(library.Factory->Count(library.Factory) == 1 && library.Factory->Describe(library.Factory, 1) == null);
        Assert.True(library.Factory->Create(library.Factory, host.Host, Native.KeepText("sheen.exciter2")) == null);
        Assert.True(host.Extension("clap.gui") == null);

        var ports = (ClapAudioPortsTable*)host.Extension("clap.audio-ports");
        ClapAudioPortInfo port;
        Assert.Equal(
            (1u, 0, 1), (ports->Count(host.Plugin, 1), ports->Get(host.Plugin, 1, 0, &port), ports->Get(host.Plugin, 0, 0, &port)));
        Assert.Equal(("Out", 2u, "stereo", port.Id), (Text(port.Name), port.Channels, Text(port.Type), port.InPlacePair));

        // Saved projects depend on every one of these.
        List<string> table = [];
        ClapParamInfo info;
        for (uint index = 0; host.Params->GetInfo(host.Plugin, index, &info) == 1; index++)
        {
            table.Add(FormattableString.Invariant($"{info.Id} {Text(info.Name)} {info.Min}..{info.Max}={info.Default} 0x{info.Flags:x}"));
        }

        string[] expected =
        [
            "0 Amount 0..1=0.5 0x20", "1 Tilt -6..6=0 0x20", "2 Mix 0..1=1 0x20", "3 Output -24..24=0 0x20", "4 Bypass 0..1=0 0x31",
            "5 Brightness -100..100=-100 0x8", "6 EBF 20..20000=20 0x8", "7 Balance 20..20000=20 0x8",
            "8 Warmth -18..18=0 0x20", "9 Harshness -18..18=0 0x20", "10 Depth -18..18=0 0x20",
        ];
        Assert.Equal(expected, table);
        Assert.Equal(11u, host.Params->Count(host.Plugin));
    }

    [Theory, MemberData(nameof(Builds))]
    public void Values_are_shown_and_read_as_people_write_them(Build build)
    {
        using var library = new ClapLibrary(build);
        using var host = new ClapTestHost(library);
        Assert.Equal(("warm", "bright", "harsh", "0.62"), (Show(0, 0), Show(0, 0.5), Show(0, 1), Show(0, 0.62)));
        Assert.Equal(("-1.50 dB/oct", "3.0 dB", "on", "440 Hz"), (Show(1, -1.5), Show(3, 3), Show(4, 1), Show(6, 440.2)));
        Assert.Equal((1.0, 0.25, -1.5, 24.0), (Read(0, " Harsh"), Read(0, "0,25"), Read(1, "-1.50 dB/oct"), Read(3, "+99dB")));
        Assert.All([Read(0, ""), Read(0, "shiny"), Read(0, "NaN"), Read(3, "3 Hz"), Read(99, "1")], value => Assert.Null(value));
        Assert.All([Show(1, -1.5, room: 6), Show(0, 0, room: 4), Show(0, 0, room: 0), Show(99, 0)], Assert.Null);

        string? Show(uint id, double value, uint room = 64)
        {
            byte* text = stackalloc byte[65];
            text[room] = 0xEE;
            bool shown = host.Params->ValueToText(host.Plugin, id, value, text, room) == 1;
            Assert.Equal(0xEE, text[room]);
            return shown ? Text(text) : null;
        }

        double? Read(uint id, string text)
        {
            double value;
            return host.Params->TextToValue(host.Plugin, id, Native.KeepText(text), &value) == 1 ? value : null;
        }
    }

    [Theory, MemberData(nameof(Builds))]
    public void It_gives_the_librarys_output_at_any_block_size_in_place_or_not(Build build)
    {
        using var library = new ClapLibrary(build);
        using var host = new ClapTestHost(library);
        (host[Parameter.Amount], host[Parameter.Tilt], host[Parameter.Mix], host[Parameter.Output]) = (0.8, -2, 0.7, -3);
        float[] first = host.Process(Bundles.Audio);
        Bundles.AssertSame(Bundles.Expected(0.8, -2, 0.7, -3), first);
        foreach (int block in new[] { 1, 63, 24_000 })
        {
            host.Plugin->Reset(host.Plugin);
            Assert.Equal(first, host.Process(Bundles.Audio, block, inPlace: true));
        }
    }

    [Theory, MemberData(nameof(Builds))]
    public void A_host_can_choose_mono(Build build)
    {
        using var library = new ClapLibrary(build);
        using var host = new ClapTestHost(library, sampleRate: null);
        var layouts = (ClapPortsConfigTable*)host.Extension("clap.audio-ports-config");
        ClapPortsConfig mono;
        ClapAudioPortInfo port;
        Assert.Equal((2u, 1, 0), (layouts->Count(host.Plugin), layouts->Get(host.Plugin, 1, &mono), layouts->Select(host.Plugin, 7)));
        Assert.Equal(("Mono", 1u, 1), (Text(mono.Name), mono.OutputChannels, layouts->Select(host.Plugin, mono.Id)));
        ((ClapAudioPortsTable*)host.Extension("clap.audio-ports"))->Get(host.Plugin, 0, 1, &port);
        Assert.Equal((1u, "mono"), (port.Channels, Text(port.Type)));

        host.Activate(48_000);
        float[] samples = Bundles.Input(1);
        fixed (float* audio = samples)
        {
            Assert.Equal(1, host.ProcessBlock(audio, null, audio, null, samples.Length, channels: 1));
        }

        Bundles.AssertSame(Bundles.Expected(Exciter.Bright, channels: 1), samples);
    }

    [Theory, MemberData(nameof(Builds))]
    public void Bypass_gives_the_input_after_the_reported_latency_at_any_rate(Build build)
    {
        using var library = new ClapLibrary(build);
        using var host = new ClapTestHost(library, sampleRate: null);
        (host[Parameter.Bypass], host[Parameter.Tilt], host[Parameter.Output]) = (1, 4, -10);
        float[] noise = Signals.White(20_000);
        foreach (double rate in new[] { 1234.5, 44_100, 45_678.9, 192_000, 1_536_000 })
        {
            host.Activate(rate);
            Assert.Equal([.. new float[2 * host.Latency], .. noise[..^(2 * host.Latency)]], host.Process(noise));
        }

        Assert.Equal(["latency", "latency", "latency", "latency"], host.Calls.Where(call => call != "get_extension"));
    }

    [Theory, MemberData(nameof(Builds))]
    public void Automation_starts_on_its_own_sample_and_makes_no_click(Build build)
    {
        using var library = new ClapLibrary(build);
        float[] tone = Signals.Sine(100, 1, 48_000, amplitude: 0.2), stereo = Signals.Interleave(tone, tone);
        foreach ((Parameter parameter, double value) in new[] { (Parameter.Tilt, -3), (Parameter.Mix, 0), (Parameter.Output, -24),
            (Parameter.Bypass, 1.0) })
        {
            using ClapTestHost steady = new(library), moved = new(library);
            steady[Parameter.Amount] = moved[Parameter.Amount] = 0;
            moved.Queue((uint)parameter.Id, value, time: 24_100);
            float[] before = steady.Process(stereo), after = moved.Process(stereo, block: 48_000);

            // The tilt waits for its next step of 32 frames.
            Assert.InRange(before.AsSpan().CommonPrefixLength(after) / 2, 24_100, parameter == Parameter.Tilt ? 24_132 : 24_100);
            Assert.InRange(Enumerable.Range(24_000, 72_000).Max(n => Math.Abs(after[n] - (2 * after[n - 2]) + after[n - 4])), 0, 1e-3);
        }
    }

    [Theory, MemberData(nameof(Builds))]
    public void The_meters_read_the_output_and_rest_in_silence(Build build)
    {
        using var library = new ClapLibrary(build);
        using var host = new ClapTestHost(library);
        host[Parameter.Mix] = 0;
        host.Process(Signals.White(96_000));
        Assert.Equal(81.8, host[Parameter.Brightness], 0.7);
        Assert.Equal(12_000, host[Parameter.Ebf], 600.0);
        Assert.Equal(12_000, host[Parameter.Balance], 600.0);
        Assert.InRange(host.Reports.Count, 3 * 20, 3 * 30);
        Assert.All(host.Reports, report => Assert.True(report is { ParamId: >= 5 and <= 7, Header: { Size: 56, Time: < 512, Flags: 2 } }));

        host.Process(new float[24_000]);
        Assert.Equal((-100, 20), (host[Parameter.Brightness], host.Reports.FindLast(report => report.ParamId == 6).Value));
    }

    [Theory, MemberData(nameof(Builds))]
    public void State_survives_unloading_and_reloading_the_library(Build build)
    {
        byte[] saved;
        using (var library = new ClapLibrary(build))
        using (var host = new ClapTestHost(library))
        {
            (host[Parameter.Amount], host[Parameter.Tilt], host[Parameter.Output]) = (0.9, 1.5, -6);
            host.Process(Bundles.Audio);
            saved = host.Save().ToArray();
            Assert.True(host.Save(room: 20).IsEmpty);
        }

        using var reloaded = new ClapLibrary(build);
        using var other = new ClapTestHost(reloaded, sampleRate: null);
        Assert.True(other.Load(saved));
        Assert.Equal("rescan values", other.Calls[^1]);
        Assert.Equal(saved, other.Save());
        other.Activate(48_000);
        Bundles.AssertSame(Bundles.Expected(0.9, 1.5, 1, -6), other.Process(Bundles.Audio));
    }

    [Theory, MemberData(nameof(Builds))]
    public void State_of_version_1_loads_and_newer_or_damaged_state_changes_nothing(Build build)
    {
        // Amount 0.25, and 2 for a parameter 99 that a later release might add.
        byte[] state = Convert.FromHexString(
            "5348454E" + "01000000" + "02000000" + "00000000000000000000D03F" + "630000000000000000000040");
        using var library = new ClapLibrary(build);
        using var host = new ClapTestHost(library);
        host[Parameter.Tilt] = 3;
        Assert.True(host.Load(state));
        Assert.Equal((0.25, 0), (host[Parameter.Amount], host[Parameter.Tilt]));

        host[Parameter.Amount] = 1;
        Assert.All(Enumerable.Range(0, state.Length), length => Assert.False(host.Load(state.AsSpan(0, length))));
        state[4] = 2;
        Assert.False(host.Load(state));
        Assert.Contains("newer version", host.Calls[^1]);
        Assert.Equal(1, host[Parameter.Amount]);
    }

    [Theory, MemberData(nameof(Builds))]
    public void A_hosts_mistakes_do_no_harm(Build build)
    {
        using var library = new ClapLibrary(build);
        using var host = new ClapTestHost(library, sampleRate: null);
        float* samples = stackalloc float[16];
        Assert.Equal(0, host.ProcessBlock(samples, samples, samples, samples, 16));
        Assert.Equal(0, host.Plugin->Activate(host.Plugin, double.NaN, 1, 64));
        host.Activate(48_000);
        Assert.Equal(0, host.ProcessBlock(samples, samples, samples, samples, 16, channels: 1));
        Assert.Equal(0, host.ProcessBlock(samples, null, samples, samples, 16));
        Assert.Equal(1, host.ProcessBlock(samples, samples, samples, samples, 0));

        host.Queue(0, double.NaN, time: 0);
        host.Queue(1, 1e9, time: 100_000);
        host.Queue(77, 1, time: 3);
        host.Queue(2, 0, time: 5, space: 9);
        float[] output = host.Process([float.NaN, float.PositiveInfinity, .. Bundles.Audio]);
        Assert.Equal((0.5, 6, 1), (host[Parameter.Amount], host[Parameter.Tilt], host[Parameter.Mix]));
        Assert.InRange(output.Max(Math.Abs), 0.01, 10);
        Assert.DoesNotContain(output, float.IsNaN);
    }

    [Theory, MemberData(nameof(Builds))]
    public void Many_instances_run_at_once_while_others_come_and_go(Build build)
    {
        using var library = new ClapLibrary(build);
        Parallel.For(0, 24, new ParallelOptions { MaxDegreeOfParallelism = 6 }, n =>
        {
            using var host = new ClapTestHost(library);
            host[Parameter.Amount] = n / 23.0;
            Bundles.AssertSame(Bundles.Expected(n / 23.0), host.Process(Bundles.Audio, block: 64));
        });
    }

    [Fact]
    public void Nothing_allocates_after_activation()
    {
        using var library = new ClapLibrary(Build.Managed);
        using var host = new ClapTestHost(library);
        float[] samples = [.. Bundles.Audio];
        byte* text = stackalloc byte[64];
        ClapParamInfo info;
        double value;
        long before = GC.GetAllocatedBytesForCurrentThread();
        fixed (float* audio = samples)
        {
            for (uint id = 0; id < Parameter.All.Length; id++)
            {
                host.Queue(id, 0.3, time: 10);
                host.ProcessBlock(audio, audio + 24_000, audio, audio + 24_000, 24_000);
                host.Params->GetInfo(host.Plugin, id, &info);
                host.Params->ValueToText(host.Plugin, id, host[Parameter.All[id]], text, 64);
                host.Params->TextToValue(host.Plugin, id, text, &value);
            }
        }

        host.Load(host.Save());
        host.Plugin->Reset(host.Plugin);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static string? Text(byte* text) => Marshal.PtrToStringUTF8((nint)text);
}
