using static System.FormattableString;

namespace Sheen.Audio;

/// <summary>Every reason for not reading a file, each with its way out.</summary>
internal static class Refusal
{
    private const string Formats = "Sheen reads WAV, AIFF, FLAC, MP3, Ogg Vorbis, Opus, AAC, ALAC and CAF";
    private const string GetAnother = "copy, download or export it again";

    public static AudioException Empty() => new($"the file is empty; {GetAnother}");

    public static AudioException NotAudio(string whatItIs) => new($"this is {whatItIs}, not audio; {GetAnother}");

    public static AudioException UnknownFormat() => new($"this is not a known audio format; {Formats}");

    public static AudioException NeedsUnpacking(string whatItIs) => new($"this is {whatItIs}, not audio; unpack it first");

    public static AudioException Midi() => new("this is a MIDI file, which holds notes but no sound; render it to WAV first");

    public static AudioException CutBeforeAudio() => new($"the file is cut short before any audio; {GetAnother}");

    public static AudioException Damaged(string cause) => new($"the file is damaged: {cause}; {GetAnother}");

    public static AudioException Changed() => new("the file changed while it was read; try again");

    public static AudioException NoAudioTrack() => new($"the file holds no audio track; {Formats}");

    public static AudioException NeedsFfmpeg(string codec) =>
        new($"the audio is {codec}, which Sheen reads only through ffmpeg; put ffmpeg on the PATH, or convert the file to WAV or FLAC");

    public static AudioException Unsupported(string codec) =>
        new($"the audio is {codec}, which Sheen cannot decode; export it as WAV or FLAC from a program that plays it");

    public static AudioException Channels(long channels) => channels < 1
        ? Damaged("its header says that it has no channels")
        : new($"the file has {channels} channels, and the limit is {AudioFormat.MaxChannels}; split it into files with fewer");

    public static AudioException SampleRate(double hz) => hz is > 0 and < double.PositiveInfinity
        ? new(Invariant($"the sample rate is {hz:G9} Hz, and Sheen reads 4 to 768 kHz; resample the file"))
        : Damaged("its header has no sample rate");

    public static AudioException FormatChanges((int Rate, int Channels) from, (int Rate, int Channels) to) => new(
        (from.Rate != to.Rate
            ? $"the sample rate changes from {from.Rate} to {to.Rate} Hz"
            : $"the number of channels changes from {from.Channels} to {to.Channels}")
        + " inside the file; split it there, or convert it to one format throughout");

    public static AudioException NoNativeDecoder(string codec, Exception cause) => new(
        $"the library that decodes {codec} does not load on this system (on Linux it needs glibc 2.35); "
        + "put ffmpeg on the PATH, or convert the file to WAV or FLAC",
        cause);
}
