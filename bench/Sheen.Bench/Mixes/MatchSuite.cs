using Sheen.Audio;
using static System.FormattableString;

namespace Sheen.Bench;

internal sealed class MatchSuite : ISuite
{
    private const int CurvesForEachSong = 4;
    private const double MostErrorDb = 0.5;

    public string Name => "match";

    public string Description => "how well --method match undoes FFmpeg's equalisers on real songs";

    public void Run(Workbench bench)
    {
        var random = new Random(1);
        string folder = Directory.CreateDirectory(Path.Combine(bench.Folder, "match")).FullName;
        string clean = Path.Combine(folder, "clean.wav"), changed = Path.Combine(folder, "changed.wav"),
            matched = Path.Combine(folder, "out.wav");
        List<(double Before, double After)> errors = [];
        foreach (string song in FindingsSuite.Songs())
        {
            Timing.Execute("ffmpeg", "-nostdin", "-y", "-i", song, "-vn", "-t", "40", "-af", "volume=0.2", "-c:a", "pcm_s24le", clean);
            for (int curve = 0; curve < CurvesForEachSong; curve++)
            {
                string filter = curve % 2 == 0 ? $"{Bell(50)},{Bell(350)},{Bell(2500)}"
                    : Invariant($"bass=g={Gain()},{Bell(500)},treble=g={Gain()}");
                Timing.Execute("ffmpeg", "-nostdin", "-y", "-i", clean, "-af", filter, "-c:a", "pcm_s24le", changed);

                // In turn, the equaliser is taken out and put in.
                var (input, reference) = curve < 2 ? (changed, clean) : (clean, changed);
                Timing.Execute(bench.Sheen, "shape", input, matched, "--like", reference, "--method", "match", "--force");
                errors.Add((ErrorDb(input, reference), ErrorDb(matched, reference)));
                if (errors[^1].After > MostErrorDb)
                {
                    Console.WriteLine($"  missed: {Path.GetFileName(song)} {filter}, {(curve < 2 ? "taken out" : "put in")}");
                }
            }
        }

        Workbench.Figure("third octaves from 50 Hz to 12.5 kHz, before", $"{errors.Average(error => error.Before):0.00} dB rms");
        double worst = errors.Max(error => error.After);
        bench.Target($"within 0.5 dB rms after, for each of {errors.Count} curves",
            $"{errors.Average(error => error.After):0.00} dB on average, {worst:0.00} at worst", worst <= MostErrorDb);

        int Gain() => random.Next(4, 9) * ((2 * random.Next(2)) - 1);

        string Bell(double fromHz) =>
            Invariant(
                $"equalizer=f={fromHz * Math.Pow(4, random.NextDouble()):0}:t=o:w={0.5 + (1.5 * random.NextDouble()):0.0}:g={Gain()}");
    }

    /// <summary>The level is left out, since the match keeps the input's loudness.</summary>
    private static double ErrorDb(string path, string reference)
    {
        double[] errors = [.. ThirdOctaves(path).Zip(ThirdOctaves(reference), (a, b) => 10 * Math.Log10(a / b))];
        return Math.Sqrt(errors.Average(error => Math.Pow(error - errors.Average(), 2)));
    }

    private static double[] ThirdOctaves(string path)
    {
        using var audio = AudioFile.Open(path);
        Spectrum spectrum = LongTermSpectrum.Of(audio);
        return [.. Enumerable.Range(0, 25).Select(band => spectrum.BandPower(50 * Math.Pow(2, band / 3.0), 1 / 3.0)!.Value)];
    }
}
