using System.Runtime.CompilerServices;

namespace Sheen.Shaping;

/// <summary>The fixed block that the exciter's parts work on: its channels lie one after another.</summary>
internal readonly record struct BlockShape(int SampleRate, int Channels, int Frames)
{
    /// <summary>This makes a block 64 frames at 44.1 and 48 kHz.</summary>
    public const int PerSpectrumFrame = 32;

    public int Length => Channels * Frames;

    /// <summary>Checks a caller's block, which may have any size.</summary>
    public static void Check(ReadOnlySpan<float> input, Span<float> output, int channels)
    {
        if (input.Length % channels != 0 || output.Length < input.Length)
        {
            throw new ArgumentException($"The input must be whole frames of {channels} channels, and the output at least as long.");
        }
    }

    public float[] Allocate() => new float[Length];

    /// <summary>An array would otherwise be taken as read-only.</summary>
    [OverloadResolutionPriority(1)]
    public Span<float> Channel(Span<float> samples, int channel) => samples.Slice(channel * Frames, Frames);

    public ReadOnlySpan<float> Channel(ReadOnlySpan<float> samples, int channel) => samples.Slice(channel * Frames, Frames);

    /// <summary>The share of the way to its goal that a value with this time constant goes in one block.</summary>
    public double Glide(double seconds) => 1 - Math.Exp(-Frames / (seconds * SampleRate));
}
