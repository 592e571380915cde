namespace Sheen.Tests;

public class CobeTests
{
    public static TheoryData<int> Rates => [.. Waves.Rates];

    [Theory, MemberData(nameof(Rates))]
    public void A_sine_with_tremolo_reads_its_frequency_within_three_thousandths(int rate)
    {
        foreach (double hz in new[] { 55, 110, 440, 1000, 3000, 7350, 14_700 }.Where(hz => hz <= rate / 3.0))
        {
            double[] readings = new CobeTracker(rate).Settled(Tremolo(hz, rate), t => t.EbfHz);
            Assert.InRange(readings.Average() / hz, 0.997, 1.003);
        }
    }

    [Theory, MemberData(nameof(Rates))]
    public void A_sine_reads_the_first_differences_gain(int rate) =>
        Assert.Equal(1, new CobeTracker(rate).Settled(Signals.Sine(2000, 1, rate), t => t.Cobe)
            .Average() / (2 * Math.Sin(Math.PI * 2000 / rate)), 0.003);

    [Theory, MemberData(nameof(Rates))]
    public void White_noise_reads_root_two_and_a_quarter_of_the_rate(int rate)
    {
        float[] noise = Signals.White(4 * rate);
        Assert.Equal(Math.Sqrt(2), new CobeTracker(rate).Settled(noise, t => t.Cobe).Average(), 0.01);
        Assert.Equal(0.25, new CobeTracker(rate).Settled(noise, t => t.EbfHz).Average() / rate, 0.003);
    }

    [Theory, MemberData(nameof(Rates))]
    public void The_peak_envelope_reads_55_Hz_about_12_percent_high(int rate) =>
        Assert.InRange(PeakReading(Signals.Sine(55, 2, rate), rate) / 55, 1.08, 1.16);

    [Theory, MemberData(nameof(Rates))]
    public void The_peak_envelope_misses_the_peaks_at_a_quarter_of_the_rate(int rate)
    {
        // The largest sample is cos φ and the largest difference cos φ + sin φ. A phase of 0.3 reads 9 % low, and one of 0 a third low.
        foreach (double phase in new[] { 0, 0.3 })
        {
            float[] tone = [.. Enumerable.Range(0, rate).Select(n => (float)Math.Sin((Math.PI * n / 2) + phase))];
            Assert.Equal(Math.Asin((1 + Math.Tan(phase)) / 2) / Math.PI, PeakReading(tone, rate) / rate, 0.001);
        }
    }

    [Theory]
    [InlineData(CobeEnvelope.Rms)]
    [InlineData(CobeEnvelope.Peak)]
    public void The_reading_stays_from_0_to_2_on_bursts_at_the_highest_frequency(CobeEnvelope envelope)
    {
        float[] bursts = [.. Enumerable.Range(0, 44_100).Select(n => (n % 2 == 0 ? 1 : -1) * (n / 5000 % 2 == 0 ? 0.2f : 0.9f))];
        float[] curve = new float[bursts.Length];
        new CobeTracker(44_100, 1, new() { Envelope = envelope }).Process(bursts, curve);
        Assert.InRange(curve.Min(), 0, 2);
        Assert.Equal(2, curve.Max());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.0005)]
    public void A_low_note_reads_low_soon_after_its_onset(double levelBefore)
    {
        var tracker = new CobeTracker(44_100);
        tracker.Process(Signals.Sine(60, 0.5, amplitude: levelBefore));
        tracker.Process(Signals.Sine(60, 0.04));
        Assert.InRange(Assert.NotNull(tracker.EbfHz), 50, 70);
    }

    [Fact]
    public void It_follows_the_papers_three_steps_once_a_sound_has_begun()
    {
        float[] samples = Signals.Interleave(Waves.Sawtooth(110, 1), Signals.White(44_100).Scaled(0.1));
        float[] curve = new float[44_100];
        new CobeTracker(44_100, 2).Process(samples, curve);

        // The paper's input is what the high-pass at 5 Hz leaves.
        double[] offsets = [0, 0];
        for (int n = 0; n < samples.Length; n++)
        {
            double centred = samples[n] - offsets[n % 2], rate = 1 - Math.Exp(-2 * Math.PI * 5 / 44_100);
            (samples[n], offsets[n % 2]) = ((float)centred, offsets[n % 2] + (Math.Max(rate, 1.0 / ((n / 2) + 1)) * centred));
        }

        double take = 1 - Math.Exp(-1 / 882.0), envelope = 0, result = 0, left = 0, right = 0;
        for (int n = 0; n < curve.Length; n++)
        {
            envelope += take * (Math.Pow(samples[2 * n], 2) + Math.Pow(samples[(2 * n) + 1], 2) - envelope);
            (double nextLeft, double nextRight) = (samples[2 * n] / Math.Sqrt(envelope), samples[(2 * n) + 1] / Math.Sqrt(envelope));
            result += take * (Math.Pow(nextLeft - left, 2) + Math.Pow(nextRight - right, 2) - result);
            (left, right) = (nextLeft, nextRight);
            Assert.True(n < 22_050 || Math.Abs(curve[n] - Math.Sqrt(result)) < 1e-6);
        }
    }

    [Theory]
    [InlineData(1, 6.7)]
    [InlineData(2, 2.5)]
    [InlineData(3, 1.5)]
    [InlineData(4, 1.19)]
    [InlineData(5, 1.07)]
    public void Each_pass_brings_a_sawtooths_reading_nearer_to_its_pitch(int passes, double ratio)
    {
        var tracker = new CobePitchTracker(44_100, 1, new() { Passes = passes });
        Assert.InRange(tracker.Settled(Waves.Sawtooth(220, 2), t => t.CobePitchHz).Average() / 220 / ratio, 0.97, 1.03);
    }

    [Theory, MemberData(nameof(Rates))]
    public void After_five_passes_the_zero_crossings_give_a_sawtooths_pitch(int rate)
    {
        float[] sawtooth = Waves.Sawtooth(220, 1, rate);
        Assert.All(new CobePitchTracker(rate).Settled(sawtooth, t => t.ZcrPitchHz), hz => Assert.Equal(220, hz, 0.5));
        Assert.InRange(new CobePitchTracker(rate).Settled(sawtooth, t => t.CobePitchHz).Average() / 220, 1, 1.12);
    }

    private static double PeakReading(float[] samples, int rate) =>
        new CobeTracker(rate, 1, new() { Envelope = CobeEnvelope.Peak }).Settled(samples, t => t.EbfHz).Average();

    private static float[] Tremolo(double hz, int rate) =>
        [.. Signals.Sine(hz, 2, rate).Select((x, n) => (float)(x * (1 + (0.2 * Math.Sin(2 * Math.PI * 2 * n / rate)))))];
}
