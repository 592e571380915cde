using Sheen.Signal;

namespace Sheen;

/// <summary>The ear's <see cref="ThirdOctaveBank"/>, run once for all who read it.</summary>
internal sealed class EarBands(AudioFormat format) : IFrontEnd<EarBands>, IDisposable
{
    private const double RingSeconds = 0.25;

    private readonly ThirdOctaveBank bank = new(format.SampleRate, format.Channels);
    private readonly SampleBuffer rows = new();
    private float[]? meanPowers;

    /// <summary>The rows that the last block completed.</summary>
    public ReadOnlySpan<float> Rows => rows.Samples;

    /// <summary>The row of each band's mean square over the whole sound. Ask only at its end.</summary>
    public ReadOnlySpan<float> MeanPowers => meanPowers ??= bank.MeanPowers();

    public static EarBands Start(Pass pass) => new(pass.Format);

    public void Add(AudioBlock block)
    {
        rows.Discard(rows.Length);
        for (int start = 0; start < block.Frames; start += bank.MaxFrames)
        {
            int frames = Math.Min(bank.MaxFrames, block.Frames - start);
            rows.Append(bank.Process(block.Interleaved.Slice(start * format.Channels, frames * format.Channels)));
        }
    }

    /// <summary>The rows that silence after the sound would give. There can be one reader of them.</summary>
    public ReadOnlySpan<float> RingOut()
    {
        meanPowers ??= bank.MeanPowers();
        rows.Discard(rows.Length);
        float[] silence = new float[bank.MaxFrames * format.Channels];
        for (int frames = 0; frames < RingSeconds * format.SampleRate; frames += bank.MaxFrames)
        {
            rows.Append(bank.Process(silence));
        }

        return Rows;
    }

    public void Dispose() => rows.Dispose();
}
