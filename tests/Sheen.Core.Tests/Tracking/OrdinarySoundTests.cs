namespace Sheen.Tests;

public class OrdinarySoundTests
{
    [Theory]
    [InlineData(0.1)]
    [InlineData(-0.5)]
    public void An_offset_moves_no_tracker(float offset)
    {
        float[] plain = Waves.Sawtooth(220, 1, 44_100).Scaled(0.2), moved = [.. plain.Select(x => x + offset)];
        double?[] Readings(float[] samples)
        {
            (CobeTracker cobe, BalanceTracker balance, CobePitchTracker rough) = (new(44_100), new(44_100), new(44_100));
            (BrightnessTracker brightness, PitchTracker pitch) = (new(44_100), new(44_100));
            Array.ForEach<Tracker>([cobe, balance, rough, brightness, pitch], tracker => tracker.Process(samples));
            return [cobe.EbfHz, balance.BalanceHz, rough.CobePitchHz, rough.ZcrPitchHz, brightness.CentroidHz, pitch.PitchHz];
        }

        // The two start up in different ways, which shows for the first tenth of a second.
        Assert.All<(int Frames, double Tolerance)>([(3000, 0.05), (10_000, 0.001), (44_100, 0.001)], after => Assert.All(
            Readings(plain[..after.Frames]).Zip(Readings(moved[..after.Frames])),
            pair => Assert.Equal(1, (pair.Second / pair.First)!.Value, after.Tolerance)));
        Assert.All(Readings([.. moved, .. Enumerable.Repeat(offset, 4410)]), Assert.Null);
    }

    [Fact]
    public void An_offset_moves_no_model_of_hearing()
    {
        float[] plain = [.. Signals.Sine(1000, 2, amplitude: 0.05).Select((x, n) => x * (1 + float.SinPi(n * 140 / 44_100f)))];
        double?[] Readings(float offset)
        {
            (HearingTracker ear, RoughnessTracker rough) = (new(44_100), new(44_100));
            Array.ForEach<Tracker>([ear, rough], tracker => tracker.Process([.. plain.Select(x => x + offset)]));
            return [ear.LoudnessSone, ear.SharpnessAcum, rough.RoughnessAsper];
        }

        Assert.All(Readings(0).Zip(Readings(0.3f)), pair => Assert.Equal(1, (pair.Second / pair.First)!.Value, 0.01));
    }

    [Fact]
    public void An_offset_moves_no_summary_even_of_a_short_hit()
    {
        float[] hit = [.. Signals.Sine(1000, 0.1, amplitude: 0.1).Select((x, n) => x * MathF.Exp(-n / 1500f))];
        (Analysis plain, Analysis moved) = (Track(hit), Track([.. hit.Select(x => x + 0.2f)]));
        Assert.Equal(plain.EbfHz!.Value, moved.EbfHz!.Value, 1.0);
        Assert.Equal(plain.BalanceHz!.Value, moved.BalanceHz!.Value, 1.0);
        Assert.Equal(1000, moved.PitchHz!.Value, 2.0);
    }

    [Theory]
    [InlineData(43.65, 0.15)]
    [InlineData(32.7, 0.1)]
    [InlineData(65.4, 0.08)]
    public void An_808_has_the_pitch_that_it_rings_on(double hz, double decay)
    {
        double Sample(double t) => 0.8 * Math.Exp(-t / decay) * Math.Sin(2 * Math.PI * hz * (t + (0.12 * (1 - Math.Exp(-t / 0.03)))));
        Assert.InRange(
            Waves.Cents(Track([.. Enumerable.Range(0, 44_100).Select(n => (float)Sample(n / 44_100.0))]).PitchHz!.Value, hz), -20, 20);
    }

    [Theory]
    [InlineData(20, "below")]
    [InlineData(2093, "above")]
    [InlineData(3136, "above")]
    [InlineData(4186, "above")]
    public void A_note_out_of_range_is_called_that(double hz, string side) =>
        Assert.All([Signals.Sine(hz, 1), Waves.Harmonics(hz, 1, 44_100, [0.2, 0.3, 0.1])], tone =>
        {
            Reason reason = Assert.Single(Track(tone).Reasons);
            Assert.Equal(Cause.OutOfRange, reason.Cause);
            Assert.Contains(side, reason.Text);
        });

    [Fact]
    public void One_low_partial_under_louder_hiss_is_no_pitch()
    {
        float[] noise = Signals.White(44_101);
        Analysis cymbal = Track([.. Signals.Sine(450, 1, amplitude: 0.1).Select((x, n) => x + (0.3f * (noise[n + 1] - noise[n])))]);
        Assert.Null(cymbal.PitchHz);
        Assert.Equal(Cause.Undefined, Assert.Single(cymbal.Reasons).Cause);
    }

    [Fact]
    public void A_sound_only_in_the_LFE_channel_is_not_called_quiet()
    {
        float[] samples = [.. Signals.Sine(60, 0.5).SelectMany(x => (float[])[0, 0, 0, x, 0, 0])];
        using var source = AudioSource.FromSamples(samples, new AudioFormat(44_100, 6));
        Assert.Contains("channel 4", Analyzer.Analyze(source, Measures.Loudness, null, TestContext.Current.CancellationToken).Note);
    }

    private static Analysis Track(float[] samples) =>
        Analyzer.Analyze(samples.AsSource(), Measures.Tracking, null, TestContext.Current.CancellationToken);
}
