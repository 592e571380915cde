using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;
using static Sheen.Hearing.RoughnessTables;

namespace Sheen.Hearing;

/// <summary>
/// Daniel and Weber's roughness (1997) of one frame: split into 47 overlapping channels, each rough by how deeply its envelope is
/// modulated and by how well that agrees with its neighbours'.
/// </summary>
internal sealed class RoughnessModel(Calibration calibration)
{
    /// <summary>At this rate 200 ms are a power of two.</summary>
    public const int Rate = 40_960, FrameLength = 8192, LineHz = Rate / FrameLength;

    private const int Channels = 47, Lines = 20_000 / LineHz, LowestLine = 20 / LineHz, Modulations = ChannelEnvelope.Lines;
    private const double BarkPerChannel = 0.5, LowerSlopeDb = 27;

    // A line further above a channel than this stays under its threshold at any level.
    private const double LowerSlopeReach = 6;

    private static readonly float[] Window = Table(
        FrameLength, n => 0.42 - (0.5 * double.CosPi(2.0 * n / FrameLength)) + (0.08 * double.CosPi(4.0 * n / FrameLength)));

    private static readonly float[] Barks = Table(Lines, line => At(Bark, line * LineHz));
    private static readonly float[] EarGains = Table(Lines, line => line < LowestLine ? 0 : Amplitude(At(EarGainDb, Barks[line])));
    private static readonly float[] Thresholds = Table(Lines, line => Amplitude(At(ThresholdDb, Barks[line])));
    private static readonly Channel[] Layout = [.. Enumerable.Range(0, Channels).Select(index => new Channel(index))];

    // A line's magnitude is its rms in units of 20 µPa.
    private readonly float scale = (float)(Math.Sqrt(2 * calibration.PowerGain) / (0.42 * FrameLength));
    private readonly RealFft fft = new(FrameLength);
    private readonly ChannelEnvelope envelope = new();
    private readonly float[] re = new float[(FrameLength / 2) + 1], im = new float[(FrameLength / 2) + 1];
    private readonly float[] magnitudes = new float[Lines], firstSteps = new float[Lines];
    private readonly float[] upward = new float[Lines], steps = new float[Lines];
    private readonly float[] gains = new float[Lines], envelopes = new float[Channels * 2 * Modulations];
    private readonly double[] depths = new double[Channels], energies = new double[Channels];

    /// <summary>In asper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(ReadOnlySpan<float> frame)
    {
        if (Kernels.Peak(frame) == 0)
        {
            return 0;
        }

        fft.Forward(frame, Window, re, im);
        HearLines();
        for (int i = 0; i < Channels; i++)
        {
            Span<float> spectrum = EnvelopeOf(i);
            int end = Excite(i);
            double mean = envelope.Measure(re, im, magnitudes, gains.AsSpan(0, end), spectrum);
            Kernels.Multiply(Layout[i].Modulation, spectrum);
            energies[i] = Kernels.SumOfSquares(spectrum);
            depths[i] = mean > 0 ? Math.Min(1, Math.Sqrt(2 * energies[i]) / mean) : 0;
        }

        double sum = 0;
        for (int i = 0; i < Channels; i++)
        {
            double agreed = depths[i] * Correlation(i - 2) * Correlation(i);
            sum += Weights[i] * agreed * agreed;
        }

        return 0.25 * sum;
    }

    private static double Amplitude(double db) => Math.Pow(10, db / 20);

    private static int LinesUnder(double bark) => Array.FindIndex(Barks, other => other >= bark) is >= 0 and int line ? line : Lines;

    private static float[] Table(int length, Func<int, double> value) => [.. Enumerable.Range(0, length).Select(i => (float)value(i))];

    private Span<float> EnvelopeOf(int channel) => envelopes.AsSpan(channel * 2 * Modulations, 2 * Modulations);

    /// <summary>Of the envelopes in this channel and the next but one. By Parseval's theorem their spectra tell it.</summary>
    private double Correlation(int i) => i < 0 || i + 2 >= Channels ? 1
        : energies[i] * energies[i + 2] is > 0 and double product ? Kernels.Dot(EnvelopeOf(i), EnvelopeOf(i + 2)) / Math.Sqrt(product)
        : 0;

