using CsCheck;

namespace Sheen.Tests;

/// <summary>What every tracker promises.</summary>
public class TrackerLifeCycleTests
{
    private const int Rate = 44_100;

    private static readonly float[] Stereo = Signals.Interleave(
        [.. Waves.Sawtooth(196, 0.2), .. new float[4410], .. Signals.White(4410), .. Signals.Sine(700, 0.1)], Signals.Sine(
            392, 0.5, amplitude: 1e-4));

    public static TheoryData<string> Names => [.. Curve.All.Select(curve => curve.Name)];

    /// <summary>The models of hearing have a threshold of their own in place of a gate, and silence has a loudness: 0.</summary>
    public static TheoryData<string> Gated => [.. Curve.Of(~CurveGroups.Hearing).Select(curve => curve.Name)];

    [Theory, MemberData(nameof(Names))]
    public void Any_block_size_gives_the_same_values(string name)
    {
        double?[] expected = Readings(name, Create(name, 2), Stereo, block: 2205);
        Assert.Contains(expected, value => value is not null);
        Assert.Equal(expected, Readings(name, Create(name, 2), Stereo, block: 1));
        Gen.Int[2, 700].Sample(
            block => Assert.Equal(expected, Readings(name, Create(name, 2), Stereo, block)), seed: "0000000000aa", iter: 8, threads: 1);
    }

