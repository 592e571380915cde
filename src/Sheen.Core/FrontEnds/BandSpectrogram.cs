using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// A sound's power in sixth-octave bands and in columns of time. Frames have the same length in seconds at every rate, and neighbouring
/// bands overlap, so that two copies at different rates give the same values.
/// </summary>
internal sealed class BandSpectrogram : IFrontEnd<BandSpectrogram>, IDisposable
{
    public const int BandsPerOctave = 6;
    public const int Bands = 59;
    public const double LineHz = 100;

    private const double LowestHz = 25;
    private const int FramesPerSecond = 12;
    private const double NarrowestHalfBandHz = 16;

    // Keeps ten minutes at a quarter of a second. A longer sound gets wider columns, so that memory does not grow with length.
    private const int MostColumns = 2400;

    private readonly int rate;
    private readonly int frameLength;
    private readonly RealFft fft;
    private readonly float[] window;
    private readonly float[] frame;
    private readonly float[] power;
    private readonly double scale;
    private readonly (int First, float[] Weights)[] bands;
    private readonly SampleBuffer[] channels;
    private readonly List<Slice> columns = [];
    private readonly double[] binSums;
    private int framesPerColumn = 3;
    private long frames;
    private float peak;

    private BandSpectrogram(AudioFormat format)
    {
        rate = format.SampleRate;
        frameLength = 2 * rate / FramesPerSecond;
        fft = new RealFft((int)BitOperations.RoundUpToPowerOf2((uint)frameLength));
        (window, frame, power, binSums) = (new float[fft.Size], new float[fft.Size], new float[fft.Bins], new double[fft.Bins]);
        for (int n = 0; n < frameLength; n++)
        {
            window[n] = (float)Math.Pow(double.SinPi((n + 0.5) / frameLength), 2);
        }

        scale = 2 / (fft.Size * Kernels.SumOfSquares(window));
        bands = [.. Enumerable.Range(0, Bands).Select(RaisedCosine)];
        channels = SampleBuffer.Many(format.Channels);
    }

    public int Columns => columns.Count;

    public double ColumnSeconds => (double)framesPerColumn / FramesPerSecond;

    private double BinHz => (double)rate / fft.Size;

    public static BandSpectrogram Start(Pass pass) => new(pass.Format);

    /// <summary>The centre of a band, or a place between two.</summary>
    public static double Hz(double band) => LowestHz * Math.Pow(2, band / BandsPerOctave);

    public static double BandAt(double hz) => BandsPerOctave * Math.Log2(hz / LowestHz);

    /// <summary>The width of white noise that a band takes in.</summary>
    public static double WidthHz(int band) => (Hz(band + 1) - Hz(band - 1)) / 2;

    /// <summary>
    /// The mean square over some columns of the side, (left - right) / 2, or of the mid, (left + right) / 2. A mono sound is all mid,
    /// and so are channels past the second.
    /// </summary>
    public double Mean(int band, int firstColumn, int count, bool ofSide)
    {
        double sum = 0, summed = 0;
        for (int column = firstColumn; column < Math.Min(Columns, firstColumn + count); column++)
        {
            (sum, summed) = (sum + columns[column].Sums[(ofSide ? Bands : 0) + band], summed + columns[column].Frames);
        }

        return sum / Math.Max(1, summed);
    }

    /// <summary>The whole sound's power per hertz from line · <see cref="LineHz"/> to the next line: 0 past half the rate.</summary>
    public double Density(int line)
    {
        int first = (int)Math.Ceiling(line * LineHz / BinHz), end = (int)Math.Ceiling((line + 1) * LineHz / BinHz);
        return end > binSums.Length ? 0 : binSums[first..end].Average() / (BinHz * Math.Max(1, frames));
    }

    public void Add(AudioBlock block)
    {
        peak = Math.Max(peak, block.Peak);
        for (int channel = 0; channel < channels.Length; channel++)
        {
            channels[channel].Append(block.Channel(channel));
        }

        while (channels[0].Length >= frameLength)
        {
            TransformFrame();
        }
    }

    /// <summary>Ends the sound. The values stay valid after this object is disposed.</summary>
    public void Finish()
    {
        if (frames == 0 && peak > 0)
        {
            Array.ForEach(channels, channel => channel.Extend(frameLength).Clear());
            TransformFrame();
        }
    }

    public void Dispose() => SampleBuffer.Release(channels);

    private (int First, float[] Weights) RaisedCosine(int band)
    {
        double centre = Hz(band), half = Math.Max(NarrowestHalfBandHz, WidthHz(band));
        int first = Math.Min(fft.Bins, (int)Math.Ceiling((centre - half) / BinHz));
        int end = Math.Min(fft.Bins, (int)((centre + half) / BinHz) + 1);
        return (first, [.. Enumerable.Range(first, end - first).Select(Weight)]);

        // The deepest bands overlap further, and weigh less, so that all bands still add up to the whole.
        float Weight(int bin) => (float)((1 + double.CosPi(((bin * BinHz) - centre) / half)) / 2 * WidthHz(band) / half);
    }

    private void TransformFrame()
    {
        if (frames / framesPerColumn == MostColumns)
        {
            Slice[] halved = [.. columns.Chunk(2).Select(two => two[0].Join(two[1]))];
            columns.Clear();
            columns.AddRange(halved);
            framesPerColumn *= 2;
        }

        if (frames / framesPerColumn == Columns)
        {
            columns.Add(new Slice());
        }

        columns[^1].Frames++;
        float gain = Kernels.SafeGain(peak), share = channels.Length > 1 ? gain / 2 : gain;
        for (int channel = 0; channel < channels.Length; channel++)
        {
            bool isPair = channel < 2 && channels.Length > 1;
            Kernels.Scale(channels[isPair ? 0 : channel].Samples[..frameLength], share, frame);
            if (isPair)
            {
                Kernels.AddScaled(channels[1].Samples[..frameLength], channel == 0 ? share : -share, frame.AsSpan(0, frameLength));
            }

            AddBands(columns[^1].Sums.AsSpan(channel == 1 ? Bands : 0), scale / gain / gain);
        }

        int hop = (int)(((frames + 1) * rate / FramesPerSecond) - (frames * rate / FramesPerSecond));
        Array.ForEach(channels, channel => channel.Discard(hop));
        frames++;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBands(Span<double> target, double toPower)
    {
        Array.Clear(power);
        fft.AddPower(frame, window, power);
        for (int band = 0; band < Bands; band++)
        {
            var (first, weights) = bands[band];
            target[band] += toPower * Kernels.Dot(weights, power.AsSpan(first, weights.Length));
        }

        for (int bin = 0; bin < power.Length; bin++)
        {
            binSums[bin] += toPower * power[bin];
        }
    }

    private sealed class Slice
    {
        /// <summary>The mid's bands, then the side's.</summary>
        public double[] Sums { get; private init; } = new double[2 * Bands];

        public int Frames { get; set; }

        public Slice Join(Slice next) => new() { Sums = [.. Sums.Zip(next.Sums, (a, b) => a + b)], Frames = Frames + next.Frames };
    }
}
