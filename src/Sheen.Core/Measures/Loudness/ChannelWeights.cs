namespace Sheen;

/// <summary>BS.1770-4's weight for each channel: 1.41 from 60° to 120° at ear height, 0 for the LFE, and 1 elsewhere.</summary>
internal static class ChannelWeights
{
    private const long Lfe = 0x8;
    private const long BackPair = 0x30;
    private const long SidePair = 0x600;

    public static double[] For(AudioFormat format)
    {
        long mask = format.ChannelMask != 0 ? format.ChannelMask : AudioFormat.UsualMask(format.Channels);

        // Without side speakers the back pair is 5.1's surround pair at 110°. With them it stands at 135° or more.
        long surround = (mask & SidePair) != 0 ? SidePair : BackPair;
        double[] weights = new double[format.Channels];
        for (int channel = 0; channel < weights.Length; channel++, mask &= mask - 1)
        {
            long speaker = mask & -mask;
            weights[channel] = speaker == Lfe && weights.Length > 1 ? 0 : (speaker & surround) != 0 && weights.Length > 1 ? 1.41 : 1;
        }

        return weights;
    }
}
