namespace Sheen.Comparing;

/// <summary>When a sound clips, and when it passes full scale, which will clip once it is played or exported.</summary>
internal sealed class PeakTrack(AudioFormat format, Clipping clipping) : IListener
{
    private const int MostSteps = 8192;

    private readonly List<(long Clipped, long Over)> steps = [];
    private long stepFrames = AudioBlock.MaxFrames;

    public IReadOnlyList<(long Clipped, long Over)> Steps => steps;

    public double StepSeconds => (double)stepFrames / format.SampleRate;

    public void Add(AudioBlock block)
    {
        if (block.Start / stepFrames == MostSteps)
        {
            (long, long)[] halved = [.. steps.Chunk(2).Select(two => (two.Sum(step => step.Clipped), two.Sum(step => step.Over)))];
            steps.Clear();
            steps.AddRange(halved);
            stepFrames *= 2;
        }

        if (block.Start / stepFrames == steps.Count)
        {
            steps.Add(default);
        }

        var (clipped, over) = steps[^1];
        foreach (float sample in block.Peak > 1 ? block.Interleaved : [])
        {
            over += Math.Abs(sample) > 1 ? 1 : 0;
        }

        steps[^1] = (clipped + clipping.InBlock, over);
    }
}
