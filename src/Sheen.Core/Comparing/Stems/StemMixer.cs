using Sheen.Signal;

namespace Sheen.Comparing;

/// <summary>Reads all stems side by side, once, and sets each against the masking threshold of the sum of the others.</summary>
internal sealed class StemMixer(IReadOnlyList<AudioSource> sources, AnalysisOptions options) : IDisposable
{
    private const int Rate = CriticalBandMasking.SampleRate;
    private const int Chunk = StemInput.ChunkSeconds * Rate;
    private const double ListeningLufs = -23;

    private readonly Stem[] stems = [.. sources.Select((source, index) => new Stem(index, source, options.ClarityModel))];
    private readonly SampleBuffer sum = new();
    private readonly IntegratedLoudness loudness = new(new AudioFormat(Rate, 1));

    public IReadOnlyList<StemCells> Cells => Array.ConvertAll(stems, stem => stem.Cells);

    public double Seconds => stems.Max(stem => stem.Input.Seconds) ?? 0;

    /// <summary>
    /// What all energies are multiplied by when the sum is played at the model's level. Masking grows in step with the level, so only
    /// the threshold in quiet needs this, and it can wait for the end.
    /// </summary>
    public double EnergyGain =>
        loudness.Lufs is double lufs ? Math.Pow(StemInput.FullScale, 2) * Math.Pow(10, (ListeningLufs - lufs) / 10) : 1;

    public bool HasSound(int stem) => stems[stem].Input.HasSound;

    /// <exception cref="StemException">A stem cannot be read.</exception>
    public void Run(Action<double>? onSeconds, CancellationToken cancellation)
    {
        long frame = 0;
        for (double seconds = 0; !Array.TrueForAll(stems, stem => stem.Input.Seconds <= seconds); seconds += StemInput.ChunkSeconds)
        {
            ForEachStem(stem => stem.Read(cancellation));
            Span<float> added = sum.Extend(Chunk);
            added.Clear();
            foreach (Stem stem in stems)
            {
                Kernels.AddScaled(stem.Samples.Samples[^Chunk..], 1, added);
            }

            loudness.AddPlanar(added, Chunk, Chunk);
            int frames = ((sum.Length - CriticalBandMasking.FrameSize) / CriticalBandMasking.Hop) + 1;
            ForEachStem(stem => stem.Mask(sum.Samples, frame, frames));
            sum.Discard(frames * CriticalBandMasking.Hop);
            frame += frames;
            onSeconds?.Invoke(seconds);
        }
    }

    public void Dispose()
    {
        sum.Dispose();
        Array.ForEach(stems, stem => stem.Dispose());
    }

    private void ForEachStem(Action<Stem> work) => OrderedParallel.Run(
        stems, options.MaxThreads ?? Environment.ProcessorCount, stem =>
        {
            work(stem);
            return true;
        }, (_, _) => { });

    private sealed class Stem(int index, AudioSource source, ClarityModel variant) : IDisposable
    {
        private readonly CriticalBandMasking masking = new(variant);

        public StemInput Input { get; } = new(source);

        public SampleBuffer Samples { get; } = new();

        public StemCells Cells { get; } = new();

        public void Read(CancellationToken cancellation)
        {
            try
            {
                Input.Read(Samples.Extend(Chunk), cancellation);
            }
            catch (IOException exception)
            {
                throw new StemException(index, exception);
            }
        }

        public void Mask(ReadOnlySpan<float> sum, long firstFrame, int frames)
        {
            Cells.Reserve(firstFrame + frames);
            if (Kernels.Peak(Samples.Samples) == 0)
            {
                masking.Reset();
            }
            else
            {
                using var others = new SampleBuffer();
                others.Append(sum);
                Kernels.AddScaled(Samples.Samples, -1, others.Samples);
                Span<float> energy = stackalloc float[StemCells.Bands], threshold = stackalloc float[StemCells.Bands];
                for (int frame = 0, start = 0; frame < frames; frame++, start += CriticalBandMasking.Hop)
                {
                    masking.Next(Samples.Samples[start..], others.Samples[start..], energy, threshold);
                    Cells.Add(firstFrame + frame, energy, threshold);
                }
            }

            Samples.Discard(frames * CriticalBandMasking.Hop);
        }

        public void Dispose()
        {
            Input.Dispose();
            Samples.Dispose();
        }
    }
}
