using static Sheen.Samples.Synth;

namespace Sheen.Samples;

/// <summary>Eight seconds of a multitrack, in whose second half a breathy pad covers the lead.</summary>
internal static class Stems
{
    private const double Eighth = 0.25;
    private const double Seconds = 32 * Eighth;

    public static (string Name, double[] Sound)[] All()
    {
        double[] drums = Silence(), bass = Silence(), lead = Silence(), pad = Silence();
        int[] melody = [81, 84, 88, 84, 86, 84, 83, 79];
        for (int step = 0; step < 32; step += 2)
        {
            double time = step * Eighth;
            lead.Mix(Instruments.Pluck(melody[step / 2 % 8], 2 * Eighth, 3), time, 0.03);
            drums.Mix(step % 4 == 0 ? Instruments.Kick() : Instruments.Hat(), time, step % 4 == 0 ? 0.4 : 0.25);
            bass.Mix(step % 4 == 0 ? [] : Instruments.Pluck(step % 16 < 8 ? 33 : 29, 2 * Eighth, 8), time, 0.4);
        }

        Func<double> breath = Noise(6, 1200, 1800);
        pad.Mix(Instruments.Pad([81, 84, 88], Seconds / 2), Seconds / 2, 0.02);
        pad.Mix(Render(Seconds / 2, t => breath() * Math.Min(1, t / 0.2)), Seconds / 2, 0.9);
        return [("bass", bass), ("drums", drums), ("lead", lead), ("pad", pad)];
    }

    private static double[] Silence() => new double[(int)(Seconds * Rate)];
}