    [Fact]
    public void Any_block_size_gives_the_same_control_signals()
    {
        Assert.Equal(ControlSignals(block: Stereo.Length / 2), ControlSignals(block: 1));
        Assert.Equal(ControlSignals(block: Stereo.Length / 2), ControlSignals(block: 37));

        static float[] ControlSignals(int block)
        {
            (CobeTracker cobe, BalanceTracker balance, CobePitchTracker pitch) = (new(Rate, 2), new(Rate, 2), new(Rate, 2));
            int frames = Stereo.Length / 2;
            float[] signals = new float[3 * frames];
            for (int start = 0; start < frames; start += block)
            {
                ReadOnlySpan<float> part = Stereo.AsSpan(2 * start, 2 * Math.Min(block, frames - start));
                cobe.Process(part, signals.AsSpan(start));
                balance.Process(part, signals.AsSpan(frames + start));
                pitch.Process(part, signals.AsSpan((2 * frames) + start));
            }

            Assert.All(signals, value => Assert.True(float.IsFinite(value)));
            return signals;
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void Nothing_is_allocated_after_construction(string name)
    {
        (Tracker tracker, Func<Tracker, double?> read) = (Create(name, 2), Named(name).Read);
        float[] samples = Stereo;
        long before = GC.GetAllocatedBytesForCurrentThread();
        tracker.Process(samples);
        read(tracker);
        tracker.Reset();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory, MemberData(nameof(Names))]
    public void A_reset_tracker_behaves_like_a_new_one(string name)
    {
        Tracker used = Create(name, 2);
        used.Process(Signals.White(10_006));
        used.Reset();
        Assert.Equal(name == "loudness_sone" ? 0 : null, Named(name).Read(used));
        Assert.Equal(Readings(name, Create(name, 2), Stereo, 64), Readings(name, used, Stereo, 64));
    }

    [Theory, MemberData(nameof(Gated))]
    public void A_minute_of_silence_leaves_no_value_and_no_denormal_number(string name)
    {
        Tracker tracker = Create(name, 2);
        tracker.Process(Signals.White(4410));
        float[] second = new float[2 * Rate];
        for (int n = 0; n < 60; n++)
        {
            tracker.Process(second);
            Assert.Null(Named(name).Read(tracker));
        }

        Assert.DoesNotContain(State.NumbersIn(tracker), State.IsSlowOrPoisoned);
        Assert.Equal(1, SteadyReading(name, tracker) / SteadyReading(name, Create(name, 2)), 0.01);
    }

    [Theory, MemberData(nameof(Names))]
    public void A_channel_that_falls_silent_beside_an_offset_leaves_no_denormal_number(string name)
    {
        Tracker tracker = Create(name, 2);
        tracker.Process(Signals.White(4410));
        float[] second = Signals.Interleave([.. Enumerable.Repeat(0.25f, Rate)], [.. Enumerable.Repeat(1e-41f, Rate)]);
        for (int n = 0; n < 20; n++)
        {
            tracker.Process(second);
            Assert.DoesNotContain(State.NumbersIn(tracker), State.IsSlowOrPoisoned);
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void Samples_that_are_not_numbers_do_no_lasting_harm(string name)
    {
        Tracker tracker = Create(name, 2);
        double before = SteadyReading(name, tracker);
        tracker.Process([float.NaN, float.PositiveInfinity, float.MinValue, float.MaxValue]);
        Assert.DoesNotContain(State.NumbersIn(tracker), State.IsSlowOrPoisoned);
        Assert.Equal(1, SteadyReading(name, tracker) / before, 0.01);
    }

    [Theory, MemberData(nameof(Names))]
    public void Channels_in_opposite_phase_do_not_cancel(string name)
    {
        float[] tone = Waves.Sawtooth(220, 0.5);
        double mono = Create(name, 1).Settled(tone, Named(name).Read).Average();
        Assert.Equal(1, Create(name, 2).Settled(Signals.Interleave(tone, tone.Scaled(-1)), Named(name).Read).Average() / mono, 1e-4);
    }

    [Theory, MemberData(nameof(Gated))]
    public void The_gate_lies_at_its_setting(string name)
    {
        Assert.Null(ReadingAt(-71, null));
        Assert.NotNull(ReadingAt(-69, null));
        Assert.Null(ReadingAt(-41, new() { GateDbfs = -40 }));
        Assert.NotNull(ReadingAt(-150, new() { GateDbfs = double.NegativeInfinity }));

        double? ReadingAt(double dbfs, TrackerOptions? options)
        {
            Tracker tracker = Named(name).CreateTracker(new AudioFormat(Rate, 1), options);
            tracker.Process(Signals.Sine(440, 0.3, amplitude: Math.Sqrt(2) * Math.Pow(10, dbfs / 20)));
            return Named(name).Read(tracker);
        }
    }

    [Theory, MemberData(nameof(Gated))]
    public void The_gate_closes_within_50_ms_however_slow_the_response(string name)
    {
        Tracker tracker = Named(name).CreateTracker(new AudioFormat(Rate, 1), new() { ResponseTime = TimeSpan.FromSeconds(1) });
        tracker.Process(Signals.Sine(440, 1));
        Assert.NotNull(Named(name).Read(tracker));
        tracker.Process(new float[Rate / 20]);
        Assert.Null(Named(name).Read(tracker));
    }

    [Theory]
    [InlineData("ebf_hz")]
    [InlineData("balance_hz")]
    [InlineData("centroid_hz")]
    [InlineData("pitch_hz")]
    [InlineData("cobe_pitch_hz")]
    public void A_small_change_is_half_done_after_about_the_stated_latency(string name)
    {
        float[] tone = [.. Enumerable.Range(-Rate, 2 * Rate).Select(n => (float)Math.Sin(2 * Math.PI * n * (n < 0 ? 1000 : 1030) / Rate))];
        Tracker tracker = Create(name, 1);
        tracker.Process(tone.AsSpan(0, Rate));
        double before = Create(name, 1).Settled(tone[..Rate], Named(name).Read).Average();
        double after = Create(name, 1).Settled(tone[Rate..], Named(name).Read).Average();
        int frames = 0;
        while (Named(name).Read(tracker) < (before + after) / 2)
        {
            tracker.Process(tone.AsSpan(Rate + frames++, 1));
        }

        // The change can fall anywhere in a hop, which is two fifths of the latency for short frames.
        Assert.InRange(frames, 0.7 * tracker.LatencyFrames, 1.3 * tracker.LatencyFrames);
    }

    [Theory, MemberData(nameof(Names))]
    public void The_lowest_and_highest_rates_work(string name)
    {
        foreach (int rate in new[] { 4000, 768_000 })
        {
            Tracker tracker = Named(name).CreateTracker(new AudioFormat(rate, 1), null);
            Assert.All(tracker.Settled(Signals.Sine(400, 0.5, rate), Named(name).Read), value => Assert.True(double.IsFinite(value)));
        }
    }

    [Fact]
    public void Wrong_arguments_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new CobeTracker(100));
        Assert.Throws<ArgumentOutOfRangeException>(() => new PitchTracker(Rate, channels: 0));
        Assert.Throws<ArgumentException>(() => new BalanceTracker(Rate, 2).Process(new float[3]));
        Assert.Throws<ArgumentException>(() => new CobeTracker(Rate).Process(new float[8], new float[7]));
        Assert.Throws<ArgumentOutOfRangeException>(() => new TrackerOptions { ResponseTime = TimeSpan.Zero });
        Assert.Throws<ArgumentOutOfRangeException>(() => new TrackerOptions { GateDbfs = double.NaN });
        Assert.Throws<ArgumentOutOfRangeException>(() => new TrackerOptions { Passes = 0 });
    }

    private static Curve Named(string name) => Curve.All.Single(curve => curve.Name == name);

    private static Tracker Create(string name, int channels) => Named(name).CreateTracker(new AudioFormat(Rate, channels), null);

    private static double SteadyReading(string name, Tracker tracker) =>
        tracker.Settled(Signals.Interleave(Waves.Sawtooth(220, 1), new float[Rate]), Named(name).Read).Average();

    /// <summary>The value after every 50 ms.</summary>
    private static double?[] Readings(string name, Tracker tracker, float[] samples, int block) =>
    [
        .. samples.Chunk(2 * 2205).Select(part =>
        {
            foreach (float[] piece in part.Chunk(2 * block))
            {
                tracker.Process(piece);
            }

            return Named(name).Read(tracker);
        }),
    ];
}
