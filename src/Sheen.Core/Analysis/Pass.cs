namespace Sheen;

/// <summary>
/// One reading of a sound, through front ends and measures. A host that needs more than columns asks for a front end, or adds a listener,
/// before <see cref="Run"/>, and reads it afterwards.
/// </summary>
/// <param name="source">The sound. It stays the caller's to dispose.</param>
/// <param name="options">The settings, or null for the defaults.</param>
/// <param name="threads">Idle threads that several passes share. Without it the options say how many this one may use.</param>
internal sealed class Pass(AudioSource source, AnalysisOptions? options = null, SpareThreads? threads = null) : IDisposable
{
    private readonly List<IListener> listeners = [];

    public AudioFormat Format => source.Format;

    public AnalysisOptions Options { get; } = options ?? AnalysisOptions.Default;

    public SpareThreads Threads { get; } = threads ?? new((options?.MaxThreads ?? Environment.ProcessorCount) - 1);

    /// <summary>The one instance that all its readers share. It is valid until the pass is disposed.</summary>
    public T FrontEnd<T>()
        where T : IFrontEnd<T> => listeners.Find(listener => listener is T) is T running ? running : Add(T.Start(this));

    public T Add<T>(T listener)
        where T : IListener
    {
        listeners.Add(listener);
        return listener;
    }

    /// <param name="measures">What to measure.</param>
    /// <param name="onProgress">Receives the share that has been read, from 0 to 1, if the source knows its length.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public Analysis Run(IEnumerable<Measure> measures, Action<double>? onProgress = null, CancellationToken cancellation = default)
    {
        foreach (Measure measure in measures)
        {
            Add(measure.Start(this));
        }

        using var block = new AudioBlock(source);
        bool silent = true;
        while (block.ReadNext(cancellation))
        {
            silent &= block.Peak == 0;
            listeners.ForEach(listener => listener.Add(block));
            if (onProgress is not null && source.ExpectedFrames is > 0 and long frames)
            {
                onProgress(Math.Min(1, (double)(block.Start + block.Frames) / frames));
            }
        }

        var analysis = new Analysis(Format, block.Start, silent);
        analysis.Explain(Cause.Source, source.Note);
        if (silent)
        {
            analysis.Explain(Cause.Silent, block.Start == 0 ? "silent: no samples" : "silent: every sample is zero");
            return analysis;
        }

        listeners.ForEach(listener => (listener as IMeter)?.Finish(analysis));
        return analysis;
    }

    public void Dispose() => listeners.ForEach(listener => (listener as IDisposable)?.Dispose());
}
