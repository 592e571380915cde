// The layouts of CLAP 1.2 that the plug-in uses. C's bool is a byte here. Hosts fill many of these fields.
#pragma warning disable CS0649

namespace Sheen.Plugin;

internal static class Clap
{
    public const int NameSize = 256, PathSize = 1024;
    public const int ProcessError = 0, ProcessContinue = 1;
    public const ushort CoreEventSpace = 0, ParamValueEvent = 5;
    public const uint EventDontRecord = 1 << 1;
    public const uint ParamIsStepped = 1 << 0, ParamIsReadOnly = 1 << 3, ParamIsBypass = 1 << 4, ParamIsAutomatable = 1 << 5;
    public const uint RescanValues = 1 << 0;
    public const uint PortIsMain = 1 << 0;
    public const int LogError = 3;
    public const uint LocationInPlugin = 1, FactoryContent = 1 << 0;
}

internal record struct ClapVersion(uint Major, uint Minor, uint Revision);

internal unsafe struct ClapFactoryTable
{
    public delegate* unmanaged<ClapFactoryTable*, uint> Count;
    public delegate* unmanaged<ClapFactoryTable*, uint, ClapDescriptor*> Describe;
    public delegate* unmanaged<ClapFactoryTable*, ClapHost*, byte*, ClapPluginTable*> Create;
}

internal unsafe struct ClapDescriptor
{
    public ClapVersion ClapVersion;
    public byte* Id, Name, Vendor, Url, ManualUrl, SupportUrl, Version, Description;
    public byte** Features;
}

internal unsafe struct ClapHost
{
    public ClapVersion ClapVersion;
    public void* Data;
    public byte* Name, Vendor, Url, Version;
    public delegate* unmanaged<ClapHost*, byte*, void*> GetExtension;
    public delegate* unmanaged<ClapHost*, void> RequestRestart, RequestProcess, RequestCallback;
}

internal unsafe struct ClapPluginTable
{
    public ClapDescriptor* Descriptor;
    public nint Data;
    public delegate* unmanaged<ClapPluginTable*, byte> Init;
    public delegate* unmanaged<ClapPluginTable*, void> Destroy;
    public delegate* unmanaged<ClapPluginTable*, double, uint, uint, byte> Activate;
    public delegate* unmanaged<ClapPluginTable*, void> Deactivate;
    public delegate* unmanaged<ClapPluginTable*, byte> StartProcessing;
    public delegate* unmanaged<ClapPluginTable*, void> StopProcessing;
    public delegate* unmanaged<ClapPluginTable*, void> Reset;
    public delegate* unmanaged<ClapPluginTable*, ClapProcess*, int> Process;
    public delegate* unmanaged<ClapPluginTable*, byte*, void*> GetExtension;
    public delegate* unmanaged<ClapPluginTable*, void> OnMainThread;
}

internal unsafe struct ClapProcess
{
    public long SteadyTime;
    public uint Frames;
    public void* Transport;
    public ClapAudioBuffer* Inputs, Outputs;
    public uint InputCount, OutputCount;
    public ClapInputEvents* InEvents;
    public ClapOutputEvents* OutEvents;
}

internal unsafe struct ClapAudioBuffer
{
    public float** Data32;
    public double** Data64;
    public uint Channels, Latency;
    public ulong ConstantMask;
}

internal struct ClapEventHeader
{
    public uint Size, Time;
    public ushort Space, Type;
    public uint Flags;
}

internal unsafe struct ClapParamValueEvent
{
    public ClapEventHeader Header;
    public uint ParamId;
    public void* Cookie;
    public int NoteId;
    public short Port, Channel, Key;
    public double Value;
}

internal unsafe struct ClapInputEvents
{
    public void* Context;
    public delegate* unmanaged<ClapInputEvents*, uint> Size;
    public delegate* unmanaged<ClapInputEvents*, uint, ClapEventHeader*> Get;
}

internal unsafe struct ClapOutputEvents
{
    public void* Context;
    public delegate* unmanaged<ClapOutputEvents*, ClapEventHeader*, byte> TryPush;
}

/// <summary>The input and the output stream have one layout: the function reads for one, and writes for the other.</summary>
internal unsafe struct ClapStream
{
    public void* Context;
    public delegate* unmanaged<ClapStream*, byte*, ulong, long> Transfer;
}

internal unsafe struct ClapParamInfo
{
    public uint Id, Flags;
    public void* Cookie;
    public fixed byte Name[Clap.NameSize];
    public fixed byte Module[Clap.PathSize];
    public double Min, Max, Default;
}

