using Sheen.Signal;

namespace Sheen;

/// <summary>The <c>clarity</c> column: the median score of a sound's 10 s excerpts, which idle threads help to score.</summary>
internal sealed class ClarityMeter(AudioFormat format, AnalysisOptions options) : IMeter, IDisposable
{
    private const long MaxBytesInFlight = 80 << 20;

    private readonly SpareThreads spare = options.SpareThreads ?? new SpareThreads((options.MaxThreads ?? Environment.ProcessorCount) - 1);
    private readonly List<Task<ClarityExcerpt>> excerpts = [];
    private ExcerptAudio current = new(format, 0);
    private int inFlight;

    public void Add(AudioBlock block)
    {
        for (int done = 0, count; done < block.Frames; done += count)
        {
            count = Math.Min(block.Frames - done, current.Room);
            current.Append(block, done, count);
            if (current.Room == 0)
            {
                ExcerptAudio full = current;
                current = new ExcerptAudio(format, block.Start + done + count);
                excerpts.Add(Start(full));
            }
        }
    }

    public void Finish(Analysis analysis)
    {
        if (analysis.DurationSeconds < 1)
        {
            analysis.AddNote("no clarity: shorter than 1 s");
            return;
        }

        // After a whole excerpt, a shorter last piece is ignored.
        ClarityExcerpt[] all =
            excerpts.Count == 0 ? [current.Score(options)] : [.. excerpts.ConvertAll(task => task.GetAwaiter().GetResult())];
        double[] scores =
            Array.ConvertAll(Array.FindAll(all, excerpt => excerpt.ClarityDb is not null), excerpt => excerpt.ClarityDb!.Value);
        analysis.ClarityExcerpts = all;
        analysis[Column.Clarity] = scores.Length > 0 ? Quantile.Of(scores, 0.5) : null;
        if (scores.Length == 0)
        {
            analysis.AddNote($"no clarity: {(all.Length > 1 ? "no 10 s excerpt has a score, and in the first: " : "")}{all[0].Note}");
        }
        else if (Array.Exists(all, excerpt => excerpt.ChannelsCancel && excerpt.ClarityDb is not null))
        {
            analysis.AddNote("clarity is that of the strongest channel, since the channels cancel in mono");
        }
    }

    public void Dispose() => current.Dispose();

    private Task<ClarityExcerpt> Start(ExcerptAudio audio)
    {
        if ((Volatile.Read(ref inFlight) + 2) * ExcerptAudio.Bytes(format) > MaxBytesInFlight || !spare.TryTake())
        {
            return Task.FromResult(ScoreAndRelease(audio));
        }

        Interlocked.Increment(ref inFlight);
        return Task.Run(() =>
        {
            try
            {
                return ScoreAndRelease(audio);
            }
            finally
            {
                Interlocked.Decrement(ref inFlight);
                spare.Add(1);
            }
        });
    }

    private ClarityExcerpt ScoreAndRelease(ExcerptAudio audio)
    {
        using (audio)
        {
            return audio.Score(options);
        }
    }
}
