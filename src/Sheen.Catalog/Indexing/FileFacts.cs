using System.Buffers;
using System.IO.Hashing;
using Sheen.Audio;

namespace Sheen.Catalog;

/// <summary>What is known of a file without decoding it.</summary>
/// <param name="Content">The XXH3 of all its bytes, by which it is recognised after a move.</param>
/// <param name="Description">The text inside it.</param>
/// <param name="TempoBpm">From its metadata, else its name.</param>
/// <param name="Key">One of <see cref="MusicalNames.Keys"/>, found likewise.</param>
internal readonly record struct FileFacts(long? Content, string? Description, double? TempoBpm, string? Key)
{
    /// <summary>What they are called among the measures.</summary>
    public const string Name = "metadata";

    /// <summary>Raise it with any change in what is read, and catalogues read it again.</summary>
    public const int Version = 1;

    public static FileFacts Of(string path, long? content, double seconds)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        FileText inside = FileText.Read(path);
        double? tempo = inside.Bpm ?? MusicalNames.TempoIn(name, seconds);
        return new FileFacts(
            content, inside.Text is "" ? null : inside.Text, tempo, inside.Key ?? MusicalNames.KeyIn(name, tempo is not null));
    }

    /// <summary>Null when the file is empty or cannot be read.</summary>
    public static long? ContentOf(string path, FileStamp? stamp, CancellationToken cancellation = default)
    {
        // A named pipe has no size either, and opening it would wait for ever.
        if (stamp is not { Size: > 0 })
        {
            return null;
        }

        byte[] buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            var hash = new XxHash3();
            for (int count; (count = file.Read(buffer)) > 0; cancellation.ThrowIfCancellationRequested())
            {
                hash.Append(buffer.AsSpan(0, count));
            }

            return (long)hash.GetCurrentHashAsUInt64();
        }
        catch (Exception exception) when (FileErrors.IsExpected(exception))
        {
            return null;
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }
}
