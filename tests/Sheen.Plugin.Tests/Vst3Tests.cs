using Sheen.Plugin;

namespace Sheen.Tests;

public unsafe class Vst3Tests
{
    public static TheoryData<Build> Builds => [Build.Managed, Build.Bundle];

    [Theory, MemberData(nameof(Builds))]
    public void It_gives_the_librarys_output_in_stereo_and_in_mono(Build build)
    {
        foreach (int channels in new[] { 2, 1 })
        {
            using var host = new Vst3TestHost(build, channels);
            host.Set(Parameter.Amount, 0.8);
            host.Set(Parameter.Tilt, 0.25);
            host.Set(Parameter.Output, 0.375);
            Vst3BusInfo bus;
            Assert.Equal((0, channels), ((*host.Component)->GetBusInfo(host.Component, 0, 1, 0, &bus), bus.Channels));
            Assert.Equal(384u, (*host.Processor)->GetLatency(host.Processor));
            Bundles.AssertSame(Bundles.Expected(0.8, -3, 1, -6, channels), host.Process(Bundles.Input(channels)));
        }
    }

    [Theory, MemberData(nameof(Builds))]
    public void It_offers_stereo_for_any_layout_that_it_refuses(Build build)
    {
        using var host = new Vst3TestHost(build, channels: 1);
        (ulong input, ulong output) = (0x3F, 0x3F);
        Assert.Equal(1, (*host.Processor)->SetBusArrangements(host.Processor, &input, 1, &output, 1));
        Assert.Equal((0, 3ul), ((*host.Processor)->GetBusArrangement(host.Processor, 0, 0, &input), input));
        Assert.Equal(1, host.ProcessBlock(new float[64]));
    }

    [Theory, MemberData(nameof(Builds))]
    public void Bypass_and_a_jump_start_on_their_own_sample(Build build)
    {
        float[] noise = Signals.White(20_000);
        using Vst3TestHost steady = new(build, 1), bypassed = new(build, 1), jumped = new(build, 1);
        bypassed.Automate(Parameter.Bypass, (5_003, 1));
        jumped.Automate(Parameter.Output, (7_000, 0.5), (7_001, 0));
        float[] plain = steady.Process(noise), dry = bypassed.Process(noise);

        Assert.Equal((5_003, 7_001), (plain.AsSpan().CommonPrefixLength(dry), plain.AsSpan().CommonPrefixLength(jumped.Process(noise))));
        Assert.Equal(noise[(6_000 - 384)..^384], dry[6_000..]);
    }

    [Theory, MemberData(nameof(Builds))]
    public void Automation_follows_the_line_between_two_points(Build build)
    {
        using var host = new Vst3TestHost(build, 1);
        host.Set(Parameter.Mix, 0);
        host.Automate(Parameter.Output, (47_999, 0));
        float[] output = host.Process([.. Enumerable.Repeat(0.5f, 48_000)]);

        // The line falls 24 dB in a second, and the gain glides 20 ms behind it.
        Assert.All([12_000, 24_000, 47_000], n => Assert.Equal(-24 * ((n / 48_000.0) - 0.02), 20 * Math.Log10(output[n] / 0.5), 0.1));
    }

    [Theory, MemberData(nameof(Builds))]
    public void State_is_the_same_as_CLAPs_and_reaches_the_controller(Build build)
    {
        using var library = new ClapLibrary(build);
        using var clap = new ClapTestHost(library);
        using var host = new Vst3TestHost(build);
        (clap[Parameter.Amount], clap[Parameter.Tilt]) = (0.9, 1.5);
        byte[] saved = clap.Save().ToArray();

        Assert.True(host.Load(saved));
        Assert.False(host.Load(saved[..^1]));
        Assert.Equal(saved, host.Save());
        Assert.Equal(0.625, (*host.Controller)->GetValue(host.Controller, 1));
        Bundles.AssertSame(Bundles.Expected(0.9, 1.5), host.Process(Bundles.Audio));
    }

    [Theory, MemberData(nameof(Builds))]
    public void Values_are_shown_and_read_as_shares_and_the_meters_are_reported(Build build)
    {
        using var host = new Vst3TestHost(build, 1);
        Assert.Equal(("warm", "-3.00", "on", "632"), (Show(0, 0), Show(1, 0.25), Show(4, 1), Show(6, 0.5)));
        Assert.Equal((1.0, 0.75, null), (Read(0, "Harsh"), Read(3, "12 dB"), Read(0, "glänzend")));

        host.Set(Parameter.Mix, 0);
        host.Process(Signals.Sine(2000, 0.5, 48_000));
        Assert.Equal(2000, (*host.Controller)->ToPlain(host.Controller, 6, host.Reports[6]), 20.0);

        string Show(uint id, double share)
        {
            ushort* text = stackalloc ushort[128];
            Assert.Equal(0, (*host.Controller)->ValueToText(host.Controller, id, share, text));
            return new string((char*)text);
        }

        double? Read(uint id, string text)
        {
            double share;
            fixed (char* characters = text)
            {
                return (*host.Controller)->TextToValue(host.Controller, id, (ushort*)characters, &share) == 0 ? share : null;
            }
        }
    }

    [Fact]
    public void Nothing_allocates_in_a_block()
    {
        using var host = new Vst3TestHost(Build.Managed);
        float[] planes = [.. Bundles.Audio];
        host.Automate(Parameter.Tilt, (10, 0.1), (20_000, 0.9));
        long before = GC.GetAllocatedBytesForCurrentThread();
        host.ProcessBlock(planes);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }
}
