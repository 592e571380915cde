using Sheen.Signal;

namespace Sheen.Comparing;

/// <summary>How much stronger the left channel is than the right.</summary>
internal sealed class Lean(AudioFormat format) : IListener
{
    private double left, right;

    /// <summary>Null unless the sound is stereo.</summary>
    public double? Db => left + right > 0 ? Known.Db(left / right) : null;

    public void Add(AudioBlock block)
    {
        if (format.Channels == 2)
        {
            (left, right) = (left + Kernels.SumOfSquares(block.Channel(0)), right + Kernels.SumOfSquares(block.Channel(1)));
        }
    }
}
