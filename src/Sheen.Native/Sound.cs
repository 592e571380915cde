using Sheen.Audio;

namespace Sheen.Native;

/// <summary>The header's <c>sheen_sound</c>.</summary>
internal unsafe struct Sound
{
    public byte* Path;
    public float* Samples;
    public long Frames;
    public int Rate, Channels;

    public static AudioSource Open(Sound* sound) =>
        Boundary.Text(Boundary.Required(sound, "sound")->Path) is string path ? AudioFile.Open(path) : new CallersSamples(*sound);

    public static AudioSource OpenSamples(Sound* sound) => Boundary.Required(sound, "sound")->Path == null
        ? new CallersSamples(*sound)
        : throw new ArgumentException("an effect takes samples; read the file with sheen_read");

    public static AudioFormat FormatOf(int rate, int channels) =>
        rate is < AudioFormat.MinSampleRate or > AudioFormat.MaxSampleRate
            ? throw new ArgumentException($"rate must be from {AudioFormat.MinSampleRate} to {AudioFormat.MaxSampleRate} Hz, not {rate}")
        : channels is < 1 or > AudioFormat.MaxChannels
            ? throw new ArgumentException($"there must be from 1 to {AudioFormat.MaxChannels} channels, not {channels}")
        : new AudioFormat(rate, channels);

    public static Span<float> Block(float* samples, int frames, int channels) =>
        frames == 0 || (frames > 0 && frames <= int.MaxValue / channels && samples != null)
            ? new(samples, frames * channels)
            : throw new ArgumentException("a block is NULL, or its length is out of range");

    /// <summary>Room for this sound's samples, which must not be the samples themselves: an effect reads them more than once.</summary>
    public readonly float* Output(float* output)
    {
        long length = Frames * Channels;
        return length > 0 && (output == null || (output < Samples + length && Samples < output + length))
            ? throw new ArgumentException("an output is NULL, or overlaps the input")
            : output;
    }

    /// <summary>Reads them where they are, however many.</summary>
    private sealed class CallersSamples : AudioSource
    {
        private readonly Sound sound;
        private long done;

        public CallersSamples(Sound sound)
        {
            Format = FormatOf(sound.Rate, sound.Channels);
            this.sound = sound.Frames == 0 || (sound.Frames > 0 && sound.Samples != null)
                ? sound
                : throw new ArgumentException("samples is NULL, or frames is negative");
        }

        public override AudioFormat Format { get; }

        public override long? ExpectedFrames => sound.Frames;

        public override int Read(Span<float> samples)
        {
            int frames = (int)Math.Min(samples.Length / sound.Channels, sound.Frames - done);
            new Span<float>(sound.Samples + (done * sound.Channels), frames * sound.Channels).CopyTo(samples);
            done += frames;
            return frames;
        }

        internal override bool Rewind()
        {
            done = 0;
            return true;
        }
    }
}
