namespace Sheen.Signal;

/// <summary>The magnitude spectrum of the last 46 ms or so, with the channels' powers added. It allocates only when it is made.</summary>
internal sealed class SlidingSpectrum
{
    private readonly RealFft fft;
    private readonly AlignedFloats window, magnitudes;
    private readonly AlignedFloats[] frames;
    private int end;

    /// <param name="window">Its length, a power of two, is the frame size.</param>
    /// <param name="channels">How many are added.</param>
    public SlidingSpectrum(ReadOnlySpan<float> window, int channels)
    {
        this.window = new AlignedFloats(window.Length);
        window.CopyTo(this.window.Span);
        fft = new RealFft(FrameSize);
        frames = [.. Enumerable.Range(0, channels).Select(_ => new AlignedFloats(2 * FrameSize))];
        magnitudes = new AlignedFloats((FrameSize / 2) + 1);
        end = FrameSize;
    }

    public int FrameSize => window.Length;

    /// <summary>2,048 at 44.1 and 48 kHz.</summary>
    public static int FrameSizeAt(int sampleRate) => 1 << (int)Math.Round(Math.Log2(0.046 * sampleRate));

    /// <summary>Moves on by at most a frame. The caller then fills <see cref="Newest"/> for each channel.</summary>
    public void Advance(int count)
    {
        if (end + count > 2 * FrameSize)
        {
            foreach (AlignedFloats frame in frames)
            {
                frame.Span.Slice(end - FrameSize, FrameSize).CopyTo(frame.Span);
            }

            end = FrameSize;
        }

        end += count;
    }

    public Span<float> Newest(int channel, int count) => frames[channel].Span.Slice(end - count, count);

    /// <summary>The result is valid until the next call.</summary>
    public ReadOnlySpan<float> Measure()
    {
        Span<float> sums = magnitudes.Span;
        sums.Clear();
        for (int channel = 0; channel < frames.Length; channel++)
        {
            fft.AddPower(Newest(channel, FrameSize), window.Span, sums);
        }

        Kernels.SquareRoot(sums, sums);
        return sums;
    }

    public void Reset()
    {
        foreach (AlignedFloats frame in frames)
        {
            frame.Span.Clear();
        }
    }
}
