namespace Sheen.Audio;

/// <summary>Carries out a <see cref="NativePlan"/>.</summary>
internal sealed class NativeDecoder : Decoder
{
    /// <summary>The library reads out of bounds with more channels than this.</summary>
    private const int MaxChannels = 8;

    /// <summary>An error that does not go away is the input's, not one packet's.</summary>
    private const int MaxFailuresInARow = 1000;

    private const int LosslessPacket = 4096;

    private readonly ByteReader input;
    private readonly NativePlan plan;
    private readonly float[]? pairs;
    private NativeSession session;
    private int partIndex;
    private long partPosition;
    private long framesRead;
    private bool damaged;
    private bool resumed;

    private NativeDecoder(ByteReader input, NativePlan plan, NativeSession session, int channels)
        : base(
            CheckedFormat(session.SampleRate, channels, channels > 2 ? plan.ChannelMask : 0), plan.Codec, plan.Encoding ?? session.Encoding)
    {
        pairs = channels < session.Channels ? new float[2 * LosslessPacket] : null;
        (this.input, this.plan, this.session) = (input, plan, session);
        damaged = plan.Damaged;

        // What FFmpeg states for a file that is cut short is only the part that is left.
        ExpectedFrames = ToFrames(plan.Seconds) ?? (plan.CutShort ? null : session.StatedFrames);
    }

    /// <summary>Whether the library gives two equal channels, of which one is passed on.</summary>
    public bool IsMonoTwice => pairs is not null;

    /// <summary>Decodes a file whose container the library reads by itself.</summary>
    /// <param name="input">The file, at the start of its audio if <paramref name="dataSize"/> is given.</param>
    /// <param name="container">ffmpeg's name for the container.</param>
    /// <param name="codec">The codec's everyday name.</param>
    /// <param name="dataSize">The bytes of audio that the header promises.</param>
    public static Decoder OpenWhole(ByteReader input, string container, string codec, long? dataSize = null) =>
        Open(input, PlanWhole(input, container, codec, dataSize));

    public static NativePlan PlanWhole(ByteReader input, string container, string codec, long? dataSize = null)
    {
        long dataStart = input.Position;
        input.Rewind(codec);
        return new NativePlan(
            container, codec, [new NativePart([new Piece(input.Position, Math.Max(input.Position, EndTags.AudioEnd(input)))])])
        {
            CutShort = dataSize > input.Length - dataStart,
        };
    }

    public static Decoder Open(ByteReader input, NativePlan plan)
    {
        NativeSession session;
        try
        {
            session = new NativeSession(input, plan.Parts[0].Pieces);
        }
        catch (DllNotFoundException missing)
        {
            return FfmpegDecoder.Program is null
                ? throw Refusal.NoNativeDecoder(plan.Codec, missing)
                : FfmpegDecoder.Open(input, plan.Container, plan.Codec);
        }

        NativeDecoder? decoder = null;
        try
        {
            return session.Status switch
            {
                0 when session.Channels is > MaxChannels and <= AudioFormat.MaxChannels =>
                    FfmpegDecoder.Open(input, plan.Container, $"{plan.Codec} with {session.Channels} channels"),
                0 => decoder = new NativeDecoder(input, plan, session, TrueChannels(input, plan, session.Channels)),
                NativeMethods.CodecNotFound => FfmpegDecoder.Open(input, plan.Container, plan.Codec),
                _ when plan.CutShort => throw Refusal.CutBeforeAudio(),
                NativeMethods.NoAudioStream => throw Refusal.NoAudioTrack(),
                _ => throw Refusal.Damaged($"its {plan.Codec} header does not decode"),
            };
        }
        finally
        {
            if (decoder is null)
            {
                session.Dispose();
            }
        }
    }

    public override int Read(Span<float> samples)
    {
        for (; partIndex < plan.Parts.Count; NextPart())
        {
            if (ReadPart(samples) is > 0 and var frames)
            {
                framesRead += frames;
                return frames;
            }
        }

        // Lossless formats state their length, though some writers round it up to a whole packet.
        if (plan.CutShort || (!plan.Damaged && !resumed && !Encoding.IsLossy && framesRead < ExpectedFrames - LosslessPacket))
        {
            NoteCutShort(framesRead);
        }
        else if (damaged)
        {
            NoteDamage(framesRead);
        }

        return 0;
    }

    public override void Dispose()
    {
        session.Dispose();
        base.Dispose();
    }

    /// <summary>Only decoding tells parametric stereo from mono. A minute of sound is enough.</summary>
    private static int TrueChannels(ByteReader input, NativePlan plan, int channels)
    {
        if (!plan.MayBeMono || channels != 2)
        {
            return channels;
        }

        using var trial = new NativeSession(input, plan.Parts[0].Pieces);
        float[] block = new float[2 * LosslessPacket];
        for (long left = 60L * trial.SampleRate; left > 0 && trial.Status == 0 && trial.Read(block, out _) is > 0 and int frames;)
        {
            for (int n = 0; n < 2 * frames; n += 2)
            {
                left -= block[n] == 0 ? 0 : 1;
                if (block[n] != block[n + 1])
                {
                    return 2;
                }
            }
        }

        return 1;
    }

    private long? ToFrames(double? seconds) => seconds is >= 0 and < 1e9 ? (long)Math.Round(seconds.Value * Format.SampleRate) : null;

    private int ReadPart(Span<float> samples)
    {
        NativePart part = plan.Parts[partIndex];
        long start = ToFrames(part.LeadInSeconds) ?? 0;
        long end = start + ToFrames(part.Seconds) ?? long.MaxValue;
        for (int failures = 0; partPosition < end && failures < MaxFailuresInARow;)
        {
            bool inLeadIn = partPosition < start;
            int wanted = (int)Math.Min(samples.Length / Format.Channels, (inLeadIn ? start : end) - partPosition);
            Span<float> target =
                pairs is null ? samples[..(wanted * Format.Channels)] : pairs.AsSpan(0, Math.Min(2 * wanted, pairs.Length));
            int frames = session.Read(target, out bool failed);
            if (pairs is not null)
            {
                Signal.Kernels.ExtractChannel(target[..(2 * frames)], 0, 2, samples[..frames]);
            }

            partPosition += frames;
            resumed |= damaged && frames > 0;
            damaged |= failed;
            failures += failed ? 1 : 0;
            if (frames > 0 ? !inLeadIn : !failed)
            {
                return frames;
            }
        }

        return 0;
    }

    private void NextPart()
    {
        partPosition = 0;
        while (++partIndex < plan.Parts.Count)
        {
            session.Dispose();
            session = new NativeSession(input, plan.Parts[partIndex].Pieces);
            if (session.Status == 0 && (session.SampleRate, session.Channels) == (Format.SampleRate, Format.Channels))
            {
                return;
            }

            damaged = true;
        }
    }
}
