namespace Sheen.Plugin;

/// <summary>
/// One parameter's curve through a block. VST3 gives points joined by straight lines, the first of which starts from the last
/// block's value at frame -1. A jump is two points side by side.
/// </summary>
internal unsafe struct Vst3Automation(Parameter parameter, Vst3QueueTable** queue, double startValue)
{
    /// <summary>How often a slope is read. The effect's own glides smooth the steps.</summary>
    private const int SlopeFrames = 32;

    private readonly int count = (*queue)->Count(queue);
    private (int Frame, double Value) last = (-1, startValue);
    private int next;

    /// <summary>Sets the value for a frame, and returns the later frame at which it should be set again.</summary>
    public int Advance(int frame, ParameterValues values)
    {
        for (; next < count; next++)
        {
            (int time, double share) = (0, 0);
            if ((*queue)->Get(queue, next, &time, &share) != Vst3.Ok)
            {
                continue;
            }

            double value = parameter.FromShare(share);
            if (time > frame)
            {
                bool slopes = value != last.Value && parameter.Role == ParameterRole.Control;
                values[parameter] =
                    slopes ? double.Lerp(last.Value, value, (frame - last.Frame) / (double)(time - last.Frame)) : last.Value;
                return slopes ? Math.Min(time, frame + SlopeFrames) : time;
            }

            last = (time, value);
        }

        values[parameter] = last.Value;
        return int.MaxValue;
    }
}
