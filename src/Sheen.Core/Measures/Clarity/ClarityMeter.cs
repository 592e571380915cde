using Sheen.Clarity;
using Sheen.Signal;

namespace Sheen;

/// <summary>The <c>clarity</c> column: the median score of a sound's 10 s excerpts, which idle threads help to score.</summary>
/// <param name="pass">What it listens to.</param>
/// <param name="options">The model's settings.</param>
/// <param name="grid">Takes over each excerpt's map, if the options keep one.</param>
internal sealed class ClarityMeter(Pass pass, AnalysisOptions options, MaskingGrid? grid = null) : IMeter, IDisposable
{
    private const long MaxBytesInFlight = 80 << 20;

    private readonly List<Task<ClarityExcerpt>> excerpts = [];
    private ExcerptAudio current = new(pass.Format, 0);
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
                current = new ExcerptAudio(pass.Format, block.Start + done + count);
                excerpts.Add(Start(full));
            }
        }
    }

    public void Finish(Analysis analysis)
    {
        if (analysis.DurationSeconds < 1)
        {
            analysis.Explain(Cause.TooShort, "no clarity: shorter than 1 s", ClarityMeasure.Score);
            return;
        }

        // After a whole excerpt, a shorter last piece is ignored.
        ClarityExcerpt[] all =
            excerpts.Count == 0 ? [Score(current)] : [.. excerpts.ConvertAll(task => task.GetAwaiter().GetResult())];
        double[] scores =
            Array.ConvertAll(Array.FindAll(all, excerpt => excerpt.ClarityDb is not null), excerpt => excerpt.ClarityDb!.Value);
        analysis.ClarityExcerpts = all;
        analysis[ClarityMeasure.Score] = scores.Length > 0 ? Quantile.Of(scores, 0.5) : null;
        if (scores.Length == 0)
        {
            string which = all.Length > 1 ? "no 10 s excerpt has a score, and in the first: " : "";
            analysis.Explain(all[0].Cause, $"no clarity: {which}{all[0].Note}", ClarityMeasure.Score);
        }
        else if (Array.Exists(all, excerpt => excerpt.ChannelsCancel && excerpt.ClarityDb is not null))
        {
            analysis.Explain(
                Cause.Caveat, "clarity is that of the strongest channel, since the channels cancel in mono", ClarityMeasure.Score);
        }
    }

    public void Dispose() => current.Dispose();

    private Task<ClarityExcerpt> Start(ExcerptAudio audio)
    {
        if ((Volatile.Read(ref inFlight) + 2) * ExcerptAudio.Bytes(pass.Format) > MaxBytesInFlight || !pass.Threads.TryTake())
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
                pass.Threads.Add(1);
            }
        });
    }

    private ClarityExcerpt ScoreAndRelease(ExcerptAudio audio)
    {
        using (audio)
        {
            return Score(audio);
        }
    }

    private ClarityExcerpt Score(ExcerptAudio audio)
    {
        ClarityExcerpt excerpt = audio.Score(options);
        grid?.Take(excerpt);
        return excerpt;
    }
}
