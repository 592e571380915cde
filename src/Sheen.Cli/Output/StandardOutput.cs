using System.Runtime.InteropServices;
using System.Text;

namespace Sheen.Cli;

/// <summary>Whoever read the output, such as <c>head</c>, has gone. The program ends quietly.</summary>
internal sealed class OutputClosedException : Exception;

/// <summary>Standard output that notices a closed pipe. The console's own stream hides that, and a live command would never end.</summary>
/// <param name="descriptor">1, or 2 for standard error.</param>
/// <param name="mayFail">False to pass over failures, as the console's own streams do.</param>
internal sealed partial class StandardOutput(int descriptor, bool mayFail) : Stream
{
    private const int Interrupted = 4;
    private const int BrokenPipe = 32;
    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public static Stream Open() => new StandardOutput(1, mayFail: true);

    /// <summary>On Windows, messages and help would otherwise be written in an old code page, which lacks most letters.</summary>
    public static void UseUnicode()
    {
        if (OperatingSystem.IsWindows())
        {
            Console.SetOut(new StreamWriter(new StandardOutput(1, mayFail: false)) { AutoFlush = true });
            Console.SetError(new StreamWriter(new StandardOutput(2, mayFail: false)) { AutoFlush = true });
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            nint written = OperatingSystem.IsWindows() ? WindowsWrite(buffer) : PosixWrite(descriptor, buffer, buffer.Length);
            int error = Marshal.GetLastPInvokeError();
            if (written >= 0)
            {
                buffer = buffer[(int)written..];
            }
            else if (!OperatingSystem.IsWindows() && (error == Interrupted || error == WouldBlock))
            {
                Thread.Sleep(1);
            }
            else if (!mayFail)
            {
                return;
            }
            else
            {
                // Windows has three codes: the pipe is broken, is being closed, or has no other end.
                bool isClosed = OperatingSystem.IsWindows() ? error is 109 or 232 or 233 : error == BrokenPipe;
                throw isClosed ? new OutputClosedException() : new IOException(Marshal.GetPInvokeErrorMessage(error), error);
            }
        }
    }

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32")]
    private static partial int GetConsoleMode(nint handle, out int mode);

    [LibraryImport("kernel32", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial int WriteConsoleW(nint handle, string text, int length, out int written, nint reserved);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int WriteFile(nint handle, ReadOnlySpan<byte> bytes, int count, out int written, nint overlapped);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint PosixWrite(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    /// <summary>
    /// A console takes text whatever its code page, and files and pipes get UTF-8. Each write must end with a whole letter.
    /// </summary>
    private int WindowsWrite(ReadOnlySpan<byte> bytes)
    {
        nint handle = GetStdHandle(-10 - descriptor);
        if (GetConsoleMode(handle, out _) == 0)
        {
            return WriteFile(handle, bytes, bytes.Length, out int written, 0) == 0 ? -1 : written;
        }

        string text = Encoding.UTF8.GetString(bytes);
        return WriteConsoleW(handle, text, text.Length, out _, 0) == 0 ? -1 : bytes.Length;
    }
}
