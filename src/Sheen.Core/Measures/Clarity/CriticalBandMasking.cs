using System.Runtime.CompilerServices;
using Sheen.Clarity;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// One sound's energy against another's masking threshold, frame by frame, in critical bands. The clarity score's 32 equal bands would put
/// a kick drum and a bass line into one. Samples are in 16-bit units at 44.1 kHz, and the threshold leaves out that in quiet.
/// </summary>
internal sealed class CriticalBandMasking
{
    public const int SampleRate = MaskingModel.SampleRate;
    public const int FrameSize = MaskingModel.FrameSize;
    public const int Hop = MaskingModel.Hop;
    public const int Bands = 24;

    /// <summary>The paper's Tmax.</summary>
    public const float DeepestDb = CrossMasking.UnitDb;

    // Zwicker's bands, to the nearest line.
    private static readonly int[] FirstLines =
        [0, 3, 5, 7, 10, 12, 15, 18, 22, 26, 30, 35, 40, 47, 54, 63, 74, 86, 103, 124, 149, 179, 221, 279, 360];

    private readonly MaskingModel model;
    private readonly (int First, float[] Shares)[] partitions;
    private readonly RealFft fft = new(FrameSize);
    private readonly float[] lines = new float[(FrameSize / 2) + 1];

    public CriticalBandMasking(ClarityModel variant)
    {
        model = variant == ClarityModel.Layer2 ? new Layer2Model() : new Layer3Model(quietScale: 0);
        int[] edges = (variant == ClarityModel.Layer2 ? Layer2Tables.PartitionEdges : Layer3Tables.PartitionEdges).ToArray();
        partitions = [.. Enumerable.Range(0, Bands).Select(band => Shares(edges, band, perLine: variant == ClarityModel.Layer2))];
    }

    public static double EdgeHz(int band) => Math.Max(20, (FirstLines[band] - 0.5) * MaskingModel.LineHz);

    /// <summary>The energy of the faintest tone that can be heard in a band, where a mix is at -23 LUFS.</summary>
    public static float ThresholdInQuiet(int band) => Layer2Tables.ThresholdInQuiet[FirstLines[band]..FirstLines[band + 1]].ToArray().Min();

    /// <summary>
    /// How much of a masker's energy reaches a band this many above its own: about 10 dB less each upwards, and 25 downwards.
    /// </summary>
    public static float Reach(int bandsUp) => bandsUp is < -4 or > 10 ? 0 : MathF.Pow(10, bandsUp >= 0 ? -bandsUp : 2.5f * bandsUp);

    public void Reset() => model.Reset();

    /// <summary>Takes the frames that start one hop after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Next(ReadOnlySpan<float> sound, ReadOnlySpan<float> masker, Span<float> energy, Span<float> threshold)
    {
        Array.Clear(lines);
        fft.AddPower(sound, Windows.Hann(FrameSize), lines);
        ReadOnlySpan<float> masking = model.PartitionMasking(masker);
        for (int band = 0; band < Bands; band++)
        {
            float sum = 0;
            foreach (float line in lines.AsSpan(FirstLines[band]..FirstLines[band + 1]))
            {
                sum += line;
            }

            var (first, shares) = partitions[band];
            (energy[band], threshold[band]) = (sum, Kernels.Dot(shares, masking[first..]));
        }
    }

    private static (int First, float[] Shares) Shares(int[] edges, int band, bool perLine)
    {
        int low = FirstLines[band], high = FirstLines[band + 1];
        int first = Array.FindLastIndex(edges, edge => edge <= low), end = Array.FindIndex(edges, edge => edge >= high);
        return (first, [.. Enumerable.Range(first, end - first).Select(
            b => (float)(Math.Min(high, edges[b + 1]) - Math.Max(low, edges[b])) / (perLine ? 1 : edges[b + 1] - edges[b]))]);
    }
}