    /// <summary>Passes the lines through the ear, drops the inaudible ones, and finds how each one's excitation falls upwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HearLines()
    {
        const float NepersPerDb = 0.11512925f;
        for (int line = 0; line < Lines; line += Vector<float>.Count)
        {
            Vector<float> gain = new Vector<float>(EarGains, line) * scale;
            Vector<float> real = new Vector<float>(re, line) * gain, imaginary = new Vector<float>(im, line) * gain;
            Vector<float> magnitude = Vector.SquareRoot((real * real) + (imaginary * imaginary));
            Vector<float> heard = Vector.GreaterThan<float>(magnitude, new(Thresholds, line));
            (real & heard).CopyTo(re, line);
            (imaginary & heard).CopyTo(im, line);
            (magnitude & heard).CopyTo(magnitudes, line);

            // -24 - 230/f + 0.2 L dB a Bark, in nepers.
            Vector<float> hz = Vector.CreateSequence<float>(line * LineHz, LineHz) + new Vector<float>(1e-3f);
            Vector<float> level = Vector.Log(Vector.MaxNative(magnitude, new(1e-3f)));
            Vector<float> slope = (0.2f * level) - (NepersPerDb * (new Vector<float>(24) + (new Vector<float>(230) / hz)));
            slope = Vector.ClampNative(slope, new(-20), Vector<float>.Zero);
            Vector<float> bark = new(Barks, line), toEdge = ((Vector.Floor(bark * 2) + Vector<float>.One) / 2) - bark;
            Vector.Exp(slope * toEdge).CopyTo(firstSteps, line);
            Vector.Exp(slope * (float)BarkPerChannel).CopyTo(steps, line);
        }

        Array.Clear(upward);
    }

    /// <summary>Sets each line's gain into a channel, and returns where they end. Call it for the channels in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Excite(int index)
    {
        Channel channel = Layout[index];
        int before = index == 0 ? 0 : Layout[index - 1].First, end = Kernels.Padded(channel.Above + channel.LowerSlope.Length);

        // Lines below have fallen by one more step, and those just left behind join them. What is far under any threshold is dropped.
        for (int line = 0; line < before; line += Vector<float>.Count)
        {
            Vector<float> gain = new Vector<float>(upward, line) * new Vector<float>(steps, line);
            (gain & Vector.GreaterThan<float>(gain, new(1e-12f))).CopyTo(upward, line);
        }

        firstSteps.AsSpan(before..channel.First).CopyTo(upward.AsSpan(before));
        KeepAudible(upward, 0, channel.First, channel.LowerThreshold);
        gains.AsSpan(channel.Above..end).Clear();
        channel.LowerSlope.CopyTo(gains, channel.Above);
        KeepAudible(gains, channel.Above, end, channel.UpperThreshold);
        gains.AsSpan(channel.First..channel.Above).Fill(1);
        return end;
    }

    /// <summary>A line from outside counts only while it is above the threshold at the edge that it crosses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepAudible(float[] source, int first, int end, float threshold)
    {
        int line = first;
        for (; line <= end - Vector<float>.Count; line += Vector<float>.Count)
        {
            var gain = new Vector<float>(source, line);
            (gain & Vector.GreaterThan<float>(gain * new Vector<float>(magnitudes, line), new(threshold))).CopyTo(gains, line);
        }

        for (; line < end; line++)
        {
            gains[line] = source[line] * magnitudes[line] > threshold ? source[line] : 0;
        }
    }

    private sealed class Channel
    {
        public Channel(int index)
        {
            double lower = index * BarkPerChannel, upper = lower + 1;
            (First, Above) = (LinesUnder(lower), LinesUnder(upper + 1e-5));
            (LowerThreshold, UpperThreshold) = ((float)Amplitude(At(ThresholdDb, lower)), (float)Amplitude(At(ThresholdDb, upper)));
            int reach = LinesUnder(upper + LowerSlopeReach) - Above;
            LowerSlope = Table(reach, i => Math.Exp(-LowerSlopeDb * Math.Log(10) / 20 * (Barks[Above + i] - upper)));
            Modulation = Table(2 * Modulations, i => i % Modulations * LineHz is >= 10 and int hz ? At(ModulationOf(index), hz) : 0);
        }

        /// <summary>The first line inside.</summary>
        public int First { get; }

        /// <summary>The first line above.</summary>
        public int Above { get; }

        public float LowerThreshold { get; }

        public float UpperThreshold { get; }

        /// <summary>The gains of the lines from <see cref="Above"/> on.</summary>
        public float[] LowerSlope { get; }

        /// <summary>The weights of an envelope's real parts, and then of its imaginary ones.</summary>
        public float[] Modulation { get; }
    }
}
