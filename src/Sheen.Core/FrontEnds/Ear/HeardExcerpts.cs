using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>Cuts the ear's bands into excerpts of 10 s, each of which starts at a sound, and hands them to its readers.</summary>
internal sealed class HeardExcerpts(EarBands bands) : IFrontEnd<HeardExcerpts>, IDisposable
{
    public const string NothingHeard = "no timbre: nothing lies in the audible range, from -250 to +200 dBFS";

    private const int RowLength = ThirdOctaveBank.RowLength;
    private const int StepsPerFrame = ThirdOctaveBank.StepsPerSecond / HeardExcerpt.FramesPerSecond;
    private const int MaxSteps = 10 * ThirdOctaveBank.StepsPerSecond;

    private readonly SampleBuffer frames = new();
    private int steps;
    private bool continues, finished;

    /// <summary>Raised for each excerpt in which something is heard. The excerpt is valid only during the call.</summary>
    public event Action<HeardExcerpt>? Heard;

    public static HeardExcerpts Start(Pass pass) => new(pass.FrontEnd<EarBands>());

    public void Add(AudioBlock block) => Add(bands.Rows);

    /// <summary>Ends the sound, which gives the last excerpt. Every reader calls it.</summary>
    public void Finish()
    {
        if (!finished)
        {
            finished = true;
            Add(bands.RingOut());
            EndExcerpt();
        }
    }

    public void Dispose() => frames.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<float> rows)
    {
        for (; !rows.IsEmpty; rows = rows[RowLength..])
        {
            if (steps == 0 && Kernels.Peak(rows[..RowLength]) < 2 * ThirdOctaveBank.PowerFloor)
            {
                continues = false;
                continue;
            }

            bool starts = steps++ % StepsPerFrame == 0;
            Span<float> frame = starts ? frames.Extend(RowLength) : frames.Samples[^RowLength..];
            for (int band = 0; band < RowLength; band += Vector<float>.Count)
            {
                frame.SetVector(band, (rows.VectorAt(band) * (1f / StepsPerFrame)) + (starts ? default : Kernels.VectorAt(frame, band)));
            }

            if (steps == MaxSteps)
            {
                EndExcerpt();
            }
        }
    }

    private void EndExcerpt()
    {
        if (steps > 0)
        {
            using var excerpt = new HeardExcerpt(frames, continues);
            if (excerpt.Weight > 0)
            {
                Heard?.Invoke(excerpt);
            }
        }

        frames.Discard(frames.Length);
        (steps, continues) = (0, true);
    }
}
