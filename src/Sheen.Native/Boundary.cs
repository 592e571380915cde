using System.Runtime.InteropServices;
using System.Text;
using Sheen.Audio;

namespace Sheen.Native;

/// <summary>The header's <c>sheen_status</c>.</summary>
internal enum Status
{
    Ok,
    BadArgument,
    BadAudio,
    NotFound,
    NotAllowed,
    IsFolder,
    IOError,
    NoMemory,
    Cancelled,
    InternalError,
}

/// <summary>Where exceptions become statuses. One that reached the caller would end its process.</summary>
internal static unsafe class Boundary
{
    private static readonly nint Version = Marshal.StringToCoTaskMemUTF8(typeof(Boundary).Assembly.GetName().Version!.ToString(3));

    [ThreadStatic]
    private static byte[]? message;

    /// <param name="work">The call.</param>
    /// <param name="sound">Its sound, whose path then heads the message about a file.</param>
    public static Status Guard(Action work, Sound* sound = null)
    {
        try
        {
            work();
            return Status.Ok;
        }
        catch (Exception exception)
        {
            return Fail(exception, sound);
        }
    }

    public static Status Fail(Exception exception, Sound* sound = null)
    {
        try
        {
            (Status status, string text) = Describe(exception, sound == null ? null : Text(sound->Path));
            byte[] bytes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
            Encoding.UTF8.GetBytes(text, bytes);
            message = bytes;
            return status;
        }
        catch (OutOfMemoryException)
        {
            message = null;
            return Status.NoMemory;
        }
    }

    public static string? Text(byte* text) => Marshal.PtrToStringUTF8((nint)text);

    /// <summary>The strings of a list that ends with a null pointer.</summary>
    public static List<string> Texts(byte** list)
    {
        List<string> texts = [];
        for (; list != null && *list != null; list++)
        {
            texts.Add(Text(*list)!);
        }

        return texts;
    }

    public static T* Required<T>(T* pointer, string name)
        where T : unmanaged => pointer != null ? pointer : throw new ArgumentException($"{name} is NULL");

    /// <summary>Clears a result before the work, so that it is null after a failure.</summary>
    public static void Give(nint* result, Func<nint> make)
    {
        *Required(result, "the place for the result") = 0;
        *result = make();
    }

    public static nint Hold(object target) => GCHandle.ToIntPtr(GCHandle.Alloc(target));

    public static T Held<T>(nint handle) =>
        handle != 0 && GCHandle.FromIntPtr(handle).Target is T target ? target : throw new ArgumentException("the handle is not valid");

    public static void Free(nint handle)
    {
        if (handle != 0)
        {
            (GCHandle.FromIntPtr(handle).Target as IDisposable)?.Dispose();
            GCHandle.FromIntPtr(handle).Free();
        }
    }

    public static CancellationToken Token(nint stop) => stop == 0 ? default : Held<CancellationTokenSource>(stop).Token;

    private static (Status Status, string Text) Describe(Exception exception, string? path)
    {
        Status status = exception switch
        {
            OperationCanceledException => Status.Cancelled,
            OutOfMemoryException => Status.NoMemory,
            ArgumentException => Status.BadArgument,
            AudioException => Status.BadAudio,
            FileNotFoundException or DirectoryNotFoundException => Status.NotFound,
            UnauthorizedAccessException => Directory.Exists(path) ? Status.IsFolder : Status.NotAllowed,
            IOException => Status.IOError,
            _ => Status.InternalError,
        };
        string text = status == Status.IsFolder ? FileErrors.IsFolder : FileErrors.Describe(exception);
        return (status, path is not null && FileErrors.IsExpected(exception) ? $"{path}: {text}" : text);
    }

    [UnmanagedCallersOnly(EntryPoint = "sheen_version")]
    private static nint GetVersion() => Version;

    [UnmanagedCallersOnly(EntryPoint = "sheen_error")]
    private static void* Error()
    {
        // Neither moves: one is pinned, and the other is part of the library's image.
        fixed (byte* text = message ?? "\0"u8)
        {
            return text;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "sheen_stop_create")]
    private static Status CreateStop(nint* stop) => Guard(() => Give(stop, () => Hold(new CancellationTokenSource())));

    [UnmanagedCallersOnly(EntryPoint = "sheen_stop_request")]
    private static void RequestStop(nint stop) => Guard(() => Held<CancellationTokenSource>(stop).Cancel());

    [UnmanagedCallersOnly(EntryPoint = "sheen_stop_free")]
    private static void FreeStop(nint stop) => Free(stop);

    [UnmanagedCallersOnly(EntryPoint = "sheen_set_decoder_folder")]
    private static Status SetDecoderFolder(byte* path) => Guard(() =>
    {
        string folder = Text(Required(path, "path"))!;
        string file = OperatingSystem.IsWindows() ? "{0}.dll" : OperatingSystem.IsMacOS() ? "lib{0}.dylib" : "lib{0}.so";
        NativeLibrary.SetDllImportResolver(typeof(AudioFile).Assembly, (name, _, _) =>
            NativeLibrary.TryLoad(Path.Combine(folder, file.Replace("{0}", name)), out nint library) ? library : 0);
    });
}
