using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sheen.Audio;

/// <summary>Reads FLAC (RFC 9639). A frame whose checksum fails is left out, with a note.</summary>
internal sealed class FlacDecoder : Decoder
{
    /// <summary>Twice the largest frame that stores its samples plainly.</summary>
    private const int MaxFrameSize = 1 << 22;

    private readonly ByteReader input;
    private long[] planes = [];
    private float scale;
    private int length;
    private int used;
    private long framesDecoded;
    private bool lostSync;
    private bool leftOut;

    private FlacDecoder(ByteReader input, AudioFormat format, int bits, long frames)
        : base(format, "FLAC", SampleEncoding.Integer(bits))
    {
        this.input = input;
        ExpectedFrames = frames > 0 ? frames : null;
    }

    public static FlacDecoder Open(ByteReader input)
    {
        ReadOnlySpan<byte> head = input.Take(8 + FlacFormat.StreamInfoSize);
        if ((head.U32(4, bigEndian: true) & int.MaxValue) != FlacFormat.StreamInfoSize)
        {
            throw Refusal.Damaged("its FLAC header has no stream information");
        }

        long packed = head.I64(18, bigEndian: true);
        int channels = (int)((packed >> 41) & 7) + 1;
        long mask = AudioFormat.UsualMask(channels);
        for (bool last = head[4] >= 128; !last;)
        {
            uint block = input.Take(4).U32(0, bigEndian: true);
            int size = (int)(block & 0xFF_FFFF);
            last = block > int.MaxValue;
            if (((block >> 24) & 127) == FlacFormat.CommentBlock)
            {
                mask = FlacFormat.FindMask(input.Peek(Math.Min(size, 1 << 20)), channels) ?? mask;
            }

            input.Skip(size);
        }

        return new FlacDecoder(input, CheckedFormat(packed >>> 44, channels, mask), (int)((packed >> 36) & 31) + 1, packed & 0xF_FFFF_FFFF);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Read(Span<float> samples)
    {
        if (used == length && !NextFrame())
        {
            return 0;
        }

        int channels = Format.Channels;
        int frames = Math.Min(samples.Length / channels, length - used);
        int done = channels <= 2 ? ConvertInVectors(samples, frames) : 0;
        for (int channel = 0; channel < channels; channel++)
        {
            for (int n = done; n < frames; n++)
            {
                samples[(n * channels) + channel] = planes[(channel * length) + used + n] * scale;
            }
        }

        used += frames;
        return frames;
    }

    public override void Dispose()
    {
        ArrayPool<long>.Shared.Return(planes);
        base.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void UndoStereo(FlacStereo stereo, Span<long> first, Span<long> second)
    {
        for (int n = 0; n < first.Length; n++)
        {
            (long a, long b) = (first[n], second[n]);
            first[n] = stereo == FlacStereo.LeftSide ? a : stereo == FlacStereo.SideRight ? a + b : a + b - (b >> 1);
            second[n] = stereo == FlacStereo.LeftSide ? a - b : stereo == FlacStereo.SideRight ? b : a - (b >> 1);
        }
    }

    /// <summary>Converts mono or stereo frames as far as they fill whole vectors, and returns how many that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ConvertInVectors(Span<float> samples, int frames)
    {
        int channels = Format.Channels, step = Vector<int>.Count / channels, n = 0;
        ReadOnlySpan<long> first = planes.AsSpan(used), second = first[(channels == 2 ? length : Math.Min(step / 2, frames))..];
        for (; n <= frames - step; n += step)
        {
            // A stereo pair fits the two halves of one 64-bit lane, which interleaves it.
            (Vector<long> a, Vector<long> b) = (new(first[n..]), new(second[n..]));
            Vector<int> words = channels == 2 ? Vector.AsVectorInt32((a << 32 >>> 32) | (b << 32)) : Vector.Narrow(a, b);
            (Vector.ConvertToSingle(words) * scale).CopyTo(samples[(n * channels)..]);
        }

        return n;
    }

    private bool NextFrame()
    {
        used = length = 0;
        while (input.Fill(FlacFrameHeader.MaxSize) is { IsEmpty: false } bytes)
        {
            if (FlacFrameHeader.Parse(bytes) is FlacFrameHeader header && TryDecode(header))
            {
                leftOut |= lostSync;
                lostSync = false;
                framesDecoded += length;
                return true;
            }

            bytes = input.Fill(1);
            if (!lostSync && bytes.IndexOfAnyExcept((byte)0) is not 0 and int zeros && !(framesDecoded < ExpectedFrames))
            {
                input.Advance(zeros < 0 ? bytes.Length : zeros);
                continue;
            }

            if (!lostSync && (bytes.StartsWith("TAG"u8) || bytes.StartsWith("APETAGEX"u8) || bytes.StartsWith("ID3"u8)))
            {
                input.Skip(long.MaxValue);
                break;
            }

            lostSync = true;
            input.Advance(bytes[1..].IndexOf((byte)0xFF) is >= 0 and var next ? next + 1 : bytes.Length);
        }

        bool incomplete = ExpectedFrames is long expected ? framesDecoded < expected : lostSync || leftOut;
        if (incomplete && leftOut)
        {
            NoteDamage(framesDecoded);
        }
        else if (incomplete)
        {
            NoteCutShort(framesDecoded);
        }

        return false;
    }

    private bool TryDecode(FlacFrameHeader header)
    {
        int bits = header.Bits > 0 ? header.Bits : Encoding.Bits;
        int count = header.Frames * header.Channels;
        if (planes.Length < count)
        {
            ArrayPool<long>.Shared.Return(planes);
            planes = ArrayPool<long>.Shared.Rent(count);
        }

        // A frame does not state its size. Nearly all are smaller than their plain samples; the others get a second try.
        ReadOnlySpan<byte> bytes = input.Fill((count * (bits + 1) / 8) + 256);
        int size = DecodeFrame(bytes, header, bits);
        if (size > bytes.Length)
        {
            bytes = input.Fill((int)Math.Min(MaxFrameSize, input.Length - input.Position ?? MaxFrameSize));
            size = DecodeFrame(bytes, header, bits);
        }

        if (size == 0 || size > bytes.Length || Crc.FlacFrame.Of(bytes[..size]) != 0)
        {
            return false;
        }

        (int, int) format = (header.SampleRate > 0 ? header.SampleRate : Format.SampleRate, header.Channels);
        if (format != (Format.SampleRate, Format.Channels))
        {
            throw Refusal.FormatChanges((Format.SampleRate, Format.Channels), format);
        }

        input.Advance(size);
        length = header.Frames;
        scale = MathF.ScaleB(1, 1 - bits);
        if (header.Stereo != FlacStereo.Independent)
        {
            UndoStereo(header.Stereo, planes.AsSpan(0, length), planes.AsSpan(length, length));
        }

        return true;
    }

    /// <returns>The frame's size, which is past the end of the bytes if they ran out, or 0 if it breaks the format.</returns>
    private int DecodeFrame(ReadOnlySpan<byte> bytes, FlacFrameHeader header, int bits)
    {
        var reader = new FlacBitReader(bytes[header.Size..]);
        for (int channel = 0; channel < header.Channels && !reader.Overrun; channel++)
        {
            int depth = bits + (FlacFormat.IsSide(header.Stereo, channel) ? 1 : 0);
            if (!FlacSubframeReader.Read(ref reader, depth, planes.AsSpan(channel * header.Frames, header.Frames)) && !reader.Overrun)
            {
                return 0;
            }
        }

        return header.Size + reader.BytesUsed + 2;
    }
}
