using System.Text.RegularExpressions;
using Sheen.Audio;
using Sheen.Signal;

namespace Sheen.Fit;

internal enum Origin
{
    /// <summary>An unchanged hit that its kit's author labelled.</summary>
    Hit,

    /// <summary>An unchanged sample or note, model-labelled from its name.</summary>
    Sample,

    /// <summary>Made here. It is learnt from, and never scored.</summary>
    Made,
}

/// <summary>One labelled sound.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Source">Its kit, machine or family. A test leaves these out whole.</param>
/// <param name="Origin">Who labelled it.</param>
/// <param name="Features">From <see cref="KindFeatures"/>.</param>
internal sealed record Example(SoundKind Kind, string Source, Origin Origin, float[] Features);

/// <summary>The labelled recordings, varied copies of them, loops of the hits, and synthesised sounds.</summary>
internal static class KindExamples
{
    /// <summary>The source of the synthesised sounds.</summary>
    public const string Synthesiser = "";

    private const int Copies = 7, LoopsPerKit = 5, SynthesisedPerKind = 100;

    /// <summary>The samples and notes are model-labelled, from their names. The first match counts, and an unclear name has none.</summary>
    private static readonly (string Pattern, string Kind)[] Names =
    [
        ("^bd_|^drum_bass|_kick", "kick"), ("^sn_|_snare", "snare"), ("^drum_cymbal_(closed|open|pedal)", "hihat"),
        ("cymbal|splash", "cymbal"), ("_tom", "tom"), ("^tabla_|cowbell|^elec_(wood|tick|triangle)|^perc_bell", "percussion"),
        (@"^bass_|^glitch_bass|^bass-electric-(\d\d|139)hz", "bass"), ("^loop_(?!3d|drone)", "loop"),
        (@"^(?!bass).*\dhz|^phrase|^guit_|^ambi_(choir|drone|glass|piano)|^elec_(beep|bell|ping)", "tone"),
        ("^ambi_|^vinyl_|^misc_|^mehackit_|^glitch_robot|^loop_3d|^perc_(door|swash|swoosh|till)", "other"),
    ];

    public static Example[] Of(Corpus corpus)
    {
        Recording[] recordings =
        [
            .. corpus.Table("drums/kinds.csv").Select(row => Read(row.File(), row["kind"], Maker(row["kit"]), Origin.Hit)),
            .. corpus.Table("machines/kinds.csv").Select(row => Read(row.File(), MachineKind(row["label"]), row["machine"], Origin.Hit)),
            .. from file in corpus.Sounds("samples").Concat(corpus.Sounds("notes"))
               let name = Path.GetFileNameWithoutExtension(file)
               from match in Names.Where(entry => Regex.IsMatch(name, entry.Pattern)).Take(1)
               select Read(file, match.Kind, Regex.Match(name, "^[a-z]+([-_][a-z])?").Value, Origin.Sample),
        ];
        IEnumerable<Func<Random, Recording>> makers =
        [
            .. recordings.Select(recording => (Func<Random, Recording>)(_ => recording)),
            .. from recording in recordings
               from copy in Enumerable.Range(0, Copies)
               select (Func<Random, Recording>)(random => Vary(recording, random)),
            .. from kit in recordings.Where(recording => recording.Origin == Origin.Hit).GroupBy(recording => recording.Source)
               from loop in Enumerable.Range(0, LoopsPerKit)
               select (Func<Random, Recording>)(random => Loop([.. kit], random)),
            .. from kind in KindSynthesiser.Kinds
               from sound in Enumerable.Range(0, SynthesisedPerKind)
               select (Func<Random, Recording>)(random => new Recording(
                   $"{kind}", Synthesiser, Origin.Made, new KindSynthesiser(random).Make(kind), new AudioFormat(KindSynthesiser.Rate, 1))),
        ];
        return [.. makers.Index().AsParallel().AsOrdered().Select(maker => Describe(maker.Item(new Random(maker.Index))))];
    }

    /// <summary>One author's three kits share drums, so they are left out together.</summary>
    private static string Maker(string kit) => kit.StartsWith("Millo", StringComparison.Ordinal) ? "Millo" : kit;

    private static string MachineKind(string label) => label switch
    {
        "closed_hat" or "open_hat" => "hihat",
        "crash" or "ride" => "cymbal",
        "cowbell" or "rim" or "shaker" or "tambourine" => "percussion",
        _ => label,
    };

    private static Recording Read(string file, string kind, string source, Origin origin)
    {
        using var audio = AudioFile.Open(file);
        using var block = new AudioBlock(audio);
        List<float> samples = [];
        while (block.ReadNext())
        {
            samples.AddRange(block.Interleaved);
        }

        return new Recording(kind, source, origin, [.. samples], audio.Format);
    }

    private static Example Describe(Recording recording)
    {
        using var pass = new Pass(AudioSource.FromSamples(recording.Samples, recording.Format));
        var features = new KindFeatures(pass);
        pass.Run([]);
        return new Example(Enum.Parse<SoundKind>(recording.Kind, ignoreCase: true), recording.Source, recording.Origin, features.Finish()!);
    }

    /// <summary>Retuned, tilted, and now and then damped or driven.</summary>
    private static Recording Vary(Recording recording, Random random)
    {
        (int rate, int channels) = (recording.Format.SampleRate, recording.Format.Channels);
        float[] samples = [.. recording.Samples];
        new Tilt(rate, channels) { DbPerOctave = Between(random, -1.5, 1.5) }.Process(samples, samples);
        double decay = random.Next(3) == 0 ? Between(random, 0, 3) / samples.Length : 0;
        double drive = (random.Next(4) == 0 ? Between(random, 1, 3) : 0.01) / Kernels.Peak(samples);
        for (int n = 0; n < samples.Length; n++)
        {
            samples[n] = MathF.Tanh((float)(drive * samples[n])) * MathF.Exp((float)(-decay * n));
        }

        // Played at another rate. Few and round rates keep the tables few.
        int played = (int)Math.Round(rate * Math.Pow(2, random.Next(-2, 3) / 10.0) / 1000) * 1000;
        return recording with { Origin = Origin.Made, Samples = samples, Format = new AudioFormat(played, channels) };
    }

    /// <summary>One or two bars of sixteenths, on one to four of a kit's sounds.</summary>
    private static Recording Loop(Recording[] kit, Random random)
    {
        int rate = kit[0].Format.SampleRate, step = (int)(rate * 15 / Between(random, 80, 170)), steps = 16 * random.Next(1, 3);
        float[] mix = new float[step * steps];
        foreach (Recording hit in random.GetItems(kit, random.Next(1, 5)))
        {
            int every = 1 << random.Next(0, 3), channels = hit.Format.Channels;
            for (int at = 0; at < steps; at += every)
            {
                double gain = at % 8 == 0 || random.Next(3) > 0 ? Between(random, 0.5, 1) : 0;
                for (int n = 0; n < Math.Min(hit.Samples.Length / channels, mix.Length - (at * step)); n++)
                {
                    mix[(at * step) + n] += (float)(gain * hit.Samples[n * channels]);
                }
            }
        }

        return new Recording("loop", kit[0].Source, Origin.Made, mix, new AudioFormat(rate, 1));
    }

    private static double Between(Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());

    private sealed record Recording(string Kind, string Source, Origin Origin, float[] Samples, AudioFormat Format);
}
