// The layouts of VST 3.7 that the plug-in uses. An interface is a pointer to a table of functions, each of which takes that pointer first.
#pragma warning disable CS0649

namespace Sheen.Plugin;

internal static class Vst3
{
    public const int Ok = 0, False = 1;
    public const int Audio = 0, Input = 0, Sample32 = 0, TextLength = 128;
    public const ulong Mono = 1 << 19, Stereo = 3;
    public const uint BusIsActiveByDefault = 1;
    public const int CanAutomate = 1, IsReadOnly = 1 << 1, IsBypass = 1 << 16;
    public const int FactoryIsUnicode = 1 << 4, ManyInstances = int.MaxValue;

    public static readonly Guid Unknown = Id("00000000 00000000 C0000000 00000046");
    public static readonly Guid Factory = Id("7A4D811C 52114A1F AED9D2EE 0B43BF9F");
    public static readonly Guid Factory2 = Id("0007B650 F24B4C0B A464EDB9 F00B2ABB");
    public static readonly Guid PluginBase = Id("22888DDB 156E45AE 8358B348 08190625");
    public static readonly Guid Component = Id("E831FF31 F2D54301 928EBBEE 25697802");
    public static readonly Guid Processor = Id("42043F99 B7DA453C A569E79D 9AAEC33D");
    public static readonly Guid ContextRequirements = Id("2A654303 EF764E3D 95B5FE83 730EF6D0");
    public static readonly Guid Controller = Id("DCD7BBE3 7742448D A874AACC 979C759E");
    public static readonly Guid Class = Id(Identity.Vst3Id);

    // On Windows the results, like the identifiers, are COM's.
    public static int NoInterface => OperatingSystem.IsWindows() ? unchecked((int)0x80004002) : -1;

    public static int InvalidArgument => OperatingSystem.IsWindows() ? unchecked((int)0x80070057) : 2;

    public static int NotImplemented => OperatingSystem.IsWindows() ? unchecked((int)0x80004001) : 3;

    public static int Result(bool done) => done ? Ok : False;

    /// <summary>The value whose 16 bytes in memory are the identifier's.</summary>
    private static Guid Id(string hex) => new(Convert.FromHexString(hex.Replace(" ", "")), bigEndian: OperatingSystem.IsWindows());
}

/// <summary>FUnknown, with which every table begins.</summary>
internal unsafe struct Vst3UnknownTable
{
    public delegate* unmanaged<void*, Guid*, void**, int> QueryInterface;
    public delegate* unmanaged<void*, uint> AddRef, Release;
}

/// <summary>IPluginFactory2.</summary>
internal unsafe struct Vst3FactoryTable
{
    public Vst3UnknownTable Unknown;
    public delegate* unmanaged<void*, Vst3FactoryInfo*, int> GetFactoryInfo;
    public delegate* unmanaged<void*, int> CountClasses;
    public delegate* unmanaged<void*, int, Vst3ClassInfo*, int> GetClassInfo;
    public delegate* unmanaged<void*, Guid*, Guid*, void**, int> CreateInstance;
    public delegate* unmanaged<void*, int, Vst3ClassInfo2*, int> GetClassInfo2;
}

internal unsafe struct Vst3FactoryInfo
{
    public fixed byte Vendor[64], Url[256], Email[128];
    public int Flags;
}

internal unsafe struct Vst3ClassInfo
{
    public Guid Id;
    public int Cardinality;
    public fixed byte Category[32], Name[64];
}

internal unsafe struct Vst3ClassInfo2
{
    public Vst3ClassInfo Basic;
    public uint Flags;
    public fixed byte Subcategories[128], Vendor[64], Version[64], SdkVersion[64];
}

/// <summary>IComponent.</summary>
internal unsafe struct Vst3ComponentTable
{
    public Vst3UnknownTable Unknown;
    public delegate* unmanaged<void*, void*, int> Initialize;
    public delegate* unmanaged<void*, int> Terminate;
    public delegate* unmanaged<void*, Guid*, int> GetControllerClassId;
    public delegate* unmanaged<void*, int, int> SetIoMode;
    public delegate* unmanaged<void*, int, int, int> GetBusCount;
    public delegate* unmanaged<void*, int, int, int, Vst3BusInfo*, int> GetBusInfo;
    public delegate* unmanaged<void*, void*, void*, int> GetRoutingInfo;
    public delegate* unmanaged<void*, int, int, int, byte, int> ActivateBus;
    public delegate* unmanaged<void*, byte, int> SetActive;
    public delegate* unmanaged<void*, Vst3StreamTable**, int> SetState, GetState;
}

