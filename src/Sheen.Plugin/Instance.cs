using System.Runtime.InteropServices;

namespace Sheen.Plugin;

/// <summary>
/// What an instance is in every format. Only the audio thread touches an active effect; the main thread reaches it through
/// <see cref="Values"/>.
/// </summary>
internal abstract unsafe class Instance
{
    private const int MeterReportsPerSecond = 30;

    private long framesSinceReport;

    public ParameterValues Values { get; } = new();

    public StereoEffect? Effect { get; private set; }

    /// <summary>1 or 2, in and out alike. It changes only while no audio runs.</summary>
    public int Channels { get; set; } = 2;

    public int Latency => Effect?.Latency ?? 0;

    /// <summary>The meters as the host last heard them.</summary>
    protected ParameterValues Reported { get; } = new();

    /// <summary>For benchmarks and bug reports: how many collections have paused this process's instances.</summary>
    [UnmanagedCallersOnly(EntryPoint = "sheen_collection_count")]
    public static int CollectionCount() => GC.CollectionCount(0);

    /// <summary>Makes <see cref="Effect"/> ready for a rate. False if that is no rate, or memory has run out.</summary>
    public bool Prepare(double sampleRate)
    {
        try
        {
            Release();
            Effect = sampleRate > 0 ? EffectPool.Rent(sampleRate, Values) : null;
        }
        catch (OutOfMemoryException)
        {
            Effect = null;
        }

        return Effect != null;
    }

    public void Release()
    {
        if (Effect is { } effect)
        {
            Effect = null;
            EffectPool.Return(effect);
        }
    }

    /// <summary>Whether a host's buffers are all there.</summary>
    protected bool Fits(float** buffers, long channels) =>
        channels == Channels && buffers != null && buffers[0] != null && buffers[Channels - 1] != null;

    /// <summary>Processes a stretch of a block. In mono, the one channel is both sides.</summary>
    protected void Process(float** input, float** output, int start, int end)
    {
        (int right, int frames) = (Channels - 1, end - start);
        Effect!.Process(
            new(input[0] + start, frames), new(input[right] + start, frames),
            new(output[0] + start, frames), new(output[right] + start, frames));
    }

    /// <summary>Counts a block, and says whether the host should now hear the meters.</summary>
    protected bool MetersAreDue(int frames)
    {
        framesSinceReport += frames;
        bool due = frames > 0 && framesSinceReport >= Effect!.SampleRate / MeterReportsPerSecond;
        framesSinceReport = due ? 0 : framesSinceReport;
        return due;
    }
}
