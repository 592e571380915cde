using Sheen.Signal;

namespace Sheen;

/// <summary>
/// Runs trackers over a source and gives a row of their values at a fixed interval. A row holds what they read at its time,
/// from the audio up to then, so a file and a live stream give the same rows and none waits for later samples.
/// </summary>
internal sealed class CurveReader
{
    public const double DefaultIntervalMs = 10;

    private const int BufferFrames = 8192;

    private readonly AudioSource source;
    private readonly Tracker[] trackers;
    private readonly int[] trackerOfCurve;
    private readonly double?[] values;
    private readonly float[] buffer;
    private readonly double intervalFrames;
    private int next, end;
    private long rows, frames;
    private AudioException? failure;

    /// <param name="source">The sound. It stays the caller's to dispose.</param>
    /// <param name="groups">The trackers to run.</param>
    /// <param name="intervalMs">The time between rows. Anything shorter than a sample gives a row for each sample.</param>
    /// <param name="options">The trackers' settings, or null for the defaults.</param>
    public CurveReader(AudioSource source, CurveGroups groups, double intervalMs = DefaultIntervalMs, TrackerOptions? options = null)
    {
        this.source = source;
        Curves = Curve.Of(groups);
        Curve[] firstOfGroups = [.. Curves.DistinctBy(curve => curve.Group)];
        trackers = Array.ConvertAll(firstOfGroups, curve => curve.CreateTracker(source.Format, options));
        trackerOfCurve = [.. Curves.Select(curve => Array.FindIndex(firstOfGroups, first => first.Group == curve.Group))];
        values = new double?[Curves.Count];
        buffer = new float[BufferFrames * source.Format.Channels];
        intervalFrames = Math.Max(1, intervalMs * source.Format.SampleRate / 1000);
    }

    public IReadOnlyList<Curve> Curves { get; }

    /// <summary>Called before each read that may wait for a pipe: the moment to flush the rows so far.</summary>
    public Action? BeforeWaiting { get; set; }

    /// <summary>Whether the source is a file, which never keeps a reader waiting.</summary>
    public bool IsStored { get; init; }

    public CancellationToken Cancellation { get; init; }

    public double IntervalSeconds => intervalFrames / source.Format.SampleRate;

    /// <summary>The time of the current row. The first lies one interval after the start.</summary>
    public double TimeSeconds => rows * intervalFrames / source.Format.SampleRate;

    /// <summary>How much audio the trackers have taken in.</summary>
    public double DurationSeconds => (double)frames / source.Format.SampleRate;

    /// <summary>The current row, in the order of <see cref="Curves"/>.</summary>
    public ReadOnlySpan<double?> Values => values;

    /// <summary>Moves to the next row. False when less than an interval is left.</summary>
    /// <exception cref="AudioException">The sound cannot be decoded, or a sample is NaN or infinite.</exception>
    public bool ReadRow()
    {
        int channels = source.Format.Channels;
        for (long due = (long)Math.Round((rows + 1) * intervalFrames); frames < due;)
        {
            if (next == end && !Fill())
            {
                return false;
            }

            int count = (int)Math.Min(due - frames, end - next);
            foreach (Tracker tracker in trackers)
            {
                tracker.Process(buffer.AsSpan(next * channels, count * channels));
            }

            next += count;
            frames += count;
        }

        rows++;
        for (int n = 0; n < values.Length; n++)
        {
            values[n] = Curves[n].Read(trackers[trackerOfCurve[n]]);
        }

        return true;
    }

    /// <summary>A bad sample fails only once the rows before it are out.</summary>
    private bool Fill()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (!IsStored)
        {
            BeforeWaiting?.Invoke();
        }

        (next, end) = (0, failure is null ? source.Read(buffer) : throw failure);
        if (!float.IsFinite(Kernels.Peak(buffer.AsSpan(0, end * source.Format.Channels))))
        {
            int index = Array.FindIndex(buffer, sample => !float.IsFinite(sample));
            end = index / source.Format.Channels;
            failure = AudioException.NotFinite(buffer[index], frames + end, source.Format);
        }

        return end > 0 || failure is not null;
    }
}
