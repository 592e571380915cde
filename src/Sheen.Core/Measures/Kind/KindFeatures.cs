using System.Runtime.CompilerServices;
using Sheen.Signal;

namespace Sheen;

/// <summary>What tells the kinds of sound apart: the <see cref="Portrait"/>, and how the spectrum unfolds after the onset.</summary>
internal sealed class KindFeatures(Pass pass)
{
    private const double Frame = 1.0 / HeardExcerpt.FramesPerSecond;

    /// <summary>Where the stages of a hit end, in frames from its onset: 12 ms to 1.5 s.</summary>
    private static readonly int[] StageEnds = [6, 16, 36, 76, 160, 350, 750];

    /// <summary>Critical bands, joined into bass, body, middle, presence and air.</summary>
    private static readonly Range[] Regions = [0..1, 1..4, 4..10, 10..16, 16..20];

    /// <summary>Third octaves up to 630 Hz, where drums have their pitch; and from 800 Hz to 5 kHz, for a clap's bursts.</summary>
    private static readonly Range PitchBands = 0..15, BurstBands = 15..24;

    private readonly Portrait portrait = pass.FrontEnd<Portrait>();
    private readonly LongTermSpectrum spectrum = pass.FrontEnd<LongTermSpectrum>();
    private readonly FirstHit hit = pass.Add(new FirstHit(pass.Format));
    private readonly ExcerptMean heard = new(pass, Describe);

    /// <summary>Ends the sound. Null if nothing is heard.</summary>
    public float[]? Finish() => portrait.Finish() is double[] timbre && heard.Finish() is double[] course
        ? Array.ConvertAll<double, float>([.. timbre, .. course, .. Partials(spectrum.Finish()), .. hit.Finish()], value => (float)value)
        : null;

    private static double[] Describe(HeardExcerpt excerpt)
    {
        Traits traits = excerpt.Traits;
        List<double> values = [traits.Sharpness, traits.Floor, traits.Spread, traits.Fullness, (2 * Math.Log(traits.Attack)) - traits.Peak];
        AddStages(excerpt, values);
        AddDecays(excerpt, values);
        AddRepeats(excerpt, values);
        return [.. values];
    }

    /// <summary>For each stage, the loudness in each region against the peak, and the pitch of the low bands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddStages(HeardExcerpt excerpt, List<double> values)
    {
        Span<float> cores = stackalloc float[CoreLoudness.RowLength], powers = stackalloc float[ThirdOctaveBank.RowLength];
        double peak = Math.Exp(excerpt.Traits.Peak);
        int onset = excerpt.Course.Onset;
        for (int stage = 0, start = 0; stage < StageEnds.Length; start = StageEnds[stage++])
        {
            cores.Clear();
            powers.Clear();
            for (int frame = onset + start; frame < Math.Min(excerpt.Frames, onset + StageEnds[stage]); frame++)
            {
                Kernels.AddScaled(excerpt.CoresAt(frame), 1f / (StageEnds[stage] - start), cores);
                Kernels.AddScaled(excerpt.PowersAt(frame), 1, powers);
            }

            foreach (Range region in Regions)
            {
                values.Add(Math.Sqrt(Kernels.Sum(cores[region]) / peak));
            }

            if (stage is >= 1 and <= 3)
            {
                double sum = 1e-60, moment = 0;
                for (int band = 0; band < PitchBands.End.Value; band++)
                {
                    (sum, moment) = (sum + powers[band], moment + (band * (double)powers[band]));
                }

                values.Add(moment / sum);
            }
        }
    }

    /// <summary>ln of the seconds in which half and nine tenths of each region have passed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddDecays(HeardExcerpt excerpt, List<double> values)
    {
        using var buffer = new SampleBuffer();
        Span<float> curve = buffer.Extend(excerpt.Frames);
        ReadOnlySpan<float> cores = excerpt.Cores;
        foreach (Range region in Regions)
        {
            // A little of the whole keeps an empty region defined.
            Kernels.Scale(excerpt.Loudness, 0.01f, curve);
            for (int band = region.Start.Value; band < region.End.Value; band++)
            {
                for (int frame = 0; frame < curve.Length; frame++)
                {
                    curve[frame] += cores[(frame * CoreLoudness.RowLength) + band];
                }
            }

            foreach (double frame in Course.FramesBy(curve, [0.5, 0.9]))
            {
                values.Add(Math.Log(0.005 + (Math.Max(0, frame - excerpt.Course.Onset) * Frame)));
            }
        }
    }

    /// <summary>How often the sound starts again: within 60 ms, as a clap does, and later, as a loop does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRepeats(HeardExcerpt excerpt, List<double> values)
    {
        int onset = excerpt.Course.Onset, highestAt = onset;
        double last = 0, highest = 1e-30, climbed = 0;
        for (int frame = onset; frame < Math.Min(excerpt.Frames, onset + 30); frame++)
        {
            double amplitude = Math.Sqrt(Kernels.Sum(excerpt.PowersAt(frame)[BurstBands]));
            (highest, highestAt) = amplitude > highest ? (amplitude, frame) : (highest, highestAt);
            (climbed, last) = (climbed + Math.Max(0, amplitude - last), amplitude);
        }

        values.Add(Math.Log(Math.Max(1, climbed / highest)));
        values.Add(Math.Log(2 + highestAt - onset));

        double peak = Math.Exp(excerpt.Traits.Peak), quickRate = HeardExcerpt.Rate(0.01), slowRate = HeardExcerpt.Rate(0.04);
        double quick = 0, slow = 0, later = 0, strongest = 0;
        for (int frame = 0; frame < excerpt.Frames; frame++)
        {
            quick = SafeSample.Flush(quick + (quickRate * (excerpt.Loudness[frame] - quick)));
            slow = SafeSample.Flush(slow + (slowRate * (quick - slow)));
            double lead = frame < onset + 90 ? 0 : Math.Max(0, quick - slow) / peak;
            (later, strongest) = (later + (lead * lead), Math.Max(strongest, lead));
        }

        values.Add(Math.Log(1 + later));
        values.Add(Math.Sqrt(strongest));
    }

    /// <summary>ln of the strongest partial's frequency, and the shares of the power that lie near it and below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Partials(Spectrum spectrum)
    {
        int lowest = (int)Math.Ceiling(25 / spectrum.BinHz);
        ReadOnlySpan<float> magnitudes = spectrum.Magnitudes[..Math.Min(spectrum.Magnitudes.Length, (int)(15_000 / spectrum.BinHz))];
        int strongest = lowest + magnitudes[lowest..].IndexOf(Kernels.Peak(magnitudes[lowest..]));
        int first = Math.Max(lowest, (int)(strongest * 0.95)), end = Math.Min(magnitudes.Length, (int)(strongest * 1.05) + 2);
        double total = Kernels.SumOfSquares(magnitudes[lowest..]);
        return
        [
            Math.Log(strongest * spectrum.BinHz), Math.Sqrt(Kernels.SumOfSquares(magnitudes[first..end]) / total),
            Math.Sqrt(Kernels.SumOfSquares(magnitudes[lowest..first]) / total),
        ];
    }
}
