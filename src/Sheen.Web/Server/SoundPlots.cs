using System.Text.Json;
using Sheen.Audio;
using Sheen.Catalog;

namespace Sheen.Web;

/// <summary>What the page draws of one sound: its waveform, its spectrum, and the curves of <c>sheen track</c>.</summary>
internal static class SoundPlots
{
    private const int WaveformColumns = 512;
    private const int CurvePoints = 256;
    private const int StepsPerOctave = 12;

    private static readonly Curve[] Drawn = [Curve.Brightness, Curve.Ebf, Curve.Balance, Curve.Pitch];
    private static readonly double[] Frequencies =
        [.. Enumerable.Range(0, (10 * StepsPerOctave) + 1).Select(i => 20 * Math.Pow(2, (double)i / StepsPerOctave))];

    public static void Write(Utf8JsonWriter json, Sound sound, CancellationToken cancellation)
    {
        WriteWaveformAndSpectrum(json, sound.Path, cancellation);

        // A drum hit is over within a few of the usual intervals.
        double intervalMs = Math.Clamp(1000 * sound.Analysis!.DurationSeconds / CurvePoints, 1, CurveReader.DefaultIntervalMs);
        using var audio = AudioFile.Open(sound.Path);
        var reader = new CurveReader(audio, CurveGroups.Default | CurveGroups.Brightness | CurveGroups.Pitch, intervalMs)
        {
            Cancellation = cancellation,
        };
        var overview = CurveOverview.Of(reader, 2 * CurvePoints);
        json.WriteStartObject("curves");
        json.WriteNumbers("time_s", Enumerable.Range(0, overview.Count).Select(overview.TimeSeconds));
        Array.ForEach(Drawn, curve => json.WriteNumbers(curve.Name, overview.Points(curve).Select(value => value ?? double.NaN)));
        json.WriteEndObject();
    }

    private static void WriteWaveformAndSpectrum(Utf8JsonWriter json, string path, CancellationToken cancellation)
    {
        using var audio = AudioFile.Open(path);
        using var pass = new Pass(audio);
        var (contour, spectrum) = (pass.FrontEnd<Contour>(), pass.FrontEnd<LongTermSpectrum>());
        pass.Run([], null, cancellation);
        double[] powers = Array.ConvertAll(Frequencies, hz => spectrum.Finish().BandPower(hz, octaves: 1 / 6.0) ?? double.NaN);

        double total = powers.Where(double.IsFinite).Sum() * 6 / StepsPerOctave;
        json.WriteBase64String("waveform", contour.Outline(WaveformColumns));
        json.WriteStartObject("spectrum");
        json.WriteNumbers("frequency_hz", Frequencies);
        json.WriteNumbers("level_db", powers.Select(power => 10 * Math.Log10(power / total)));
        json.WriteEndObject();
    }
}
