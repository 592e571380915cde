using Sheen.Clarity;
using Sheen.Signal;

namespace Sheen;

/// <summary>Adds up the energy of the parts that <c>sheen separate</c> would write.</summary>
internal sealed class PartEnergies(AudioFormat format) : IMeter, IDisposable
{
    private readonly double[] energies = new double[3];
    private readonly List<Separator> channels = [];

    public double Input { get; private set; }

    /// <summary>Of the transient, steady and residual parts. Empty for silence.</summary>
    public IReadOnlyList<double> Shares => energies.Sum() > 0 ? [.. energies.Select(energy => energy / energies.Sum())] : [];

    public void Add(AudioBlock block)
    {
        Input += Kernels.SumOfSquares(block.Interleaved);
        for (int channel = 0; channel < format.Channels; channel++)
        {
            if (channel == channels.Count)
            {
                channels.Add(new Separator(format.SampleRate));
            }

            channels[channel].Write(block.Channel(channel));
            Collect(channels[channel]);
        }
    }

    public void Finish(Analysis analysis)
    {
        foreach (Separator channel in channels)
        {
            channel.Complete();
            Collect(channel);
        }
    }

    public void Dispose() => channels.ForEach(channel => channel.Dispose());

    private void Collect(Separator parts)
    {
        energies[0] += Kernels.SumOfSquares(parts.Transient.Samples);
        energies[1] += Kernels.SumOfSquares(parts.Steady.Samples);
        energies[2] += Kernels.SumOfSquares(parts.Residual.Samples);
        parts.Discard(parts.Residual.Length);
    }
}
