using Sheen.Clarity;
using Sheen.Signal;

namespace Sheen.Tests;

public sealed class SeparationTests
{
    [Theory]
    [InlineData(1, 1, 44_100)]
    [InlineData(1024, 2, 44_100)]
    [InlineData(1025, 1, 48_000)]
    [InlineData(30_000, 3, 96_000)]
    [InlineData(30_000, 2, 4_000)]
    public void The_three_parts_sum_to_the_input(int frames, int channels, int sampleRate)
    {
        float[] input = Signals.White(frames * channels);
        float[][] parts = Split(input.AsSource(sampleRate, channels), 777 * channels);
        Assert.Equal(input.Length, parts[0].Length);
        Assert.InRange(input.Select((sample, n) => Math.Abs(parts[0][n] + parts[1][n] + parts[2][n] - sample)).Max(), 0, 5e-7);
    }

    [Fact]
    public void A_tone_is_steady_and_clicks_are_transient_each_in_its_own_channel()
    {
        float[] clicks = [.. Enumerable.Range(0, 88_200).Select(n => n % 22_050 == 11_000 ? 1f : 0)], tone = Signals.Sine(440, 2);
        float[][] parts = Split(Signals.Interleave(tone, clicks).AsSource(channels: 2), 4096);
        Assert.InRange(Energy(parts[1].Where((_, n) => n % 2 == 0)) / Energy(tone), 0.98, 1.02);
        Assert.InRange(Energy(parts[0].Where((_, n) => n % 2 == 1)) / Energy(clicks), 0.98, 1.02);
    }

    [Fact]
    public void White_noise_leaves_the_reference_share_in_the_residual()
    {
        float[][] parts = Split(Signals.White().AsSource(), 4096);
        double residual = Energy(parts[2]), tss = Energy(parts[0].Zip(parts[1], (transient, steady) => transient + steady));
        Assert.Equal(0.520026, residual / (residual + tss), 0.001);
    }

    [Fact]
    public void The_block_size_changes_nothing()
    {
        float[] input = Signals.Mix(0.1)[..30_000];
        using Separator whole = new(44_100), single = new(44_100);
        whole.Write(input);
        Array.ForEach(input, sample => single.Write([sample]));
        whole.Complete();
        single.Complete();
        Assert.Equal(whole.Transient.Samples, single.Transient.Samples);
        Assert.Equal(whole.Residual.Samples, single.Residual.Samples);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(10)]
    public void The_medians_equal_those_of_a_sorted_mirrored_window(int frames)
    {
        var spectrogram = new MedianSpectrogram(new RealFft(64));
        var power = new float[frames][];
        for (int f = 0; f < frames; f++)
        {
            spectrogram.Add(Signals.White(64, (uint)f + 1), Windows.Hann(64));
            power[f] = [.. spectrogram.Re(f)[..33].ToArray().Zip(spectrogram.Im(f).ToArray(), (re, im) => (re * re) + (im * im))];
        }

        for (int f = 0; f < frames; f++)
        {
            spectrogram.AlongTime(f & ~1, out ReadOnlySpan<float> first, out ReadOnlySpan<float> second);
            Assert.Equal(
                Enumerable.Range(0, 33).Select(k => Median(f, frames, i => power[i][k])), (f % 2 == 0 ? first : second)[..33].ToArray());
            Assert.Equal(
                Enumerable.Range(0, 33).Select(k => Median(k, 33, i => power[f][i])), spectrogram.AlongFrequency(f)[..33].ToArray());
        }
    }

    private static float Median(int centre, int length, Func<int, float> value) => Enumerable.Range(centre - 8, 17)
        .Select(i => (i + (20 * length)) % (2 * length)).Select(i => value(Math.Min(i, (2 * length) - 1 - i))).Order().ElementAt(8);

    private static double Energy(IEnumerable<float> samples) => samples.Sum(sample => (double)sample * sample);

    private static float[][] Split(AudioSource source, int blockLength)
    {
        using var stems = new StemSeparator(source);
        float[][] blocks = [new float[blockLength], new float[blockLength], new float[blockLength]];
        List<float>[] parts = [[], [], []];
        for (int frames; (frames = stems.Read(blocks[0], blocks[1], blocks[2])) > 0;)
        {
            for (int part = 0; part < 3; part++)
            {
                parts[part].AddRange(blocks[part].AsSpan(0, frames * source.Format.Channels));
            }
        }

        return [.. parts.Select(part => part.ToArray())];
    }
}
