using static Sheen.Tests.Mixes;

namespace Sheen.Tests;

public sealed class MixComparerTests
{
    private static readonly float[] Reference = Song();
    private static readonly MixComparer Comparer = new(() => Reference.AsSource(Rate, 2));

    [Theory]
    [InlineData(300, 7)]
    [InlineData(120, -3)]
    [InlineData(5000, 3)]
    public void A_bump_is_one_finding_with_its_size_and_its_half_gain_edges(double hz, double db)
    {
        Finding bump = Only(FindingKind.Band, Reference.Equalised(hz, db));
        Assert.Equal(db, bump.Amount, 0.5);
        Assert.Equal(-0.5, Math.Log2(bump.LowHz!.Value / hz), 0.15);
        Assert.Equal(0.5, Math.Log2(bump.HighHz!.Value / hz), 0.15);
        Assert.Equal((true, 0, 12), (bump.IsThroughout, bump.StartSeconds, bump.EndSeconds));
    }

    [Fact]
    public void A_passage_is_timed_in_the_mix_even_when_that_starts_later()
    {
        float[] mix = [.. new float[2 * 2 * Rate], .. Reference.WithPassageOf(Reference.Equalised(1000, 4), 3, 7)];
        Assert.Matches(@"^4 dB more between \d+ Hz and 1.\d kHz, from 0:05 to 0:09$", Only(FindingKind.Band, mix).Text);
        Assert.Equal(2, Compare(mix).DelaySeconds!.Value, 0.002);
    }

    [Fact]
    public void Two_bumps_come_in_the_order_of_their_size()
    {
        Finding[] bumps = [.. Compare(Reference.Equalised(200, 3).Equalised(4000, -6)).Findings.Where(f => f.Kind == FindingKind.Band)];
        Assert.Equal([-6, 3], bumps.Select(bump => Math.Round(bump.Amount)));
    }

    [Fact]
    public void Clean_copies_have_no_finding()
    {
        Assert.Empty(Compare(Array.ConvertAll(Reference, sample => MathF.Round(sample * 32_768) / 32_768)).Findings);
        Assert.Empty(Compare(Reference[(2 * 54_321)..]).Findings);
        Assert.Empty(Compare(Reference.ByChannel(channel => channel.Resampled(48_000)), 48_000).Findings);
    }

    [Theory]
    [InlineData(-15)]
    [InlineData(2)]
    public void A_change_of_gain_has_only_loudness(double db)
    {
        Finding finding = Assert.Single(Compare(Reference.Scaled(Math.Pow(10, db / 20))).Findings);
        Assert.Equal((FindingKind.Loudness, db, "LU"), (finding.Kind, Math.Round(finding.Amount, 1), finding.Unit));
    }

    [Theory]
    [InlineData(-10)]
    [InlineData(-25)]
    public void A_faint_top_that_is_turned_down_is_not_cut_off(double db)
    {
        float[] faintTop = [.. Reference.LowPassed(11_000).Zip(Signals.White(Reference.Length), (music, hiss) => music + (1.3e-4f * hiss))];
        var comparer = new MixComparer(() => faintTop.AsSource(Rate, 2));
        MixComparison result = comparer.Compare(() => faintTop.Scaled(Math.Pow(10, db / 20)).AsSource(Rate, 2));
        Assert.Equal(FindingKind.Loudness, Assert.Single(result.Findings).Kind);
    }

    [Fact]
    public void A_low_pass_that_leaves_a_ledge_is_placed_at_its_first_step()
    {
        float[] cut = [.. Reference.LowPassed(11_000).Zip(Reference.LowPassed(12_800), (low, leak) => (0.6f * low) + (0.4f * leak))];
        Assert.Equal(11_000, Only(FindingKind.Bandwidth, cut).LowHz!.Value, 300.0);
    }

    [Fact]
    public void A_fader_move_is_loudness_in_its_passage() => Assert.Equal(
        "6 LU quieter, from 0:04 to 0:08", Only(FindingKind.Loudness, Reference.WithPassageOf(Reference.Scaled(0.5), 4, 8)).Text);

    [Theory]
    [InlineData(4, 8, "silent, from 0:04 to 0:08")]
    [InlineData(4.6, 5.4, "silent, at 0:05")]
    public void A_muted_passage_is_silent_and_nothing_else(double start, double end, string text) =>
        Assert.Equal(text, Assert.Single(Compare(Reference.WithPassageOf(new float[Reference.Length], start, end)).Findings).Text);

