using Sheen.Signal;
using Sheen.Tracking;

namespace Sheen;

/// <summary>Follows one quality of a sound as it plays: feed it blocks, and read its properties after any of them.</summary>
/// <remarks>
/// A tracker neither allocates nor locks after construction, so it can run in an audio callback. Its values do not depend on how the
/// audio is cut into blocks. Channels add their energies, a constant offset is taken away, and a sample that is NaN or infinite counts as
/// zero. Use an instance from one thread at a time.
/// </remarks>
public abstract class Tracker
{
    /// <summary>The most frames that <see cref="Track"/> is given at once.</summary>
    private protected const int ChunkFrames = 256;

    private readonly float[] cleaned;

    private protected Tracker(int sampleRate, int channels, TrackerOptions? options)
    {
        SampleRate = AudioFormat.CheckSampleRate(sampleRate);
        Channels = AudioFormat.CheckChannels(channels);
        cleaned = new float[ChunkFrames * channels];
        Offset = options?.IsCentred == true ? null : new OffsetRemover(sampleRate, channels);
    }

    /// <summary>Frames a second, in Hz.</summary>
    public int SampleRate { get; }

    /// <summary>Samples a frame.</summary>
    public int Channels { get; }

    /// <summary>About how many frames a value lags behind the sound: the time that it takes to go half way after a small change.</summary>
    public abstract int LatencyFrames { get; }

    /// <summary>Each tracker resets it.</summary>
    private protected OffsetRemover? Offset { get; }

    /// <summary>How many frames of the caller's block follow those that <see cref="Track"/> was given.</summary>
    private protected int FramesToCome { get; private set; }

    /// <summary>Takes in the next frames.</summary>
    /// <param name="samples">Any number of interleaved frames, with a full scale of 1.</param>
    /// <exception cref="ArgumentException">The samples are not a whole number of frames.</exception>
    public void Process(ReadOnlySpan<float> samples) => Run(samples, default);

    /// <summary>Forgets all audio so far, as if the tracker were new.</summary>
    public abstract void Reset();

    /// <summary>Takes in finite samples, and writes a value for each frame unless <paramref name="curve"/> is empty.</summary>
    private protected abstract void Track(ReadOnlySpan<float> samples, Span<float> curve);

    private protected void ProcessWithCurve(ReadOnlySpan<float> samples, Span<float> curve)
    {
        if (curve.Length < samples.Length / Channels)
        {
            throw new ArgumentException("The destination needs room for one value a frame.");
        }

        Run(samples, curve);
    }

    private void Run(ReadOnlySpan<float> samples, Span<float> curve)
    {
        if (samples.Length % Channels != 0)
        {
            throw new ArgumentException($"{samples.Length} samples are not whole frames of {Channels} channels.", nameof(samples));
        }

        for (int start = 0; start < samples.Length; start += cleaned.Length)
        {
            Span<float> chunk = cleaned.AsSpan(0, Math.Min(cleaned.Length, samples.Length - start));
            SafeSample.Clean(samples.Slice(start, chunk.Length), chunk);
            Offset?.Process(chunk);
            FramesToCome = (samples.Length - start - chunk.Length) / Channels;
            Track(chunk, curve.IsEmpty ? default : curve.Slice(start / Channels, chunk.Length / Channels));
        }
    }
}
