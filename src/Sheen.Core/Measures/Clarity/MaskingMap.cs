using Sheen.Clarity;

namespace Sheen;

/// <summary>
/// Where an excerpt's parts mask each other. A value is how many dB one part lies under the other's masking threshold, or 0 if it lies
/// above. That threshold is never below the threshold in quiet, so an inaudible band counts as masked.
/// </summary>
public sealed class MaskingMap
{
    private readonly float[] ofTss;
    private readonly float[] ofResidual;
    private readonly bool[] scored;

    internal MaskingMap(IReadOnlyList<double> bandEdgesHz, int frames)
    {
        BandEdgesHz = [.. bandEdgesHz];
        (ofTss, ofResidual, scored) = (new float[frames * Bands], new float[frames * Bands], new bool[frames]);
    }

    /// <summary>The edges of the bands in Hz, from the lowest up: one more than <see cref="Bands"/>.</summary>
    public IReadOnlyList<double> BandEdgesHz { get; }

    /// <summary>How many bands a frame has.</summary>
    public int Bands => BandEdgesHz.Count - 1;

    /// <summary>How many frames the excerpt has.</summary>
    public int Frames => scored.Length;

    /// <summary>The time from one frame's start to the next's, in seconds.</summary>
    public double HopSeconds { get; } = (double)MaskingModel.Hop / MaskingModel.SampleRate;

    /// <summary>The masking of the transient and steady parts in each band, in dB. Empty for a frame that the score leaves out.</summary>
    public ReadOnlySpan<float> OfTssDb(int frame) => scored[frame] ? ofTss.AsSpan(frame * Bands, Bands) : [];

    /// <summary>The masking of the residual in each band, in dB. Empty for a frame that the score leaves out.</summary>
    public ReadOnlySpan<float> OfResidualDb(int frame) => scored[frame] ? ofResidual.AsSpan(frame * Bands, Bands) : [];

    internal void Set(int frame, ReadOnlySpan<float> tssDb, ReadOnlySpan<float> residualDb)
    {
        scored[frame] = true;
        tssDb.CopyTo(ofTss.AsSpan(frame * Bands));
        residualDb.CopyTo(ofResidual.AsSpan(frame * Bands));
    }
}
