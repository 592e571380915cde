namespace Sheen.Audio;

/// <summary>
/// Keeps loops seamless. An effect remembers what came before, and at a loop's start that should be the loop's end. So the effect is run
/// across each seam as a player would reach it, and that is faded in at both ends of the loop.
/// </summary>
internal sealed class SeamRepair
{
    private const double FadeSeconds = 0.2, EdgeSeconds = 0.002;

    private readonly int channels;
    private readonly List<Patch> patches = [];
    private long position;

    public SeamRepair(AudioFormat format, List<Seam> seams, Func<IShapingFilter> createEffect)
    {
        channels = format.Channels;
        List<Patch> edges = [];
        Dictionary<long, Crossing> taken = [];
        foreach (Seam seam in seams)
        {
            long length = seam.End - seam.Start;
            int side = seam.Head.Length / channels, fade = Math.Min((int)(FadeSeconds * format.SampleRate), side / 2);
            bool isShort = length == side;
            Crossing crossing = Cross(seam, createEffect(), (int)(FadeSeconds * format.SampleRate), isShort ? side : fade);
            if (isShort)
            {
                // The whole loop comes from two rounds in a row, of which the earlier one leads into the later one's start.
                patches.Add(new(seam.Start, side, crossing, 0, _ => 1));
                patches.Add(new(seam.Start, side, crossing, -side, Rise));
            }
            else
            {
                patches.Add(new(seam.Start, fade, crossing, 0, share => Rise(1 - share)));
                patches.Add(new(seam.End - fade, fade, crossing, -fade, Rise));
            }

            // The way into the loop and out of it must be smooth too. Loops that share a point have to agree about it.
            crossing = taken.GetValueOrDefault(seam.Start) ?? taken.GetValueOrDefault(seam.End) ?? crossing;
            int edge = Math.Min((int)(EdgeSeconds * format.SampleRate), Math.Min(side / 2, crossing.After));
            foreach (long point in (ReadOnlySpan<long>)[seam.Start, seam.End])
            {
                taken.TryAdd(point, crossing);
                edges.Add(new(point - edge, 2 * edge, crossing, -edge, share => Rise(2 * share)));
            }
        }

        patches.AddRange(edges);
    }

    /// <summary>Takes the effect's next frames, with its latency taken out.</summary>
    public void Apply(Span<float> samples)
    {
        long end = position + (samples.Length / channels);
        foreach ((long start, int frames, Crossing crossing, int from, Func<double, double> weight) in patches)
        {
            for (long frame = Math.Max(position, start); frame < Math.Min(end, start + frames); frame++)
            {
                float share = (float)weight((frame - start + 0.5) / frames);
                ReadOnlySpan<float> wanted = crossing.Samples.AsSpan((crossing.Before + from + (int)(frame - start)) * channels, channels);
                for (int channel = 0, at = (int)(frame - position) * channels; channel < channels; channel++, at++)
                {
                    samples[at] += share * (wanted[channel] - samples[at]);
                }
            }
        }

        position = end;
    }

    private static double Rise(double share) => (1 - double.CosPi(share)) / 2;

    /// <summary>A short loop is repeated, until the effect has settled.</summary>
    private Crossing Cross(Seam seam, IShapingFilter effect, int settling, int after)
    {
        int side = seam.Head.Length / channels, rounds = seam.End - seam.Start > side ? 1 : 2 + (2 * settling / side);
        float[] samples = new float[((rounds * side) + after + effect.LatencyFrames) * channels];
        for (int at = 0; at < samples.Length; at += seam.Head.Length)
        {
            float[] part = at < rounds * seam.Tail.Length ? seam.Tail : seam.Head;
            part.AsSpan(0, Math.Min(part.Length, samples.Length - at)).CopyTo(samples.AsSpan(at));
        }

        effect.Process(samples);
        return new Crossing(samples, (rounds * side) + effect.LatencyFrames, after);
    }

    /// <summary>The effect's output, with so many frames before and after the seam.</summary>
    private sealed record Crossing(float[] Samples, int Before, int After);

    /// <summary>
    /// Frames to be faded towards those that lie <paramref name="From"/> a seam on, by a weight for each share of the way.
    /// </summary>
    private sealed record Patch(long Start, int Frames, Crossing Crossing, int From, Func<double, double> Weight);
}
