using System.Runtime.InteropServices;

namespace Sheen.Tracking;

/// <summary>The median of a pitch curve, kept in classes of one cent so that memory does not grow with length.</summary>
/// <param name="lagSteps">How many steps a pitch lags behind the energy that it describes.</param>
internal sealed class PitchTally(int lagSteps)
{
    /// <summary>Steps 60 dB under the loudest so far do not count, or the hum after a note would outvote it.</summary>
    private const double RelativeGate = 1e-6;

    private readonly Dictionary<int, (long Count, double Sum)> classes = [];
    private readonly double[] recentEnergies = new double[lagSteps + 1];
    private double pitchedEnergy, totalEnergy, loudest;
    private long steps;

    public void Add(double? hz, double energy)
    {
        recentEnergies[steps++ % recentEnergies.Length] = energy;
        double described = recentEnergies[steps % recentEnergies.Length];
        totalEnergy += energy;
        loudest = Math.Max(loudest, energy);
        if (hz is double pitch && described > RelativeGate * loudest)
        {
            ref (long Count, double Sum) cent = ref CollectionsMarshal.GetValueRefOrAddDefault(
                classes, (int)(1200 * Math.Log2(pitch)), out _);
            cent = (cent.Count + 1, cent.Sum + pitch);
            pitchedEnergy += described;
        }
    }

    /// <summary>In Hz, or null if the pitched steps hold less than half of the energy.</summary>
    public double? Median()
    {
        if (classes.Count == 0 || pitchedEnergy < totalEnergy / 2)
        {
            return null;
        }

        long left = (classes.Values.Sum(cent => cent.Count) + 1) / 2;
        (long count, double sum) = classes.OrderBy(pair => pair.Key).First(pair => (left -= pair.Value.Count) <= 0).Value;
        return sum / count;
    }
}
