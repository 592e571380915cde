namespace Sheen.Tests;

public sealed class AnalyzerTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(50_000)]
    public void Silence_has_no_values(int length)
    {
        Analysis result = Analyzer.Analyze(new float[length].AsSource(), Measures.Everything);
        Assert.True(result.IsSilent);
        Assert.Equal(length, result.Frames);
        Assert.All(MeasureList.Columns, column => Assert.Null(result[column]));
    }

    [Theory]
    [InlineData(float.NaN, "at 0.5 s is NaN")]
    [InlineData(float.NegativeInfinity, "at 0.5 s is infinite")]
    public void A_sample_that_is_not_finite_is_an_error_with_its_time(float sample, string message)
    {
        float[] samples = Signals.White(88_200);
        samples[44_101] = sample;
        Assert.Contains(message, Assert.Throws<AudioException>(() => Analyzer.Analyze(samples.AsSource(channels: 2))).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(63)]
    [InlineData(5000)]
    public void The_size_of_a_sources_reads_changes_nothing(int frames)
    {
        float[] samples = Signals.Interleave(Signals.Mix(0.1)[..60_000], Signals.Sine(300, 2)[..60_000]);
        Analysis whole = Analyzer.Analyze(samples.AsSource(channels: 2), Measures.Everything);
        Analysis trickled = Analyzer.Analyze(new Trickle(samples.AsSource(channels: 2), frames), Measures.Everything);
        Assert.Equal(MeasureList.Columns.Select(column => whole[column]), MeasureList.Columns.Select(column => trickled[column]));
    }

    [Fact]
    public void Any_format_and_level_gives_each_value_or_a_reason()
    {
        var random = new Random(2026);
        int[] rates = [4_000, 8_000, 35_467, 96_000, 768_000];
        for (int i = 0; i < 40; i++)
        {
            var (rate, channels, frames, exponent) =
                (rates[i % rates.Length], random.Next(1, 6), random.Next(1, 12_000), random.Next(-40, 38));
            float[] samples = Signals.White(frames * channels).Scaled(Math.Pow(10, exponent));
            Analysis result = Analyzer.Analyze(samples.AsSource(rate, channels), Measures.Everything);
            Assert.True(
                result.Brightness is > 0 and < 90, $"{rate} Hz, {channels} channels, {frames} frames, 1e{exponent}: {result.Brightness}");
            Assert.All(
                MeasureList.Columns.Where(column => result[column] is null),
                column => Assert.Contains(result.Reasons, reason => reason.Columns.Contains(column.Name)));
        }
    }

    [Fact]
    public void A_reason_has_a_cause_and_its_columns()
    {
        Analysis result = Analyzer.Analyze(Signals.White(22_050).Scaled(1e-5).AsSource());
        Assert.Equal(
            [(Cause.TooShort, "clarity_db"), (Cause.TooQuiet, "loudness_lufs")],
            result.Reasons.Select(reason => (reason.Cause, reason.Columns.Single())));
        Assert.Equal("no clarity: shorter than 1 s; no loudness: under the gate of -70 LUFS", result.Note);
        Assert.Equal("no loudness: under the gate of -70 LUFS", result.NoteOn(LoudnessMeasure.Declaration.Columns));
    }

    [Fact]
    public void A_measure_gives_the_same_alone_as_among_all_the_others()
    {
        float[] samples = Signals.Mix(0.1)[..60_000];
        Analysis all = Measure(MeasureList.All);
        Assert.All(MeasureList.All, measure =>
        {
            Analysis alone = Measure([measure]);
            Assert.Equal(measure.Columns.Select(column => all[column]), measure.Columns.Select(column => alone[column]));
            Assert.True(measure.Bytes is null || alone[measure.Bytes]!.SequenceEqual(all[measure.Bytes]!));
        });

        Analysis Measure(Measure[] measures)
        {
            using var pass = new Pass(samples.AsSource());
            return pass.Run(measures);
        }
    }

    [Fact]
    public void Readers_share_one_front_end()
    {
        using var pass = new Pass(new float[10].AsSource());
        Assert.Same(pass.FrontEnd<LongTermSpectrum>(), pass.FrontEnd<LongTermSpectrum>());
    }

    [Fact]
    public void Progress_rises_to_one_and_a_token_stops_the_reading()
    {
        List<double> shares = [];
        Analyzer.Analyze(new float[4 * 8192].AsSource(), Measures.None, null, new Reporter(shares.Add), CancellationToken.None);
        Assert.Equal([0.25, 0.5, 0.75, 1], shares);

        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            Analyzer.Analyze(new float[4 * 8192].AsSource(), Measures.None, null, new Reporter(_ => stop.Cancel()), stop.Token));
    }

    private sealed class Reporter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }

    private sealed class Trickle(AudioSource source, int frames) : AudioSource
    {
        public override AudioFormat Format => source.Format;

        public override int Read(Span<float> samples) => source.Read(samples[..Math.Min(samples.Length, frames * Format.Channels)]);
    }
}
