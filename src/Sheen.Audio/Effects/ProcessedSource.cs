namespace Sheen.Audio;

/// <summary>A source seen through an effect, with the effect's latency taken out: it has the input's length and alignment.</summary>
/// <param name="input">It stays the caller's to dispose.</param>
/// <param name="process">Changes whole frames in place.</param>
/// <param name="latency">How many frames the effect delays them.</param>
internal sealed class ProcessedSource(AudioSource input, Action<Span<float>> process, int latency = 0) : AudioSource
{
    private int toSkip = latency, toFlush = latency;
    private bool ended;

    public override AudioFormat Format => input.Format;

    public override long? ExpectedFrames => input.ExpectedFrames;

    public override string? Note => input.Note;

    public override int Read(Span<float> samples)
    {
        int channels = Format.Channels;
        while (true)
        {
            int frames = ended ? 0 : input.Read(samples);
            if (frames == 0)
            {
                ended = true;
                frames = Math.Min(toFlush, samples.Length / channels);
                toFlush -= frames;
                samples[..(frames * channels)].Clear();
            }

            process(samples[..(frames * channels)]);
            int skipped = Math.Min(toSkip, frames);
            toSkip -= skipped;
            if (frames == 0 || frames > skipped)
            {
                samples[(skipped * channels)..(frames * channels)].CopyTo(samples);
                return frames - skipped;
            }
        }
    }
}
