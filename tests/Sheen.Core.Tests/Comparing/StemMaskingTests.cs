using static Sheen.Tests.Mixes;

namespace Sheen.Tests;

public sealed class StemMaskingTests
{
    private static readonly float[] Lead = Signals.Sine(1500, 10, amplitude: 0.003);
    private static readonly float[] Bass = Signals.Sine(80, 10, amplitude: 0.1);

    // Noise around the lead's frequency, some 25 dB over it in its critical band.
    private static readonly float[] Pad =
        [.. new float[4 * Rate], .. Signals.White(4 * Rate).Equalised(1500, 20, 1, 1).Equalised(1500, 20, 1, 1).Scaled(0.008)];

    [Theory]
    [InlineData(ClarityModel.Layer3Linear)]
    [InlineData(ClarityModel.Layer2)]
    public void A_hidden_stem_is_named_with_its_masker_band_and_time(ClarityModel model)
    {
        StemMasking masking = StemMasking.Of(Stems(Pad.AsSource()), new AnalysisOptions { ClarityModel = model });
        AssertPadHidesLead(Assert.Single(masking.Regions));
        Assert.Equal(0.4, masking.Share(stem: 0, by: 2), 0.03);
        Assert.Equal(0, masking.Share(stem: 0, by: 1), 0.01);
    }

    [Fact]
    public void It_is_no_longer_named_once_the_masker_is_turned_down() =>
        Assert.DoesNotContain(StemMasking.Of(Stems(Pad.Scaled(0.03).AsSource())).Regions, region => region.Stem == 0);

    [Theory]
    [InlineData(48_000, 1)]
    [InlineData(22_050, 1)]
    [InlineData(44_101, -1)]
    public void The_masker_may_have_another_rate_and_channels_even_ones_that_cancel(int rate, double right)
    {
        float[] pad = Pad.Resampled(rate);
        AssertPadHidesLead(Assert.Single(StemMasking.Of(Stems(Signals.Interleave(pad, pad.Scaled(right)).AsSource(rate, 2))).Regions));
    }

    [Fact]
    public void One_gain_on_all_stems_and_the_number_of_threads_change_nothing()
    {
        StemMasking quiet = StemMasking.Of(
            [("lead", Lead.Scaled(0.05).AsSource()), ("bass", Bass.Scaled(0.05).AsSource()), ("pad", Pad.Scaled(0.05).AsSource())],
            AnalysisOptions.ForMixes with { MaxThreads = 1 });
        Assert.Equal(Assert.Single(StemMasking.Of(Stems(Pad.AsSource())).Regions).Text, Assert.Single(quiet.Regions).Text);
    }

    [Fact]
    public void What_could_not_be_heard_alone_is_not_hidden()
    {
        Assert.Empty(StemMasking.Of([("lead", Lead.Scaled(0.001).AsSource()), ("pad", Pad.AsSource())]).Regions);
        Assert.Empty(StemMasking.Of([("empty", Array.Empty<float>().AsSource()), ("silent", new float[9].AsSource())]).Regions);
    }

    [Fact]
    public void A_long_mix_keeps_its_times_in_wider_columns()
    {
        float[] Late(float[] stem) => [.. new float[260 * Rate], .. stem];
        HiddenRegion region = Assert.Single(StemMasking.Of([("lead", Late(Lead).AsSource()), ("pad", Late(Pad).AsSource())]).Regions);
        Assert.EndsWith("from 4:24 to 4:28", region.Text);
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        Assert.Throws<ArgumentException>(() => StemMasking.Of([("lead", Lead.AsSource())]));
        Assert.StartsWith("pad: ", Assert.Throws<AudioException>(() => StemMasking.Of(Stems(new[] { float.NaN }.AsSource()))).Message);
    }

    private static (string, AudioSource)[] Stems(AudioSource pad) => [("lead", Lead.AsSource()), ("bass", Bass.AsSource()), ("pad", pad)];

    private static void AssertPadHidesLead(HiddenRegion region)
    {
        Assert.Equal((0, 2), (region.Stem, region.By));
        Assert.InRange(region.LowHz, 1200, 1500);
        Assert.InRange(region.HighHz, 1500, 1800);
        Assert.Equal(0.4, region.Share, 0.03);
        Assert.Matches("^pad hides lead between .* kHz, from 0:04 to 0:08$", region.Text);
    }
}
