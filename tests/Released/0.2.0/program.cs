// A user's program, which touches each part of the surface that this release added. Arguments: the samples, and a folder to write in.
using Sheen;
using Sheen.Audio;
using Sheen.Catalog;

string Sample(string name) => Path.Combine(args[0], name);
float[] tone = [.. Enumerable.Range(0, 96_000).Select(n => 0.5f * float.SinPi(2 * 1000f * (n % 48) / 48_000))];
var mono = new AudioFormat(48_000, 1);
AudioSource Memory(float[] samples) => AudioSource.FromSamples(samples, mono);

// A 1 kHz tone at 60 dB SPL is 4 sone, and about 1 acum.
var calibration = new Calibration { FullScaleDbSpl = 66.02, Field = SoundField.Free };
Analysis sine = Analyzer.Analyze(
    Memory(tone), Measures.Everything, new AnalysisOptions { Calibration = calibration }, new Progress<double>(), CancellationToken.None);
Near("sone", sine.LoudnessStationarySone, 4, 0.2);
Near("sharpness", sine.SharpnessAcum, 1, 0.1);
Near("roughness", sine.RoughnessAsper, 0, 0.05);
Near("true peak", sine.TruePeakDbtp, -6.02, 0.2);
Near("crest", sine.CrestDb, 3.01, 0.01);
Near("reasons", sine.Reasons.Count(reason => reason.Cause == Cause.TooShort && reason.Columns.Contains("loudness_range_lu")), 1, 0);

var options = new TrackerOptions { Calibration = calibration };
var (hearing, roughness) = (new HearingTracker(48_000, 1, options), new RoughnessTracker(48_000, 1, options));
Array.ForEach<Tracker>([hearing, roughness], tracker => tracker.Process(tone));
Near("tracked sone", hearing.LoudnessSone, 4, 0.2);
Near("tracked roughness", roughness.RoughnessAsper, 0, 0.05);

float[] output = new float[tone.Length];
new Tilt(48_000) { DbPerOctave = 0 }.Process(tone, output);
Near("a flat tilt", output[60], tone[60], 1e-4);
AudioEffects.Excite(Memory(tone), output, Exciter.Harsh);
Near("excite", Math.Sign(Analyzer.Analyze(Memory(output)).Brightness!.Value - sine.Brightness!.Value), 1, 0);
float[] steady = new float[tone.Length], residual = new float[tone.Length];
AudioEffects.Separate(Memory(tone), output, steady, residual);
Near("parts", output[12] + steady[12] + residual[12], tone[12], 1e-3);

string written = Path.Combine(args[1], "tone.flac"), warmer = Path.Combine(args[1], "warmer.wav");
using (var writer = AudioWriter.Create(written, mono, bits: 24))
{
    writer.Write(tone);
    writer.Commit();
}

AudioEffects.Shape(Sample("snare.wav"), warmer, ShapeTarget.By(Word.Warmth, 6));
Analysis Of(string path) => FileAnalysis.OfMany([path], Measures.Words | Measures.Kind | Measures.Levels).Single().Analysis!;
Near("writer", Of(written).TruePeakDbtp, -6.02, 0.2);
Near("warmth", Of(warmer).Warmth, Of(Sample("snare.wav")).Warmth!.Value + 6, 1);
Near("kind", (int?)Of(Sample("kick.wav")).Kind, (int)SoundKind.Kick, 0);

float[] mix = new float[2 * 48_000 * 5];
using (AudioFile muddy = AudioFile.Open(Sample("mix-muddy.flac")), clear = AudioFile.Open(Sample("mix-clear.flac")))
{
    ShapeResult matched = AudioEffects.Shape(muddy, mix, ShapeTarget.SpectrumOf(clear, strength: 1));
    Near("match", Math.Sign(matched.After.Brightness!.Value - matched.Before.Brightness!.Value), 1, 0);
}

var comparer = new MixComparer(() => Memory(tone), AnalysisOptions.ForMixes);
Finding finding = comparer.Compare(() => Memory([.. tone.Select(sample => sample / 2)])).Findings.Single();
Near("finding", finding.Kind == FindingKind.Loudness ? finding.Amount : null, -6.02, 0.1);
using (AudioFile lead = AudioFile.Open(Sample("stems/lead.flac")), pad = AudioFile.Open(Sample("stems/pad.flac")))
{
    HiddenRegion region = StemMasking.Of([("lead", lead), ("pad", pad)]).Regions[0];
    Near("masking", region is { Stem: 0, By: 1 } ? region.StartSeconds : null, 4, 0.5);
}

using var catalogue = Catalogue.OpenOrCreate(Path.Combine(args[1], "sounds.db"));
catalogue.Index([Sample("snare.wav"), Sample("kick.wav"), warmer], new IndexOptions { Exclude = ["*.mp3"] }, null, CancellationToken.None);
Near("update", catalogue.Update().Moved, 0, 0);
Sound snare = catalogue.Tag([Sample("snare.wav")], add: ["favourite"]).Single();
Near("tags", catalogue.Search(new SoundQuery { Tags = ["favourite"] }).Sounds.Single().Tags.Count, 1, 0);
Near("kinds", catalogue.Search(new SoundQuery { Kinds = ["kick"] }).Total, 1, 0);
Near("more", catalogue.Search(new SoundQuery { Like = snare, More = ["warmth"], Step = 4 }).Total, 2, 0);
Near("duplicates", catalogue.Search(new SoundQuery { Duplicates = true }).Total, 0, 0);
return 0;

static void Near(string what, double? value, double expected, double tolerance)
{
    if (!(Math.Abs((value ?? double.NaN) - expected) <= tolerance))
    {
        throw new InvalidOperationException($"{what} is {value}, not {expected}");
    }
}
