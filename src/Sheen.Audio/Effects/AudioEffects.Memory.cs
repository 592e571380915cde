using System.Runtime.InteropServices;

namespace Sheen.Audio;

public static unsafe partial class AudioEffects
{
    /// <summary>Filters samples so that they land on a wanted brightness or centroid. They keep their loudness, and may pass 1.</summary>
    /// <example>
    /// <code>
    /// AudioEffects.Shape(AudioSource.FromSamples(samples, format), samples, ShapeTarget.By(8));
    /// </code>
    /// </example>
    /// <param name="input">The sound, which is read once into a copy. It stays the caller's to dispose.</param>
    /// <param name="output">Receives as many interleaved frames as the input has. It may be the memory that the input reads.</param>
    /// <param name="target">How bright it should become.</param>
    /// <param name="options">Further settings, or null for the defaults. Those about files have no effect.</param>
    /// <param name="cancellationToken">Stops the work, and leaves the output unfinished.</param>
    /// <exception cref="ArgumentException">The output is too short.</exception>
    /// <exception cref="AudioException">The sound cannot be decoded, or a sample is NaN or infinite.</exception>
    public static ShapeResult Shape(
        AudioSource input, Span<float> output, ShapeTarget target, ShapeOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(target);
        return InMemory(input, output, passes => Shape(passes, target, options ?? new()), cancellationToken);
    }

    /// <summary>Makes one pitched voice in memory warmer, brighter or harsher, without the <see cref="Exciter"/>'s latency.</summary>
    /// <param name="input">The sound, which is read once into a copy. It stays the caller's to dispose.</param>
    /// <param name="output">Receives as many interleaved frames as the input has. It may be the memory that the input reads.</param>
    /// <param name="amount">From 0 (warm) through 0.5 (bright) to 1 (harsh).</param>
    /// <param name="options">Further settings, or null for the defaults. Those about files have no effect.</param>
    /// <param name="cancellationToken">Stops the work, and leaves the output unfinished.</param>
    /// <exception cref="ArgumentException">The output is too short.</exception>
    /// <exception cref="AudioException">The sound cannot be decoded, or a sample is NaN or infinite.</exception>
    public static EffectResult Excite(
        AudioSource input, Span<float> output, double amount = Exciter.Bright, ExciteOptions? options = null,
        CancellationToken cancellationToken = default) =>
        InMemory(input, output, passes => Excite(passes, input.Format, amount, options ?? new()), cancellationToken);

    /// <summary>Splits a whole sound with the <see cref="StemSeparator"/>, into three buffers as long as it is.</summary>
    /// <returns>The number of frames in each part.</returns>
    /// <exception cref="ArgumentException">A buffer is too short.</exception>
    /// <exception cref="AudioException">The sound cannot be decoded, or a sample is NaN or infinite.</exception>
    public static int Separate(
        AudioSource input, Span<float> transient, Span<float> steady, Span<float> residual, CancellationToken cancellationToken = default)
    {
        using var stems = new StemSeparator(input);
        int channels = input.Format.Channels, room = Math.Min(transient.Length, Math.Min(steady.Length, residual.Length)), done = 0;
        while (room - done >= channels && stems.Read(transient[done..], steady[done..], residual[done..]) is > 0 and int frames)
        {
            cancellationToken.ThrowIfCancellationRequested();
            done += frames * channels;
        }

        float[] spare = new float[channels];
        return stems.Read(spare, spare, spare) == 0 ? done / channels : throw TooShort();
    }

    private static T InMemory<T>(AudioSource input, Span<float> output, Func<EffectPasses, T> effect, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(input);
        float[] copy = GC.AllocateUninitializedArray<float>(output.Length);
        int length = 0;
        using (var block = new AudioBlock(input))
        {
            while (block.ReadNext(cancellation))
            {
                length += block.Interleaved.TryCopyTo(copy.AsSpan(length)) ? block.Interleaved.Length : throw TooShort();
            }
        }

        fixed (float* samples = &MemoryMarshal.GetReference(output.IsEmpty ? new float[1] : output))
        {
            using var source = AudioSource.FromSamples(copy.AsMemory(0, length), input.Format);
            return effect(new EffectPasses(source, new BufferOutput(input.Format, samples, length), null, cancellation));
        }
    }

    private static ArgumentException TooShort() => new("The output has less room than the input has samples.");
}