    [Fact]
    public void A_dead_channel_is_named_and_a_weak_one_gets_a_remark()
    {
        float[] WithRight(float gain) => [.. Reference.Select((sample, n) => n % 2 == 0 ? sample : gain * sample)];
        Assert.Equal("the right channel is silent", Assert.Single(Compare(WithRight(0)).Findings).Text);
        Assert.StartsWith("it leans 6 dB further left", Assert.Single(Compare(WithRight(0.5f)).Notes));
    }

    [Fact]
    public void Stereo_in_the_front_of_six_channels_is_no_quieter()
    {
        float[] six = [.. Reference.Chunk(2).SelectMany(frame => (float[])[.. frame, 0, 0, 0, 0])];
        Assert.Empty(Comparer.Compare(() => six.AsSource(Rate, 6), TestContext.Current.CancellationToken).Findings);
    }

    [Fact]
    public void The_hiss_of_shaped_dither_over_a_low_pass_is_no_bandwidth()
    {
        float[] cut = Reference.LowPassed(15_000), hiss = Signals.White(cut.Length).Scaled(6e-4);
        float[] dithered = [.. cut.Zip(hiss, hiss.LowPassed(15_000)).Select(at => at.First + at.Second - at.Third)];
        Assert.Empty(new MixComparer(() => cut.AsSource(Rate, 2)).Compare(() => dithered.AsSource(Rate, 2)).Findings);
    }

    [Fact]
    public void A_wide_mix_that_is_narrowed_and_inverted_has_both()
    {
        float[] wide = [.. Reference.Select((sample, n) => (1.5f * sample) - (0.5f * Reference[n ^ 1]))];
        float[] mix = [.. wide.Select((sample, n) => ((0.65f * sample) + (0.35f * wide[n ^ 1])) * (n % 2 == 0 ? 1 : -1))];
        IReadOnlyList<Finding> findings = new MixComparer(() => wide.AsSource(Rate, 2)).Compare(() => mix.AsSource(Rate, 2)).Findings;
        Assert.True(findings.Single(finding => finding.Kind == FindingKind.Polarity).IsThroughout);
        Assert.Equal(20 * Math.Log10(0.3), findings.Single(finding => finding.Kind == FindingKind.Width).Amount, 0.3);
    }

    [Fact]
    public void An_inverted_channel_is_named_and_nothing_else()
    {
        float[] inverted = [.. Reference.Select((sample, n) => n % 2 == 0 ? sample : -sample)];
        Finding whole = Assert.Single(Compare(inverted).Findings);
        Assert.Equal(FindingKind.Polarity, whole.Kind);
        Assert.Equal(-1 / 1.36, whole.Amount, 0.03);
        Assert.EndsWith("from 0:02 to 0:06", Assert.Single(Compare(Reference.WithPassageOf(inverted, 2, 6)).Findings).Text);
    }

    [Fact]
    public void Half_the_side_is_6_db_narrower()
    {
        float[] narrow = [.. Reference.Select((sample, n) => (0.75f * sample) + (0.25f * Reference[n ^ 1]))];
        Assert.Equal(-6.02, Only(FindingKind.Width, narrow).Amount, 0.2);
        Assert.DoesNotContain(Compare(narrow).Findings, finding => finding.Kind == FindingKind.Band);
    }

    [Fact]
    public void A_clipped_master_has_clipping_and_a_true_peak_and_is_not_called_clearer()
    {
        float[] loud = Reference.Scaled(20);
        IReadOnlyList<Finding> findings = Compare(Array.ConvertAll(loud, sample => Math.Clamp(sample, -1, 1))).Findings;
        Assert.Equal(1, findings.Single(f => f.Kind == FindingKind.Clipping).Amount / loud.Count(sample => Math.Abs(sample) > 1), 0.1);
        Assert.InRange(findings.Single(f => f.Kind == FindingKind.TruePeak).Amount, 0, 6);
        Assert.DoesNotContain(findings, finding => finding is { Kind: FindingKind.Clarity, Amount: > 0 });
    }

