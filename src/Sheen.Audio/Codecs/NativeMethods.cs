using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sheen.Audio;

/// <summary>
/// The C interface of the FFmpeg build in the package SoundFlow.Codecs.FFMpeg. The package's own wrapper is passed over because it
/// counts frames in 32 bits and throws away the frames that were decoded before an error.
/// </summary>
internal static unsafe partial class NativeMethods
{
    public const int Float32 = 5;
    public const int HeaderNotOpened = -10;
    public const int NoAudioStream = -12;
    public const int CodecNotFound = -13;

    private const string Library = "soundflow-ffmpeg";

    private const long AlwaysAllowed = 128 << 20;

    private static readonly Lock Taming = new();
    private static long allowed;

    /// <summary>
    /// Stops FFmpeg from printing to standard error, and from reserving whatever a damaged size asks for. Its one large honest need, the
    /// index of a very long MP4 file, is smaller than the file. The Windows build exports no way to do either.
    /// </summary>
    public static void Tame(long fileBytes)
    {
        lock (Taming)
        {
            if (Math.Clamp(fileBytes, AlwaysAllowed, int.MaxValue) is long bytes && bytes > allowed && !OperatingSystem.IsWindows())
            {
                SetLogCallback(&IgnoreLog);
                LimitAllocations((nuint)(allowed = bytes));
            }
        }
    }

    /// <summary>
    /// A header that does not open leaves the decoder's 32 kB input context behind, which adds up over a damaged archive. The fields are
    /// checked first, since the library may be another build. The Windows build exports no way to free it.
    /// </summary>
    public static void FreeAbandonedInput(DecoderHandle decoder, nint state)
    {
        const int Container = 0, Input = 6, State = 10, BufferOfInput = 1;
        nint* fields = (nint*)decoder.DangerousGetHandle();
        if (!OperatingSystem.IsWindows() && fields[Container] == 0 && fields[State] == state && fields[Input] != 0)
        {
            FreeAndClear((nint*)fields[Input] + BufferOfInput);
            FreeInput(fields + Input);
        }
    }

    [LibraryImport(Library, EntryPoint = "sf_decoder_create")]
    public static partial DecoderHandle Create();

    [LibraryImport(Library, EntryPoint = "sf_decoder_init")]
    public static partial int Initialize(
        DecoderHandle decoder,
        delegate* unmanaged[Cdecl]<nint, byte*, nuint, nuint> read,
        delegate* unmanaged[Cdecl]<nint, long, int, long> seek,
        nint state,
        int wantedFormat,
        out int storedFormat,
        out uint channels,
        out uint sampleRate);

    [LibraryImport(Library, EntryPoint = "sf_decoder_get_length_in_pcm_frames")]
    public static partial long GetLength(DecoderHandle decoder);

    [LibraryImport(Library, EntryPoint = "sf_decoder_read_pcm_frames")]
    public static partial int Read(DecoderHandle decoder, Span<float> samples, long frames, out long framesRead);

    [LibraryImport(Library, EntryPoint = "sf_decoder_free")]
    private static partial void Free(nint decoder);

    [LibraryImport(Library, EntryPoint = "av_freep")]
    private static partial void FreeAndClear(nint* pointer);

    [LibraryImport(Library, EntryPoint = "avio_context_free")]
    private static partial void FreeInput(nint* context);

    [LibraryImport(Library, EntryPoint = "av_max_alloc")]
    private static partial void LimitAllocations(nuint bytes);

    [LibraryImport(Library, EntryPoint = "av_log_set_callback")]
    private static partial void SetLogCallback(delegate* unmanaged[Cdecl]<nint, int, nint, nint, void> callback);

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void IgnoreLog(nint source, int level, nint format, nint arguments)
    {
    }

    public sealed class DecoderHandle() : SafeHandle(0, ownsHandle: true)
    {
        public override bool IsInvalid => handle == 0;

        protected override bool ReleaseHandle()
        {
            Free(handle);
            return true;
        }
    }
}
