namespace Sheen.Audio;

/// <summary>
/// A new hidden file in a folder, which no folder walk takes for audio. It has no buffer, so only a write can fail, and that is always an
/// <see cref="IOException"/>: .NET reports a file that outgrows its file system, as at FAT32's 4 GB, as an argument out of range.
/// </summary>
internal sealed class ScratchFile(string folder, FileOptions options = FileOptions.None) : FileStream(
    Path.Combine(folder, $".sheen-{Path.GetRandomFileName()}.tmp"), FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 0, options)
{
    /// <summary>
    /// Writes of this size, each at a multiple of it, cost the system half of what uneven ones do. Flush the result, but do not dispose it:
    /// after a failure it would try to write again.
    /// </summary>
    public static Stream InEvenPieces(Stream file) => new BufferedStream(file, 1 << 16);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void WriteByte(byte value) => Write([value]);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            RandomAccess.Write(SafeFileHandle, buffer, Position);
            Position += buffer.Length;
        }
        catch (ArgumentOutOfRangeException exception)
        {
            throw new AudioException("the file would be too large for this disk; write somewhere else", exception);
        }
    }
}
