using System.Buffers;

namespace Sheen.Audio;

/// <summary>A file's bytes through a pooled buffer that parsers look straight into. It never waits for more than is asked for.</summary>
internal sealed class ByteReader : IDisposable
{
    public const int Capacity = 1 << 16;

    private Stream stream;
    private bool ownsStream;
    private long origin;
    private byte[] buffer = ArrayPool<byte>.Shared.Rent(Capacity);
    private int start;
    private int end;

    public ByteReader(Stream stream, bool leaveOpen)
    {
        this.stream = stream;
        ownsStream = !leaveOpen;
        if (stream.CanSeek)
        {
            origin = stream.Position;
            Length = stream.Length - origin;
        }
    }

    /// <summary>The file's size, which a pipe does not know.</summary>
    public long? Length { get; private set; }

    public bool CanSeek => Length is not null;

    public bool CanRewind => CanSeek && origin >= 0;

    public long Position { get; private set; }

    /// <summary>Where the container begins, after any tags and padding.</summary>
    public long ContentStart { get; set; }

    /// <summary>The file on disk, when the bytes are the whole of one.</summary>
    public string? FilePath =>
        origin == 0 && CanSeek && stream is FileStream { Name: var name } && Path.GetDirectoryName(name) is not ("/dev" or "/dev/fd")
        && File.Exists(name) ? name : null;

    /// <summary>
    /// Everything buffered from <see cref="Position"/> on: at least <paramref name="count"/> bytes, unless the file ends first.
    /// </summary>
    public ReadOnlySpan<byte> Fill(int count)
    {
        if (end - start < count)
        {
            Refill(count);
        }

        return buffer.AsSpan(start, end - start);
    }

    /// <summary>The next bytes without consuming them; fewer only at the end of the file.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        ReadOnlySpan<byte> bytes = Fill(count);
        return bytes[..Math.Min(count, bytes.Length)];
    }

    /// <summary>Consumes part of a header. The span is good until the next call.</summary>
    public ReadOnlySpan<byte> Take(int count)
    {
        ReadOnlySpan<byte> bytes = Peek(count);
        if (bytes.Length < count)
        {
            throw Refusal.CutBeforeAudio();
        }

        Advance(count);
        return bytes;
    }

    /// <summary>Consumes bytes that <see cref="Fill"/> returned.</summary>
    public void Advance(int count)
    {
        start += count;
        Position += count;
    }

    /// <summary>Moves on, stopping at the end of the file.</summary>
    public void Skip(long count)
    {
        if (Length is long length)
        {
            Seek(Position + Math.Min(count, Math.Max(0, length - Position)));
            return;
        }

        while (count > 0 && Fill(1).Length is > 0 and var buffered)
        {
            int step = (int)Math.Min(count, buffered);
            Advance(step);
            count -= step;
        }
    }

    public void Seek(long position)
    {
        long index = start + (position - Position);
        if (index >= 0 && index <= end)
        {
            start = (int)index;
        }
        else
        {
            stream.Position = origin + position;
            start = end = 0;
        }

        Position = position;
    }

    /// <summary>Copies the rest of a pipe to a temporary file, for the formats that cannot be read in one pass.</summary>
    public void MakeSeekable()
    {
        if (CanSeek)
        {
            return;
        }

        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.Read | FileShare.Delete,
            Options = FileOptions.DeleteOnClose,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        Stream pipe = stream;
        var copy = new FileStream(Path.Combine(Path.GetTempPath(), "sheen-" + Path.GetRandomFileName()), options);
        using Stream? ownedPipe = ownsStream ? pipe : null;
        (stream, ownsStream) = (copy, true);
        copy.Write(buffer, 0, end);
        pipe.CopyTo(copy);
        origin = start - Position;
        Length = copy.Length - origin;
        copy.Position = end;
    }

    /// <summary>
    /// Goes back to the container's start for a decoder that reads the header itself. A pipe can if its header is still buffered.
    /// </summary>
    public void Rewind(string codec)
    {
        MakeSeekable();
        if (origin + ContentStart < 0)
        {
            throw new AudioException($"{codec} cannot be read from this pipe; save it as a file first");
        }

        Seek(ContentStart);
    }

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(buffer);
        buffer = [];
        if (ownsStream)
        {
            stream.Dispose();
        }
    }

    private void Refill(int count)
    {
        if (start + count > buffer.Length)
        {
            MakeRoom(count);
        }

        end += stream.ReadAtLeast(buffer.AsSpan(end), start + count - end, throwOnEndOfStream: false);
    }

    private void MakeRoom(int count)
    {
        byte[] target = count > buffer.Length ? ArrayPool<byte>.Shared.Rent(count) : buffer;
        buffer.AsSpan(start, end - start).CopyTo(target);
        if (target != buffer)
        {
            ArrayPool<byte>.Shared.Return(buffer);
            buffer = target;
        }

        (start, end) = (0, end - start);
    }
}
