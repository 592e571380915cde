using System.Runtime.InteropServices;
using Sheen.Plugin;

namespace Sheen.Tests;

/// <summary>A loaded CLAP library.</summary>
internal sealed unsafe class ClapLibrary : IDisposable
{
    private readonly nint handle;
    private readonly Entry entry;

    public ClapLibrary(Build build)
    {
        handle = build == Build.Bundle ? NativeLibrary.Load(Bundles.Clap) : 0;
        entry = build == Build.Bundle
            ? *(Entry*)NativeLibrary.GetExport(handle, "clap_entry")
            : new Entry
            {
                Version = new(1, 2, 0),
                Init = &ClapFactory.Init,
                Deinit = &ClapFactory.Deinit,
                GetFactory = &ClapFactory.GetFactory
            };
        Assert.Equal(new ClapVersion(1, 2, 0), entry.Version);
        Assert.Equal(1, entry.Init(Native.KeepText("")));
        Assert.True(GetFactory("clap.plugin-invalidation-factory/1") == null);
        Factory = (ClapFactoryTable*)GetFactory("clap.plugin-factory");
    }

    public ClapFactoryTable* Factory { get; }

    public void* GetFactory(string id) => entry.GetFactory(Native.KeepText(id));

    public void Dispose()
    {
        entry.Deinit();
        NativeLibrary.Free(handle);
    }

    private struct Entry
    {
        public ClapVersion Version;
        public delegate* unmanaged<byte*, byte> Init;
        public delegate* unmanaged<void> Deinit;
        public delegate* unmanaged<byte*, void*> GetFactory;
    }
}

/// <summary>Hosts one instance, and notes what it asks of its host.</summary>
internal sealed unsafe class ClapTestHost : IDisposable
{
    private static readonly ClapHostParamsTable* HostParams = Native.Keep(new ClapHostParamsTable { Rescan = &Rescan });
    private static readonly ClapHostLatencyTable* HostLatency = Native.Keep(new ClapHostLatencyTable { Changed = &LatencyChanged });
    private static readonly ClapHostLogTable* HostLog = Native.Keep(new ClapHostLogTable { Log = &Log });

    private readonly GCHandle self;
    private readonly ClapParamValueEvent[] events = GC.AllocateArray<ClapParamValueEvent>(64, pinned: true);
    private readonly byte[] state = new byte[4096];
    private int eventCount, statePosition, stateLength;
    private bool active;

    public ClapTestHost(ClapLibrary library, double? sampleRate = 48_000)
    {
        self = GCHandle.Alloc(this);
        Host = Native.Keep(new ClapHost { ClapVersion = new(1, 2, 0), Data = Context, GetExtension = &GetExtension });
        Plugin = library.Factory->Create(library.Factory, Host, library.Factory->Describe(library.Factory, 0)->Id);
        Assert.Empty(Calls);
        Assert.Equal(1, Plugin->Init(Plugin));
        Params = (ClapParamsTable*)Extension("clap.params");
        State = (ClapStateTable*)Extension("clap.state");
        if (sampleRate is double rate)
        {
            Activate(rate);
        }
    }

    public ClapHost* Host { get; }

    public ClapPluginTable* Plugin { get; }

    public ClapParamsTable* Params { get; }

    public ClapStateTable* State { get; }

    public List<string> Calls { get; } = new(capacity: 100);

    public List<ClapParamValueEvent> Reports { get; } = new(capacity: 1000);

    public int Latency => (int)((ClapLatencyTable*)Extension("clap.latency"))->Get(Plugin);

    private void* Context => (void*)GCHandle.ToIntPtr(self);

    public double this[Parameter parameter]
    {
        get
        {
            double value;
            return Params->GetValue(Plugin, (uint)parameter.Id, &value) == 1 ? value : double.NaN;
        }

        set
        {
            Queue((uint)parameter.Id, value, time: 0);
            var list = new ClapInputEvents { Context = Context, Size = &EventCount, Get = &EventAt };
            var replies = new ClapOutputEvents { Context = Context, TryPush = &Push };
            Params->Flush(Plugin, &list, &replies);
            eventCount = 0;
        }
    }

    public void* Extension(string name) => Plugin->GetExtension(Plugin, Native.KeepText(name));

    public void Activate(double sampleRate)
    {
        Deactivate();
        active = Plugin->Activate(Plugin, sampleRate, 1, 1 << 20) == 1 && Plugin->StartProcessing(Plugin) == 1;
        Assert.True(active);
    }

    /// <summary>Adds an event to the next block.</summary>
    public void Queue(uint id, double value, int time, ushort space = 0) => events[eventCount++] = new()
    {
        Header = new() { Size = (uint)sizeof(ClapParamValueEvent), Time = (uint)time, Space = space, Type = 5 },
        ParamId = id,
        Value = value,
    };

