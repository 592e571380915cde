using System.Runtime.InteropServices;
using Sheen.Audio;

namespace Sheen.Tests;

/// <summary>It runs alone, since it counts the whole process's native memory.</summary>
[CollectionDefinition(DisableParallelization = true), Collection(typeof(NativeMemoryTests))]
public sealed class NativeMemoryTests
{
    [Fact]
    public void A_header_that_does_not_open_leaves_no_buffer_behind()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "it asks glibc what is allocated");
        const int Files = 1000;
        using var input = new ByteReader(new MemoryStream([.. "OggS"u8, .. new byte[60]]), leaveOpen: false);
        long before = Heap().InUse;
        for (int file = 0; file < Files; file++)
        {
            using var session = new NativeSession(input, [new Piece(0, 64)]);
            Assert.Equal(NativeMethods.HeaderNotOpened, session.Status);
        }

        Assert.InRange((Heap().InUse - before) / Files, long.MinValue, 8000);
    }

    [Fact]
    public void The_decoder_cannot_reserve_a_gigabyte_for_a_small_file()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "that build of the decoder has no limit");
        using var input = new ByteReader(new MemoryStream(new byte[64]), leaveOpen: false);
        using var session = new NativeSession(input, [new Piece(0, 64)]);
        Assert.Equal(0, Reserve(1 << 30));
    }

    [DllImport("soundflow-ffmpeg", EntryPoint = "av_malloc")]
    private static extern nint Reserve(nuint bytes);

    [DllImport("libc", EntryPoint = "mallinfo2")]
    private static extern HeapInfo Heap();

    [StructLayout(LayoutKind.Explicit, Size = 80)]
    private struct HeapInfo
    {
        [FieldOffset(56)]
        public long InUse;
    }
}
