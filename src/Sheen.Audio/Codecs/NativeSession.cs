using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Sheen.Audio;

/// <summary>One run of the bundled FFmpeg over pieces of a seekable input, which it sees as one file.</summary>
internal sealed unsafe class NativeSession : IDisposable
{
    private readonly NativeMethods.DecoderHandle handle;
    private readonly ByteReader input;
    private readonly IReadOnlyList<Piece> pieces;
    private readonly long length;
    private WeakGCHandle<NativeSession> self;
    private ExceptionDispatchInfo? inputFailure;
    private long position;
    private int pieceIndex;
    private long pieceStart;

    public NativeSession(ByteReader input, IReadOnlyList<Piece> pieces)
    {
        (this.input, this.pieces, length) = (input, pieces, pieces.Sum(piece => piece.Length));
        NativeMethods.Tame(length);
        handle = NativeMethods.Create();
        self = new WeakGCHandle<NativeSession>(this);
        Status = NativeMethods.Initialize(
            handle, &OnRead, &OnSeek, WeakGCHandle<NativeSession>.ToIntPtr(self), NativeMethods.Float32,
            out int stored, out uint channels, out uint sampleRate);
        if (Status == NativeMethods.HeaderNotOpened)
        {
            NativeMethods.FreeAbandonedInput(handle, WeakGCHandle<NativeSession>.ToIntPtr(self));
        }

        if (inputFailure is not null)
        {
            Dispose();
            inputFailure.Throw();
        }

        (Channels, SampleRate) = ((int)channels, (int)sampleRate);
        Encoding = stored switch
        {
            1 => SampleEncoding.Int8,
            2 => SampleEncoding.Int16,
            4 => SampleEncoding.Int24,
            _ => SampleEncoding.Float32,
        };
    }

    /// <summary>0 when the decoder opened, or else the library's error code.</summary>
    public int Status { get; }

    public int Channels { get; }

    public int SampleRate { get; }

    /// <summary>The decoder's own sample type, which tells the bit depth of a lossless codec.</summary>
    public SampleEncoding Encoding { get; }

    public long? StatedFrames => NativeMethods.GetLength(handle) is > 0 and var frames ? frames : null;

    /// <summary>Decodes some frames. After a packet that <paramref name="failed"/>, the next call goes on with the one behind it.</summary>
    public int Read(Span<float> samples, out bool failed)
    {
        failed = NativeMethods.Read(handle, samples, samples.Length / Channels, out long frames) != 0;
        inputFailure?.Throw();
        return (int)frames;
    }

    public void Dispose()
    {
        handle.Dispose();
        self.Dispose();
    }

    private static NativeSession From(nint state) =>
        WeakGCHandle<NativeSession>.FromIntPtr(state).TryGetTarget(out NativeSession? session) ? session : null!;

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static nuint OnRead(nint state, byte* target, nuint count) => (nuint)From(state).CopyInput(new Span<byte>(target, (int)count));

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static long OnSeek(nint state, long offset, int whence)
    {
        NativeSession session = From(state);
        long target = offset + ((SeekOrigin)(whence & 3)) switch
        {
            SeekOrigin.Current => session.position,
            SeekOrigin.End => session.length,
            _ => 0,
        };
        return target < 0 ? -1 : session.position = target;
    }

    private int CopyInput(Span<byte> target)
    {
        if (position >= length)
        {
            return 0;
        }

        try
        {
            ReadOnlySpan<byte> bytes = NextBytes(Math.Min(target.Length, ByteReader.Capacity));
            bytes.CopyTo(target);
            position += bytes.Length;
            return bytes.Length;
        }
        catch (Exception failure)
        {
            // An exception must not cross native frames, so it waits until the library returns.
            inputFailure ??= ExceptionDispatchInfo.Capture(failure);
            return 0;
        }
    }

    private ReadOnlySpan<byte> NextBytes(int limit)
    {
        if (position < pieceStart)
        {
            (pieceIndex, pieceStart) = (0, 0);
        }

        while (position >= pieceStart + pieces[pieceIndex].Length)
        {
            pieceStart += pieces[pieceIndex++].Length;
        }

        Piece piece = pieces[pieceIndex];
        long offset = position - pieceStart;
        int count = (int)Math.Min(limit, piece.Length - offset);
        if (piece.Replacement is not null)
        {
            return piece.Replacement.AsSpan((int)offset, count);
        }

        input.Seek(piece.Start + offset);
        return input.Peek(count);
    }
}
