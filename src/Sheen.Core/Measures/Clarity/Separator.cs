using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen.Clarity;

/// <summary>
/// Splits one channel into transient, steady and residual parts by median filtering (Parker and Fenton, section 2). A bin is steady
/// where its median along time exceeds that along frequency, and transient where the latter is 1.75 times the former.
/// The parts queue up, aligned with the input, for the caller to take.
/// </summary>
internal sealed class Separator : IDisposable
{
    private const double FrameSeconds = 2048 / 44_100.0;
    private const float TransientPowerRatio = 1.75f * 1.75f;

    private readonly int size;
    private readonly int hop;
    private readonly bool joined;
    private readonly RealFft fft;
    private readonly MedianSpectrogram spectrogram;
    private readonly float[] synthesisWindow;
    private readonly float[] frame, maskedRe, maskedIm, inverse, steadyTail, transientTail;

    // The input whose parts are not out yet.
    private readonly SampleBuffer unsplit = new();
    private int inFrame;
    private long splitFrames;

    /// <param name="sampleRate">Frames last about 46 ms at any rate.</param>
    /// <param name="joined">
    /// Puts the transient part into <see cref="Steady"/> too, which saves a transform where only their sum matters.
    /// </param>
    public Separator(int sampleRate, bool joined = false)
    {
        size = 1 << (int)Math.Round(Math.Log2(FrameSeconds * sampleRate));
        hop = size / 2;
        this.joined = joined;
        fft = new RealFft(size);
        spectrogram = new MedianSpectrogram(fft);
        (frame, inverse, steadyTail, transientTail) = (new float[size], new float[size], new float[hop], new float[hop]);
        (maskedRe, maskedIm) = (new float[Kernels.Padded(fft.Bins)], new float[Kernels.Padded(fft.Bins)]);
        synthesisWindow = new float[size];
        ReadOnlySpan<float> window = Windows.Hann(size);
        for (int n = 0; n < size; n++)
        {
            float opposite = window[(n + hop) % size];
            synthesisWindow[n] = window[n] / ((window[n] * window[n]) + (opposite * opposite));
        }

        Reset();
    }

    public SampleBuffer Transient { get; } = new();

    public SampleBuffer Steady { get; } = new();

    public SampleBuffer Residual { get; } = new();

    public void Reset()
    {
        Dispose();
        spectrogram.Reset();
        frame.AsSpan().Clear();
        (inFrame, splitFrames) = (hop, 0);
    }

    public void Write(ReadOnlySpan<float> samples)
    {
        for (int count; !samples.IsEmpty; samples = samples[count..])
        {
            count = Math.Min(samples.Length, size - inFrame);
            unsplit.Append(samples[..count]);
            samples[..count].CopyTo(frame.AsSpan(inFrame));
            inFrame += count;
            if (inFrame == size)
            {
                AddFrame();
            }
        }
    }

    /// <summary>Ends the input. The parts are then as long as it was.</summary>
    public void Complete()
    {
        for (int padded = inFrame > hop ? 2 : 1; padded > 0; padded--)
        {
            frame.AsSpan(inFrame).Clear();
            AddFrame();
        }

        while (splitFrames < spectrogram.Count)
        {
            SplitPair();
        }
    }

    /// <summary>Drops samples that the caller has taken from the front of each part.</summary>
    public void Discard(int count)
    {
        Transient.Discard(count);
        Steady.Discard(count);
        Residual.Discard(count);
    }

    public void Dispose() => SampleBuffer.Release([unsplit, Transient, Steady, Residual]);

    private void AddFrame()
    {
        spectrogram.Add(frame, Windows.Hann(size));
        frame.AsSpan(hop).CopyTo(frame);
        inFrame = hop;
        if (spectrogram.Count > splitFrames + MedianSpectrogram.LookAhead)
        {
            SplitPair();
        }
    }

    private void SplitPair()
    {
        spectrogram.AlongTime(splitFrames, out ReadOnlySpan<float> first, out ReadOnlySpan<float> second);
        int done = SplitFrame(first, unsplit.Samples);
        done += splitFrames < spectrogram.Count ? SplitFrame(second, unsplit.Samples[done..]) : 0;
        unsplit.Discard(done);
    }

    /// <summary>Returns how many samples of the input the frame completes. The first frame's first half lies before the sound.</summary>
    private int SplitFrame(ReadOnlySpan<float> alongTime, ReadOnlySpan<float> input)
    {
        ReadOnlySpan<float> alongFrequency = spectrogram.AlongFrequency(splitFrames);
        int count = splitFrames == 0 ? 0 : Math.Min(hop, input.Length);
        Span<float> residual = Residual.Extend(count);
        input[..count].CopyTo(residual);

        Mask(alongTime, alongFrequency, steady: true, transient: joined);
        Resynthesize(steadyTail, Steady.Extend(count), residual);
        if (!joined)
        {
            Mask(alongTime, alongFrequency, steady: false, transient: true);
            Resynthesize(transientTail, Transient.Extend(count), residual);
        }

        splitFrames++;
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mask(ReadOnlySpan<float> alongTime, ReadOnlySpan<float> alongFrequency, bool steady, bool transient)
    {
        ReadOnlySpan<float> re = spectrogram.Re(splitFrames), im = spectrogram.Im(splitFrames);
        Span<float> keptRe = maskedRe, keptIm = maskedIm;
        Vector<int> takeSteady = new(steady ? -1 : 0), takeTransient = new(transient ? -1 : 0);
        for (nint k = 0; k < re.Length; k += Vector<float>.Count)
        {
            Vector<float> h = alongTime.VectorAt(k), p = alongFrequency.VectorAt(k);
            Vector<float> keep = Vector.AsVectorSingle(
                (Vector.GreaterThan(h, p) & takeSteady) | (Vector.GreaterThanOrEqual(p, h * TransientPowerRatio) & takeTransient));
            keptRe.SetVector(k, re.VectorAt(k) & keep);
            keptIm.SetVector(k, im.VectorAt(k) & keep);
        }
    }

    /// <summary>Overlap-adds the masked frame into a part, and takes that part out of the residual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resynthesize(Span<float> tail, Span<float> part, Span<float> residual)
    {
        fft.Inverse(maskedRe, maskedIm, inverse);
        Span<float> samples = inverse;
        ReadOnlySpan<float> window = synthesisWindow;
        for (nint n = 0, half = hop; n < half; n += Vector<float>.Count)
        {
            samples.SetVector(n, (samples.VectorAt(n) * window.VectorAt(n)) + tail.VectorAt(n));
            tail.SetVector(n, samples.VectorAt(n + half) * window.VectorAt(n + half));
        }

        samples[..part.Length].CopyTo(part);
        Kernels.AddScaled(part, -1, residual);
    }
}
