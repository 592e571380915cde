namespace Sheen.Comparing;

/// <summary>The part of a sound that is compared.</summary>
/// <param name="Start">Its first frame.</param>
/// <param name="Frames">Its length.</param>
/// <param name="InMono">Whether the channels are averaged.</param>
/// <param name="IsInverted">Whether the second channel is turned back for that.</param>
internal readonly record struct Part(long Start, long Frames, bool InMono, bool IsInverted)
{
    /// <summary>The source stays the caller's to dispose.</summary>
    public AudioSource Of(AudioSource whole) => new Source(whole, this);

    private sealed class Source(AudioSource whole, Part part) : AudioSource
    {
        private const int BufferFrames = 4096;
        private readonly int channels = whole.Format.Channels;
        private readonly float[] buffer = new float[BufferFrames * whole.Format.Channels];
        private long position;

        public override AudioFormat Format { get; } = part.InMono ? new(whole.Format.SampleRate, 1) : whole.Format;

        public override long? ExpectedFrames => part.Frames;

        public override int Read(Span<float> samples)
        {
            while (position < part.Start)
            {
                ReadWhole(buffer, part.Start);
            }

            if (position == part.Start + part.Frames)
            {
                return 0;
            }

            if (!part.InMono)
            {
                return ReadWhole(samples, part.Start + part.Frames);
            }

            int frames = ReadWhole(buffer.AsSpan(0, Math.Min(BufferFrames, samples.Length) * channels), part.Start + part.Frames);
            for (int frame = 0, n = 0; frame < frames; frame++)
            {
                samples[frame] = 0;
                for (int channel = 0; channel < channels; channel++)
                {
                    samples[frame] += buffer[n++] / (part.IsInverted && channel == 1 ? -channels : channels);
                }
            }

            return frames;
        }

        private int ReadWhole(Span<float> samples, long end)
        {
            int frames = whole.Read(samples[..(int)(Math.Min(samples.Length / channels, end - position) * channels)]);
            position += frames;
            return frames > 0 ? frames : throw new AudioException("the file changed while it was read; try again");
        }
    }
}
