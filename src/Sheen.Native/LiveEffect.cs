using System.Runtime.InteropServices;
using Sheen.Signal;
using static Sheen.Native.Boundary;

namespace Sheen.Native;

/// <summary>The header's <c>sheen_effect</c>: a real-time processor with one amount.</summary>
internal sealed unsafe record LiveEffect(int Channels, int Latency, Action<double> Set, LiveEffect.Processor Process, Action Reset)
{
    public delegate void Processor(ReadOnlySpan<float> input, Span<float> output);

    private static LiveEffect OfExciter(AudioFormat format)
    {
        var exciter = new Exciter(format.SampleRate, format.Channels);
        return new(format.Channels, exciter.LatencyFrames, amount => exciter.Amount = amount, exciter.Process, exciter.Reset);
    }

    private static LiveEffect OfTilt(AudioFormat format)
    {
        var tilt = new Tilt(format.SampleRate, format.Channels);
        return new(format.Channels, 0, amount => tilt.DbPerOctave = amount, tilt.Process, tilt.Reset);
    }

    private static LiveEffect OfWord(AudioFormat format, WordCurve curve)
    {
        const double LimitDb = 36;
        var filter = new WordFilter(curve, format.SampleRate, format.Channels);
        bool started = false;
        return new(format.Channels, 0, Set, Process, () => started = false);

        void Set(double db) =>
            filter.AmountDb = Math.Abs(db) <= LimitDb ? db : throw new ArgumentException($"amount must be from -{LimitDb} to {LimitDb} dB");

        void Process(ReadOnlySpan<float> input, Span<float> output)
        {
            if (!started && !input.IsEmpty)
            {
                filter.Reset();
                started = true;
            }

            SafeSample.Clean(input, output);
            filter.Process(output);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "sheen_effect_create")]
    private static Status Create(int rate, int channels, byte* name, nint* effect) => Guard(() => Give(effect, () =>
    {
        var make = Options.Choose<Func<AudioFormat, LiveEffect>>(
            "name", Text(name) ?? "", ("exciter", OfExciter), ("tilt", OfTilt), ("warmth", format => OfWord(format, WordCurve.Warmth)),
            ("harshness", format => OfWord(format, WordCurve.Harshness)), ("depth", format => OfWord(format, WordCurve.Depth)));
        return Hold(make(Sound.FormatOf(rate, channels)));
    }));

    [UnmanagedCallersOnly(EntryPoint = "sheen_effect_latency")]
    private static int GetLatency(nint effect) => effect == 0 ? 0 : Held<LiveEffect>(effect).Latency;

    /// <summary>Without <see cref="Guard"/>, whose closure would allocate.</summary>
    [UnmanagedCallersOnly(EntryPoint = "sheen_effect_process")]
    private static Status ProcessBlock(nint handle, double amount, float* input, float* output, int frames)
    {
        try
        {
            LiveEffect effect = Held<LiveEffect>(handle);
            effect.Set(amount);
            effect.Process(Sound.Block(input, frames, effect.Channels), Sound.Block(output, frames, effect.Channels));
            return Status.Ok;
        }
        catch (Exception exception)
        {
            return Fail(exception);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "sheen_effect_reset")]
    private static void ResetEffect(nint effect) => (effect == 0 ? null : Held<LiveEffect>(effect))?.Reset();

    [UnmanagedCallersOnly(EntryPoint = "sheen_effect_free")]
    private static void FreeEffect(nint effect) => Free(effect);
}
