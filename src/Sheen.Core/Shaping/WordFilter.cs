using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// Applies a <see cref="WordCurve"/>. It is minimum-phase and has no latency, its amount can move while it runs, and it allocates only
/// when it is made. It does not keep the loudness.
/// </summary>
internal sealed class WordFilter : IShapingFilter
{
    private const double GlideSeconds = 0.012;
    private const int FramesPerFlush = 256;

    private readonly WordCurve.Section[] sections;
    private readonly WordCurve.Setting[] settings;
    private readonly double[] warpedHz;
    private readonly StateVariableFilter[] states;
    private readonly int channels;
    private readonly double glide;
    private double amount, eased;
    private int position;

    public WordFilter(WordCurve curve, int sampleRate, int channels, double amountDb = 0)
    {
        (sections, this.channels, AmountDb) = (curve.Sections, channels, amountDb);
        warpedHz = Array.ConvertAll(
            sections, section => StateVariableFilter.Tuning.Warp(Math.Min(section.Hz, 0.45 * sampleRate), sampleRate));
        settings = new WordCurve.Setting[sections.Length];
        states = new StateVariableFilter[ChannelPair.Count(channels) * sections.Length];
        glide = 1 - Math.Exp(-1 / (GlideSeconds * sampleRate));
        Reset();
    }

    /// <summary>The dB between the curve's highest and lowest parts; negative for less of the word. It glides to a new value.</summary>
    public double AmountDb { get; set; }

    /// <summary>Filters interleaved frames of finite samples in place. At rest at 0 dB they stay exactly as they are.</summary>
    public void Process(Span<float> samples)
    {
        while (!samples.IsEmpty)
        {
            int frames = Math.Min(samples.Length / channels, FramesPerFlush - position);
            if (amount != AmountDb || eased != AmountDb)
            {
                // Two stages, so that the move starts as gently as it ends.
                eased = double.Lerp(eased, AmountDb, glide);
                bool arrived = Math.Abs(AmountDb - amount) + Math.Abs(AmountDb - eased) < 1e-3;
                Tune(arrived ? eased = AmountDb : double.Lerp(amount, eased, glide));
                frames = 1;
            }

            if (amount != 0)
            {
                Filter(samples[..(frames * channels)]);
            }
            else
            {
                Array.Clear(states);
            }

            samples = samples[(frames * channels)..];
            position = (position + frames) % FramesPerFlush;
            for (int i = 0; i < states.Length && position == 0; i++)
            {
                states[i].FlushTail();
            }
        }
    }

    /// <summary>Forgets the audio so far, and jumps to <see cref="AmountDb"/>.</summary>
    public void Reset()
    {
        Array.Clear(states);
        Tune(eased = AmountDb);
        position = 0;
    }

    private void Tune(double amountDb)
    {
        amount = amountDb;
        for (int i = 0; i < sections.Length; i++)
        {
            settings[i] = sections[i].For(warpedHz[i], amountDb);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Filter(Span<float> samples)
    {
        for (int index = 0; index < ChannelPair.Count(channels); index++)
        {
            var pair = new ChannelPair(index, channels);
            Span<StateVariableFilter> filters = states.AsSpan(index * sections.Length, sections.Length);
            for (int n = 0; n < samples.Length; n += channels)
            {
                Vector128<double> value = pair.Read(samples, n);
                for (int i = 0; i < filters.Length; i++)
                {
                    ref readonly WordCurve.Setting setting = ref settings[i];
                    value = setting.Mix(filters[i].Step(value, setting.Tuning));
                }

                pair.Write(value, samples, n);
            }
        }
    }
}
