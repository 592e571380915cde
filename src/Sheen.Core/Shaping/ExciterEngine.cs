using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen.Shaping;

/// <summary>The paper's figure 4, one small block at a time. Inside, a block holds its channels one after another.</summary>
internal sealed class ExciterEngine
{
    /// <summary>The trackers hear the sound this many blocks early, so that an attack does not meet the last note's filters.</summary>
    private const int LookaheadBlocks = 4;

    private const double AmountSeconds = 0.015;

    private readonly BlockShape block;
    private readonly VoiceFollower voice;
    private readonly ExciterBands bands;
    private readonly MatchedMixer? matched;
    private readonly float[] delayed, mixed;
    private readonly double amountGlide;
    private double? amount;
    private int slot;

    public ExciterEngine(int sampleRate, int channels, ExciterMode mode)
    {
        block = new BlockShape(sampleRate, channels, SlidingSpectrum.FrameSizeAt(sampleRate) / BlockShape.PerSpectrumFrame);
        voice = new VoiceFollower(block, LookaheadBlocks);
        bands = new ExciterBands(block);
        matched = mode == ExciterMode.Matched ? new MatchedMixer(block) : null;
        delayed = new float[(LookaheadBlocks + 1) * block.Length];
        mixed = block.Allocate();
        amountGlide = block.Glide(AmountSeconds);
    }

    public int BlockFrames => block.Frames;

    public int Latency => (LookaheadBlocks + (matched is null ? 0 : 1)) * block.Frames;

    public double PitchedShare => voice.PitchedShare;

    /// <summary>Takes and gives one block of interleaved frames.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(ReadOnlySpan<float> samples, double wantedAmount, Span<float> output)
    {
        ReadOnlySpan<float> input = ListenAhead(samples);
        bands.Split(input, voice.PitchHz, voice.CentroidHz);

        double last = amount ?? wantedAmount;
        double p = Math.Abs(wantedAmount - last) < 1e-4 ? wantedAmount : double.Lerp(last, wantedAmount, amountGlide);
        amount = p;

        // Equation 3.
        (float From, float To) highGain = ((float)(last * last * last), (float)(p * p * p));
        if (matched is null)
        {
            Ramps.Scale(bands.Low, 1 - highGain.From, 1 - highGain.To, block.Frames, mixed);
            Ramps.Add(bands.High, highGain.From, highGain.To, block.Frames, mixed);
        }
        else
        {
            matched.Mix(input, bands, voice, highGain.To, mixed);
        }

        for (int channel = 0; channel < block.Channels; channel++)
        {
            Kernels.InsertChannel(block.Channel(mixed, channel), channel, block.Channels, output);
        }
    }

    public void Reset()
    {
        voice.Reset();
        bands.Reset();
        matched?.Reset();
        Array.Clear(delayed);
        amount = null;
    }

    private ReadOnlySpan<float> ListenAhead(ReadOnlySpan<float> samples)
    {
        Span<float> newest = delayed.AsSpan(slot * samples.Length, samples.Length);
        for (int channel = 0; channel < block.Channels; channel++)
        {
            Kernels.ExtractChannel(samples, channel, block.Channels, block.Channel(newest, channel));
        }

        voice.Listen(samples, newest);
        slot = (slot + 1) % (LookaheadBlocks + 1);
        return delayed.AsSpan(slot * samples.Length, samples.Length);
    }
}
