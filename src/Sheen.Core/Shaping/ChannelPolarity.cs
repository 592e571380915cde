using Sheen.Signal;

namespace Sheen.Shaping;

/// <summary>A rectifier gives x and -x the same harmonics. This turns them over in each channel that opposes those before it.</summary>
internal sealed class ChannelPolarity(BlockShape block)
{
    /// <summary>Between this correlation and its opposite a channel keeps its sign, so that a wide sound does not flutter.</summary>
    private const double Decisive = 0.5;

    private readonly double keep = 1 - block.Glide(0.3), glide = block.Glide(0.005);
    private readonly State[] states = new State[block.Channels];
    private readonly float[] earlier = new float[block.Frames];

    public void Apply(ReadOnlySpan<float> input, Span<float> harmonics)
    {
        input[..block.Frames].CopyTo(earlier);
        for (int channel = 1; channel < states.Length; channel++)
        {
            ReadOnlySpan<float> own = block.Channel(input, channel);
            ref State state = ref states[channel];
            bool wasSilent = state.Own * state.Earlier == 0;
            state.Joint = Remember(state.Joint, Kernels.Dot(own, earlier));
            state.Own = Remember(state.Own, Kernels.Dot(own, own));
            state.Earlier = Remember(state.Earlier, Kernels.Dot(earlier, earlier));
            state.IsOpposite = Math.Abs(state.Joint) > Decisive * Math.Sqrt(state.Own * state.Earlier) ? state.Joint < 0 : state.IsOpposite;

            float last = state.Turn, goal = state.IsOpposite ? 2 : 0;
            state.Turn = wasSilent || Math.Abs(goal - last) < 1e-3 ? goal : (float)double.Lerp(last, goal, glide);
            if (last + state.Turn > 0)
            {
                Span<float> turned = block.Channel(harmonics, channel);
                Ramps.Scale(turned, 1 - (wasSilent ? goal : last), 1 - state.Turn, block.Frames, turned);
            }

            Kernels.AddScaled(own, 1 - goal, earlier);
        }
    }

    public void Reset() => Array.Clear(states);

    private double Remember(double sum, double value) => (keep * sum) + value is var next && Math.Abs(next) > 1e-40 ? next : 0;

    /// <summary>Recent products of the channel and the sum of those before it. Its gain is 1 - Turn.</summary>
    private record struct State(double Joint, double Own, double Earlier, bool IsOpposite, float Turn);
}
