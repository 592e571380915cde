namespace Sheen.Plugin;

/// <summary>One VST3 instance, and its blocks.</summary>
internal sealed unsafe class Vst3Instance : Instance
{
    private readonly Vst3Automation[] curves = new Vst3Automation[Parameter.All.Length];

    /// <summary>The controller's values. A host sets them when it draws, which must not disturb the timing of those that play.</summary>
    public ParameterValues Shown { get; } = new();

    /// <summary>One bit for each.</summary>
    public ulong Speakers
    {
        get;
        set => (field, Channels) = (value, (int)ulong.PopCount(value));
    } = Vst3.Stereo;

    /// <summary>Cuts the block wherever a parameter moves. A block without audio only brings new values.</summary>
    public bool Process(Vst3Block* block)
    {
        bool hasAudio = block->Frames > 0 && block->InputCount > 0 && block->OutputCount > 0;
        bool playable = hasAudio && Effect != null && block->SampleSize == Vst3.Sample32 && Fits(block->Inputs) && Fits(block->Outputs);
        Span<Vst3Automation> moving = ReadChanges(block->InChanges);
        for (int done = 0, end; playable && done < block->Frames; done = end)
        {
            end = block->Frames;
            foreach (ref Vst3Automation curve in moving)
            {
                end = Math.Min(end, curve.Advance(done, Values));
            }

            Process(block->Inputs->Data, block->Outputs->Data, done, end);
        }

        foreach (ref Vst3Automation curve in moving)
        {
            curve.Advance(int.MaxValue, Values);
        }

        if (playable)
        {
            block->Outputs->SilenceFlags = 0;
            if (MetersAreDue(block->Frames) && block->OutChanges != null)
            {
                ReportMeters(block->OutChanges, block->Frames - 1);
            }
        }

        return playable || !hasAudio;
    }

    private bool Fits(Vst3Buffers* buffers) => buffers != null && Fits(buffers->Data, buffers->Channels);

    private Span<Vst3Automation> ReadChanges(Vst3ChangesTable** changes)
    {
        int used = 0;
        for (int index = 0, count = changes == null ? 0 : (*changes)->Count(changes); index < count && used < curves.Length; index++)
        {
            Vst3QueueTable** queue = (*changes)->Get(changes, index);
            if (queue != null && Parameter.WithId((*queue)->ParameterId(queue)) is { Role: not ParameterRole.Meter } parameter)
            {
                curves[used++] = new Vst3Automation(parameter, queue, Values[parameter]);
            }
        }

        return curves.AsSpan(0, used);
    }

    private void ReportMeters(Vst3ChangesTable** changes, int time)
    {
        foreach (Parameter meter in Parameter.All)
        {
            if (meter.Role == ParameterRole.Meter && Values[meter] != Reported[meter])
            {
                (uint id, int index) = ((uint)meter.Id, 0);
                Vst3QueueTable** queue = (*changes)->Add(changes, &id, &index);
                if (queue != null && (*queue)->Add(queue, time, meter.ToShare(Values[meter]), &index) == Vst3.Ok)
                {
                    Reported[meter] = Values[meter];
                }
            }
        }
    }
}
