using System.Globalization;

namespace Sheen.Audio;

/// <summary>What <c>ffmpeg -v level+info</c> says while it converts: how the input stores its samples, and whether it is damaged.</summary>
internal sealed class FfmpegLog
{
    private readonly TaskCompletionSource<SampleEncoding> encoding = new();

    public bool Complained { get; private set; }

    public bool HasNoSound { get; private set; }

    /// <summary>Waits for the description of the input, which ffmpeg gives before any audio.</summary>
    public SampleEncoding Encoding => encoding.Task.Wait(TimeSpan.FromSeconds(10)) ? encoding.Task.Result : SampleEncoding.Lossy;

    /// <summary>Reads to the end, and closes the reader.</summary>
    public void Listen(StreamReader remarks)
    {
        using (remarks)
        {
            while (remarks.ReadLine() is string line)
            {
                Hear(line);
            }
        }

        encoding.TrySetResult(SampleEncoding.Lossy);
    }

    private void Hear(string line)
    {
        // A line reads "[h264 @ 0x55d0] [error] text", with any number of senders before its level.
        string[] parts = line.Split("] ");
        int at = Array.FindIndex(parts, part => !part.Contains(" @ ", StringComparison.Ordinal));
        if (at >= 0 && parts[at] is "[error" or "[fatal" or "[panic")
        {
            HasNoSound |= line.Contains("matches no streams", StringComparison.Ordinal);

            // A broadcast that starts in the middle of a picture draws remarks from the video's parser, which are no damage.
            Complained |= parts[0].Split(' ')[0] is not ("[h264" or "[hevc" or "[mpeg2video" or "[mpeg4" or "[vc1" or "[NULL");
        }
        else if (parts is ["[info", var text, ..] && text.StartsWith("Output #", StringComparison.Ordinal))
        {
            encoding.TrySetResult(SampleEncoding.Lossy);
        }
        else if (parts is ["[info", var stream, ..] && stream.TrimStart().StartsWith("Stream #0:", StringComparison.Ordinal)
            && line.Split(": Audio: ") is [_, var description])
        {
            encoding.TrySetResult(EncodingOf(description));
        }
    }

    /// <param name="description">Such as "flac, 48000 Hz, stereo, s32 (24 bit), 900 kb/s".</param>
    private static SampleEncoding EncodingOf(string description)
    {
        string[] words = description.Split([' ', ',', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        bool isLossless = words is [var codec, ..] && (codec.StartsWith("pcm_", StringComparison.Ordinal)
            ? codec is not ("pcm_alaw" or "pcm_mulaw" or "pcm_vidc")
            : codec is "flac" or "alac" or "wavpack" or "ape" or "tta" or "tak" or "shorten" or "truehd" or "mlp" or "s302m" or "mp4als"
                or "wmalossless" or "ralf");
        int unit = Array.IndexOf(words, "bit");
        int? stated = unit > 0 && int.TryParse(words[unit - 1], CultureInfo.InvariantCulture, out int bits) && bits is >= 8 and <= 32
            ? bits
            : null;
        return !isLossless ? SampleEncoding.Lossy
            : words.Select(word => word.TrimEnd('p') switch
            {
                "u8" => SampleEncoding.Int8,
                "s16" => SampleEncoding.Int16,
                "s32" or "s64" => SampleEncoding.Integer(stated ?? 32),
                "flt" => SampleEncoding.Float32,
                "dbl" => SampleEncoding.Float64,
                _ => SampleEncoding.Lossy,
            }).FirstOrDefault(found => !found.IsLossy, SampleEncoding.Lossy);
    }
}
