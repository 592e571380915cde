using Sheen.Signal;

namespace Sheen.Audio;

/// <summary>A loop with the interleaved frames on both sides of its seam. For a short loop, each side is the whole of it.</summary>
internal sealed record Seam(long Start, long End, float[] Head, float[] Tail);

/// <summary>Collects the seams of a sound's loops: those that its file declares, and its own ends if they run into each other.</summary>
internal sealed class LoopListener : IListener, IDisposable
{
    private const int MostLoops = 64, MostSamples = 1 << 20, LongestCycle = 8192;
    private const double SideSeconds = 0.5, EdgeSeconds = 0.05;

    private readonly AudioFormat format;
    private readonly bool isWholeLoop;
    private readonly int side;
    private readonly List<Pending> loops;
    private readonly SampleBuffer recent = new();
    private long frames;
    private float peak;

    public LoopListener(AudioFormat format, Metadata metadata)
    {
        (this.format, isWholeLoop) = (format, metadata.IsWholeLoop);
        side = Math.Min((int)(SideSeconds * format.SampleRate), MostSamples / format.Channels);

        // An alternating loop turns round at its ends, and so has no seam.
        loops =
        [
            .. metadata.Loops.Where(loop => loop.Kind != LoopKind.Alternating).Take(MostLoops)
                .Select(loop => new Pending(loop.Start, loop.End)),
            new Pending(0, long.MaxValue),
        ];
    }

    public void Add(AudioBlock block)
    {
        recent.Discard(recent.Length > 4 * side * format.Channels ? recent.Length - (side * format.Channels) : 0);
        recent.Append(block.Interleaved);
        (frames, peak) = (frames + block.Frames, Math.Max(peak, block.Peak));
        loops.ForEach(loop => Capture(loop, loop.End));
    }

    public List<Seam> Finish()
    {
        List<Seam> seams = [];
        foreach (Pending loop in loops.Where(loop => Math.Min(loop.End, frames) - loop.Start >= 4))
        {
            Capture(loop, Math.Min(loop.End, frames));
            var seam = new Seam(loop.Start, Math.Min(loop.End, frames), loop.Head!, loop.Tail!);
            if ((loop != loops[^1] || isWholeLoop || RunsOn(seam))
                && !seams.Exists(other => (other.Start, other.End) == (seam.Start, seam.End)))
            {
                seams.Add(seam);
            }
        }

        return seams;
    }

    public void Dispose() => recent.Dispose();

    private void Capture(Pending loop, long end)
    {
        int length = (int)Math.Min(side, end - loop.Start);
        float[]? Before(long frame) => frame > frames
            ? null
            : recent.Samples.Slice(recent.Length - ((int)(frames - frame + length) * format.Channels), length * format.Channels).ToArray();
        loop.Head ??= Before(loop.Start + length);
        loop.Tail ??= Before(end);
    }

    /// <summary>
    /// Whether both ends sound, about as loud as each other, and the wave bends no more across them than beside them.
    /// A single cycle of a sawtooth has its jump just there, so a short sound only has to keep its level.
    /// </summary>
    private bool RunsOn(Seam seam)
    {
        int channels = format.Channels, count = channels * (int)Math.Min(EdgeSeconds * format.SampleRate, seam.Head.Length / channels / 2);
        ReadOnlySpan<float> head = seam.Head.AsSpan(0, count), tail = seam.Tail.AsSpan(^count);
        (float first, float last) = (Kernels.Peak(head), Kernels.Peak(tail));
        float across = Bend([.. tail[^(2 * channels)..], .. head[..(2 * channels)]]);
        bool isCycle = frames <= LongestCycle && Math.Min(first, last) >= 0.7 * Math.Max(first, last);
        return Math.Min(first, last) > Math.Max(0.1 * Math.Max(first, last), 0.001 * peak)
            && (isCycle || across <= 2.5 * Math.Max(Bend(head), Bend(tail)));
    }

    /// <summary>The largest second difference.</summary>
    private float Bend(ReadOnlySpan<float> samples)
    {
        float largest = 0;
        for (int step = format.Channels, n = 2 * step; n < samples.Length; n++)
        {
            largest = Math.Max(largest, Math.Abs(samples[n] - (2 * samples[n - step]) + samples[n - (2 * step)]));
        }

        return largest;
    }

    private sealed class Pending(long start, long end)
    {
        public long Start => start;

        public long End => end;

        public float[]? Head { get; set; }

        public float[]? Tail { get; set; }
    }
}
