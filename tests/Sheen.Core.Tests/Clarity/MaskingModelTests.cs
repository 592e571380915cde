using System.Text.Json;
using Sheen.Clarity;

namespace Sheen.Tests;

public sealed class MaskingModelTests
{
    [Fact]
    public void Layer2_agrees_with_the_iso_reference_encoder()
    {
        List<double[]> frames = SignalToMask(new Layer2Model(), leadingZeros: 480);
        Assert.All(Repository.SharedTable("methods/mpeg/reference_l2_smr.csv"), row =>
        {
            int pair = (int)row.Number("pair");
            for (int band = 0; band < 32; band++)
            {
                Assert.Equal(row.Number($"smr_db_{band}"), Math.Max(frames[2 * pair][band], frames[(2 * pair) + 1][band]), 0.01);
            }
        });
    }

    [Fact]
    public void Layer3_agrees_with_the_iso_reference_encoder()
    {
        List<double[]> frames = SignalToMask(new Layer3Model(quietScale: 1), leadingZeros: 768);
        Assert.All(Repository.SharedTable("methods/mpeg/reference_l3_smr.csv"), row =>
        {
            for (int band = 3; band <= 20; band++)
            {
                Assert.Equal(row.Number($"smr_db_{band}"), frames[(int)row.Number("frame")][band], 0.01);
            }
        });
    }

    [Theory]
    [InlineData(ClarityModel.Layer2, "L2PM")]
    [InlineData(ClarityModel.Layer3, "L3PM")]
    [InlineData(ClarityModel.Layer3Linear, "modL3PM")]
    public void Each_stage_agrees_with_the_double_precision_reference(ClarityModel variant, string name)
    {
        JsonElement stages = CheckValues().GetProperty("stages");
        float[] pcm = Signals.Mix(0.1);
        using Separator parts = Separate(pcm);
        Assert.Equal(Numbers(stages, "pcm"), pcm[10_000..10_008].Select(sample => (double)sample));
        Assert.All(
            Numbers(stages, "tss").Zip(parts.Steady.Samples[10_000..].ToArray()), pair => Assert.Equal(pair.First, pair.Second, 0.02));
        Assert.All(Numbers(stages, "residual").Zip(parts.Residual.Samples[10_000..].ToArray()),
            pair => Assert.Equal(pair.First, pair.Second, 0.02));

        MaskingModel tssModel = MaskingModel.Create(variant), residualModel = MaskingModel.Create(variant);
        var masking = new CrossMasking(variant);
        float[] tssEnergy = new float[32], tssThreshold = new float[32], residualEnergy = new float[32], residualThreshold = new float[32];
        int compared = 0;
        for (int frame = 0; frame <= 100; frame++)
        {
            Span<float> tss = parts.Steady.Samples[(576 * frame)..], residual = parts.Residual.Samples[(576 * frame)..];
            tssModel.Analyze(tss, tssEnergy, tssThreshold);
            residualModel.Analyze(residual, residualEnergy, residualThreshold);
            var (ofTss, ofResidual) = masking.Next(tss, residual, float.MaxValue);
            if (stages.GetProperty("frames").TryGetProperty($"{frame}", out JsonElement variants))
            {
                JsonElement expected = variants.GetProperty(name);
                foreach (var (key, bands) in new[] { ("e_tss", tssEnergy), ("mt_tss", tssThreshold), ("e_r", residualEnergy),
                    ("mt_r", residualThreshold) })
                {
                    Assert.All(Numbers(expected, key).Zip(bands), pair => Assert.Equal(0, 10 * Math.Log10(pair.Second / pair.First), 0.03));
                }

                Assert.Equal(expected.GetProperty("m_tss").GetDouble(), ofTss, 0.002);
                Assert.Equal(expected.GetProperty("m_r").GetDouble(), ofResidual, 0.002);
                compared++;
            }
        }

        Assert.Equal(3, compared);
    }

    [Fact]
    public void Perceptual_entropy_agrees_with_the_reference_and_stays_far_from_short_blocks()
    {
        double expected = CheckValues().GetProperty("scores").GetProperty("white").GetProperty("max_pe").GetDouble(), highest = 0;
        using Separator parts = Separate(Signals.White());
        foreach (float[] part in new[] { parts.Steady.Samples.ToArray(), parts.Residual.Samples.ToArray() })
        {
            var model = new Layer3Model();
            for (int start = 0; start + 1024 <= part.Length; start += 576)
            {
                model.Analyze(part.AsSpan(start), new float[21], new float[21]);
                highest = start < 2 * 576 ? highest : Math.Max(highest, model.PerceptualEntropy);
            }
        }

        Assert.Equal(expected, highest, 0.5);
    }

    internal static JsonElement CheckValues() =>
        JsonDocument.Parse(File.ReadAllText(Repository.Shared("methods/mpeg/check_values.json"))).RootElement;

    private static double[] Numbers(JsonElement parent, string name) => parent.GetProperty(name).Deserialize<double[]>()!;

    private static Separator Separate(float[] samples)
    {
        Assert.True(ExcerptScorer.Normalise(samples));
        var separator = new Separator(44_100, joined: true);
        separator.Write(samples);
        separator.Complete();
        return separator;
    }

    private static List<double[]> SignalToMask(MaskingModel model, int leadingZeros)
    {
        float[] pcm = [.. new float[leadingZeros], .. Signals.Mix(0.1)[..46_080].Select(sample => MathF.Round(32_768 * sample))];
        float[] energy = new float[32], threshold = new float[32];
        List<double[]> frames = [];
        for (int start = 0; start + 1024 <= pcm.Length; start += 576)
        {
            model.Analyze(pcm.AsSpan(start), energy, threshold);
            frames.Add([.. energy.Zip(threshold, (e, t) => 10 * Math.Log10(e / t))]);
        }

        return frames;
    }
}
