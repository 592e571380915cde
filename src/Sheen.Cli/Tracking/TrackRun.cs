using Sheen.Audio;

namespace Sheen.Cli;

/// <summary>Takes the sounds of <c>sheen track</c> through their trackers, one after another.</summary>
/// <param name="files">The sounds.</param>
/// <param name="isLive">Whether the only one is standard input.</param>
/// <param name="open">Opens one by its name.</param>
/// <param name="track">Starts its trackers.</param>
internal sealed class TrackRun(List<FoundPath> files, bool isLive, Func<string, AudioFile> open, Func<AudioFile, CurveReader> track)
{
    /// <summary>Uses one sound's curves. <paramref name="readRow"/> stands in for the reader's own step.</summary>
    public delegate void Use(string name, CurveReader reader, Func<bool> readRow);

    public List<FoundPath> Files => files;

    public bool IsLive => isLive;

    /// <summary>The failures and remarks so far, which have also gone to standard error.</summary>
    public List<string> Notes { get; } = [];

    public bool HasFailed { get; private set; }

    /// <summary>A lone file's failure is thrown. Among several it is reported, and the others are still done.</summary>
    public void Each(Use use, bool showProgress)
    {
        using Progress? progress = showProgress && files.Count > 1 ? new("Tracking", files.Count) : null;
        foreach (var (index, file) in files.Index())
        {
            progress?.Set(index, files.Count);
            using AudioFile? audio = Open(file);
            if (audio is not null)
            {
                CurveReader reader = track(audio);
                use(file.Path, reader, () => ReadRow(file.Path, reader));
                if (audio.Note is string note)
                {
                    Notes.Add($"{file.Path}: {note}");
                    Messages.Info(Notes[^1]);
                }
            }
        }
    }

    private AudioFile? Open(FoundPath file)
    {
        try
        {
            return file.Error is null ? open(file.Path) : throw new FileFailureException($"{file.Path}: {file.Error}");
        }
        catch (FileFailureException failure) when (files.Count > 1)
        {
            Fail(failure.Message);
            return null;
        }
    }

    private bool ReadRow(string name, CurveReader reader)
    {
        try
        {
            return reader.ReadRow();
        }
        catch (OperationCanceledException) when (isLive)
        {
            // Ctrl-C is how a live take ends, so its rows are kept.
            return false;
        }
        catch (Exception exception) when (FileErrors.IsExpected(exception))
        {
            string message = $"{name}: {FileErrors.Describe(exception)}";
            Fail(files.Count > 1 ? message : throw new FileFailureException(message, exception));
            return false;
        }
    }

    private void Fail(string message)
    {
        HasFailed = true;
        Notes.Add(message);
        Messages.Error(message);
    }
}
