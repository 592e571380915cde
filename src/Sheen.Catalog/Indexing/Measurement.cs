using Sheen.Audio;

namespace Sheen.Catalog;

/// <summary>All that the catalogue keeps of a sound, from one pass through it.</summary>
internal static class Measurement
{
    /// <summary>
    /// Raise it with any change that moves a measure, the fingerprint or the waveform. Older rows are then measured again.
    /// </summary>
    public const int Version = 1;

    /// <summary>
    /// The version of a failure that the file's content did not cause, such as a missing permission. Every run tries it again.
    /// </summary>
    public const int Unsettled = 0;

    public static Sound Of(string path, FileStamp stamp, Func<AudioSource> open, SpareThreads? spare, CancellationToken cancellation)
    {
        using AudioSource audio = open();
        using var pass = new Pass(audio, null, spare);
        Analysis analysis = pass.Run(Array.FindAll(MeasureList.All, measure => measure.InCatalogue), null, cancellation);
        return new Sound(path)
        {
            Stamp = stamp,
            Analysis = analysis,
            Fingerprint = analysis[FingerprintMeasure.Bytes],
            Waveform = analysis[WaveformMeasure.Bytes],
        };
    }

    /// <summary>Never throws for a bad file, so that one cannot keep an archive from being indexed.</summary>
    public static Sound OrFailure(string path, FileStamp? stamp, SpareThreads spare, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            // A named pipe has no size either, and opening it would wait for ever.
            AudioFile Open() => stamp?.Size == 0 ? AudioFile.Open(new MemoryStream()) : AudioFile.Open(path);
            return Of(path, stamp ?? default, Open, spare, cancellation);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return new Sound(path)
            {
                Stamp = stamp ?? default,
                AnalysisVersion = exception is AudioException ? Version : Unsettled,
                Error = FileErrors.IsExpected(exception)
                    ? FileErrors.Describe(exception)
                    : $"internal error ({exception.GetType().Name}: {exception.Message}); please report it",
            };
        }
    }
}
