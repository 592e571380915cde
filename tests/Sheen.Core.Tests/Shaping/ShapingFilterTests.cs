using Sheen.Shaping;

namespace Sheen.Tests;

public class ShapingFilterTests
{
    public static TheoryData<int> Rates => [.. Waves.Rates];

    [Theory, MemberData(nameof(Rates))]
    public void A_tilt_is_straight_between_its_corners_and_flat_beyond(int rate)
    {
        foreach (double slope in new[] { -6, -1.5, 3, 6 })
        {
            Assert.All([200, 500, 1000, 2000, 4000], hz => Assert.Equal(slope * Math.Log2(hz / 1000.0),
                GainDb(new TiltFilter(rate, 1, slope), hz, rate), 0.6));
            Assert.Equal(slope * Math.Log2(50 / 1000.0), GainDb(new TiltFilter(rate, 1, slope), 4, rate), 0.3);
        }
    }

    [Theory]
    [InlineData(4000)]
    [InlineData(44_100)]
    [InlineData(768_000)]
    public void The_response_that_the_solver_uses_is_the_filters_own(int rate)
    {
        var format = new AudioFormat(rate, 1);
        Func<IShapingFilter>[] filters =
            [() => new TiltFilter(rate, 1, 12), () => new TiltFilter(rate, 1, -6), () => new TwoBandFilter(format, 300, -50)];
        foreach (Func<IShapingFilter> create in filters)
        {
            Assert.All([100, 1500], hz =>
                Assert.Equal(
                    10 * Math.Log10(create().PowerGain(Math.Pow(Math.Sin(Math.PI * hz / rate), 2))), GainDb(create(), hz, rate), 0.01));
        }
    }

    [Fact]
    public void Two_bands_with_the_gains_of_equation_2_give_the_wanted_centroid()
    {
        // Partials this far from the crossover each lie in one band.
        float[] samples = [.. Signals.Sine(100, 1, amplitude: 0.4).Zip(Signals.Sine(10_000, 1, amplitude: 0.1), (low, high) => low + high)];
        double ratio = Band.GainRatio(new Band(0.4, 100), new Band(0.1, 10_000), centroidHz: 6000);
        new TwoBandFilter(new AudioFormat(44_100, 1), 1000, Spectra.Db(ratio)).Process(samples);
        (double low, double high) = (Spectra.Amplitude(samples, 100, 44_100), Spectra.Amplitude(samples, 10_000, 44_100));
        Assert.Equal(6000, ((100 * low) + (10_000 * high)) / (low + high), 5.0);
    }

    [Theory]
    [InlineData(ShapeMethod.Tilt, 6)]
    [InlineData(ShapeMethod.Tilt, -6)]
    [InlineData(ShapeMethod.TwoBand, 30)]
    [InlineData(ShapeMethod.TwoBand, -30)]
    public void Nothing_comes_before_an_attack_and_the_opposite_setting_undoes_the_filter(ShapeMethod method, double setting)
    {
        // A causal filter with a stable, causal inverse is minimum-phase.
        float[] click = new float[8000], samples = new float[8000];
        click[100] = samples[100] = 1;
        Create(setting, 1000).Process(samples);
        Assert.Equal(100, Array.FindIndex(samples, sample => sample != 0));

        // A shelf's zeros lie below its poles by the fourth root of its gain, on the warped axis.
        double zerosHz = 44_100 / Math.PI * Math.Atan(Math.Tan(Math.PI * 1000 / 44_100) * Math.Pow(10, -setting / 80));
        Create(-setting, zerosHz).Process(samples);
        Assert.InRange(samples.Zip(click, (a, b) => Math.Abs(a - b)).Max(), 0, 1e-4);

        IShapingFilter Create(double db, double crossoverHz) =>
            method == ShapeMethod.Tilt ? new TiltFilter(44_100, 1, db) : new TwoBandFilter(new AudioFormat(44_100, 1), crossoverHz, db);
    }

    [Fact]
    public void No_tilt_changes_nothing()
    {
        float[] samples = Signals.White(4000);
        new TiltFilter(44_100, 2, 0).Process(samples);
        Assert.Equal(Signals.White(4000), samples);
    }

    [Fact]
    public void A_moving_tilt_makes_no_click_arrives_and_does_not_depend_on_the_block_size()
    {
        float[] whole = Sweep(block: 4410);
        Assert.Equal(whole, Sweep(block: 1));
        Assert.Equal(whole, Sweep(block: 45));
        Assert.Equal(6 * Math.Log2(250 / 1000.0), Spectra.Db(Spectra.Amplitude(whole, 250, 44_100) / 0.5), 0.3);

        // The sine's own second difference, at the largest gain of 12 dB.
        double own = 0.5 * 4 * Math.Pow(2 * Math.PI * 250 / 44_100, 2);
        Assert.InRange(Enumerable.Range(2000, 20_000).Max(n => Math.Abs(whole[n] - (2 * whole[n - 1]) + whole[n - 2])), 0, 1.5 * own);

        static float[] Sweep(int block)
        {
            (TiltFilter filter, float[] samples) = (new TiltFilter(44_100, 1, -6), Signals.Sine(250, 2));
            for (int start = 0; start < samples.Length; start += block)
            {
                filter.DbPerOctave = start < 4410 ? -6 : 6;
                filter.Process(samples.AsSpan(start, block));
            }

            return samples;
        }
    }

    private static double GainDb(IShapingFilter filter, double hz, int rate)
    {
        float[] samples = Signals.Sine(hz, 1, rate, amplitude: 1);
        filter.Process(samples);
        return Spectra.Db(Spectra.Amplitude(samples, hz, rate));
    }
}
