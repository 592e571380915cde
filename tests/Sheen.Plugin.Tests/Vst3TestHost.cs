using System.Runtime.InteropServices;
using Sheen.Plugin;

namespace Sheen.Tests;

/// <summary>Hosts one VST3 instance, with one parameter's points in a block.</summary>
internal sealed unsafe class Vst3TestHost : IDisposable
{
    private readonly GCHandle self;
    private readonly Face* changes, queue, stream;
    private readonly int channels;
    private (uint Id, (int Frame, double Share)[] Points) automation = (0, []);
    private MemoryStream state = new();
    private uint reporting;

    public Vst3TestHost(Build build, int channels = 2)
    {
        (self, this.channels) = (GCHandle.Alloc(this), channels);
        changes = Wrap(new Vst3ChangesTable { Count = &QueueCount, Get = &QueueAt, Add = &AddQueue });
        queue = Wrap(new Vst3QueueTable { ParameterId = &ParameterId, Count = &PointCount, Get = &PointAt, Add = &AddPoint });
        stream = Wrap(new Vst3StreamTable { Read = &Read, Write = &Write });

        delegate* unmanaged<Vst3FactoryTable**> entry = build == Build.Managed
            ? &Vst3Factory.Get
            : (delegate* unmanaged<Vst3FactoryTable**>)NativeLibrary.GetExport(NativeLibrary.Load(Bundles.Vst3), "GetPluginFactory");
        Vst3FactoryTable** factory = entry();
        Vst3ClassInfo info;
        (Guid wanted, nint created) = (Vst3.Component, 0);
        Assert.Equal(0, (*factory)->GetClassInfo(factory, 0, &info));
        Assert.Equal(0, (*factory)->CreateInstance(factory, &info.Id, &wanted, (void**)&created));
        Component = (Vst3ComponentTable**)created;
        Processor = (Vst3ProcessorTable**)Query(Vst3.Processor);
        Controller = (Vst3ControllerTable**)Query(Vst3.Controller);

        ulong speakers = channels == 1 ? Vst3.Mono : Vst3.Stereo;
        var setup = new Vst3Setup { MaxFrames = 1 << 20, SampleRate = 48_000 };
        Assert.Equal(0, (*Component)->Initialize(Component, null));
        Assert.Equal(0, (*Processor)->SetBusArrangements(Processor, &speakers, 1, &speakers, 1));
        Assert.Equal(0, (*Processor)->SetupProcessing(Processor, &setup));
        Assert.Equal((0, 0), ((*Component)->SetActive(Component, 1), (*Processor)->SetProcessing(Processor, 1)));
    }

    public Vst3ComponentTable** Component { get; }

    public Vst3ProcessorTable** Processor { get; }

    public Vst3ControllerTable** Controller { get; }

    /// <summary>The last share that each parameter reported.</summary>
    public double[] Reports { get; } = new double[Parameter.All.Length];

    /// <summary>For the next block.</summary>
    public void Automate(Parameter parameter, params (int Frame, double Share)[] points) => automation = ((uint)parameter.Id, points);

    /// <summary>Through a block without audio, as a stopped host does.</summary>
    public void Set(Parameter parameter, double share)
    {
        Automate(parameter, (0, share));
        var block = new Vst3Block { InChanges = (Vst3ChangesTable**)changes };
        Assert.Equal(0, (*Processor)->Process(Processor, &block));
        Automate(parameter);
    }

    /// <summary>One block, in place, whose channels lie one after the other.</summary>
    public int ProcessBlock(Span<float> planes)
    {
        fixed (float* first = planes)
        {
            float** pointers = stackalloc float*[] { first, first + (planes.Length / 2) };
            var buffers = new Vst3Buffers { Channels = channels, Data = pointers };
            var block = new Vst3Block { Frames = planes.Length / channels, InputCount = 1, OutputCount = 1 };
            block.Inputs = block.Outputs = &buffers;
            block.InChanges = block.OutChanges = (Vst3ChangesTable**)changes;
            int result = (*Processor)->Process(Processor, &block);
            automation.Points = [];
            return result;
        }
    }

    /// <summary>Takes and gives interleaved frames.</summary>
    public float[] Process(float[] audio)
    {
        float[] planes = [.. audio.Index().OrderBy(sample => sample.Index % channels).Select(sample => sample.Item)];
        Assert.Equal(0, ProcessBlock(planes));
        return channels == 1 ? planes : Signals.Interleave(planes[..(planes.Length / 2)], planes[(planes.Length / 2)..]);
    }

    public byte[] Save()
    {
        state = new MemoryStream();
        Assert.Equal(0, (*Component)->GetState(Component, (Vst3StreamTable**)stream));
        return state.ToArray();
    }

    public bool Load(byte[] bytes)
    {
        state = new MemoryStream(bytes);
        return (*Component)->SetState(Component, (Vst3StreamTable**)stream) == 0;
    }

    public void Dispose()
    {
        Assert.Equal(0, (*Component)->Terminate(Component));
        Assert.Equal(2u, (*Component)->Unknown.Release(Component));
        Assert.Equal(1u, (*Controller)->Unknown.Release(Controller));
        Assert.Equal(0u, (*Processor)->Unknown.Release(Processor));
        self.Free();
        state.Dispose();
    }

    private static Vst3TestHost From(void* face) => (Vst3TestHost)((Face*)face)->Host.Target!;

    [UnmanagedCallersOnly]
    private static int QueueCount(void* face) => 1;

    [UnmanagedCallersOnly]
    private static Vst3QueueTable** QueueAt(void* face, int index) => (Vst3QueueTable**)From(face).queue;

    [UnmanagedCallersOnly]
    private static Vst3QueueTable** AddQueue(void* face, uint* id, int* index)
    {
        From(face).reporting = *id;
        return (Vst3QueueTable**)From(face).queue;
    }

    [UnmanagedCallersOnly]
    private static uint ParameterId(void* face) => From(face).automation.Id;

    [UnmanagedCallersOnly]
    private static int PointCount(void* face) => From(face).automation.Points.Length;

    [UnmanagedCallersOnly]
    private static int PointAt(void* face, int index, int* frame, double* share)
    {
        (*frame, *share) = From(face).automation.Points[index];
        return 0;
    }

    [UnmanagedCallersOnly]
    private static int AddPoint(void* face, int frame, double share, int* index)
    {
        From(face).Reports[From(face).reporting] = share;
        return 0;
    }

    /// <summary>Five bytes at a time, as a host may.</summary>
    [UnmanagedCallersOnly]
    private static int Read(void* face, byte* bytes, int length, int* moved)
    {
        *moved = From(face).state.Read(new Span<byte>(bytes, Math.Min(5, length)));
        return *moved == length ? 0 : 1;
    }

    [UnmanagedCallersOnly]
    private static int Write(void* face, byte* bytes, int length, int* moved)
    {
        From(face).state.Write(new Span<byte>(bytes, *moved = Math.Min(5, length)));
        return 0;
    }

    private Face* Wrap<T>(T table)
        where T : unmanaged => Native.Keep(new Face { Table = Native.Keep(table), Host = self });

    private void* Query(Guid id)
    {
        void* face;
        Assert.Equal(0, (*Component)->Unknown.QueryInterface(Component, &id, &face));
        return face;
    }

    private struct Face
    {
        public void* Table;
        public GCHandle Host;
    }
}
