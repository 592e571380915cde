using System.Buffers.Binary;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;

namespace Sheen.Audio;

/// <summary>
/// Writes FLAC (RFC 9639) with the effort of the reference encoder's default: blocks of 4,096, and predictors up to order 8.
/// </summary>
internal sealed class FlacEncoder : IEncoder, IDisposable
{
    private const int BlockLength = 4096;
    private const byte LastBlock = 128;
    private const int BlockLengthCode = 12;
    private const int ExplicitLengthCode = 7;

    private readonly Stream stream;
    private readonly AudioFormat format;
    private readonly int bits;
    private readonly int[] planes;
    private readonly byte[] hashed;
    private readonly FlacBitWriter writer;
    private readonly FlacSubframeWriter subframes = new(BlockLength);
    private readonly IncrementalHash md5 = IncrementalHash.CreateHash(HashAlgorithmName.MD5);
    private int length;
    private long framesWritten;
    private int smallestFrame = int.MaxValue;
    private int largestFrame;

    public FlacEncoder(Stream stream, AudioFormat format, int bits, List<(int Type, byte[] Body)> blocks)
    {
        (this.stream, this.format, this.bits) = (stream, format, bits);

        // Two planes more, for mid and side.
        planes = new int[(format.Channels + 2) * BlockLength];
        hashed = new byte[(format.Channels * BlockLength * sizeof(int)) + sizeof(int)];
        writer = new FlacBitWriter(hashed.Length + 256);
        byte[] header = Header();
        header[FlacFormat.Magic.Length] = blocks.Count == 0 ? LastBlock : (byte)0;
        stream.Write(header);
        foreach ((int index, (int type, byte[] body)) in blocks.Index())
        {
            int kind = type | (index == blocks.Count - 1 ? LastBlock : 0);
            stream.Write(new HeaderBuilder(bigEndian: true).Integer(kind, 1).Integer(body.Length, 3).Bytes(body).ToArray());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<int> samples)
    {
        int channels = format.Channels;
        while (!samples.IsEmpty)
        {
            int frames = Math.Min(samples.Length / channels, BlockLength - length);
            for (int channel = 0; channel < channels; channel++)
            {
                Span<int> plane = planes.AsSpan((channel * BlockLength) + length, frames);
                for (int n = 0; n < plane.Length; n++)
                {
                    plane[n] = samples[(n * channels) + channel];
                }
            }

            Hash(samples[..(frames * channels)]);
            samples = samples[(frames * channels)..];
            length += frames;
            if (length == BlockLength)
            {
                WriteFrame();
            }
        }
    }

    public void Finish()
    {
        if (length > 0)
        {
            WriteFrame();
        }

        // The magic and the block's own header stay.
        stream.Position = 8;
        stream.Write(Header().AsSpan(8));
    }

    public void Dispose() => md5.Dispose();

    private Span<int> Plane(int index) => planes.AsSpan(index * BlockLength, length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Hash(ReadOnlySpan<int> samples)
    {
        int size = (bits + 7) / 8;
        for (int n = 0; n < samples.Length; n++)
        {
            BinaryPrimitives.WriteInt32LittleEndian(hashed.AsSpan(n * size, sizeof(int)), samples[n]);
        }

        md5.AppendData(hashed, 0, samples.Length * size);
    }

    private byte[] Header()
    {
        long statedFrames = framesWritten < 1L << 36 ? framesWritten : 0;
        return new HeaderBuilder(bigEndian: true).Bytes(FlacFormat.Magic).U32(FlacFormat.StreamInfoSize)
            .U16(BlockLength).U16(BlockLength).Integer(Math.Min(smallestFrame, largestFrame), 3).Integer(largestFrame, 3)
            .U64(((long)format.SampleRate << 44) | ((format.Channels - 1L) << 41) | ((bits - 1L) << 36) | statedFrames)
            .Bytes(md5.GetCurrentHash()).ToArray();
    }

    private void WriteFrame()
    {
        // A side channel of 32-bit samples would need 33.
        FlacStereo stereo = format.Channels == 2 && bits < 32 ? ChooseStereo() : FlacStereo.Independent;
        writer.Clear();
        WriteFrameHeader(stereo);
        for (int channel = 0; channel < format.Channels; channel++)
        {
            bool isSide = FlacFormat.IsSide(stereo, channel);
            subframes.Write(writer, Plane(isSide ? 3 : stereo == FlacStereo.MidSide ? 2 : channel), isSide ? bits + 1 : bits);
        }

        writer.PadToByte();
        writer.Write(Crc.FlacFrame.Of(writer.Bytes), 16);
        stream.Write(writer.Bytes);
        smallestFrame = Math.Min(smallestFrame, writer.Bytes.Length);
        largestFrame = Math.Max(largestFrame, writer.Bytes.Length);
        framesWritten += length;
        length = 0;
    }

    private FlacStereo ChooseStereo()
    {
        TensorPrimitives.Add(Plane(0), Plane(1), Plane(2));
        TensorPrimitives.ShiftRightArithmetic(Plane(2), 1, Plane(2));
        TensorPrimitives.Subtract(Plane(0), Plane(1), Plane(3));
        double Cost(int plane) => Math.Log2(1 + (2 * FlacSubframeWriter.BestFixedOrder(Plane(plane)).Error / length));
        (double left, double right, double mid, double side) = (Cost(0), Cost(1), Cost(2), Cost(3));
        int best = TensorPrimitives.IndexOfMin<double>([left + right, left + side, side + right, mid + side]);
        return best == 0 ? FlacStereo.Independent : FlacStereo.LeftSide + (best - 1);
    }

    private void WriteFrameHeader(FlacStereo stereo)
    {
        int rate = format.SampleRate;
        int rateCode = FlacFormat.SampleRates.IndexOf(rate) is > 0 and var listed ? listed
            : rate <= ushort.MaxValue ? 13
            : rate % 10 == 0 && rate / 10 <= ushort.MaxValue ? 14
            : 0;
        writer.Write(0xFFF8, 16);
        writer.Write(length == BlockLength ? BlockLengthCode : ExplicitLengthCode, 4);
        writer.Write(rateCode, 4);
        writer.Write(stereo == FlacStereo.Independent ? format.Channels - 1 : (int)stereo, 4);

        // The code for 32 bits is younger than many decoders, which do understand a reference to the stream's header.
        writer.Write(Math.Max(0, FlacFormat.BitDepths[..^1].IndexOf(bits)) << 1, 4);
        WriteFrameNumber(framesWritten / BlockLength);
        writer.Write(length - 1, length == BlockLength ? 0 : 16);
        writer.Write(rateCode == 14 ? rate / 10 : rate, rateCode >= 13 ? 16 : 0);
        writer.Write(Crc.FlacHeader.Of(writer.Bytes), 8);
    }

    /// <summary>The number is coded as UTF-8 codes a character.</summary>
    private void WriteFrameNumber(long number)
    {
        int following = number < 128 ? 0 : (BitOperations.Log2((ulong)number) - 1) / 5;
        writer.Write((following == 0 ? 0 : 0xFF80L >> following) | (number >> (6 * following)), 8);
        while (following-- > 0)
        {
            writer.Write(0x80 | ((number >> (6 * following)) & 63), 8);
        }
    }
}
