namespace Sheen.Audio;

/// <summary>
/// Finds the frames of an MP3, MP2 or bare AAC file, so that the decoder sees those and no tags, junk or change of format.
/// </summary>
internal sealed class MpegReader
{
    /// <summary>How many frames in a row prove that a header is not chance.</summary>
    private const int ProofLength = 4;

    /// <summary>How far into a file without a tag or a header the first frame may lie.</summary>
    private const int MaxLeadingJunk = 1 << 18;

    /// <summary>The decoder takes fewer frames than this for another format.</summary>
    private const int FramesToRecognise = 16;

    private readonly ByteReader input;
    private readonly long end;
    private readonly List<Piece> runs = [];
    private MpegFrame? format;
    private long? statedCount;
    private long count;
    private bool endsInFrame;
    private bool damaged;

    private MpegReader(ByteReader input, long end) => (this.input, this.end) = (input, end);

    /// <summary>Opens the frames from the input's position on, or gives null if there are none.</summary>
    public static Decoder? TryOpen(ByteReader input, long? byteCount = null)
    {
        input.MakeSeekable();
        long present = input.Length!.Value - input.Position;
        var reader = new MpegReader(input, input.Position + Math.Min(present, byteCount ?? EndTags.BytesBefore(input) ?? present));
        reader.FindFrames();
        return reader.format is MpegFrame format ? NativeDecoder.Open(input, reader.Plan(format, cutShort: byteCount > present))
            : reader.runs.Count > 0 ? throw Refusal.CutBeforeAudio()
            : null;
    }

    private NativePlan Plan(MpegFrame frame, bool cutShort)
    {
        double secondsAFrame = (double)frame.Frames / frame.SampleRate;

        // A very short file is shown several times over, and only the first time is kept.
        NativePart part = statedCount is null && count < FramesToRecognise
            ? new NativePart([.. Enumerable.Repeat(runs, FramesToRecognise).SelectMany(pieces => pieces)], count * secondsAFrame)
            : new NativePart(runs);
        bool isAac = frame.Layer == MpegFrame.Aac;
        return new NativePlan(isAac ? "aac" : "mp3", isAac ? "AAC" : $"MP{frame.Layer}", [part])
        {
            Seconds = statedCount > 0 && count <= statedCount ? null : count * secondsAFrame,

            // Some encoders count the summary frame too.
            CutShort = cutShort || endsInFrame || (!damaged && count < statedCount - 1),
            Damaged = damaged,
            ChannelMask = isAac ? AacConfig.MaskOf(frame.Channels == 8 ? 7 : frame.Channels) : 0,
            MayBeMono = isAac && frame.Channels == 1,
        };
    }

    private void FindFrames()
    {
        long start = input.Position;
        bool skippedJunk = false;
        while (input.Position < end && (runs.Count > 0 || start > 0 || input.Position < MaxLeadingJunk))
        {
            bool continues = runs.Count > 0 && runs[^1].End == input.Position;
            if (MpegFrame.Parse(input.Peek(MpegFrame.HeaderSize)) is MpegFrame frame
                && ((continues && frame.HasFormatOf(format ?? frame))
                    || IsProven(frame, mayEndEarly: continues || input.Position == start)))
            {
                damaged |= skippedJunk && count > 0;
                skippedJunk = false;
                Accept(frame, continues);
            }
            else if (!Id3.Skip(input))
            {
                ReadOnlySpan<byte> bytes = input.Fill(3);
                bool isTag = bytes.StartsWith("TAG"u8);
                skippedJunk |= !isTag;
                int next = bytes.IsEmpty ? -1 : bytes[1..].IndexOfAny((byte)0xFF, (byte)'I');
                input.Advance(isTag ? Math.Min(128, bytes.Length) : next >= 0 ? next + 1 : bytes.Length);
                if (bytes.IsEmpty)
                {
                    return;
                }
            }
        }
    }

    private void Accept(MpegFrame frame, bool continues)
    {
        long start = input.Position;
        if (start + frame.Size > end)
        {
            endsInFrame = true;
            input.Seek(end);
            return;
        }

        if (runs.Count == 0 && frame.SummaryCount(input.Peek(frame.Size)) is long stated)
        {
            statedCount = stated;
        }
        else if (format is MpegFrame first && !frame.HasFormatOf(first))
        {
            throw frame.Layer == first.Layer
                ? Refusal.FormatChanges((first.SampleRate, first.Channels), (frame.SampleRate, frame.Channels))
                : Refusal.Damaged("it mixes frames of different codecs");
        }
        else
        {
            format = frame;
            count++;
        }

        input.Skip(frame.Size);
        if (continues)
        {
            runs[^1] = runs[^1] with { End = input.Position };
        }
        else
        {
            runs.Add(new Piece(start, input.Position));
        }
    }

    /// <summary>Whether more frames of this format follow. Where a frame is expected, the end of the file is proof enough.</summary>
    private bool IsProven(MpegFrame frame, bool mayEndEarly)
    {
        ReadOnlySpan<byte> bytes = input.Peek((int)Math.Min(ProofLength << 13, end - input.Position));
        if (frame.SummaryCount(bytes) is not null)
        {
            return true;
        }

        for (int n = 1, at = frame.Size; n < ProofLength; n++)
        {
            ReadOnlySpan<byte> rest = bytes[Math.Min(at, bytes.Length)..];
            if (rest.Length < MpegFrame.HeaderSize || rest.StartsWith("TAG"u8) || rest.StartsWith("APETAGEX"u8))
            {
                return mayEndEarly && (n > 1 || at <= bytes.Length);
            }

            if (MpegFrame.Parse(rest) is not MpegFrame next || !next.HasFormatOf(frame))
            {
                return false;
            }

            at += next.Size;
        }

        return true;
    }
}
