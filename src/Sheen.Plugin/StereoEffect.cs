using Sheen.Signal;

namespace Sheen.Plugin;

/// <summary>
/// The sound of the plug-in, which knows no host: exciter, mix, tilt, the words' curves, output gain, bypass, and meters on the result.
/// The filters come after the mix, so that a mix of 0 leaves them alone for sounds without a pitch.
/// </summary>
internal sealed class StereoEffect
{
    private const int Channels = 2, ChunkFrames = 256;

    private readonly Exciter exciter;
    private readonly Tilt tilt;
    private readonly (Parameter Control, WordFilter Filter)[] words;
    private readonly BrightnessTracker brightness;
    private readonly CobeTracker cobe;
    private readonly BalanceTracker balance;
    private readonly float[] dry = new float[Channels * ChunkFrames], wet = new float[Channels * ChunkFrames];
    private readonly float[] delay;
    private Fader mix, gain, engaged;
    private int delayPosition;
    private bool started;

    public StereoEffect(double hostRate)
    {
        SampleRate = Nearest(hostRate);
        exciter = new Exciter(SampleRate, Channels);
        tilt = new Tilt(SampleRate, Channels);
        words =
        [
            (Parameter.Warmth, new(WordCurve.Warmth, SampleRate, Channels)),
            (Parameter.Harshness, new(WordCurve.Harshness, SampleRate, Channels)),
            (Parameter.Depth, new(WordCurve.Depth, SampleRate, Channels)),
        ];
        (brightness, cobe, balance) = (new(SampleRate, Channels), new(SampleRate, Channels), new(SampleRate, Channels));
        delay = new float[Channels * Latency];
        mix = gain = engaged = new Fader(SampleRate);
        WarmUp();
    }

    public int SampleRate { get; }

    /// <summary>The controls that it follows, and the meters that it sets.</summary>
    public ParameterValues Values { get; set; } = new();

    /// <summary>In frames. The dry signal is delayed as much, so it is the same at every setting.</summary>
    public int Latency => exciter.LatencyFrames;

    /// <summary>The rate that the effect runs as. Past the library's limits it still runs, with its frequencies shifted.</summary>
    public static int Nearest(double hostRate) =>
        Math.Clamp((int)Math.Round(hostRate), AudioFormat.MinSampleRate, AudioFormat.MaxSampleRate);

    /// <summary>Any output may be the same memory as any input.</summary>
    public void Process(ReadOnlySpan<float> inLeft, ReadOnlySpan<float> inRight, Span<float> outLeft, Span<float> outRight)
    {
        if (inLeft.IsEmpty)
        {
            return;
        }

        TakeParameters();
        for (int start = 0; start < inLeft.Length; start += ChunkFrames)
        {
            int frames = Math.Min(ChunkFrames, inLeft.Length - start);
            for (int n = 0; n < frames; n++)
            {
                (dry[2 * n], dry[(2 * n) + 1]) = (inLeft[start + n], inRight[start + n]);
            }

            ProcessChunk(dry.AsSpan(0, Channels * frames), wet.AsSpan(0, Channels * frames));
            for (int n = 0; n < frames; n++)
            {
                (outLeft[start + n], outRight[start + n]) = (wet[2 * n], wet[(2 * n) + 1]);
            }
        }

        ShowMeters();
    }

    /// <summary>Forgets the audio so far. The next block starts at the parameters' values, without a glide.</summary>
    public void Reset()
    {
        exciter.Reset();
        tilt.Reset();
        brightness.Reset();
        cobe.Reset();
        balance.Reset();
        Array.Clear(delay);
        started = false;
        ShowMeters();
    }

    private void TakeParameters()
    {
        exciter.Amount = Values[Parameter.Amount];
        tilt.DbPerOctave = Values[Parameter.Tilt];
        foreach ((Parameter control, WordFilter filter) in words)
        {
            filter.AmountDb = Values[control];
            if (!started)
            {
                filter.Reset();
            }
        }

        mix.MoveTo(Values[Parameter.Mix], glide: started);
        gain.MoveTo(Math.Pow(10, Values[Parameter.Output] / 20), glide: started);
        engaged.MoveTo(1 - Values[Parameter.Bypass], glide: started);
        started = true;
    }

    private void ProcessChunk(Span<float> dry, Span<float> wet)
    {
        SafeSample.Clean(dry, dry);
        exciter.Process(dry, wet);
        for (int n = 0; n < dry.Length; n++)
        {
            (dry[n], delay[delayPosition]) = (delay[delayPosition], dry[n]);
            delayPosition = delayPosition + 1 < delay.Length ? delayPosition + 1 : 0;
        }

        mix.Blend(dry, wet);
        tilt.Process(wet, wet);
        foreach ((_, WordFilter filter) in words)
        {
            filter.Process(wet);
        }

        gain.Scale(wet);
        engaged.Blend(dry, wet);
        brightness.Process(wet);
        cobe.Process(wet);
        balance.Process(wet);
    }

    private void ShowMeters()
    {
        Values[Parameter.Brightness] = brightness.Brightness ?? Parameter.Brightness.Min;
        Values[Parameter.Ebf] = cobe.EbfHz ?? Parameter.Ebf.Min;
        Values[Parameter.Balance] = balance.BalanceHz ?? Parameter.Balance.Min;
    }

    /// <summary>
    /// Runs the code once, so that the audio thread meets no table that is built, and no page that is mapped, on first use.
    /// </summary>
    private void WarmUp()
    {
        Span<float> tone = stackalloc float[ChunkFrames];
        for (int start = 0; start < SampleRate / 10; start += ChunkFrames)
        {
            for (int n = 0; n < ChunkFrames; n++)
            {
                tone[n] = MathF.Sin(2 * MathF.PI * 220 * (start + n) / SampleRate);
            }

            Process(tone, tone, tone, tone);
        }

        Reset();
    }
}
