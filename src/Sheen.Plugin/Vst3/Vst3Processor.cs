using System.Runtime.InteropServices;

namespace Sheen.Plugin;

/// <summary>IAudioProcessor: mono or stereo, in 32-bit samples.</summary>
internal static unsafe class Vst3Processor
{
    public static readonly Vst3ProcessorTable* Table = Native.Keep(new Vst3ProcessorTable
    {
        Unknown = Vst3Object.Unknown,
        SetBusArrangements = &SetBusArrangements,
        GetBusArrangement = &GetBusArrangement,
        CanProcessSampleSize = &CanProcessSampleSize,
        GetLatency = &GetLatency,
        SetupProcessing = &SetupProcessing,
        SetProcessing = &SetProcessing,
        Process = &Process,
        GetTail = &GetTail,
    });

    public static readonly Vst3RequirementsTable* Requirements =
        Native.Keep(new Vst3RequirementsTable { Unknown = Vst3Object.Unknown, Get = &NeedNoTransport });

    [UnmanagedCallersOnly]
    private static uint NeedNoTransport(void* self) => 0;

    /// <summary>Any one or two speakers will do. After a refusal, the host reads the nearest that it can have.</summary>
    [UnmanagedCallersOnly]
    private static int SetBusArrangements(void* self, ulong* inputs, int inputCount, ulong* outputs, int outputCount)
    {
        if (inputCount != 1 || outputCount != 1 || inputs == null || outputs == null)
        {
            return Vst3.False;
        }

        bool fits = *inputs == *outputs && ulong.PopCount(*outputs) is 1 or 2;
        Vst3Object.Of(self).Speakers = fits ? *outputs : Vst3.Stereo;
        return Vst3.Result(fits);
    }

    [UnmanagedCallersOnly]
    private static int GetBusArrangement(void* self, int direction, int index, ulong* speakers)
    {
        if (!Vst3Component.IsBus(Vst3.Audio, direction, index) || speakers == null)
        {
            return Vst3.InvalidArgument;
        }

        *speakers = Vst3Object.Of(self).Speakers;
        return Vst3.Ok;
    }

    [UnmanagedCallersOnly]
    private static int CanProcessSampleSize(void* self, int size) => Vst3.Result(size == Vst3.Sample32);

    [UnmanagedCallersOnly]
    private static uint GetLatency(void* self) => (uint)Vst3Object.Of(self).Latency;

    /// <summary>A quarter of a second, by when the lowest filter has rung out.</summary>
    [UnmanagedCallersOnly]
    private static uint GetTail(void* self) => (uint)(Vst3Object.Of(self).Effect?.SampleRate ?? 48_000) / 4;

    [UnmanagedCallersOnly]
    private static int SetupProcessing(void* self, Vst3Setup* setup) =>
        Vst3.Result(setup != null && setup->SampleSize == Vst3.Sample32 && Vst3Object.Of(self).Prepare(setup->SampleRate));

    [UnmanagedCallersOnly]
    private static int SetProcessing(void* self, byte processing)
    {
        if (processing != 0)
        {
            Vst3Object.Of(self).Effect?.Reset();
        }

        return Vst3.Ok;
    }

    [UnmanagedCallersOnly]
    private static int Process(void* self, Vst3Block* block)
    {
        try
        {
            return Vst3.Result(block != null && Vst3Object.Of(self).Process(block));
        }
        catch (Exception)
        {
            return Vst3.False;
        }
    }
}
