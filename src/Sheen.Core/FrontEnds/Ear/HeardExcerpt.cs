using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>Up to 10 s of a sound as the ear has it, each 2 ms, when its loudest 200 ms are played at 74 dB SPL.</summary>
internal sealed class HeardExcerpt : IDisposable
{
    public const int FramesPerSecond = 500;

    private const double ListeningLevel = 74;
    private const int LevelFrames = FramesPerSecond / 5;

    // Loudness grows with about this power of the intensity.
    private const double LoudnessExponent = 0.3;

    private static readonly float[] Widths = MakeWidths();

    private readonly SampleBuffer cores = new(), loudness = new();
    private readonly SampleBuffer bands;
    private Traits? traits;
    private Course? course;

    /// <param name="bands">Rows of third-octave powers. They stay the caller's.</param>
    /// <param name="continues">Whether it starts in the middle of a sound.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HeardExcerpt(SampleBuffer bands, bool continues)
    {
        const int RowLength = ThirdOctaveBank.RowLength;
        ReadOnlySpan<float> powers = bands.Samples;
        (this.bands, Continues, Frames) = (bands, continues, powers.Length / RowLength);
        Span<float> values = loudness.Extend(Frames), rows = cores.Extend(Frames * CoreLoudness.RowLength);
        double loudest = LoudestPower(powers, values), sum = 0;
        float gain = (float)CoreLoudness.GainFor(loudest, ListeningLevel);
        var masking = new PostMasking(FramesPerSecond, substeps: 1);
        for (int frame = 0; frame < Frames; frame++)
        {
            CoreLoudness.Of(powers.Slice(frame * RowLength, RowLength), gain, diffuse: false, rows[(frame * CoreLoudness.RowLength)..]);
        }

        for (int frame = 0; frame < Frames; frame++)
        {
            masking.Step(rows.Slice(frame * CoreLoudness.RowLength, CoreLoudness.RowLength));
            sum += values[frame] = LoudnessOf(CoresAt(frame));
        }

        Weight = loudest > 1e3 * ThirdOctaveBank.PowerFloor ? sum * Math.Pow(loudest, LoudnessExponent) : 0;
    }

    public int Frames { get; }

    /// <summary>Whether its start is a cut, and so no attack.</summary>
    public bool Continues { get; }

    /// <summary>Its share in the whole sound: its loudness at its own level, summed over time.</summary>
    public double Weight { get; }

    /// <summary>Each frame's loudness in sone, without the upper slopes.</summary>
    public ReadOnlySpan<float> Loudness => loudness.Samples;

    /// <summary>The rows of <see cref="CoresAt"/>, one after another.</summary>
    public ReadOnlySpan<float> Cores => cores.Samples;

    public Traits Traits => traits ??= new Traits(this);

    public Course Course => course ??= new Course(this);

    /// <summary>A frame's <see cref="CoreLoudness"/>, after <see cref="PostMasking"/>.</summary>
    public ReadOnlySpan<float> CoresAt(int frame) => cores.Samples.Slice(frame * CoreLoudness.RowLength, CoreLoudness.RowLength);

    /// <summary>A frame's row of <see cref="ThirdOctaveBank"/>, at the sound's own level.</summary>
    public ReadOnlySpan<float> PowersAt(int frame) => bands.Samples.Slice(frame * ThirdOctaveBank.RowLength, ThirdOctaveBank.RowLength);

    /// <summary>The share of the way that a follower with this time constant goes in one frame.</summary>
    public static double Rate(double seconds) => 1 - Math.Exp(-1 / (seconds * FramesPerSecond));

    /// <summary>The loudness in sone of a row of core values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float LoudnessOf(ReadOnlySpan<float> cores)
    {
        Vector<float> sums = default;
        for (int band = 0; band < CoreLoudness.Bands; band += Vector<float>.Count)
        {
            sums = Vector.MultiplyAddEstimate(new Vector<float>(cores[band..]), Kernels.VectorAt(Widths, band), sums);
        }

        return Vector.Sum(sums);
    }

    public void Dispose()
    {
        cores.Dispose();
        loudness.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LoudestPower(ReadOnlySpan<float> powers, Span<float> totals)
    {
        double running = 0, loudest = 0;
        for (int frame = 0; frame < totals.Length; frame++)
        {
            totals[frame] = Kernels.Sum(powers.Slice(frame * ThirdOctaveBank.RowLength, ThirdOctaveBank.RowLength));
            running += (double)totals[frame] - (frame < LevelFrames ? 0 : totals[frame - LevelFrames]);
            loudest = Math.Max(loudest, running);
        }

        return loudest / LevelFrames;
    }

    private static float[] MakeWidths()
    {
        float[] widths = new float[CoreLoudness.RowLength];
        for (int band = 0; band < CoreLoudness.Bands; band++)
        {
            widths[band] = (float)(EarTables.UpperBark[band] - (band == 0 ? 0 : EarTables.UpperBark[band - 1]));
        }

        return widths;
    }
}