    public int ProcessBlock(float* inLeft, float* inRight, float* outLeft, float* outRight, int frames, uint channels = 2)
    {
        float** pointers = stackalloc float*[] { inLeft, inRight, outLeft, outRight };
        ClapAudioBuffer input = new() { Data32 = pointers, Channels = channels };
        ClapAudioBuffer output = new() { Data32 = pointers + 2, Channels = channels };
        var list = new ClapInputEvents { Context = Context, Size = &EventCount, Get = &EventAt };
        var replies = new ClapOutputEvents { Context = Context, TryPush = &Push };
        var block = new ClapProcess { Frames = (uint)frames, Inputs = &input, Outputs = &output, InputCount = 1, OutputCount = 1 };
        block.InEvents = &list;
        block.OutEvents = &replies;
        int status = Plugin->Process(Plugin, &block);
        eventCount = 0;
        return status;
    }

    /// <summary>Takes and gives interleaved stereo.</summary>
    public float[] Process(float[] stereo, int block = 512, bool inPlace = false)
    {
        int frames = stereo.Length / 2;
        float[] input = [.. stereo.Where((_, n) => n % 2 == 0), .. stereo.Where((_, n) => n % 2 == 1)], output = inPlace
            ? input
            : new float[input.Length];
        fixed (float* from = input, to = output)
        {
            for (int n = 0; n < frames; n += block)
            {
                Assert.Equal(1, ProcessBlock(from + n, from + frames + n, to + n, to + frames + n, Math.Min(block, frames - n)));
            }
        }

        return Signals.Interleave(output[..frames], output[frames..]);
    }

    /// <summary>The result is valid until the next save or load. Null if the plug-in says that it failed.</summary>
    public ReadOnlySpan<byte> Save(int room = 4096)
    {
        (statePosition, stateLength) = (0, room);
        var stream = new ClapStream { Context = Context, Transfer = &Write };
        return State->Save(Plugin, &stream) == 1 ? state.AsSpan(0, statePosition) : null;
    }

    public bool Load(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(state);
        (statePosition, stateLength) = (0, bytes.Length);
        var stream = new ClapStream { Context = Context, Transfer = &Read };
        return State->Load(Plugin, &stream) == 1;
    }

    public void Dispose()
    {
        Deactivate();
        Plugin->Destroy(Plugin);
        self.Free();
    }

    private static ClapTestHost From(void* context) => (ClapTestHost)GCHandle.FromIntPtr((nint)context).Target!;

    [UnmanagedCallersOnly]
    private static void* GetExtension(ClapHost* host, byte* id)
    {
        From(host->Data).Calls.Add("get_extension");
        string? name = Marshal.PtrToStringUTF8((nint)id);
        return name == "clap.params" ? HostParams : name == "clap.latency" ? HostLatency : name == "clap.log" ? (void*)HostLog : null;
    }

    [UnmanagedCallersOnly]
    private static void Rescan(ClapHost* host, uint flags) => From(host->Data).Calls.Add(flags == 1 ? "rescan values" : "rescan more");

    [UnmanagedCallersOnly]
    private static void LatencyChanged(ClapHost* host) =>
        From(host->Data).Calls.Add(From(host->Data).active ? "latency too late" : "latency");

    [UnmanagedCallersOnly]
    private static void Log(ClapHost* host, int severity, byte* text) => From(host->Data).Calls.Add(Marshal.PtrToStringUTF8((nint)text)!);

    [UnmanagedCallersOnly]
    private static uint EventCount(ClapInputEvents* list) => (uint)From(list->Context).eventCount;

    [UnmanagedCallersOnly]
    private static ClapEventHeader* EventAt(ClapInputEvents* list, uint index) =>
        (ClapEventHeader*)System.Runtime.CompilerServices.Unsafe.AsPointer(ref From(list->Context).events[index]);

    [UnmanagedCallersOnly]
    private static byte Push(ClapOutputEvents* list, ClapEventHeader* header)
    {
        From(list->Context).Reports.Add(*(ClapParamValueEvent*)header);
        return 1;
    }

    /// <summary>Five bytes at a time, as a host may.</summary>
    [UnmanagedCallersOnly]
    private static long Write(ClapStream* stream, byte* bytes, ulong size)
    {
        Span<byte> part = From(stream->Context).NextPart(size);
        new Span<byte>(bytes, part.Length).CopyTo(part);
        return part.IsEmpty ? -1 : part.Length;
    }

    [UnmanagedCallersOnly]
    private static long Read(ClapStream* stream, byte* bytes, ulong size)
    {
        Span<byte> part = From(stream->Context).NextPart(size);
        part.CopyTo(new Span<byte>(bytes, part.Length));
        return part.Length;
    }

    private Span<byte> NextPart(ulong size)
    {
        int count = Math.Min(Math.Min(5, (int)size), stateLength - statePosition);
        statePosition += count;
        return state.AsSpan(statePosition - count, count);
    }

    private void Deactivate()
    {
        if (active)
        {
            Plugin->StopProcessing(Plugin);
            Plugin->Deactivate(Plugin);
            active = false;
        }
    }
}
