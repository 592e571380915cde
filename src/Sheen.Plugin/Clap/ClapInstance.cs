using System.Runtime.InteropServices;

namespace Sheen.Plugin;

/// <summary>One CLAP instance, and its blocks.</summary>
internal sealed unsafe class ClapInstance(ClapHost* host) : Instance
{
    private ClapHostParamsTable* hostParams;
    private ClapHostLatencyTable* hostLatency;
    private ClapHostLogTable* hostLog;
    private ClapHostPresetLoadTable* hostPresets;

    public static ClapInstance Of(ClapPluginTable* plugin) => GCHandle<ClapInstance>.FromIntPtr(plugin->Data).Target;

    /// <summary>CLAP forbids calling the host before <c>init</c>.</summary>
    public void FindHostExtensions()
    {
        hostParams = (ClapHostParamsTable*)HostExtension("clap.params\0"u8);
        hostLatency = (ClapHostLatencyTable*)HostExtension("clap.latency\0"u8);
        hostLog = (ClapHostLogTable*)HostExtension("clap.log\0"u8);
        hostPresets = (ClapHostPresetLoadTable*)HostExtension("clap.preset-load/2\0"u8);
    }

    public bool Activate(double sampleRate)
    {
        int latency = Latency;
        if (!Prepare(sampleRate))
        {
            return false;
        }

        if (Latency != latency && hostLatency != null)
        {
            hostLatency->Changed(host);
        }

        return true;
    }

    /// <summary>Cuts the block at each event, so that automation starts on its own sample.</summary>
    public bool Process(ClapProcess* process)
    {
        if (Effect is null || process->InputCount == 0 || process->OutputCount == 0 || !Fits(process->Inputs) || !Fits(process->Outputs))
        {
            return false;
        }

        uint done = 0, events = process->InEvents == null ? 0 : process->InEvents->Size(process->InEvents);
        for (uint index = 0; index <= events; index++)
        {
            ClapEventHeader* next = index < events ? process->InEvents->Get(process->InEvents, index) : null;
            uint end = next == null ? process->Frames : Math.Clamp(next->Time, done, process->Frames);
            Process(process->Inputs->Data32, process->Outputs->Data32, (int)done, (int)end);
            done = end;
            Apply(next);
        }

        process->Outputs->ConstantMask = 0;
        if (MetersAreDue((int)done) && process->OutEvents != null)
        {
            ReportMeters(process->OutEvents, done - 1);
        }

        return true;
    }

    public void Apply(ClapEventHeader* header)
    {
        var change = (ClapParamValueEvent*)header;
        if (header != null && header->Space == Clap.CoreEventSpace && header->Type == Clap.ParamValueEvent
            && Parameter.WithId(change->ParamId) is { Role: not ParameterRole.Meter } parameter)
        {
            Values[parameter] = change->Value;
        }
    }

    /// <summary>For the main thread.</summary>
    public void TellHostThatValuesChanged()
    {
        if (hostParams != null)
        {
            hostParams->Rescan(host, Clap.RescanValues);
        }
    }

    public void TellHostThatPresetLoaded(byte* key)
    {
        TellHostThatValuesChanged();
        if (hostPresets != null)
        {
            hostPresets->Loaded(host, Clap.LocationInPlugin, null, key);
        }
    }

    public void LogError(string message)
    {
        const int Room = 256;
        byte* text = stackalloc byte[Room];
        Native.Write(message, new Span<byte>(text, Room));
        if (hostLog != null)
        {
            hostLog->Log(host, Clap.LogError, text);
        }
    }

    private bool Fits(ClapAudioBuffer* buffer) => buffer != null && Fits(buffer->Data32, buffer->Channels);

    private void* HostExtension(ReadOnlySpan<byte> id)
    {
        fixed (byte* name = id)
        {
            return host->GetExtension == null ? null : host->GetExtension(host, name);
        }
    }

    private void ReportMeters(ClapOutputEvents* events, uint time)
    {
        foreach (Parameter meter in Parameter.All)
        {
            if (meter.Role == ParameterRole.Meter && Values[meter] != Reported[meter])
            {
                var change = new ClapParamValueEvent { ParamId = (uint)meter.Id, Value = Values[meter] };
                (change.NoteId, change.Port, change.Channel, change.Key) = (-1, -1, -1, -1);
                change.Header = new() { Size = (uint)sizeof(ClapParamValueEvent), Time = time, Type = Clap.ParamValueEvent };
                change.Header.Flags = Clap.EventDontRecord;
                Reported[meter] = events->TryPush(events, &change.Header) != 0 ? change.Value : Reported[meter];
            }
        }
    }
}
