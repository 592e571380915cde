using Sheen.Signal;

namespace Sheen.Clarity;

/// <summary>
/// MPEG-1 Psychoacoustic Model II at 44.1 kHz: for successive frames of one signal, in 16-bit units, the energy and the masking threshold
/// of each band.
/// </summary>
internal abstract class MaskingModel
{
    public const int SampleRate = 44_100;
    public const int FrameSize = 1024;
    public const int Hop = 576;
    public const int MaxBands = 32;
    public const double LineHz = (double)SampleRate / FrameSize;

    /// <summary>The length of an array with a value for each of the 513 lines, with room for a vector past the last.</summary>
    protected const int PaddedLines = 528;

    /// <summary>10^(-dB/10) is the exponential of dB times this.</summary>
    protected const float AttenuationPerDb = -0.23025851f;

    private readonly RealFft fft = new(FrameSize);

    /// <summary>The edges of the bands in Hz: one more than there are bands.</summary>
    public abstract IReadOnlyList<double> BandEdgesHz { get; }

    protected PolarSpectrum Current { get; private set; } = new(FrameSize);

    protected PolarSpectrum Previous { get; private set; } = new(FrameSize);

    protected PolarSpectrum BeforePrevious { get; private set; } = new(FrameSize);

    public static MaskingModel Create(ClarityModel model) => model switch
    {
        ClarityModel.Layer2 => new Layer2Model(),
        ClarityModel.Layer3 => new Layer3Model(),
        ClarityModel.Layer3Linear => new Layer3LinearModel(),
        _ => throw new ArgumentOutOfRangeException(nameof(model)),
    };

    /// <summary>Forgets the frames so far.</summary>
    public virtual void Reset()
    {
        Current.Clear();
        Previous.Clear();
    }

    /// <summary>Takes the frame that starts one hop after the last.</summary>
    public void Analyze(ReadOnlySpan<float> frame, Span<float> energy, Span<float> threshold) =>
        ComputeBands(PartitionMasking(frame), energy, threshold);

    /// <summary>
    /// The same, but only as far as the threshold of each partition: that of one line in Layer II, and of all in Layer III.
    /// </summary>
    public ReadOnlySpan<float> PartitionMasking(ReadOnlySpan<float> frame)
    {
        (Current, Previous, BeforePrevious) = (BeforePrevious, Current, Previous);
        Current.Transform(fft, frame);
        return ComputeThresholds(frame);
    }

    protected abstract ReadOnlySpan<float> ComputeThresholds(ReadOnlySpan<float> frame);

    protected abstract void ComputeBands(ReadOnlySpan<float> thresholds, Span<float> energy, Span<float> threshold);
}
