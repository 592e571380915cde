using Sheen.Audio;

namespace Sheen.Catalog;

/// <summary>All that the catalogue keeps of a sound, from at most one pass through it.</summary>
internal static class Measurement
{
    // Enough to find the one that left among a file's copies.
    private const int MostTwins = 32;

    /// <summary>Takes the measures that an earlier row of the same audio lacks, or all of them.</summary>
    public static Analysis Of(Func<AudioSource> open, Sound? earlier, SpareThreads? spare, CancellationToken cancellation)
    {
        Measure[] kept = earlier?.Analysis is null ? [] : Array.FindAll(Schema.Measures, measure => earlier.Versions.IsCurrent(measure));
        if (kept.Length == Schema.Measures.Length)
        {
            return earlier!.Analysis!;
        }

        using AudioSource audio = open();
        using var pass = new Pass(audio, null, spare);
        Analysis analysis = pass.Run(Schema.Measures.Except(kept), null, cancellation);
        if (kept.Length > 0 && earlier?.Analysis is Analysis old)
        {
            // A decoder that has been corrected gives other samples.
            if (old.Frames != analysis.Frames || old.Format.SampleRate != audio.Format.SampleRate
                || old.Format.Channels != audio.Format.Channels)
            {
                return Of(open, null, spare, cancellation);
            }

            Array.ForEach(kept, measure => analysis.Adopt(measure, old));
        }

        return analysis;
    }

    /// <summary>A file that is not to be stored.</summary>
    public static Sound OfOutsider(string path, FileStamp stamp, CancellationToken cancellation) =>
        new(path) { Stamp = stamp, Analysis = Of(() => AudioFile.Open(path), null, null, cancellation) };

    /// <summary>Never throws for a bad file, so that one cannot keep an archive from being indexed.</summary>
    public static Sound OrFailure(Catalogue catalogue, PendingFile file, SpareThreads spare, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var (path, stamp, isUnchanged) = file;
        long? content = FileFacts.ContentOf(path, stamp, cancellation);
        Sound? earlier = isUnchanged ? catalogue.Find(SoundId.Of(path)) : content is null ? null : Origin(catalogue, path, content.Value);
        try
        {
            // A named pipe has no size either, and opening it would wait for ever.
            AudioFile Open() => stamp?.Size == 0 ? AudioFile.Open(new MemoryStream()) : AudioFile.Open(path);
            Analysis analysis = Of(Open, earlier, spare, cancellation);
            return new Sound(path)
            {
                Stamp = stamp ?? default,
                Analysis = analysis,
                Facts = FileFacts.Of(path, content, analysis.DurationSeconds),
                MovedFrom = isUnchanged ? null : earlier?.Path,
            };
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return new Sound(path)
            {
                Stamp = stamp ?? default,
                Versions = exception is AudioException ? MeasureVersions.Current : MeasureVersions.Unsettled,
                Error = FileErrors.IsExpected(exception)
                    ? FileErrors.Describe(exception)
                    : $"internal error ({exception.GetType().Name}: {exception.Message}); please report it",
            };
        }
    }

    /// <summary>The row of this very content whose file is no longer as it was. One that is still there has only been copied.</summary>
    private static Sound? Origin(Catalogue catalogue, string path, long content)
    {
        var twins = catalogue.Read(database => database.List(
            "SELECT path || name, size_bytes, modified_us FROM files JOIN folders ON folders.id = folder_id WHERE content = ?1 LIMIT ?2",
            [content, MostTwins],
            row => (Path: row.Text(0), Stamp: new FileStamp(row.Integer(1), row.Integer(2)))));
        string? origin = twins
            .OrderBy(twin => twin.Path == path ? 0 : Path.GetFileName(twin.Path) == Path.GetFileName(path) ? 1 : 2)
            .FirstOrDefault(twin => FileStamp.Of(twin.Path) != twin.Stamp || !FileStamp.IsThere(twin.Path)).Path;
        return origin is not null && catalogue.Find(SoundId.Of(origin)) is Sound sound && sound.Facts.Content == content ? sound : null;
    }
}
