namespace Sheen.Audio;

/// <summary>Finds the format and the audio in a WAV file: RIFF, RIFX, RF64, BW64 or Wave64.</summary>
internal static class WavReader
{
    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.StartsWith<byte>([(byte)'r', (byte)'i', (byte)'f', (byte)'f', 0x2E, 0x91, 0xCF, 0x11])
        || (head.Has(8, "WAVE"u8) && head.Tag(0) is "RIFF" or "RIFX" or "RF64" or "BW64");

    public static Decoder Open(ByteReader input)
    {
        var chunks = new RiffChunks(input);
        WavFormat? format = null;
        (long Start, long? Size)? data = null;
        while ((format is null || data is null) && chunks.MoveNext())
        {
            switch (chunks.Id)
            {
                case "fmt ":
                    format = new WavFormat(chunks.Body(2048), chunks.BigEndian);
                    break;
                case "data":
                    if (format is null)
                    {
                        input.MakeSeekable();
                    }

                    data = (input.Position, DataSize(chunks, input));
                    break;
            }
        }

        if (format is null || data is null)
        {
            throw input.Position < chunks.StatedEnd
                ? Refusal.CutBeforeAudio()
                : Refusal.Damaged($"it has no {(format is null ? "format" : "data")} chunk");
        }

        input.Seek(data.Value.Start);
        return format.OpenDecoder(input, data.Value.Size ?? EndTags.BytesBefore(input));
    }

    /// <summary>The bytes of audio, or null when the writer never came back to fill the size in.</summary>
    public static long? DataSize(RiffChunks chunks, ByteReader input)
    {
        long size = chunks.Size;
        long? present = input.Length - input.Position;
        if (size == 0)
        {
            return chunks.ChunkFollows() ? 0 : null;
        }

        // Programs that write to a pipe put a number just under 2 GB, 4 GB or 8 EB in place of the size.
        if (size is (>= 0x7FFF_0000 and <= 0x8000_0000) or (>= 0xFFFF_0000 and <= uint.MaxValue) or > long.MaxValue / 2
            && (size == uint.MaxValue || !(present >= size)))
        {
            return null;
        }

        // Some recorders go on past 4 GB and let the size wrap round.
        return size <= uint.MaxValue && present > size + uint.MaxValue ? size + ((present - size) >> 32 << 32) : size;
    }
}