internal unsafe struct Vst3BusInfo
{
    public int MediaType, Direction, Channels;
    public fixed ushort Name[Vst3.TextLength];
    public int BusType;
    public uint Flags;
}

/// <summary>IAudioProcessor.</summary>
internal unsafe struct Vst3ProcessorTable
{
    public Vst3UnknownTable Unknown;
    public delegate* unmanaged<void*, ulong*, int, ulong*, int, int> SetBusArrangements;
    public delegate* unmanaged<void*, int, int, ulong*, int> GetBusArrangement;
    public delegate* unmanaged<void*, int, int> CanProcessSampleSize;
    public delegate* unmanaged<void*, uint> GetLatency;
    public delegate* unmanaged<void*, Vst3Setup*, int> SetupProcessing;
    public delegate* unmanaged<void*, byte, int> SetProcessing;
    public delegate* unmanaged<void*, Vst3Block*, int> Process;
    public delegate* unmanaged<void*, uint> GetTail;
}

/// <summary>IProcessContextRequirements.</summary>
internal unsafe struct Vst3RequirementsTable
{
    public Vst3UnknownTable Unknown;
    public delegate* unmanaged<void*, uint> Get;
}

/// <summary>ProcessSetup.</summary>
internal struct Vst3Setup
{
    public int Mode, SampleSize, MaxFrames;
    public double SampleRate;
}

/// <summary>ProcessData.</summary>
internal unsafe struct Vst3Block
{
    public int Mode, SampleSize, Frames, InputCount, OutputCount;
    public Vst3Buffers* Inputs, Outputs;
    public Vst3ChangesTable** InChanges, OutChanges;
    public void* InEvents, OutEvents, Context;
}

/// <summary>AudioBusBuffers.</summary>
internal unsafe struct Vst3Buffers
{
    public int Channels;
    public ulong SilenceFlags;
    public float** Data;
}

/// <summary>IParameterChanges.</summary>
internal unsafe struct Vst3ChangesTable
{
    public Vst3UnknownTable Unknown;
    public delegate* unmanaged<void*, int> Count;
    public delegate* unmanaged<void*, int, Vst3QueueTable**> Get;
    public delegate* unmanaged<void*, uint*, int*, Vst3QueueTable**> Add;
}

/// <summary>IParamValueQueue.</summary>
internal unsafe struct Vst3QueueTable
{
    public Vst3UnknownTable Unknown;
    public delegate* unmanaged<void*, uint> ParameterId;
    public delegate* unmanaged<void*, int> Count;
    public delegate* unmanaged<void*, int, int*, double*, int> Get;
    public delegate* unmanaged<void*, int, double, int*, int> Add;
}

/// <summary>IEditController.</summary>
internal unsafe struct Vst3ControllerTable
{
    public Vst3UnknownTable Unknown;
    public delegate* unmanaged<void*, void*, int> Initialize;
    public delegate* unmanaged<void*, int> Terminate;
    public delegate* unmanaged<void*, Vst3StreamTable**, int> SetComponentState, SetState, GetState;
    public delegate* unmanaged<void*, int> Count;
    public delegate* unmanaged<void*, int, Vst3ParameterInfo*, int> GetInfo;
    public delegate* unmanaged<void*, uint, double, ushort*, int> ValueToText;
    public delegate* unmanaged<void*, uint, ushort*, double*, int> TextToValue;
    public delegate* unmanaged<void*, uint, double, double> ToPlain, ToNormalized;
    public delegate* unmanaged<void*, uint, double> GetValue;
    public delegate* unmanaged<void*, uint, double, int> SetValue;
    public delegate* unmanaged<void*, void*, int> SetHandler;
    public delegate* unmanaged<void*, byte*, void*> CreateView;
}

internal unsafe struct Vst3ParameterInfo
{
    public uint Id;
    public fixed ushort Title[Vst3.TextLength], ShortTitle[Vst3.TextLength], Units[Vst3.TextLength];
    public int Steps;
    public double Default;
    public int UnitId, Flags;
}

/// <summary>IBStream.</summary>
internal unsafe struct Vst3StreamTable
{
    public Vst3UnknownTable Unknown;
    public delegate* unmanaged<void*, byte*, int, int*, int> Read, Write;
    public void* Seek, Tell;
}
