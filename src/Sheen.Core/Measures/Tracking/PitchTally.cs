using System.Runtime.InteropServices;

namespace Sheen.Tracking;

/// <summary>The median of a pitch curve, kept in classes of one cent so that memory does not grow with length.</summary>
/// <param name="lagSteps">How many steps a pitch lags behind the energy that it describes.</param>
/// <param name="stepsPerSecond">Their rate.</param>
internal sealed class PitchTally(int lagSteps, int stepsPerSecond)
{
    /// <summary>Steps 60 dB under the loudest so far do not count, or the hum after a note would outvote it.</summary>
    private const double RelativeGate = 1e-6;

    /// <summary>A note that a sound settles on must last this long, and hold this share of its energy.</summary>
    private const double ShortestRing = 0.15, FaintestRing = 0.01;

    private readonly Dictionary<int, (long Count, double Sum, double Energy)> classes = [];
    private readonly double[] recentEnergies = new double[(2 * lagSteps) + 2 + (int)(stepsPerSecond / PitchTracker.LowestHz)];
    private double pitchedEnergy, strayEnergy, totalEnergy, loudest;
    private long steps, heardSteps;

    /// <param name="hz">The step's pitch.</param>
    /// <param name="share">How much of its energy has that pitch.</param>
    /// <param name="energy">That of the newest samples.</param>
    public void Add(double? hz, double share, double energy)
    {
        recentEnergies[++steps % recentEnergies.Length] = energy;
        double described = EnergyBefore(lagSteps);
        totalEnergy += energy;
        loudest = Math.Max(loudest, energy);
        heardSteps += described > RelativeGate * loudest ? 1 : 0;
        if (hz is double pitch && described > RelativeGate * loudest)
        {
            // The first pitch also belongs to the rest of its window and to the cycle before, which are most of a short, low hit.
            for (int back = 1; classes.Count == 0 && back < (lagSteps / 2) + (stepsPerSecond / pitch); back++)
            {
                described += EnergyBefore(lagSteps + back);
            }

            ref var cent = ref CollectionsMarshal.GetValueRefOrAddDefault(classes, (int)(1200 * Math.Log2(pitch)), out _);
            cent = (cent.Count + 1, cent.Sum + pitch, cent.Energy + (share * described));
            (pitchedEnergy, strayEnergy) = (pitchedEnergy + (share * described), strayEnergy + ((1 - share) * described));
        }
    }

    /// <summary>
    /// In Hz. Null unless the pitched steps hold half of the energy, or the sound rings on one note for most of its time, as an 808 does
    /// after a drop that takes most of the energy.
    /// </summary>
    public double? Median()
    {
        if (classes.Count == 0)
        {
            return null;
        }

        long left = (classes.Values.Sum(cent => cent.Count) + 1) / 2;
        (int middle, (long count, double sum, _)) = classes.OrderBy(pair => pair.Key).First(pair => (left -= pair.Value.Count) <= 0);
        var note = classes.Where(pair => Math.Abs(pair.Key - middle) <= 50).Select(pair => pair.Value).ToList();
        bool rings = strayEnergy < 0.1 * pitchedEnergy
            && note.Sum(cent => cent.Count) >= Math.Max(0.6 * heardSteps, ShortestRing * stepsPerSecond)
            && note.Sum(cent => cent.Energy) >= FaintestRing * totalEnergy;
        return rings || pitchedEnergy >= totalEnergy / 2 ? sum / count : null;
    }

    private double EnergyBefore(int back) => back < steps ? recentEnergies[(steps - back) % recentEnergies.Length] : 0;
}
