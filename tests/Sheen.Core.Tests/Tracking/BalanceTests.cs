namespace Sheen.Tests;

public class BalanceTests
{
    public static TheoryData<int> Rates => [.. Waves.Rates];

    [Theory, MemberData(nameof(Rates))]
    public void A_sine_reads_its_own_frequency(int rate)
    {
        foreach (double hz in new[] { 55, 440, 3000, 9000 })
        {
            Assert.InRange(new BalanceTracker(rate).Settled(Signals.Sine(hz, 1, rate), t => t.BalanceHz).Average() / hz, 0.995, 1.005);
        }
    }

    [Theory, MemberData(nameof(Rates))]
    public void White_noise_reads_a_quarter_of_the_rate(int rate) =>
        Assert.Equal(0.25, new BalanceTracker(rate).Settled(Signals.White(4 * rate), t => t.BalanceHz).Average() / rate, 0.003);

    [Theory, MemberData(nameof(Rates))]
    public void A_step_of_four_octaves_settles_within_five_percent_in_about_a_quarter_second(int rate)
    {
        Assert.InRange(SecondsToSettle(rate, 250, 4000, responseSeconds: 0.02), 0.2, 0.29);
        Assert.InRange(SecondsToSettle(rate, 4000, 250, responseSeconds: 0.02), 0.2, 0.29);
    }

    [Fact]
    public void A_window_of_one_second_settles_as_well_fifty_times_slower() =>
        Assert.InRange(SecondsToSettle(22_050, 250, 4000, responseSeconds: 1), 50 * 0.2, 50 * 0.29);

    [Theory, MemberData(nameof(Rates))]
    public void The_crossover_stops_at_its_limits(int rate)
    {
        Assert.All(new BalanceTracker(rate).Settled(Signals.Sine(2, 1, rate), t => t.BalanceHz), hz => Assert.Equal(20, hz));
        Assert.All(
            new BalanceTracker(rate).Settled(Signals.Sine(0.49 * rate, 1, rate), t => t.BalanceHz), hz => Assert.Equal(0.45 * rate, hz));
    }

    [Theory]
    [InlineData(80)]
    [InlineData(10_000)]
    public void The_first_sound_is_found_before_a_drum_hit_would_be_over(double hz)
    {
        var tracker = new BalanceTracker(44_100);
        tracker.Process(Signals.Sine(hz, 0.04));
        Assert.InRange(Assert.NotNull(tracker.BalanceHz) / hz, 0.85, 1.15);
    }

    [Fact]
    public void The_control_signal_moves_with_every_sample()
    {
        var tracker = new BalanceTracker(48_000);
        tracker.Process(Signals.Sine(250, 1, 48_000));
        float[] curve = new float[4800];
        tracker.Process(Signals.Sine(4000, 0.1, 48_000), curve);
        Assert.All(Enumerable.Range(480, 4320), n => Assert.InRange(curve[n] / curve[n - 1], 1.00001, 1.0003));
    }

    private static double SecondsToSettle(int rate, double fromHz, double toHz, double responseSeconds)
    {
        var tracker = new BalanceTracker(rate, 1, new() { ResponseTime = TimeSpan.FromSeconds(responseSeconds) });
        tracker.Process(Signals.Sine(fromHz, 20 * responseSeconds, rate));
        float[] after = Signals.Sine(toHz, 30 * responseSeconds, rate), curve = new float[after.Length];
        tracker.Process(after, curve);
        return (double)Array.FindLastIndex(curve, hz => Math.Abs((hz / toHz) - 1) > 0.05) / rate;
    }
}