internal unsafe struct ClapParamsTable
{
    public delegate* unmanaged<ClapPluginTable*, uint> Count;
    public delegate* unmanaged<ClapPluginTable*, uint, ClapParamInfo*, byte> GetInfo;
    public delegate* unmanaged<ClapPluginTable*, uint, double*, byte> GetValue;
    public delegate* unmanaged<ClapPluginTable*, uint, double, byte*, uint, byte> ValueToText;
    public delegate* unmanaged<ClapPluginTable*, uint, byte*, double*, byte> TextToValue;
    public delegate* unmanaged<ClapPluginTable*, ClapInputEvents*, ClapOutputEvents*, void> Flush;
}

internal unsafe struct ClapAudioPortInfo
{
    public uint Id;
    public fixed byte Name[Clap.NameSize];
    public uint Flags, Channels;
    public byte* Type;
    public uint InPlacePair;
}

internal unsafe struct ClapAudioPortsTable
{
    public delegate* unmanaged<ClapPluginTable*, byte, uint> Count;
    public delegate* unmanaged<ClapPluginTable*, uint, byte, ClapAudioPortInfo*, byte> Get;
}

internal unsafe struct ClapStateTable
{
    public delegate* unmanaged<ClapPluginTable*, ClapStream*, byte> Save, Load;
}

internal unsafe struct ClapLatencyTable
{
    public delegate* unmanaged<ClapPluginTable*, uint> Get;
}

internal unsafe struct ClapHostParamsTable
{
    public delegate* unmanaged<ClapHost*, uint, void> Rescan;
    public delegate* unmanaged<ClapHost*, uint, uint, void> Clear;
    public delegate* unmanaged<ClapHost*, void> RequestFlush;
}

internal unsafe struct ClapHostLatencyTable
{
    public delegate* unmanaged<ClapHost*, void> Changed;
}

internal unsafe struct ClapHostLogTable
{
    public delegate* unmanaged<ClapHost*, int, byte*, void> Log;
}

internal unsafe struct ClapPortsConfig
{
    public uint Id;
    public fixed byte Name[Clap.NameSize];
    public uint InputPorts, OutputPorts;
    public byte HasMainInput;
    public uint InputChannels;
    public byte* InputType;
    public byte HasMainOutput;
    public uint OutputChannels;
    public byte* OutputType;
}

internal unsafe struct ClapPortsConfigTable
{
    public delegate* unmanaged<ClapPluginTable*, uint> Count;
    public delegate* unmanaged<ClapPluginTable*, uint, ClapPortsConfig*, byte> Get;
    public delegate* unmanaged<ClapPluginTable*, uint, byte> Select;
}

internal unsafe struct ClapPresetLoadTable
{
    public delegate* unmanaged<ClapPluginTable*, uint, byte*, byte*, byte> FromLocation;
}

internal unsafe struct ClapHostPresetLoadTable
{
    public void* OnError;
    public delegate* unmanaged<ClapHost*, uint, byte*, byte*, void> Loaded;
}

internal unsafe struct ClapPresetFactoryTable
{
    public delegate* unmanaged<ClapPresetFactoryTable*, uint> Count;
    public delegate* unmanaged<ClapPresetFactoryTable*, uint, ClapProviderDescriptor*> Describe;
    public delegate* unmanaged<ClapPresetFactoryTable*, ClapIndexer*, byte*, ClapProvider*> Create;
}

internal unsafe struct ClapProviderDescriptor
{
    public ClapVersion ClapVersion;
    public byte* Id, Name, Vendor;
}

internal unsafe struct ClapProvider
{
    public ClapProviderDescriptor* Descriptor;

    /// <summary>The header's <c>provider_data</c>, which is the provider's to use.</summary>
    public ClapIndexer* Indexer;
    public delegate* unmanaged<ClapProvider*, byte> Init;
    public delegate* unmanaged<ClapProvider*, void> Destroy;
    public delegate* unmanaged<ClapProvider*, uint, byte*, ClapPresetReceiver*, byte> GetMetadata;
    public delegate* unmanaged<ClapProvider*, byte*, void*> GetExtension;
}

internal unsafe struct ClapIndexer
{
    public ClapVersion ClapVersion;
    public byte* Name, Vendor, Url, Version;
    public void* Data, DeclareFileType;
    public delegate* unmanaged<ClapIndexer*, ClapPresetLocation*, byte> DeclareLocation;
    public void* DeclareSoundPack, GetExtension;
}

internal unsafe struct ClapPresetLocation
{
    public uint Flags;
    public byte* Name;
    public uint Kind;
    public byte* Location;
}

internal unsafe struct ClapPresetReceiver
{
    public void* Data, OnError;
    public delegate* unmanaged<ClapPresetReceiver*, byte*, byte*, byte> BeginPreset;
    public delegate* unmanaged<ClapPresetReceiver*, ClapPluginId*, void> AddPluginId;
    public void* SetSoundPack, SetFlags, AddCreator, SetDescription, SetTimestamps, AddFeature, AddExtraInfo;
}

internal unsafe struct ClapPluginId
{
    public byte* Abi, Id;
}
