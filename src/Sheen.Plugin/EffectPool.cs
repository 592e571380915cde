using System.Runtime.CompilerServices;

namespace Sheen.Plugin;

/// <summary>
/// Keeps the effects of destroyed instances for new ones. They never become garbage, so instances can come and go without end and
/// set off no collection, which would hold up the audio of all the others. Not for the audio thread.
/// </summary>
internal static class EffectPool
{
    /// <summary>What can be allocated before the first collection. An effect needs 0.4 MB at 48 kHz.</summary>
    private const long Room = 240 << 20, RoomForLargeArrays = 80 << 20;

    private static readonly List<StereoEffect> Idle = [];

    // Before the first effect exists, since this collects once. No setting of the collector raises its 3 MB limit for large arrays.
    static EffectPool()
    {
        if (!RuntimeFeature.IsDynamicCodeSupported)
        {
            _ = GC.TryStartNoGCRegion(Room, RoomForLargeArrays);
        }
    }

    /// <summary>An effect that has heard nothing, and follows these values.</summary>
    public static StereoEffect Rent(double hostRate, ParameterValues values)
    {
        StereoEffect effect = TakeIdle(StereoEffect.Nearest(hostRate)) ?? new StereoEffect(hostRate);
        effect.Values = values;
        effect.Reset();
        return effect;
    }

    public static void Return(StereoEffect effect)
    {
        lock (Idle)
        {
            Idle.Add(effect);
        }
    }

    private static StereoEffect? TakeIdle(int sampleRate)
    {
        lock (Idle)
        {
            for (int index = Idle.Count - 1; index >= 0; index--)
            {
                if (Idle[index] is { } effect && effect.SampleRate == sampleRate)
                {
                    Idle.RemoveAt(index);
                    return effect;
                }
            }

            return null;
        }
    }
}