    [Fact]
    public void A_compressor_is_dynamics()
    {
        double level = 0.01;
        float[] compressed = [.. Reference.Select(x => (float)(x * 0.03 / Math.Pow(level += 0.001 * (Math.Abs(x) - level), 0.8)))];
        Assert.InRange(Only(FindingKind.Dynamics, compressed).Amount, -30, -1);
    }

    [Fact]
    public void A_compressor_whose_attack_lets_peaks_through_is_still_less_dynamic()
    {
        // Every 3 s holds the same three beats, so there is no loudness range to lose.
        float[] beats = [.. Signals.White(2 * 12 * Rate).Select((x, n) => x * (n / Rate % 2 == 0 ? 0.2f : 0.05f))];
        double level = 0.01;
        float[] compressed = [.. beats.Select(x => (float)(x * 0.01 / Math.Pow(level += 0.001 * (Math.Abs(x) - level), 0.8)))];
        MixComparison result = new MixComparer(() => beats.AsSource(Rate, 2)).Compare(() => compressed.AsSource(Rate, 2));
        Assert.Equal(-0.8 * 12, result.Findings.Single(finding => finding.Kind == FindingKind.Dynamics).Amount, 2.0);
    }

    [Fact]
    public void A_low_pass_is_bandwidth_in_either_direction_and_no_band()
    {
        float[] cut = Reference.LowPassed(11_000);
        Finding lost = Only(FindingKind.Bandwidth, cut);
        Assert.Equal(11_000, lost.LowHz!.Value, 300.0);
        Assert.Equal(-9000, lost.Amount, 300.0);
        Assert.DoesNotContain(Compare(cut).Findings, finding => finding.Kind is FindingKind.Band or FindingKind.Brightness);
        MixComparison reverse = new MixComparer(() => cut.AsSource(Rate, 2)).Compare(() => Reference.AsSource(Rate, 2));
        Assert.Equal(9000, reverse.Findings.Single(finding => finding.Kind == FindingKind.Bandwidth).Amount, 300.0);
    }

    [Fact]
    public void Added_noise_is_less_clear() => Assert.InRange(
        Only(FindingKind.Clarity, [.. Reference.Zip(Signals.White(Reference.Length), (a, b) => a + (0.03f * b))]).Amount, -20, -0.6);

    [Fact]
    public void Another_song_is_compared_as_a_whole()
    {
        MixComparison comparison = Compare(Song(9, seed: 2).Equalised(2000, 8, octaves: 2));
        Assert.Null(comparison.DelaySeconds);
        Assert.All(comparison.Findings, finding => Assert.True(finding.IsThroughout));
        Assert.Contains(comparison.Findings, finding => finding is { Kind: FindingKind.Band, Amount: > 3, LowHz: < 2000, HighHz: > 2000 });
    }

    [Fact]
    public void A_mono_fold_is_compared_in_mono_and_says_so()
    {
        float[] mono = [.. Reference.Chunk(2).Select(frame => frame.Average())];
        MixComparison comparison = Comparer.Compare(() => mono.AsSource(), TestContext.Current.CancellationToken);
        Assert.Empty(comparison.Findings);
        Assert.Contains("mono against stereo", Assert.Single(comparison.Notes));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(500, 1e-20)]
    [InlineData(30_000, 1e20)]
    public void Any_length_and_level_has_no_finding_against_itself_and_finite_ones_against_a_song(int frames, double gain)
    {
        float[] odd = Reference[..(2 * frames)].Scaled(gain);
        Assert.Empty(new MixComparer(() => odd.AsSource(Rate, 2)).Compare(() => odd.AsSource(Rate, 2)).Findings);
        Assert.All(Compare(odd).Findings, finding => Assert.True(double.IsFinite(finding.Amount), finding.Text));
    }

    [Fact]
    public void Silence_is_refused_on_either_side()
    {
        Assert.Contains(
            "reference is silent", Assert.Throws<AudioException>(() => new MixComparer(() => new float[100].AsSource())).Message);
        Assert.Contains("silent", Assert.Throws<AudioException>(() => Compare(new float[100])).Message);
    }

    private static MixComparison Compare(float[] mix, int rate = Rate) => Comparer.Compare(() => mix.AsSource(rate, 2));

    private static Finding Only(FindingKind kind, float[] mix) => Assert.Single(Compare(mix).Findings, finding => finding.Kind == kind);
}
