using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>A sound's energy and peaks over time, in cells that are joined in pairs whenever they run out, so at any length.</summary>
internal sealed class Contour(AudioFormat format) : IFrontEnd<Contour>, IDisposable
{
    private const int MaxCells = 4096;

    private readonly Cell[] cells = Cleared(ArrayPool<Cell>.Shared.Rent(MaxCells));
    private readonly float[] lastSamples = new float[format.Channels];
    private long cellFrames = 32;
    private long frames;

    private ReadOnlySpan<Cell> Used => cells.AsSpan(0, (int)((frames + cellFrames - 1) / cellFrames));

    public static Contour Start(Pass pass) => new(pass.Format);

    public void Add(AudioBlock block)
    {
        for (frames += block.Frames; frames > MaxCells * cellFrames; cellFrames *= 2)
        {
            for (int i = 0; i < MaxCells; i++)
            {
                cells[i] = i < MaxCells / 2 ? cells[2 * i] + cells[(2 * i) + 1] : default;
            }
        }

        float gain = Kernels.SafeGain(block.Peak);
        int step = (int)Math.Min(cellFrames, AudioBlock.MaxFrames);
        for (int channel = 0; channel < lastSamples.Length; channel++)
        {
            for (int start = 0; start < block.Frames; start += step)
            {
                ReadOnlySpan<float> samples = block.Channel(channel).Slice(start, Math.Min(step, block.Frames - start));
                cells[(block.Start + start) / cellFrames] += Measure(samples, lastSamples[channel], gain);
                lastSamples[channel] = samples[^1];
            }
        }
    }

    /// <summary>
    /// The time in seconds by which a share of the energy has passed: of the sound itself, or of its slope, which favours treble.
    /// </summary>
    public double TimeOf(double share, bool treble = false)
    {
        ReadOnlySpan<Cell> used = Used;
        double remaining = 0;
        foreach (Cell cell in used)
        {
            remaining += share * (treble ? cell.SlopeEnergy : cell.Energy);
        }

        for (int i = 0; i < used.Length; i++)
        {
            double energy = treble ? used[i].SlopeEnergy : used[i].Energy;
            if (energy > remaining)
            {
                return (i + (remaining / energy)) * cellFrames / format.SampleRate;
            }

            remaining -= energy;
        }

        return (double)frames / format.SampleRate;
    }

    /// <summary>The peaks of equal stretches of the sound, where 255 is the highest.</summary>
    public byte[] Outline(int columns)
    {
        ReadOnlySpan<Cell> used = Used;
        float[] peaks = new float[columns];
        for (int column = 0; column < columns && !used.IsEmpty; column++)
        {
            int first = column * used.Length / columns;
            foreach (Cell cell in used[first..Math.Max(first + 1, (column + 1) * used.Length / columns)])
            {
                peaks[column] = Math.Max(peaks[column], cell.Peak);
            }
        }

        double highest = Math.Max(Kernels.Peak(peaks), float.Epsilon);
        return Array.ConvertAll(peaks, peak => (byte)Math.Round(255 * (peak / highest)));
    }

    public void Dispose() => ArrayPool<Cell>.Shared.Return(cells);

    private static Cell[] Cleared(Cell[] rented)
    {
        Array.Clear(rented);
        return rented;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Cell Measure(ReadOnlySpan<float> samples, float before, float gain)
    {
        Vector<float> energies = Vector<float>.Zero, slopes = Vector<float>.Zero;
        int i = 1;
        for (; i <= samples.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            Vector<float> now = samples.VectorAt(i) * gain, slope = now - (samples.VectorAt(i - 1) * gain);
            energies += now * now;
            slopes += slope * slope;
        }

        double scale = 1 / ((double)gain * gain), first = samples[0];
        double energy = (Vector.Sum(energies) * scale) + (first * first);
        double slopeEnergy = (Vector.Sum(slopes) * scale) + ((first - before) * (first - before));
        for (; i < samples.Length; i++)
        {
            double now = samples[i], slope = now - samples[i - 1];
            energy += now * now;
            slopeEnergy += slope * slope;
        }

        return new Cell(energy, slopeEnergy, Kernels.Peak(samples));
    }

    private readonly record struct Cell(double Energy, double SlopeEnergy, float Peak)
    {
        public static Cell operator +(Cell a, Cell b) => new(a.Energy + b.Energy, a.SlopeEnergy + b.SlopeEnergy, Math.Max(a.Peak, b.Peak));
    }
}
