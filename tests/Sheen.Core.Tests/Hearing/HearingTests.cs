namespace Sheen.Tests;

public sealed class HearingTests
{
    private static readonly float[] Burst = [.. Signals.White(22_050).Select((noise, n) => noise * 0.3f * MathF.Exp(-n / 3000f))];

    [Theory]
    [InlineData(8_000)]
    [InlineData(25_600)]
    [InlineData(44_101)]
    [InlineData(51_200)]
    [InlineData(192_000)]
    public void A_kilohertz_has_one_sone_at_40_db_and_four_at_60(int rate)
    {
        float[] tone = Signals.Sine(1000, 1, rate, amplitude: 0.1);
        Assert.Equal(1, Hear(tone, rate, dbSpl: 60).LoudnessStationarySone!.Value, 0.05);
        Assert.Equal(4, Hear(tone, rate, dbSpl: 80).LoudnessSone!.Value, 0.2);
    }

    [Fact]
    public void Equal_or_opposite_channels_read_like_one()
    {
        const Measures Groups = Measures.Hearing | Measures.Words | Measures.Kind;
        Analysis one = Analyzer.Analyze(Burst.AsSource(), Groups);
        Analysis two = Analyzer.Analyze(Signals.Interleave(Burst, Burst.Scaled(-1)).AsSource(channels: 2), Groups);
        Assert.All(MeasureList.ColumnsOf(Groups), column => Assert.Equal(one[column]!.Value, two[column]!.Value, 0.01));
    }

    [Fact]
    public void Digital_silence_counts_as_time_for_the_percentile_and_leaves_the_rest()
    {
        float[] tone = Signals.Sine(1000, 1, amplitude: 0.01);
        Analysis alone = Hear([.. tone, .. new float[4410]]), rare = Hear([.. new float[882_000], .. tone, .. new float[882_000]]);
        Assert.Equal(0, rare.LoudnessSone!.Value, 0.001);
        Assert.Equal(alone.LoudnessMaxSone!.Value, rare.LoudnessMaxSone!.Value, 0.1);
        Assert.Equal(alone.SharpnessAcum!.Value, rare.SharpnessAcum!.Value, 0.02);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(160.5)]
    [InlineData(double.NaN)]
    public void A_level_outside_0_to_160_db_is_refused(double level) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new Calibration { FullScaleDbSpl = level });

    [Theory]
    [InlineData(1, 140, Cause.OutOfRange, "loudness_sone")]
    [InlineData(1, 0, Cause.TooQuiet, "sharpness_acum")]
    [InlineData(0.199, 80, Cause.TooShort, "roughness_asper")]
    [InlineData(0.002, 80, Cause.TooShort, "loudness_max_sone")]
    public void A_missing_value_has_its_reason(double seconds, double dbSpl, Cause cause, string column)
    {
        Analysis analysis = Hear(Signals.Sine(1000, seconds), dbSpl: dbSpl);
        Assert.Null(analysis[MeasureList.ColumnNamed(column)!]);
        Assert.Equal(cause, analysis.Reasons.Single(reason => reason.Columns.Contains(column)).Cause);
    }

    [Theory]
    [InlineData(1e-8)]
    [InlineData(1e8)]
    public void Words_and_kind_hold_at_any_level(double gain)
    {
        const Measures Groups = Measures.Words | Measures.Kind;
        Analysis plain = Analyzer.Analyze(Burst.AsSource(), Groups);
        Analysis scaled = Analyzer.Analyze(Burst.Scaled(gain).AsSource(), Groups);
        Assert.All(MeasureList.ColumnsOf(Groups), column => Assert.Equal(plain[column]!.Value, scaled[column]!.Value, 0.1));
    }

    [Theory]
    [InlineData(1, 4_000, 0.5f)]
    [InlineData(1, 768_000, 0.5f)]
    [InlineData(50, 44_100, 0.5f)]
    [InlineData(100_000, 8_000, 0.5f)]
    [InlineData(20_000, 44_100, 1e-20f)]
    [InlineData(20_000, 44_100, 1e9f)]
    [InlineData(20_000, 44_100, 1e20f)]
    public void A_bare_step_has_each_value_or_a_reason(int frames, int rate, float height)
    {
        const Measures Groups = Measures.Hearing | Measures.Words | Measures.Kind;
        Analysis analysis = Analyzer.Analyze(Enumerable.Repeat(height, frames).ToArray().AsSource(rate), Groups);
        Assert.All(MeasureList.ColumnsOf(Groups), column =>
            Assert.NotEqual(analysis[column] is not null, analysis.Reasons.Any(reason => reason.About.Contains(column))));
    }

    [Fact]
    public void Plain_signals_get_the_kind_that_anyone_would_give_them()
    {
        static SoundKind? KindOf(float[] samples) => Analyzer.Analyze(samples.AsSource(), Measures.Kind).Kind;
        Assert.Equal(SoundKind.Tone, KindOf(Waves.Sawtooth(440, 2)));
        Assert.Equal(SoundKind.Bass, KindOf(Waves.Sawtooth(55, 2)));
        Assert.Equal(SoundKind.Other, KindOf(Signals.White(88_200)));
        Assert.Equal(SoundKind.Loop, KindOf([.. Enumerable.Repeat(Burst, 8).SelectMany(burst => burst)]));
    }

    [Fact]
    public void A_long_sound_scores_like_its_parts_and_the_louder_part_counts_more()
    {
        float[] noise = Signals.White(), hum = Signals.Sine(150, 10);
        double Brilliance(float[] samples) => Analyzer.Analyze(samples.AsSource(), Measures.Words).Brilliance!.Value;
        double middle = (Brilliance(noise) + Brilliance(hum)) / 2;
        Assert.Equal(Brilliance(noise), Brilliance([.. noise, .. noise, .. noise[..100_000]]), 0.5);
        Assert.InRange(Brilliance([.. noise, .. hum.Scaled(0.01)]), middle, Brilliance(noise));
        Assert.InRange(Brilliance([.. noise.Scaled(0.001), .. hum]), Brilliance(hum), middle);
    }

    [Fact]
    public void Nothing_is_kept_of_what_has_been_heard()
    {
        long Allocated(int seconds)
        {
            AudioSource source = Signals.White(seconds * 8000).AsSource(8000);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Analyzer.Analyze(source, Measures.Hearing | Measures.Words | Measures.Kind, new() { MaxThreads = 1 });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Other tests borrow from the same pools, so the least of several runs counts. One float for each 2 ms would be 2 kB a second.
        long Least(int seconds) => Enumerable.Range(0, 5).Min(_ => Allocated(seconds));
        Assert.InRange(Least(120) - Least(20), long.MinValue, 100 * 1500);
    }

    private static Analysis Hear(float[] samples, int rate = 44_100, double dbSpl = 100) => Analyzer.Analyze(
        samples.AsSource(rate), Measures.Hearing, new() { Calibration = new() { FullScaleDbSpl = dbSpl } });
}
