using System.Runtime.InteropServices;

namespace Sheen;

/// <summary>Gated loudness after ITU-R BS.1770-4: 400 ms blocks every 100 ms, an absolute gate and a relative one.</summary>
internal sealed class IntegratedLoudness : IFrontEnd<IntegratedLoudness>
{
    public const double AbsoluteGateLufs = -70;

    /// <summary>The gate of the instance that a pass shares, so far down that every sound has a loudness.</summary>
    public const double LowestGateLufs = -300;

    private const int StepsPerBlock = 4;
    private const double RelativeGate = 0.1;

    // Blocks within 0.001 LU of each other share a class, so that memory does not grow with length.
    private const double ClassesPerLu = 1000;

    private readonly KWeighting[] filters;
    private readonly double[] weights;
    private readonly int stepFrames;
    private readonly double gateLufs;
    private readonly double[] stepEnergies = new double[StepsPerBlock];
    private readonly Dictionary<int, (long Count, double Power)> classes = [];
    private long frames;

    /// <param name="format">The audio to be measured.</param>
    /// <param name="gateLufs">Lower than the standard's, it gives very quiet sounds a loudness that can be matched.</param>
    public IntegratedLoudness(AudioFormat format, double gateLufs = AbsoluteGateLufs)
    {
        this.gateLufs = gateLufs;
        weights = ChannelWeights.For(format);
        stepFrames = (format.SampleRate + 5) / 10;
        filters = new KWeighting[format.Channels];
        for (int channel = 0; channel < filters.Length; channel++)
        {
            filters[channel] = new KWeighting(format.SampleRate);
        }
    }

    /// <summary>The loudness so far in LUFS, or null if nothing passes the gate. A sound under 400 ms is one block.</summary>
    public double? Lufs => LufsAbove(gateLufs);

    /// <summary>Receives the K-weighted power of each 100 ms, summed over the weighted channels.</summary>
    public Action<double>? OnStep { get; init; }

    private double BlockEnergy => stepEnergies[0] + stepEnergies[1] + stepEnergies[2] + stepEnergies[3];

    public static double? OfMono(ReadOnlySpan<float> samples, int sampleRate, double gateLufs = AbsoluteGateLufs)
    {
        var loudness = new IntegratedLoudness(new AudioFormat(sampleRate, 1), gateLufs);
        loudness.AddPlanar(samples, samples.Length, samples.Length);
        return loudness.Lufs;
    }

    public static IntegratedLoudness Start(Pass pass) => new(pass.Format, LowestGateLufs);

    /// <summary>The same with another absolute gate, no lower than its own.</summary>
    public double? LufsAbove(double gate)
    {
        double floor = Math.Pow(10, (gate - ToLufs(1)) / 10);
        double power = frames < StepsPerBlock * stepFrames
            ? BlockEnergy / frames
            : MeanPowerAbove(Math.Max(floor, RelativeGate * MeanPowerAbove(floor)));
        return power > floor ? ToLufs(power) : null;
    }

    public void Add(AudioBlock block) => AddPlanar(block.Planar, block.Frames, block.Frames);

    /// <summary>Adds <paramref name="count"/> frames whose channels start <paramref name="stride"/> samples apart.</summary>
    public void AddPlanar(ReadOnlySpan<float> samples, int count, int stride)
    {
        for (int done = 0, length; done < count; done += length)
        {
            int inStep = (int)(frames % stepFrames);
            length = Math.Min(count - done, stepFrames - inStep);
            ref double energy = ref stepEnergies[frames / stepFrames % StepsPerBlock];
            energy = inStep == 0 ? 0 : energy;
            for (int channel = 0; channel < filters.Length; channel++)
            {
                energy += weights[channel] * filters[channel].Energy(samples.Slice((channel * stride) + done, length));
            }

            frames += length;
            if (frames % stepFrames == 0)
            {
                OnStep?.Invoke(energy / stepFrames);
            }

            if (frames % stepFrames == 0 && frames >= StepsPerBlock * stepFrames)
            {
                AddBlock(BlockEnergy / (StepsPerBlock * stepFrames));
            }
        }
    }

    private static double ToLufs(double power) => -0.691 + (10 * Math.Log10(power));

    private void AddBlock(double power)
    {
        double lufs = ToLufs(power);
        if (lufs > gateLufs)
        {
            ref var blocks = ref CollectionsMarshal.GetValueRefOrAddDefault(classes, (int)Math.Floor(lufs * ClassesPerLu), out _);
            blocks = (blocks.Count + 1, blocks.Power + power);
        }
    }

    private double MeanPowerAbove(double gate)
    {
        double count = 0, power = 0;
        foreach (var blocks in classes.Values)
        {
            if (blocks.Power > gate * blocks.Count)
            {
                (count, power) = (count + blocks.Count, power + blocks.Power);
            }
        }

        return power / count;
    }
}
